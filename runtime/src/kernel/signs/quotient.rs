//! Finds the sign of a quotient from the cascades of its parts.

use core::marker::PhantomData;

use predgen_exact::{Estimate, Exact, Step};

use super::cascade::{Ball, Cascade, Verdict};
use super::expression::{Expression, Ratio};
use crate::kernel::arithmetic::float::flip_sign;
use crate::kernel::coordinates::Coordinate;
use crate::{Sign, Stage};

/// `N` divided by `D` to the power `POWER`. It has no sign where `D` is zero, even if the power
/// is zero because the divisor cancelled. If `IS_IMPLIED`, `D` is positive wherever `N` has a sign
/// other than zero.
#[derive(Debug)]
pub struct Quotient<N: ?Sized, D, const POWER: u32, const IS_IMPLIED: bool = false> {
    _parts: PhantomData<(D, N)>,
    _unsized: [()],
}

impl<N: ?Sized, D, const POWER: u32, const IS_IMPLIED: bool> Quotient<N, D, POWER, IS_IMPLIED> {
    #[inline(always)]
    fn combine_verdicts(numerator: Verdict, denominator: Verdict) -> Verdict {
        if IS_IMPLIED {
            return numerator;
        }
        Verdict {
            value: flip_sign(numerator.value, if POWER % 2 == 1 { denominator.value } else { 1.0 }),
            certain: numerator.certain & denominator.certain,
        }
    }

    #[inline(always)]
    fn combine_signs(numerator: Sign, denominator: Sign) -> Option<Sign> {
        let sign = if POWER % 2 == 1 { numerator * denominator } else { numerator };
        (!denominator.is_zero()).then_some(sign)
    }
}

impl<N, D, T, const POWER: u32, const IS_IMPLIED: bool, const K: usize> Expression<T, K>
    for Quotient<N, D, POWER, IS_IMPLIED>
where
    N: Ratio<T, K> + ?Sized,
    D: Cascade<T, K>,
    T: Coordinate,
{
    const EXACT_IS_INLINE: bool = N::EXACT_IS_INLINE || D::EXACT_IS_INLINE;

    #[inline(always)]
    fn value(x: &[T; K]) -> f64 {
        let denominator = D::value(x);
        (0..POWER).fold(N::value(x), |value, _| value / denominator)
    }

    #[inline(always)]
    fn conservative(x: &[T; K], bound: f64) -> Verdict {
        Self::combine_verdicts(N::conservative(x, bound), D::conservative(x, bound))
    }

    #[inline(always)]
    fn semi_static(x: &[T; K]) -> Verdict {
        Self::combine_verdicts(N::semi_static(x), D::semi_static(x))
    }

    #[cold]
    #[inline(never)]
    fn slow_path(x: &[T; K], _value: f64) -> Option<(Sign, Stage)> {
        let (denominator, denominator_stage) = D::decide(x)?;
        let (numerator, mut stage) = N::decide(x)?;
        // A numerator other than zero settles an implied divisor, so that divisor's stage does not
        // count. It is evaluated all the same, as a stored kernel may rely on it to find a NaN.
        if !IS_IMPLIED || numerator.is_zero() {
            stage = stage.max(denominator_stage);
        }
        Some((Self::combine_signs(numerator, denominator)?, stage))
    }

    #[inline]
    fn exact(x: &[T; K]) -> Option<Sign> {
        Self::combine_signs(N::exact(x)?, D::exact(x)?)
    }

    #[inline(always)]
    fn estimate(x: &[T; K]) -> Option<f64> {
        let Verdict { value, certain } = Self::sharp(x);
        if certain {
            return Some(value);
        }
        Self::sharp_estimate(&core::array::from_fn(|index| x[index])).map(Estimate::clamped)
    }
}

impl<N, D, T, const POWER: u32, const IS_IMPLIED: bool, const K: usize> Ratio<T, K>
    for Quotient<N, D, POWER, IS_IMPLIED>
where
    N: Ratio<T, K> + ?Sized,
    D: Cascade<T, K>,
    T: Coordinate,
{
    const NUMERATOR: &'static [Step] = N::NUMERATOR;

    #[inline(always)]
    fn signed_numerator_ball(x: &[T; K]) -> Ball {
        let (Ball { verdict, radius }, denominator) =
            (N::signed_numerator_ball(x), D::semi_static(x));
        let radius = if denominator.certain { radius } else { f64::INFINITY };
        Ball { verdict: Self::combine_verdicts(verdict, denominator), radius }
    }

    fn signed_numerator(x: &[T; K]) -> Option<Exact> {
        let sign = Self::combine_signs(Sign::Positive, D::decide(x)?.0)?;
        N::signed_numerator(x).map(|term| if sign.is_negative() { -&term } else { term })
    }

    /// Repeated division by one number changes the magnitude monotonically. So if the first and the
    /// last value are normal, all between them are.
    #[inline(always)]
    fn sharp(x: &[T; K]) -> Verdict {
        let (numerator, denominator) = (N::sharp(x), D::sharp(x));
        let value = (0..POWER).fold(numerator.value, |value, _| value / denominator.value);
        Verdict { value, certain: numerator.certain & denominator.certain & value.is_normal() }
    }

    #[cold]
    #[inline(never)]
    fn sharp_estimate(x: &[T; K]) -> Option<Estimate> {
        let denominator = D::sharp_estimate(x).filter(|divisor| divisor.sign().is_ne())?;
        Some((0..POWER).fold(N::sharp_estimate(x)?, |value, _| value / denominator))
    }

    #[inline]
    fn denominator_sign(x: &[T; K]) -> Option<Sign> {
        Self::combine_signs(N::denominator_sign(x)?, D::decide(x)?.0)
    }
}
