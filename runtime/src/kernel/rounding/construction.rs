//! The entry points that every construction has, written once over its stages.

use core::cmp::Ordering;

use predgen_exact::{Format, Rounded, Truncated};

use super::component::{Component, Enclosure, Value};
use super::exact_stage::Fraction;
use crate::kernel::arithmetic::two_product::{TwoProduct, on_coordinates};
use crate::kernel::coordinates::Coordinate;
use crate::kernel::signs::expression::Expression;
use crate::kernel::signs::predicate::Predicate;
use crate::{Error, ErrorKind, Stage};

/// A compiled construction of `M` components.
///
/// It is also a predicate, its *guard*, which has a sign wherever the construction's conditions
/// hold. The stages here notice a zero denominator by themselves. They give no value where a
/// coordinate is not finite, except for those in `IGNORED`, which the drivers check.
pub trait Construction<T: Coordinate, const K: usize, const M: usize>: Predicate<T, K> {
    /// The type that the construction returns.
    type Value: Value<M>;

    /// The format of its components.
    const FORMAT: Format = <Self::Value as Value<M>>::Component::FORMAT;

    /// The components in plain floats, which may be far off.
    fn approximate(x: &[T; K]) -> [f64; M];

    /// The float stage, which encloses each component in double-doubles.
    #[inline(always)]
    fn enclose(_x: &[T; K], _products: impl TwoProduct) -> [Enclosure; M] {
        [Enclosure::UNKNOWN; M]
    }

    /// Runs the float stage with the fastest two-product that the processor has.
    #[inline]
    fn enclosures(x: &[T; K]) -> [Enclosure; M] {
        on_coordinates(x, Self::enclose, Self::enclose)
    }

    /// The exact components, or `None` if a coordinate is not finite. A construction with roots has
    /// none and implements [`Self::round`] instead, so a call of this fails to build for it.
    fn fractions<F: Fraction>(_x: &[T; K]) -> Option<[F; M]> {
        const { panic!("a construction with roots has no fractions") }
    }

    /// The exact stage. With roots it starts from what `enclose` gives.
    #[inline]
    fn round(x: &[T; K], _enclose: impl FnOnce() -> [Enclosure; M]) -> Option<[Rounded; M]> {
        all(Self::fractions::<Option<Truncated>>(x)?.map(|one| Some(Self::FORMAT.round(one?))))
    }

    /// The float stage with the filters of the guard: a value, and whether it is certain.
    #[inline(always)]
    fn filtered(x: &[T; K], products: impl TwoProduct) -> (Self::Value, bool) {
        let is_defined = Self::Cascade::semi_static(x).certain & Self::ignored_are_finite(x);
        let (value, is_certain) = Value::nearest(Self::enclose(x, products));
        (value, is_certain & is_defined)
    }

    /// The value and the stage that decided it, or why there is no value.
    #[inline(always)]
    fn try_construct(x: [T; K]) -> Result<(Self::Value, Stage), Error> {
        let (value, is_certain) = on_coordinates(&x, Self::filtered, Self::filtered);
        if is_certain { Ok((value, Stage::Interval)) } else { Self::slow_path(&x) }
    }

    /// The value and the stage that decided it. Panics where there is no value.
    #[inline(always)]
    #[track_caller]
    fn construct(x: [T; K]) -> (Self::Value, Stage) {
        or_fail(Self::try_construct(x))
    }

    /// Finds the value where [`Self::filtered`] is not certain.
    #[cold]
    #[inline(never)]
    fn slow_path(x: &[T; K]) -> Result<(Self::Value, Stage), Error> {
        let stage = Self::require_defined(x)?;
        if !Self::Cascade::semi_static(x).certain {
            // Perhaps only the guard's filter failed, and the enclosures still decide the value.
            if let (value, true) = Value::nearest(Self::enclosures(x)) {
                return Ok((value, stage.max(Stage::Interval)));
            }
        }
        Ok((Self::nearest_of(Self::round(x, || Self::enclosures(x)), x)?, Stage::Exact))
    }

    /// The value by the exact stages alone. Panics where there is no value.
    #[inline]
    #[track_caller]
    fn construct_exactly(x: [T; K]) -> Self::Value {
        let is_defined = Self::ignored_are_finite(&x) && Self::Cascade::exact(&x).is_some();
        let rounded = is_defined.then(|| Self::round(&x, || Self::enclosures(&x))).flatten();
        or_fail(Self::nearest_of(rounded, &x))
    }

    /// The value rounded down and rounded up.
    #[inline]
    fn try_bounds(x: [T; K]) -> Result<(Self::Value, Self::Value), Error> {
        Self::traced_bounds(x).map(|(bounds, _)| bounds)
    }

    /// The value rounded down and rounded up, and the stage that decided them.
    #[inline(always)]
    #[allow(clippy::type_complexity, reason = "it is a pair beside a stage")]
    fn traced_bounds(x: [T; K]) -> Result<((Self::Value, Self::Value), Stage), Error> {
        let guard = Self::require_defined(&x)?;
        let enclosures = Self::enclosures(&x);
        let found = all(enclosures.map(<Self::Value as Value<M>>::Component::rounded));
        let stage = guard.max(if found.is_some() { Stage::Interval } else { Stage::Exact });
        let rounded =
            found.or_else(|| Self::round(&x, || enclosures)).ok_or_else(|| Self::explain(&x))?;
        let end = |end: usize| Value::of_ranks(rounded, |rounded| rounded.bounds()[end]);
        let bounds =
            end(0).zip(end(1)).ok_or(Error::new(Self::NAME, ErrorKind::IntegerOutOfRange))?;
        Ok((bounds, stage))
    }

    /// Checks the guard, and returns the stage which showed that its conditions hold.
    #[inline]
    fn require_defined(x: &[T; K]) -> Result<Stage, Error> {
        let decision = Self::Cascade::decide(x).filter(|_| Self::ignored_are_finite(x));
        decision.map(|(_, stage)| stage).ok_or_else(|| Self::explain(x))
    }

    /// Turns the result of the exact stage into the nearest value, or into an error.
    #[inline]
    fn nearest_of(rounded: Option<[Rounded; M]>, x: &[T; K]) -> Result<Self::Value, Error> {
        let value =
            Value::of_ranks(rounded.ok_or_else(|| Self::explain(x))?, |rounded| rounded.rank);
        value.ok_or(Error::new(Self::NAME, ErrorKind::IntegerOutOfRange))
    }
}

/// Unwraps the components, unless one is missing.
#[inline]
pub(crate) fn all<const M: usize>(components: [Option<Rounded>; M]) -> Option<[Rounded; M]> {
    let mut all = [Rounded { rank: 0, side: Ordering::Equal }; M];
    for (slot, component) in all.iter_mut().zip(components) {
        *slot = component?;
    }
    Some(all)
}

/// Panics with the error's message, at the user's call.
#[inline(always)]
#[track_caller]
pub fn or_fail<R>(result: Result<R, Error>) -> R {
    #[cold]
    #[inline(never)]
    #[track_caller]
    fn fail(error: &Error) -> ! {
        panic!("{error}")
    }

    match result {
        Ok(value) => value,
        Err(error) => fail(&error),
    }
}
