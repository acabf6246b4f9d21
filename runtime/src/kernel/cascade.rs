//! The stages of one polynomial, and of a quotient of polynomials.

use core::marker::PhantomData;

use super::big::Step;
use super::coordinate::Coordinate;
use super::float::flip_sign;
use crate::{Sign, Stage};

/// What an inline filter found.
#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    /// The float value.
    pub value: f64,
    /// Whether the value is not zero and has the exact sign.
    pub certain: bool,
}

impl Verdict {
    /// The sign, if it is certain.
    #[inline(always)]
    pub fn sign(self) -> Option<Sign> {
        let sign = if self.value.is_sign_negative() { Sign::Negative } else { Sign::Positive };
        self.certain.then_some(sign)
    }
}

/// The stages that the compiler generates for a polynomial in `K` coordinates of type `T`.
///
/// No stage gives a sign when a coordinate that the polynomial uses is not finite.
pub trait Cascade<T: Coordinate, const K: usize> {
    /// The polynomial; for a quotient, the numerator.
    const STEPS: &'static [Step];

    /// Whether inline integers stand in for the filter, because they cost less.
    const EXACT_IS_INLINE: bool = false;

    /// The unfiltered value.
    fn value(x: &[T; K]) -> f64;

    /// The conservative stage, given that no coordinate exceeds `bound` in magnitude.
    #[inline(always)]
    fn conservative(x: &[T; K], _bound: f64) -> Verdict {
        Verdict { value: Self::value(x), certain: false }
    }

    /// The semi-static stage.
    #[inline(always)]
    fn semi_static(x: &[T; K]) -> Verdict {
        Verdict { value: Self::value(x), certain: false }
    }

    /// A short inline test of the translation stage: `true` shows that the value is zero.
    #[inline(always)]
    fn is_plainly_zero(_x: &[T; K], _value: f64) -> bool {
        false
    }

    /// The stages after the inline ones, given the `value` of its verdict.
    fn rest(x: &[T; K], value: f64) -> Option<(Sign, Stage)>;

    /// The exact stage alone.
    fn exact(x: &[T; K]) -> Option<Sign>;

    /// The sign of the denominator, given that the call has a sign.
    #[inline]
    fn denominator_sign(_x: &[T; K]) -> Option<Sign> {
        Some(Sign::Positive)
    }

    /// The semi-static stage, then the rest.
    #[inline(always)]
    fn decide(x: &[T; K]) -> Option<(Sign, Stage)> {
        let verdict = Self::semi_static(x);
        match verdict.sign() {
            Some(sign) => Some((sign, Stage::SemiStatic)),
            None if Self::is_plainly_zero(x, verdict.value) => {
                Some((Sign::Zero, Stage::Translation))
            }
            // The fresh copy lets `x` stay in registers on the hot path.
            None => Self::rest(&core::array::from_fn(|index| x[index]), verdict.value),
        }
    }
}

/// `N` divided by `D` to the power `POWER`. It has no sign where `D` is zero, even if the power
/// is zero because the divisor cancelled.
#[derive(Debug)]
pub struct Quotient<N, D, const POWER: u32>(PhantomData<(N, D)>);

impl<N, D, const POWER: u32> Quotient<N, D, POWER> {
    #[inline(always)]
    fn combine_verdicts(numerator: Verdict, denominator: Verdict) -> Verdict {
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

impl<N, D, T, const POWER: u32, const K: usize> Cascade<T, K> for Quotient<N, D, POWER>
where
    N: Cascade<T, K>,
    D: Cascade<T, K>,
    T: Coordinate,
{
    const STEPS: &'static [Step] = N::STEPS;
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
    fn rest(x: &[T; K], _value: f64) -> Option<(Sign, Stage)> {
        let (denominator, denominator_stage) = D::decide(x)?;
        let (numerator, numerator_stage) = N::decide(x)?;
        Some((Self::combine_signs(numerator, denominator)?, numerator_stage.max(denominator_stage)))
    }

    #[inline]
    fn exact(x: &[T; K]) -> Option<Sign> {
        Self::combine_signs(N::exact(x)?, D::exact(x)?)
    }

    #[inline]
    fn denominator_sign(x: &[T; K]) -> Option<Sign> {
        Self::combine_signs(N::denominator_sign(x)?, D::decide(x)?.0)
    }
}
