//! The ways to write one number. Each error continues a sentence that starts with the cell.

use std::borrow::Cow;

/// What programs write for a value that is absent.
const MISSING: [&str; 5] = ["na", "n/a", "null", "none", "?"];

/// `text` with a decimal point and an ASCII minus.
pub fn plain(text: &str) -> Cow<'_, str> {
    if text.contains([',', '\u{2212}']) {
        text.replace(',', ".").replace('\u{2212}', "-").into()
    } else {
        text.into()
    }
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

/// Whether it may be meant as a number.
pub fn starts_like_a_number(text: &str) -> bool {
    is_number(text)
        || unsigned(&plain(text)).trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit())
        || MISSING.iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// The nearest `f64` to a decimal, or the exact value of a hexadecimal float.
pub fn double(text: &str) -> Result<f64, String> {
    if is_hexadecimal(text) {
        let exponent = if text.contains(['p', 'P']) { "" } else { "p0" };
        return hexf_parse::parse_hexf64(&format!("{text}{exponent}"), false)
            .map_err(|_| "is not a hexadecimal float that `f64` holds exactly".into());
    }
    let value = text.parse().map_err(|_| "is not a decimal or hexadecimal number")?;
    within_range(text, value, "f64")
}

/// The same for `f32`.
pub fn single(text: &str) -> Result<f64, String> {
    let wide = double(text)?;
    match text.parse::<f32>() {
        // Rounding `wide` would round twice.
        Ok(value) => within_range(text, value.into(), "f32"),
        Err(_) if f64::from(wide as f32) == wide => Ok(wide),
        Err(_) => Err("is not a hexadecimal float that `f32` holds exactly".into()),
    }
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
