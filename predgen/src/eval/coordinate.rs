//! Reads one cell as the type of its parameter, so that no integer passes through a float.

use num_bigint::{BigInt, Sign};
use predgen_exact::Exact;
use predgen_rows::__private::Hexadecimal;

use crate::dyadic::Dyadic;
use crate::syntax::signature::Number;

/// The longest cell that is read, since converting a decimal takes quadratic time.
const MOST_CHARACTERS: usize = 10_000;
/// The largest decimal exponent, so that a short cell cannot stand for a much longer number.
const LARGEST_EXPONENT: u64 = MOST_CHARACTERS as u64;

#[derive(Clone)]
pub struct Coordinate {
    /// The value as the generated filters see it, which may be rounded.
    pub float: f64,
    value: Value,
}

/// The exact value of a coordinate.
#[derive(Clone)]
enum Value {
    /// Compiled code knows that this float equals it.
    Float(f64),
    Other(Box<Exact>),
}

impl Coordinate {
    /// `float` must be finite.
    pub fn of_float(float: f64) -> Self {
        Self { float, value: Value::Float(float) }
    }

    /// Reads `text` as a `number`, without rounding. For a float type this serves only integers
    /// that the type does not hold, as the reader of rows handles all else.
    ///
    /// An error is the rest of a sentence whose subject is the cell.
    pub fn parse(text: &str, number: Number) -> Result<Self, String> {
        if text.len() > MOST_CHARACTERS {
            return Err(format!("is longer than {MOST_CHARACTERS} characters"));
        }
        match (number, number.range()) {
            (Number::Bool, _) if text == "true" || text == "false" => {
                Ok(Self::of_float((text == "true").into()))
            }
            (Number::F64 | Number::F32, _) => {
                let (value, float) =
                    integer(text).zip(text.parse().ok()).ok_or("is not an integer")?;
                Ok(Self::whole(&value, float))
            }
            (_, Some((least, most))) => {
                let value = integer(text).and_then(|value| i128::try_from(value).ok());
                let value = value.filter(|value| (least..=most).contains(value));
                value
                    .map(|value| Self::whole(&value.into(), value as f64))
                    .ok_or_else(|| format!("is not an integer in the range of `{}`", number.name()))
            }
            (Number::U128, _) => {
                let value = integer(text).and_then(|value| u128::try_from(value).ok());
                let value = value.ok_or("is not an integer in the range of `u128`")?;
                Ok(Self::whole(&value.into(), value as f64))
            }
            (Number::Integer, _) => {
                let value = integer(text).ok_or("is not an integer")?;
                Ok(Self::whole(&value, trusted(truncated(&value, &1.into()), &value)))
            }
            _ => {
                let (above, below) = rational(text)
                    .ok_or("is not an integer, a decimal, or a fraction such as `-1/3`")?;
                Ok(Self::fraction(&above, &below))
            }
        }
    }

    /// The float that compiled code knows to equal it.
    pub fn as_float(&self) -> Option<f64> {
        if let Value::Float(float) = self.value { Some(float) } else { None }
    }

    pub fn exact(&self) -> Exact {
        match &self.value {
            Value::Float(float) => Exact::of_float(*float),
            Value::Other(exact) => Exact::clone(exact),
        }
    }

    /// An integer and its float. Compiled code trusts the float only up to 2⁵³, where every integer
    /// is one, so a larger value is kept exactly too.
    fn whole(value: &BigInt, float: f64) -> Self {
        if *value.magnitude() <= (1_u64 << 53).into() {
            return Self::of_float(float);
        }
        Self { float, value: Value::Other(Box::new(exact(value))) }
    }

    /// `denominator` is positive.
    fn fraction(numerator: &BigInt, denominator: &BigInt) -> Self {
        let float = truncated(numerator, denominator);
        let [above, below] = [numerator, denominator].map(|part| Dyadic::new(part.clone(), 0));
        let value = if float.is_finite() && (&above - &(&Dyadic::of(float) * &below)).is_zero() {
            Value::Float(float)
        } else {
            Value::Other(Box::new(exact(numerator).over(&denominator.to_u64_digits().1)))
        };
        Self { float: trusted(float, numerator), value }
    }
}

fn exact(integer: &BigInt) -> Exact {
    let (sign, limbs) = integer.to_u64_digits();
    Exact::of_limbs(sign == Sign::Minus, &limbs, 0)
}

/// The quotient rounded towards zero, which is how compiled code converts rug's numbers. It is
/// infinite beyond the range of floats.
fn truncated(numerator: &BigInt, denominator: &BigInt) -> f64 {
    let shift = denominator.bits() + 64;
    let quotient = BigInt::from(numerator.magnitude() << shift) / denominator;
    let quotient = Dyadic::new(quotient, -(shift as i64));
    let magnitude =
        if quotient.bits() <= 1024 { (-&quotient).to_f64_up().abs() } else { f64::INFINITY };
    if numerator.sign() == Sign::Minus { -magnitude } else { magnitude }
}

/// What a filter sees of a truncated quotient. As in compiled code, it is NaN if it may have
/// underflowed or been clamped to the largest float.
fn trusted(truncated: f64, numerator: &BigInt) -> f64 {
    let is_in_range = (f64::MIN_POSITIVE..f64::MAX).contains(&truncated.abs());
    if is_in_range || numerator.sign() == Sign::NoSign { truncated } else { f64::NAN }
}

/// Reads an integer. A spreadsheet may have added `.0`, which is accepted. A decimal exponent is
/// refused, as a spreadsheet that writes one has dropped digits.
fn integer(text: &str) -> Option<BigInt> {
    let has_decimal_exponent = text.contains(['e', 'E']) && !text.contains(['x', 'X']);
    let (above, below) = positional(text).filter(|_| !has_decimal_exponent)?;
    (&above % &below == BigInt::ZERO).then(|| above / below)
}

fn rational(text: &str) -> Option<(BigInt, BigInt)> {
    let Some((above, below)) = text.split_once('/') else { return positional(text) };
    Some((integer(above)?, integer(below).filter(|below| below.sign() == Sign::Plus)?))
}

/// The exact value of a decimal or a hexadecimal float, as a fraction.
fn positional(text: &str) -> Option<(BigInt, BigInt)> {
    let scaled = |digits: BigInt, base: u32, exponent: i64| {
        let power = BigInt::from(base).pow(exponent.unsigned_abs() as u32);
        if exponent < 0 { (digits, power) } else { (digits * power, 1.into()) }
    };
    if let Some(Hexadecimal { is_negative, digits, exponent }) = Hexadecimal::parse(text) {
        let sign = if is_negative { Sign::Minus } else { Sign::Plus };
        let digits = BigInt::from_radix_be(sign, &digits, 16)?;
        return (exponent.unsigned_abs() <= 4 * LARGEST_EXPONENT)
            .then(|| scaled(digits, 2, exponent));
    }
    let (significand, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = exponent.parse::<i64>().ok().filter(|e| e.unsigned_abs() <= LARGEST_EXPONENT)?;
    let (whole, decimals) = significand.split_once('.').unwrap_or((significand, ""));
    let decimals = decimals.bytes().all(|digit| digit.is_ascii_digit()).then_some(decimals)?;
    Some(scaled(format!("{whole}{decimals}").parse().ok()?, 10, exponent - decimals.len() as i64))
}
