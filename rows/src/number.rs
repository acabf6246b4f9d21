//! The ways to write one number. Each error continues a sentence that starts with the cell.

use std::borrow::Cow;

use crate::hexadecimal::Hexadecimal;

/// What programs write for a value that is absent.
const MISSING: [&str; 5] = ["na", "n/a", "null", "none", "?"];

/// `text` with a decimal point, an ASCII minus, and `e` before its exponent.
pub fn plain(text: &str) -> Cow<'_, str> {
    let text: Cow<'_, str> = if text.contains([',', '\u{2212}']) {
        text.replace(',', ".").replace('\u{2212}', "-").into()
    } else {
        text.into()
    };
    from_fortran(&text).map_or(text, Cow::Owned)
}

/// Fortran writes `1.5D+02`, and leaves the letter out before three digits: `1.5-300`.
fn from_fortran(text: &str) -> Option<String> {
    let rest = unsigned(text).trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let significand = &text[..text.len() - rest.len()];
    let is_bare = rest.len() == 4 && rest.starts_with(['+', '-']) && significand.contains('.');
    let exponent = if is_bare { rest } else { rest.strip_prefix(['d', 'D', 'q', 'Q'])? };
    Some(format!("{significand}e{exponent}")).filter(|text| text.parse::<f64>().is_ok())
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_hexadecimal(text: &str) -> bool {
    matches!(unsigned(text).as_bytes(), [b'0', b'x' | b'X', ..])
}

/// Whether it is written as a number of any type, in range or not.
pub fn is_number(text: &str) -> bool {
    let text = plain(text);
    let is_decimal = |text: &str| text.parse::<f64>().is_ok();
    let is_integer = |text: &str| is_decimal(text) && !text.contains(['.', 'e', 'E']);
    is_decimal(&text)
        || is_hexadecimal(&text)
        || text.split_once('/').is_some_and(|(above, below)| is_integer(above) && is_integer(below))
}

/// Whether it is no number only for the marks in `1,200.5`, `1.200,5` or `1'200`.
pub fn has_thousands(text: &str) -> bool {
    let groups: Vec<&str> = unsigned(text).split([',', '.', '\'', '\u{a0}', '\u{202f}']).collect();
    let is_digits = |group: &&str| !group.is_empty() && group.bytes().all(|b| b.is_ascii_digit());
    !is_number(text) && groups.iter().all(is_digits) && groups.get(1).is_some_and(|g| g.len() == 3)
}

/// Whether it may be meant as a number.
pub fn starts_like_a_number(text: &str) -> bool {
    is_number(text)
        || unsigned(&plain(text)).trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit())
        || MISSING.iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// The nearest `f64` to a decimal, or the exact value of a hexadecimal float.
pub fn double(text: &str) -> Result<f64, String> {
    if is_hexadecimal(text) {
        let number = Hexadecimal::parse(text).ok_or("is not a hexadecimal float")?;
        return number.to_f64().ok_or_else(|| inexact("f64"));
    }
    let value = text.parse().map_err(|_| "is not a decimal or hexadecimal number")?;
    within_range(text, value, "f64")
}

/// The same for `f32`.
pub fn single(text: &str) -> Result<f64, String> {
    if is_hexadecimal(text) {
        let number = Hexadecimal::parse(text).ok_or("is not a hexadecimal float")?;
        let value = number.to_f64().filter(|&wide| f64::from(wide as f32) == wide);
        return value.ok_or_else(|| inexact("f32"));
    }
    // Going through `f64` would round twice.
    let value: f32 = text.parse().map_err(|_| "is not a decimal or hexadecimal number")?;
    within_range(text, value.into(), "f32")
}

fn inexact(name: &str) -> String {
    format!("is not a hexadecimal float that `{name}` holds exactly")
}

/// The digits of an integer, to which a spreadsheet may add `.0`, after its sign.
pub fn integer_digits(text: &str) -> Option<&str> {
    let text = unsigned(text);
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    let is_integer = whole.bytes().all(|byte| byte.is_ascii_digit())
        && decimals.bytes().all(|byte| byte == b'0');
    (is_integer && !whole.is_empty()).then_some(whole)
}

fn within_range(text: &str, value: f64, name: &str) -> Result<f64, String> {
    let is_written_as_zero = || {
        let mut significand = text.bytes().take_while(|byte| !matches!(byte, b'e' | b'E'));
        !significand.any(|byte| matches!(byte, b'1'..=b'9'))
    };
    if !value.is_finite() {
        Err(format!("is not a finite number in the range of `{name}`"))
    } else if value == 0.0 && !is_written_as_zero() {
        Err(format!("is too small for `{name}`, and would become zero"))
    } else {
        Ok(value)
    }
}
