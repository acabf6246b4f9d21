//! How predicates read their arguments.

use crate::bound::Bound;
use crate::kernel::arithmetic::float::max;

/// Anything with `N` coordinates: arrays, tuples, references and your own types.
///
/// Arrays and tuples may hold any type that converts to `f64` without loss, such as `f32`, `i32`
/// and `u32`. Those of `i64` are an [`IntegerPoint`](crate::IntegerPoint). A predicate calls [`coords`](Point::coords) once for each argument.
///
/// The features `glam`, `nalgebra`, `mint` and `geo-types` each implement it for that crate's points.
///
/// ```
/// use predgen_runtime::{Point, Sign, predicates::orient2d};
///
/// struct Site { east: f64, north: f64 }
///
/// impl Point<2> for Site {
///     fn coords(&self) -> [f64; 2] { [self.east, self.north] }
/// }
///
/// let site = Site { east: 0.0, north: 1.0 };
/// assert_eq!(orient2d([0.0, 0.0], (1, 0), &site), Sign::Positive);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a point with {N} coordinates",
    note = "pass an array or a tuple of `f64`, `f32`, `i32` or `u32`, or implement `Point<{N}>`"
)]
pub trait Point<const N: usize> {
    /// The coordinates.
    fn coords(&self) -> [f64; N];

    /// The coordinates together with their bound, so that no implementation can pair one point's
    /// bound with another's coordinates.
    #[doc(hidden)]
    #[inline(always)]
    fn __read(&self) -> Reading<N> {
        Reading::unbounded(self.coords())
    }

    /// Whether reading it runs none of the user's `coords`, so that a batch may read it again
    /// rather than keep a copy.
    #[doc(hidden)]
    #[inline(always)]
    fn __is_plain(&self) -> bool {
        false
    }
}

/// Marks an implementation of `Point` or `IntegerPoint` as this crate's own, which is safe to read
/// twice.
macro_rules! plain {
    () => {
        #[inline(always)]
        fn __is_plain(&self) -> bool {
            true
        }
    };
}
pub(crate) use plain;

/// Coordinates, and a finite bound on their magnitudes where one was checked.
#[derive(Clone, Copy, Debug)]
pub struct Reading<const N: usize, T = f64> {
    pub(crate) coords: [T; N],
    pub(crate) bound: Option<Bound>,
}

impl<const N: usize, T> Reading<N, T> {
    /// The caller has checked that no coordinate is NaN or exceeds `bound` in magnitude.
    #[inline(always)]
    pub(crate) const fn bounded(coords: [T; N], bound: Bound) -> Self {
        Self { coords, bound: Some(bound) }
    }

    #[inline(always)]
    pub(crate) const fn unbounded(coords: [T; N]) -> Self {
        Self { coords, bound: None }
    }
}

/// A bound that holds for two points, if each has one.
#[inline(always)]
pub fn common_bound(first: Option<f64>, second: Option<f64>) -> Option<f64> {
    Some(max(first?, second?))
}

impl<T: Copy + Into<f64>, const N: usize> Point<N> for [T; N] {
    #[inline(always)]
    fn coords(&self) -> [f64; N] {
        core::array::from_fn(|axis| self[axis].into())
    }

    plain!();
}

macro_rules! tuple_point {
    ($n:literal: $($field:tt $element:ident),+) => {
        impl<T: Copy + Into<f64>> Point<$n> for ($($element,)+) {
            #[inline(always)]
            fn coords(&self) -> [f64; $n] {
                [$(self.$field.into()),+]
            }

            plain!();
        }
    };
}

tuple_point!(1: 0 T);
tuple_point!(2: 0 T, 1 T);
tuple_point!(3: 0 T, 1 T, 2 T);
tuple_point!(4: 0 T, 1 T, 2 T, 3 T);
tuple_point!(5: 0 T, 1 T, 2 T, 3 T, 4 T);
tuple_point!(6: 0 T, 1 T, 2 T, 3 T, 4 T, 5 T);

macro_rules! reference_point {
    ($reference:ty) => {
        impl<P: Point<N> + ?Sized, const N: usize> Point<N> for $reference {
            #[inline(always)]
            fn coords(&self) -> [f64; N] {
                (**self).coords()
            }

            #[inline(always)]
            fn __read(&self) -> Reading<N> {
                (**self).__read()
            }

            #[inline(always)]
            fn __is_plain(&self) -> bool {
                // A batch asks only its first point, but behind a wide pointer each may be of
                // another type.
                size_of::<Self>() == size_of::<usize>() && (**self).__is_plain()
            }
        }
    };
}

reference_point!(&P);
reference_point!(&mut P);
