//! The types in which a predicate holds its coordinates.

use super::big::{Big, Dyadic, Significand};
use super::fixed::decompose;

/// One coordinate of a call. All coordinates of a call have the same such type.
pub trait Coordinate: Copy + Send + Sync {
    /// The integers, or the fractions, in which the last exact tier holds it.
    type Significand: Significand;

    /// A float `v` within 2⁻⁵²·|v| of the coordinate, or else one that is not finite.
    fn approximate(self) -> f64;

    /// Whether it is neither NaN nor infinite.
    fn is_finite(self) -> bool;

    /// Its value, given that it is finite.
    fn exact(self) -> Dyadic<Self::Significand>;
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

impl Coordinate for f64 {
    type Significand = Big;

    #[inline(always)]
    fn approximate(self) -> f64 {
        self
    }

    #[inline(always)]
    fn is_finite(self) -> bool {
        super::float::is_finite(self)
    }

    fn exact(self) -> Dyadic<Big> {
        Dyadic::of_float(self)
    }
}

macro_rules! integer_coordinate {
    ($($integer:ty),+) => {$(
        impl Coordinate for $integer {
            type Significand = Big;

            #[inline(always)]
            fn approximate(self) -> f64 {
                self as f64
            }

            #[inline(always)]
            fn is_finite(self) -> bool {
                true
            }

            fn exact(self) -> Dyadic<Big> {
                Dyadic::new(Big::from(self), 0)
            }
        }
    )+};
}

integer_coordinate!(i64, i128);

/// A coordinate of a predicate whose parameters fit no one primitive type.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Number<'a> {
    /// From `f64`, `f32`, `i32` or `u32`.
    Float(f64),
    /// From `i64` or `i128`.
    Int(i128),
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

impl Coordinate for Number<'_> {
    #[cfg(feature = "gmp")]
    type Significand = rug::Rational;
    #[cfg(not(feature = "gmp"))]
    type Significand = Big;

    #[inline(always)]
    fn approximate(self) -> f64 {
        match self {
            Self::Float(value) => value,
            Self::Int(value) => value as f64,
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

    fn exact(self) -> Dyadic<Self::Significand> {
        match self {
            Self::Float(value) => Dyadic::of_float(value),
            Self::Int(value) => Dyadic::new(value.into(), 0),
            #[cfg(feature = "gmp")]
            Self::Integer(value) => Dyadic::new(value.into(), 0),
            #[cfg(feature = "gmp")]
            Self::Rational(value) => Dyadic::new(value.clone(), 0),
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

impl<S: Significand> Dyadic<S> {
    pub(super) fn of_float(value: f64) -> Self {
        let (significand, exponent) = decompose(value);
        Self::new(significand.into(), exponent.into())
    }
}
