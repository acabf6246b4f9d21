//! The stages that find one sign.

use predgen_exact::{Estimate, Exact, Step};

use super::outcome::{Measure, Outcome, run_table};
use crate::kernel::arithmetic::float::is_finite;
use crate::kernel::coordinates::Coordinate;
use crate::{ErrorKind, Sign, Stage};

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

/// The semi-static verdict, with a bound on its error.
#[derive(Clone, Copy, Debug)]
pub struct Ball {
    /// The float value, and whether its sign is certain.
    pub verdict: Verdict,
    /// If it and the value are finite, the value errs by at most (1 + 2⁻⁵⁰)·radius + 2⁻⁵³·|value|.
    pub radius: f64,
}

/// A value that is this many times its radius errs by less than 2⁻²⁵ of itself. A quotient has at
/// most 2¹² factors, powers included, so one of such values errs by less than 2⁻¹².
const SHARP: f64 = (1 << 26) as f64;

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

    /// The same, with its error.
    #[inline(always)]
    fn ball(x: &[T; K]) -> Ball {
        Ball { verdict: Self::semi_static(x), radius: f64::INFINITY }
    }

    /// A short inline test of the translation stage: `true` shows that the value is zero.
    #[inline(always)]
    fn is_plainly_zero(_x: &[T; K], _value: f64) -> bool {
        false
    }

    /// The stages after the inline ones, given the `value` of its verdict.
    #[inline(always)]
    fn settle<R: Outcome>(x: &[T; K], _value: f64) -> Option<(R, Stage)> {
        Some((Self::measure(x)?, Stage::Exact))
    }

    /// The exact stage alone.
    #[inline(always)]
    fn measure<R: Measure>(x: &[T; K]) -> Option<R> {
        run_table(Self::STEPS, x)
    }

    /// The sign that [`Self::settle`] gives.
    #[inline(always)]
    fn rest(x: &[T; K], value: f64) -> Option<(Sign, Stage)> {
        Self::settle(x, value)
    }

    /// The sign that [`Self::measure`] gives.
    #[inline(always)]
    fn exact(x: &[T; K]) -> Option<Sign> {
        Self::measure(x)
    }

    /// A float with the exact sign, whose error is smaller than its magnitude.
    ///
    /// Each float stage decides only when its value v exceeds a float that bounds the error before
    /// the last rounding. That float is at least half an ulp below v, which covers the rounding.
    /// A threshold from |l + r| need not bound the error, but then that is below |v|/2.
    #[inline(always)]
    fn estimate(x: &[T; K]) -> Option<f64> {
        let Verdict { value, certain } = Self::semi_static(x);
        if certain & is_finite(value) {
            return Some(value);
        }
        if Self::is_plainly_zero(x, value) {
            return Some(0.0);
        }
        let (estimate, _) = Self::settle(&core::array::from_fn(|index| x[index]), value)?;
        Some(Estimate::clamped(estimate))
    }

    /// A float value that, where it is certain, is normal and close enough to be divided by.
    #[inline(always)]
    fn sharp(x: &[T; K]) -> Verdict {
        let Ball { verdict: Verdict { value, .. }, radius } = Self::ball(x);
        Verdict { value, certain: (value.abs() > radius * SHARP) & is_finite(value) }
    }

    /// A value that is as close as a certain [`Self::sharp`] one.
    #[inline]
    fn sharp_estimate(x: &[T; K]) -> Option<Estimate> {
        let Verdict { value, certain } = Self::sharp(x);
        if certain { Some(Estimate::of_float(value)) } else { Self::measure(x) }
    }

    /// The exact term of a sum. Over a constant it is the numerator with the quotient's sign, as
    /// the value of [`Self::ball`] is.
    #[inline]
    fn term(x: &[T; K]) -> Option<Exact> {
        Self::measure(x)
    }

    /// Why finite coordinates have no sign.
    #[inline]
    fn failure(_x: &[T; K]) -> ErrorKind {
        ErrorKind::ZeroDenominator
    }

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
