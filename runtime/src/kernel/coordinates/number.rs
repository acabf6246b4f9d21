//! Coordinates of mixed or big types.

use predgen_exact::Exact;

use super::Coordinate;

/// A coordinate of a predicate whose parameters fit no one primitive type.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Number<'a> {
    /// A float, or an integer of up to 32 bits.
    Float(f64),
    /// A wider integer that `i128` holds.
    Int(i128),
    /// A `u128`.
    Unsigned(u128),
    /// A big integer.
    #[cfg(feature = "gmp")]
    Integer(&'a rug::Integer),
    /// A big fraction.
    #[cfg(feature = "gmp")]
    Rational(&'a rug::Rational),
    /// Uses the lifetime when the feature `gmp` is off.
    #[cfg(not(feature = "gmp"))]
    Never(core::convert::Infallible, core::marker::PhantomData<&'a ()>),
}

impl From<f64> for Number<'_> {
    fn from(value: f64) -> Self {
        Self::Float(value)
    }
}

impl Coordinate for Number<'_> {
    #[inline(always)]
    fn as_float(self) -> f64 {
        match self {
            Self::Float(value) => value,
            Self::Int(value) => value.as_float(),
            Self::Unsigned(value) => i128::try_from(value).map_or(f64::NAN, Coordinate::as_float),
            #[cfg(feature = "gmp")]
            Self::Integer(value) => value.to_i64().map_or(f64::NAN, Coordinate::as_float),
            #[cfg(feature = "gmp")]
            Self::Rational(value) => {
                Some(value.to_f64()).filter(|float| value == float).unwrap_or(f64::NAN)
            }
        }
    }

    #[inline(always)]
    fn approximate(self) -> f64 {
        match self {
            Self::Float(value) => value,
            Self::Int(value) => value as f64,
            Self::Unsigned(value) => value as f64,
            #[cfg(feature = "gmp")]
            Self::Integer(value) => within_range(value.to_f64(), value.is_zero()),
            #[cfg(feature = "gmp")]
            Self::Rational(value) => within_range(value.to_f64(), value.is_zero()),
        }
    }

    #[inline(always)]
    fn is_finite(self) -> bool {
        !matches!(self, Self::Float(value) if !value.is_finite())
    }

    fn exact(self) -> Exact {
        match self {
            Self::Float(value) => Exact::of_float(value),
            Self::Int(value) => Exact::new(value, 0),
            Self::Unsigned(value) => {
                Exact::of_limbs(false, &[value as u64, (value >> 64) as u64], 0)
            }
            #[cfg(feature = "gmp")]
            Self::Integer(value) => value.into(),
            #[cfg(feature = "gmp")]
            Self::Rational(value) => value.into(),
        }
    }

    #[inline]
    fn step(self, scale: f64, count: u8) -> Option<f64> {
        match self {
            Self::Float(value) => value.step(scale, count),
            Self::Int(value) => value.step(scale, count),
            _ => None,
        }
    }

    #[inline]
    fn plus(self, step: f64) -> Option<Self> {
        match self {
            Self::Float(value) => value.plus(step).map(Self::Float),
            Self::Int(value) => value.plus(step).map(Self::Int),
            _ => None,
        }
    }
}

/// GMP truncates, which errs by less than one ulp, or 2⁻⁵² of the result, as long as that is
/// normal and was not clamped. Any other result becomes NaN, which no filter accepts.
#[cfg(feature = "gmp")]
#[inline(always)]
fn within_range(truncated: f64, is_zero: bool) -> f64 {
    let trusted = is_zero || (f64::MIN_POSITIVE..f64::MAX).contains(&truncated.abs());
    if trusted { truncated } else { f64::NAN }
}
