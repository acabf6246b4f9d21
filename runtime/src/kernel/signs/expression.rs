//! What the drivers ask of a definition's expression, and how a single polynomial answers.

use predgen_exact::{Estimate, Exact, Step};

use super::cascade::{Ball, Cascade, Verdict};
use super::outcome::Outcome;
use crate::kernel::arithmetic::float::is_finite;
use crate::kernel::coordinates::Coordinate;
use crate::{ErrorKind, Sign, Stage};

/// Anything whose sign can be found: a polynomial's [`Cascade`], a quotient, or branches.
///
/// Only a polynomial has an exact value to measure, so quotients and branches are not cascades.
/// Their types are unsized, which tells rustc that the implementations for every `Cascade` below
/// cannot overlap theirs. That is why bounds on this trait come with `?Sized`.
pub trait Expression<T: Coordinate, const K: usize> {
    /// Whether inline integers replace a filter, so that the slow path is the usual one.
    const EXACT_IS_INLINE: bool;

    /// The value in plain floats, which may have the wrong sign.
    fn value(x: &[T; K]) -> f64;

    /// The conservative filter, given that no coordinate exceeds `bound` in magnitude.
    fn conservative(x: &[T; K], bound: f64) -> Verdict;

    /// The semi-static filter.
    fn semi_static(x: &[T; K]) -> Verdict;

    /// A short inline test, given the filter's value. Only `true` tells anything: the sign is zero.
    #[inline(always)]
    fn is_plainly_zero(_x: &[T; K], _value: f64) -> bool {
        false
    }

    /// The stages after the inline ones, given the filter's value. `None` if there is no sign.
    fn slow_path(x: &[T; K], value: f64) -> Option<(Sign, Stage)>;

    /// The sign by the exact stage alone.
    fn exact(x: &[T; K]) -> Option<Sign>;

    /// A float with the exact sign, whose error is smaller than its magnitude.
    fn estimate(x: &[T; K]) -> Option<f64>;

    /// Why finite coordinates have no result. Without branches, only a zero divisor can be the cause.
    #[inline]
    fn failure(_x: &[T; K]) -> ErrorKind {
        ErrorKind::ZeroDenominator
    }

    /// The sign and the stage that decided it, from the semi-static filter on.
    #[inline(always)]
    fn decide(x: &[T; K]) -> Option<(Sign, Stage)> {
        let verdict = Self::semi_static(x);
        match verdict.sign() {
            Some(sign) => Some((sign, Stage::SemiStatic)),
            None if Self::is_plainly_zero(x, verdict.value) => {
                Some((Sign::Zero, Stage::Translation))
            }
            // Passing a fresh copy lets `x` stay in registers on the hot path.
            None => Self::slow_path(&core::array::from_fn(|index| x[index]), verdict.value),
        }
    }
}

/// An expression without branches: a numerator over any number of divisors, or over none.
pub trait Ratio<T: Coordinate, const K: usize>: Expression<T, K> {
    /// The table of the numerator.
    const NUMERATOR: &'static [Step];

    /// The filter's value of [`Self::signed_numerator`], with a bound on its error.
    fn signed_numerator_ball(x: &[T; K]) -> Ball;

    /// The numerator, negated where the denominator is negative. Sums add these up: their
    /// denominator is a constant, so its magnitude does not affect the sign of the sum.
    fn signed_numerator(x: &[T; K]) -> Option<Exact>;

    /// The sign of the denominator, given that the call has a sign.
    fn denominator_sign(x: &[T; K]) -> Option<Sign>;

    /// The float value. It is certain only if it is *sharp*: normal, and accurate enough to divide by.
    fn sharp(x: &[T; K]) -> Verdict;

    /// A sharp value, from the exact stage where the filter has none.
    fn sharp_estimate(x: &[T; K]) -> Option<Estimate>;
}

impl<C: Cascade<T, K>, T: Coordinate, const K: usize> Expression<T, K> for C {
    const EXACT_IS_INLINE: bool = <C as Cascade<T, K>>::EXACT_IS_INLINE;

    #[inline(always)]
    fn value(x: &[T; K]) -> f64 {
        <C as Cascade<T, K>>::value(x)
    }

    #[inline(always)]
    fn conservative(x: &[T; K], bound: f64) -> Verdict {
        <C as Cascade<T, K>>::conservative(x, bound)
    }

    #[inline(always)]
    fn semi_static(x: &[T; K]) -> Verdict {
        <C as Cascade<T, K>>::semi_static(x)
    }

    #[inline(always)]
    fn is_plainly_zero(x: &[T; K], value: f64) -> bool {
        <C as Cascade<T, K>>::is_plainly_zero(x, value)
    }

    #[inline(always)]
    fn slow_path(x: &[T; K], value: f64) -> Option<(Sign, Stage)> {
        C::rest(x, value)
    }

    #[inline(always)]
    fn exact(x: &[T; K]) -> Option<Sign> {
        <C as Cascade<T, K>>::exact(x)
    }

    /// A float stage decides only when its value v exceeds a float that bounds the error before the
    /// last rounding. That float is at least half an ulp below v, which covers the rounding. A
    /// threshold from |l + r|, for v = l - r, need not bound the error, but that is then below |v|/2.
    #[inline(always)]
    fn estimate(x: &[T; K]) -> Option<f64> {
        let Verdict { value, certain } = C::semi_static(x);
        if certain & is_finite(value) {
            return Some(value);
        }
        if C::is_plainly_zero(x, value) {
            return Some(0.0);
        }
        let (estimate, _) = C::settle(&core::array::from_fn(|index| x[index]), value)?;
        Some(Estimate::clamped(estimate))
    }
}

/// A value that is this many times its radius errs by less than 2⁻²⁵ of itself. A quotient has at
/// most 2¹² factors, powers included, so a quotient of such values errs by less than 2⁻¹².
const SHARP: f64 = (1 << 26) as f64;

impl<C: Cascade<T, K>, T: Coordinate, const K: usize> Ratio<T, K> for C {
    const NUMERATOR: &'static [Step] = C::STEPS;

    #[inline(always)]
    fn signed_numerator_ball(x: &[T; K]) -> Ball {
        C::ball(x)
    }

    #[inline]
    fn signed_numerator(x: &[T; K]) -> Option<Exact> {
        C::measure(x)
    }

    #[inline]
    fn denominator_sign(_: &[T; K]) -> Option<Sign> {
        Some(Sign::Positive)
    }

    #[inline(always)]
    fn sharp(x: &[T; K]) -> Verdict {
        let Ball { verdict: Verdict { value, .. }, radius } = C::ball(x);
        Verdict { value, certain: (value.abs() > radius * SHARP) & is_finite(value) }
    }

    #[inline]
    fn sharp_estimate(x: &[T; K]) -> Option<Estimate> {
        let Verdict { value, certain } = C::sharp(x);
        if certain { Some(Estimate::of_float(value)) } else { C::measure(x) }
    }
}
