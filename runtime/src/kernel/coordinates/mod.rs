//! The types in which a predicate holds its coordinates.

pub mod float_or_i64;

use core::ops::Deref;

use predgen_exact::Exact;

use super::arithmetic::float::{is_finite, max, power_below, sum_error};

/// One coordinate of a call. All coordinates of a call have the same such type.
pub trait Coordinate: Copy + Send + Sync {
    /// A float `v` within 2⁻⁵²·|v| of the coordinate, or else one that is not finite.
    fn approximate(self) -> f64;

    /// The float that equals it, or else one that is not finite.
    fn as_float(self) -> f64;

    /// Whether it is neither NaN nor infinite.
    fn is_finite(self) -> bool;

    /// Its value, given that it is finite.
    fn exact(self) -> Exact;

    /// A step other than zero, near the power of two `scale`, that it can probably take `count`
    /// times. An integer that takes it up to four times stays within its declared type.
    fn step(self, scale: f64, count: u8) -> Option<f64>;

    /// Its sum with what [`Self::step`] gave, if that is exact.
    fn plus(self, step: f64) -> Option<Self>;

    /// The same rows, if this type is `f64`.
    #[inline(always)]
    fn as_floats(_rows: &mut [[Self; 4]; 2]) -> Option<&mut [[f64; 4]; 2]> {
        None
    }
}

/// What the coordinates of a definition on points are held in.
pub trait Carrier: Coordinate + From<f64> {
    /// The floats that equal `x`. If one has none, all are NaN, so that no stage decides.
    fn floats<const K: usize>(x: &[Self; K]) -> impl Deref<Target = [f64; K]>;
}

impl Carrier for f64 {
    #[inline(always)]
    fn floats<const K: usize>(x: &[Self; K]) -> impl Deref<Target = [f64; K]> {
        x
    }
}

/// [`Coordinate::approximate`] of each.
#[inline(always)]
pub fn approximate<T: Coordinate, const K: usize>(coordinates: &[T; K]) -> [f64; K] {
    let mut floats = [0.0; K];
    for index in 0..K {
        floats[index] = coordinates[index].approximate();
    }
    floats
}

/// [`Coordinate::as_float`] of each.
#[inline(always)]
pub fn exactly<T: Coordinate, const K: usize>(coordinates: &[T; K]) -> [f64; K] {
    let mut floats = [0.0; K];
    for index in 0..K {
        floats[index] = coordinates[index].as_float();
    }
    floats
}

/// The same array, for code that is reached only where both lengths are equal.
#[inline(always)]
pub fn resized<T: Copy, const N: usize, const M: usize>(array: [T; N]) -> [T; M] {
    core::array::from_fn(|index| array[index])
}

impl Coordinate for f64 {
    #[inline(always)]
    fn as_float(self) -> f64 {
        self
    }

    #[inline(always)]
    fn approximate(self) -> f64 {
        self
    }

    #[inline(always)]
    fn is_finite(self) -> bool {
        is_finite(self)
    }

    fn exact(self) -> Exact {
        Exact::of_float(self)
    }

    /// Towards zero and back, the sums are no larger and have no finer bits.
    #[inline(always)]
    fn step(self, scale: f64, count: u8) -> Option<f64> {
        let (least, most) =
            (power_below(self) * f64::EPSILON, self.abs() * if count > 2 { 0.5 } else { 1.0 });
        let step = if self == 0.0 { scale } else { -max(scale, least).min(most).copysign(self) };
        (step != 0.0).then_some(step)
    }

    #[inline(always)]
    fn plus(self, step: f64) -> Option<Self> {
        (sum_error(self, step) == 0.0).then_some(self + step)
    }

    #[inline(always)]
    fn as_floats(rows: &mut [[Self; 4]; 2]) -> Option<&mut [[f64; 4]; 2]> {
        Some(rows)
    }
}

macro_rules! integer_coordinate {
    ($($integer:ty),+) => {$(
        impl Coordinate for $integer {
            #[inline(always)]
            fn as_float(self) -> f64 {
                if self.unsigned_abs() <= 1 << 53 { self as i64 as f64 } else { f64::NAN }
            }

            #[inline(always)]
            fn approximate(self) -> f64 {
                self as f64
            }

            #[inline(always)]
            fn is_finite(self) -> bool {
                true
            }

            fn exact(self) -> Exact {
                Exact::new(self.into(), 0)
            }

            #[inline(always)]
            fn step(self, _: f64, _: u8) -> Option<f64> {
                Some(if self < 8 { 1.0 } else { -1.0 })
            }

            #[inline(always)]
            fn plus(self, step: f64) -> Option<Self> {
                self.checked_add(step as Self)
            }
        }
    )+};
}

integer_coordinate!(i64, i128);

/// A coordinate of a predicate whose parameters fit no one primitive type.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Number<'a> {
    /// From a float, or an integer of up to 32 bits.
    Float(f64),
    /// From a wider integer.
    Int(i128),
    /// From `u128`.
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
