//! The stages that find the sign of one polynomial.

use predgen_exact::Step;

use super::outcome::{Measure, Outcome, run_table};
use crate::kernel::coordinates::Coordinate;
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

/// The verdict of the semi-static filter, with a bound on the error of its value.
#[derive(Clone, Copy, Debug)]
pub struct Ball {
    /// The float value, and whether its sign is certain.
    pub verdict: Verdict,
    /// If both are finite, the value errs by at most (1 + 2⁻⁵⁰)·radius + 2⁻⁵³·|value|.
    pub radius: f64,
}

/// The stages that the compiler generates for a polynomial in `K` coordinates of type `T`.
///
/// No stage gives a sign when a coordinate that the polynomial uses is not finite. A filter that is
/// left out decides nothing, and then the exact stage runs the table.
pub trait Cascade<T: Coordinate, const K: usize> {
    /// The polynomial, as a table of steps for big numbers.
    const STEPS: &'static [Step];

    /// Whether inline integers stand in for the filter, because they cost less.
    const EXACT_IS_INLINE: bool = false;

    /// The value in plain floats, which may have the wrong sign.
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

    /// The semi-static stage, with a bound on the error of its value.
    #[inline(always)]
    fn ball(x: &[T; K]) -> Ball {
        Ball { verdict: Self::semi_static(x), radius: f64::INFINITY }
    }

    /// A short inline test of the translation stage: `true` shows that the value is zero.
    #[inline(always)]
    fn is_plainly_zero(_x: &[T; K], _value: f64) -> bool {
        false
    }

    /// The slow path: the stages after the inline ones, given the `value` that the filter found.
    #[inline(always)]
    fn settle<R: Outcome>(x: &[T; K], _value: f64) -> Option<(R, Stage)> {
        Some((Self::measure(x)?, Stage::Exact))
    }

    /// The exact stage alone.
    #[inline(always)]
    fn measure<R: Measure>(x: &[T; K]) -> Option<R> {
        run_table(Self::STEPS, x)
    }

    /// The slow path for a sign. The oldest stored kernels implement this, and not `settle`.
    #[inline(always)]
    fn rest(x: &[T; K], value: f64) -> Option<(Sign, Stage)> {
        Self::settle(x, value)
    }

    /// The exact stage for a sign. The oldest stored kernels implement this, and not `measure`.
    #[inline(always)]
    fn exact(x: &[T; K]) -> Option<Sign> {
        Self::measure(x)
    }
}

/// The constant 1, which is the guard of a construction that has no conditions.
#[derive(Debug)]
pub struct Unconditional;

impl<T: Coordinate, const K: usize> Cascade<T, K> for Unconditional {
    const STEPS: &'static [Step] = &[Step::Const(1.0)];

    #[inline(always)]
    fn value(_: &[T; K]) -> f64 {
        1.0
    }

    #[inline(always)]
    fn semi_static(_: &[T; K]) -> Verdict {
        Verdict { value: 1.0, certain: true }
    }

    #[inline(always)]
    fn exact(_: &[T; K]) -> Option<Sign> {
        Some(Sign::Positive)
    }
}
