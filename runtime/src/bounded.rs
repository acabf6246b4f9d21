//! Points with a static bound.

use core::fmt;

use crate::bound::Bound;
use crate::point::{Point, Reading, plain};

/// A point whose coordinates are at most `B` in magnitude.
///
/// When every argument of a predicate carries a bound, the conservative stage runs first. With
/// `Bounded` its threshold is a compile-time constant.
///
/// ```
/// use predgen_runtime::{Bounded, Sign, Stage, predicates::orient2d};
///
/// type Pixel = Bounded<2, 4096>;
/// let (a, b, c) = (Pixel::new([0.0, 0.0])?, Pixel::new([9.5, 0.0])?, Pixel::new([0.0, 7.0])?);
/// assert_eq!(orient2d::traced(a, b, c), (Sign::Positive, Stage::Conservative));
/// assert!(Pixel::new([5000.0, 0.0]).is_err());
/// # Ok::<(), predgen_runtime::OutOfBounds>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(transparent)]
pub struct Bounded<const N: usize, const B: u64>([f64; N]);

impl<const N: usize, const B: u64> Bounded<N, B> {
    /// The check and the filter use this same float, so its rounding is harmless.
    const BOUND: Bound = Bound::new(B as f64);

    /// Checks `point` against the bound.
    ///
    /// # Errors
    ///
    /// When a coordinate is NaN or exceeds `B` in magnitude.
    #[inline]
    pub fn new(point: impl Point<N>) -> Result<Self, OutOfBounds> {
        OutOfBounds::check(point.coords(), Self::BOUND.value).map(Self)
    }
}

impl<const N: usize, const B: u64> Point<N> for Bounded<N, B> {
    #[inline(always)]
    fn coords(&self) -> [f64; N] {
        self.0
    }

    plain!();

    #[inline(always)]
    fn __read(&self) -> Reading<N> {
        Reading::bounded(self.0, Self::BOUND)
    }
}

/// A coordinate that [`Bounded`] or [`PointSet`](crate::PointSet) refused.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OutOfBounds {
    /// Which coordinate, counting from 0.
    pub axis: usize,
    /// Its value.
    pub value: f64,
    /// The largest magnitude allowed.
    pub bound: f64,
}

impl OutOfBounds {
    #[inline]
    pub(crate) fn check<const N: usize>(coords: [f64; N], bound: f64) -> Result<[f64; N], Self> {
        match coords.iter().position(|value| value.is_nan() || value.abs() > bound) {
            Some(axis) => Err(Self { axis, value: coords[axis], bound }),
            None => Ok(coords),
        }
    }
}

impl fmt::Display for OutOfBounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { axis, value, bound } = self;
        if value.is_finite() {
            write!(f, "coordinate {axis} is {value:?}, beyond the bound ±{bound:?}")
        } else {
            write!(f, "coordinate {axis} is {value}, which is not finite")
        }
    }
}

impl core::error::Error for OutOfBounds {}
