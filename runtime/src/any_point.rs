//! Points of `i64`, and the trait through which definitions take either kind of point.

use crate::point::{Reading, plain};
use crate::{Point, Scalar};

/// Anything with `N` coordinates of the type `i64`: arrays, tuples, references and your own types.
///
/// Definitions take it wherever they take a [`Point`], and exactly, as long as all points of the
/// call are of this kind. A type should implement only one of the two traits.
///
/// ```
/// use predgen_runtime::{Sign, predicates::orient2d};
///
/// let top = i64::MAX;
/// assert_eq!(orient2d([0, 0], [top, top], (top - 1, top)), Sign::Positive);
/// ```
pub trait IntegerPoint<const N: usize> {
    /// The coordinates.
    fn integer_coords(&self) -> [i64; N];

    /// Whether reading the point runs none of the user's code, so that a batch may read it twice.
    #[doc(hidden)]
    #[inline(always)]
    fn __is_plain(&self) -> bool {
        false
    }
}

/// A [`Point`] if `T` is `f64`, and an [`IntegerPoint`] if it is `i64`. Implement one of those.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a point with {N} coordinates",
    note = "pass an array or a tuple of `f64`, `f32`, `i32`, `u32` or `i64`, or implement `Point<{N}>`",
    note = "if one point of a call has `i64` coordinates, all must"
)]
pub trait AnyPoint<const N: usize, T: Scalar> {
    #[doc(hidden)]
    fn __reading(&self) -> Reading<N, T>;

    #[doc(hidden)]
    fn __may_read_again(&self) -> bool;
}

#[diagnostic::do_not_recommend]
impl<P: Point<N> + ?Sized, const N: usize> AnyPoint<N, f64> for P {
    #[inline(always)]
    fn __reading(&self) -> Reading<N> {
        self.__read()
    }

    #[inline(always)]
    fn __may_read_again(&self) -> bool {
        self.__is_plain()
    }
}

#[diagnostic::do_not_recommend]
impl<P: IntegerPoint<N> + ?Sized, const N: usize> AnyPoint<N, i64> for P {
    #[inline(always)]
    fn __reading(&self) -> Reading<N, i64> {
        Reading::unbounded(self.integer_coords())
    }

    #[inline(always)]
    fn __may_read_again(&self) -> bool {
        self.__is_plain()
    }
}

/// The coordinates of a point that was read. Unlike an array, it is a point for a generic
/// [`Scalar`].
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Coords<T, const N: usize>(pub [T; N]);

impl<T: Scalar, const N: usize> Coords<T, N> {
    /// Reads `point`, once.
    #[inline(always)]
    pub fn of(point: &(impl AnyPoint<N, T> + ?Sized)) -> Self {
        Self(point.__reading().coords)
    }
}

impl<T: Scalar, const N: usize> AnyPoint<N, T> for Coords<T, N> {
    #[inline(always)]
    fn __reading(&self) -> Reading<N, T> {
        Reading::unbounded(self.0)
    }

    #[inline(always)]
    fn __may_read_again(&self) -> bool {
        true
    }
}

impl<const N: usize, T: Scalar> Reading<N, T> {
    /// Reads `point`, once.
    #[inline(always)]
    pub fn of(point: &(impl AnyPoint<N, T> + ?Sized)) -> ([T; N], Option<f64>) {
        let Self { coords, bound } = point.__reading();
        (coords, bound.map(|bound| bound.value))
    }

    /// Reads `point` once, and gives its bound to the power `DEGREE`, kept clear of underflow and
    /// overflow.
    #[inline(always)]
    pub fn raised<const DEGREE: usize>(
        point: &(impl AnyPoint<N, T> + ?Sized),
    ) -> ([T; N], Option<f64>) {
        let Self { coords, bound } = point.__reading();
        (coords, bound.map(|bound| bound.powers[DEGREE - 1]))
    }
}

impl<const N: usize> IntegerPoint<N> for [i64; N] {
    #[inline(always)]
    fn integer_coords(&self) -> Self {
        *self
    }

    plain!();
}

macro_rules! tuple_point {
    ($n:literal: $($element:ident)+) => {
        impl IntegerPoint<$n> for ($($element,)+) {
            #[inline(always)]
            fn integer_coords(&self) -> [i64; $n] {
                (*self).into()
            }

            plain!();
        }
    };
}

tuple_point!(1: i64);
tuple_point!(2: i64 i64);
tuple_point!(3: i64 i64 i64);
tuple_point!(4: i64 i64 i64 i64);
tuple_point!(5: i64 i64 i64 i64 i64);
tuple_point!(6: i64 i64 i64 i64 i64 i64);

impl<P: IntegerPoint<N> + ?Sized, const N: usize> IntegerPoint<N> for &P {
    #[inline(always)]
    fn integer_coords(&self) -> [i64; N] {
        (**self).integer_coords()
    }
}

impl<P: IntegerPoint<N> + ?Sized, const N: usize> IntegerPoint<N> for &mut P {
    #[inline(always)]
    fn integer_coords(&self) -> [i64; N] {
        (**self).integer_coords()
    }
}
