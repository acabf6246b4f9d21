//! Reads one cell as the type of its parameter, so that no integer passes through a float.

use num_bigint::{BigInt, Sign};
use predgen_rows::__private::{double, single};

use crate::dyadic::Dyadic;
use crate::syntax::signature::Number;

/// Converting a decimal takes quadratic time.
const MOST_CHARACTERS: usize = 10_000;

pub struct Coordinate {
    pub numerator: Dyadic,
    /// Positive.
    pub denominator: BigInt,
    /// What the generated filters see.
    pub float: f64,
}

impl Coordinate {
    /// An error continues a sentence that starts with the cell.
    pub fn parse(text: &str, number: Number) -> Result<Self, String> {
        let whole = |numerator, float| Self { numerator, denominator: 1.into(), float };
        let of_float = |float| whole(Dyadic::of(float), float);
        if text.len() > MOST_CHARACTERS {
            return Err(format!("is longer than {MOST_CHARACTERS} characters"));
        }
        match (number, number.range()) {
            (Number::F64, _) => double(text).map(of_float),
            (Number::F32, _) => single(text).map(of_float),
            (_, Some((least, most))) => {
                let value = integer(text).and_then(|value| i128::try_from(value).ok());
                let value = value.filter(|value| (least..=most).contains(value));
                value
                    .map(|value| whole(Dyadic::new(value, 0), value as f64))
                    .ok_or_else(|| format!("is not an integer in the range of `{}`", number.name()))
            }
            (Number::Integer, _) => {
                Ok(Self::fraction(integer(text).ok_or("is not an integer")?, 1.into()))
            }
            _ => {
                let (above, below) = rational(text)
                    .ok_or("is not an integer, a plain decimal, or a fraction such as `-1/3`")?;
                Ok(Self::fraction(above, below))
            }
        }
    }

    /// The float is truncated, and is NaN outside the normal range, as for rug's numbers.
    fn fraction(numerator: BigInt, denominator: BigInt) -> Self {
        let shift = denominator.bits() + 64;
        let quotient = BigInt::from(numerator.magnitude() << shift) / &denominator;
        let quotient = Dyadic::new(quotient, -(shift as i64));
        let is_in_range = quotient.is_zero() || (-1021..=1024).contains(&quotient.bits());
        let magnitude = if is_in_range { (-&quotient).to_f64_up().abs() } else { f64::NAN };
        let float = if numerator.sign() == Sign::Minus { -magnitude } else { magnitude };
        Self { numerator: Dyadic::new(numerator, 0), denominator, float }
    }
}

/// A spreadsheet may add `.0`.
fn integer(text: &str) -> Option<BigInt> {
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    whole.parse().ok().filter(|_| decimals.bytes().all(|digit| digit == b'0'))
}

fn rational(text: &str) -> Option<(BigInt, BigInt)> {
    if let Some((above, below)) = text.split_once('/') {
        return Some((integer(above)?, integer(below).filter(|below| below.sign() == Sign::Plus)?));
    }
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    let digits = decimals.bytes().all(|digit| digit.is_ascii_digit()).then_some(decimals)?;
    Some((format!("{whole}{digits}").parse().ok()?, BigInt::from(10).pow(digits.len() as u32)))
}
