//! The types in which a kernel holds its coordinates.

pub mod float_or_i64;
pub mod number;

use core::ops::Deref;

use predgen_exact::Exact;

use super::arithmetic::float::{is_finite, max, power_below, sum_error};

/// Every integer up to this magnitude is a float.
const FLOAT_LIMIT: u64 = 1 << 53;

/// One coordinate of a call. All coordinates of a call have the same such type.
pub trait Coordinate: Copy + Send + Sync {
    /// A float `v` within 2⁻⁵²·|v| of the coordinate, or else one that is not finite.
    fn approximate(self) -> f64;

    /// The float that equals the coordinate, or one that is not finite if there is none.
    fn as_float(self) -> f64;

    /// Whether the coordinate is neither NaN nor infinite.
    fn is_finite(self) -> bool;

    /// The exact value, given that the coordinate is finite.
    fn exact(self) -> Exact;

    /// Chooses a step by which tie-breaking can move the coordinate `count` times, probably without
    /// rounding. The step is not zero, and is near the power of two `scale`. An integer that takes
    /// it up to four times stays within its declared type.
    fn step(self, scale: f64, count: u8) -> Option<f64>;

    /// Adds a step that [`Self::step`] chose, unless the sum would be inexact.
    fn plus(self, step: f64) -> Option<Self>;

    /// Gives `rows` as floats if this type is `f64`, so that a batch can shuffle them as vectors.
    #[inline(always)]
    fn as_floats(_rows: &mut [[Self; 4]; 2]) -> Option<&mut [[f64; 4]; 2]> {
        None
    }
}

/// The coordinate type of a definition on points: `f64`, or `FloatOrI64` for integer points.
pub trait Carrier: Coordinate + From<f64> {
    /// The floats that equal `x`. If one does not exist, all are NaN, so no float stage decides.
    fn floats<const K: usize>(x: &[Self; K]) -> impl Deref<Target = [f64; K]>;
}

impl Carrier for f64 {
    #[inline(always)]
    fn floats<const K: usize>(x: &[Self; K]) -> impl Deref<Target = [f64; K]> {
        x
    }
}

/// Applies [`Coordinate::approximate`] to each coordinate.
#[inline(always)]
pub fn approximate<T: Coordinate, const K: usize>(x: &[T; K]) -> [f64; K] {
    to_floats(x, T::approximate)
}

/// Applies [`Coordinate::as_float`] to each coordinate.
#[inline(always)]
pub fn exactly<T: Coordinate, const K: usize>(x: &[T; K]) -> [f64; K] {
    to_floats(x, T::as_float)
}

#[inline(always)]
fn to_floats<T: Copy, const K: usize>(x: &[T; K], convert: impl Fn(T) -> f64) -> [f64; K] {
    let mut floats = [0.0; K];
    for index in 0..K {
        floats[index] = convert(x[index]);
    }
    floats
}

/// Changes the length in an array's type. It is called only where both lengths are equal.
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

    /// The step leads towards zero. The sums then stay within the coordinate's magnitude and need
    /// no finer bits than it has, so they are usually exact.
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
                let is_float = u128::from(self.unsigned_abs()) <= u128::from(FLOAT_LIMIT);
                if is_float { self as i64 as f64 } else { f64::NAN }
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
