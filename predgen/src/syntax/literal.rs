//! The exact value of a number in the source.

use proc_macro2::Literal;
use syn::Lit;

use super::number::Number;
use crate::dyadic::Dyadic;
use crate::error::{Result, mistake};

/// Longer literals are refused before `syn` converts them, which takes quadratic time.
const MOST_CHARACTERS: usize = 1100;

fn classify(literal: &Literal) -> Option<Lit> {
    let text = literal.to_string();
    let numeric = text.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
    (numeric && text.len() <= MOST_CHARACTERS).then(|| Lit::new(literal.clone()))
}

/// An integer is exact; any other number is the float that Rust gives it.
pub fn number(literal: &Literal) -> Result<Dyadic> {
    let refuse = |cause: &str, fix: &str| mistake(literal.span(), cause, fix);
    let (digits, suffix, is_integer) = match classify(literal) {
        Some(Lit::Int(int)) => (int.base10_digits().to_owned(), int.suffix().to_owned(), true),
        Some(Lit::Float(float)) => (float.base10_digits().into(), float.suffix().into(), false),
        _ => {
            let cause = format!("this is not a number of at most {MOST_CHARACTERS} characters");
            return Err(refuse(&cause, "write a number such as `2` or `0.5`"));
        }
    };
    if !suffix.is_empty() && Number::named(&suffix).is_none() {
        let cause = format!("the suffix `{suffix}` is not supported");
        return Err(refuse(&cause, "remove it: an integer is exact, and a decimal is an `f64`"));
    }
    if is_integer && !suffix.starts_with('f') {
        let magnitude = digits.trim_start_matches('-').parse::<u128>().map_err(|_| {
            refuse("this integer needs more than 128 bits", "write it as a product or a power")
        })?;
        let value = Dyadic::new(magnitude, 0);
        return Ok(if digits.starts_with('-') { -&value } else { value });
    }
    let value = if suffix == "f32" { digits.parse::<f32>().map(f64::from) } else { digits.parse() };
    value
        .ok()
        .filter(|value| value.is_finite())
        .map(Dyadic::of)
        .ok_or_else(|| refuse("this number is too large for `f64`", "write it as a product"))
}

/// The value of a literal that Rust reads as an `f32`.
pub fn single(literal: &Literal) -> Option<Dyadic> {
    let Lit::Float(float) = classify(literal)? else { return None };
    float
        .base10_parse::<f32>()
        .ok()
        .filter(|value| value.is_finite())
        .map(|value| Dyadic::of(value.into()))
}

pub fn is_integer(literal: &Literal) -> bool {
    matches!(classify(literal), Some(Lit::Int(int)) if !int.suffix().starts_with('f'))
}

/// An index, a length or an exponent.
pub fn natural(literal: &Literal) -> Option<u32> {
    match classify(literal)? {
        Lit::Int(int) if !int.suffix().starts_with('f') => int.base10_parse().ok(),
        _ => None,
    }
}
