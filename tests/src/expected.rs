//! What estimates and constructions must give for an exact value.

use predgen_runtime::Sign;

use crate::oracle::{Digits, Direction, Exact, Format, Rounded, Undefined};

/// Whether `estimate` has the sign of `exact` and an error below its own magnitude. Only a value
/// beyond the normal range may be clamped to its end instead.
pub fn is_estimate(estimate: f64, exact: &Exact) -> bool {
    let sign = exact.sign();
    if sign != Sign::of(estimate) {
        return false;
    }
    if sign.is_none_or(Sign::is_zero) {
        return true;
    }
    // With equal signs, |estimate - exact| < |estimate| says that |exact| < 2·|estimate|.
    let is_close = || (exact / estimate - 2.0).sign() == Some(Sign::Negative);
    estimate.is_normal() && (estimate.abs() == f64::MAX && is_too_large(exact) || is_close())
}

fn is_too_large(exact: &Exact) -> bool {
    (exact.abs() - f64::MAX).sign() == Some(Sign::Positive)
}

/// What a construction gives for one call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constructed {
    /// Each component, rounded to nearest.
    pub value: Result<Vec<Rounded>, Undefined>,
    /// The components rounded down, and rounded up.
    pub bounds: Result<[Vec<Rounded>; 2], Undefined>,
}

impl Constructed {
    /// For the exact components.
    pub fn of(values: &[Exact], format: Format) -> Self {
        Self::of_digits(&values.iter().map(Exact::digits).collect(), format)
    }

    /// For their digits.
    pub fn of_digits(digits: &Result<Vec<Digits>, Undefined>, format: Format) -> Self {
        let round = |direction| -> Result<Vec<Rounded>, Undefined> {
            let digits = digits.as_ref().map_err(|&cause| cause)?;
            digits.iter().map(|one| one.round(format, direction)).collect()
        };
        let bounds = round(Direction::Down).and_then(|down| Ok([down, round(Direction::Up)?]));
        Self { value: round(Direction::Nearest), bounds }
    }
}
