//! What estimates and constructions must give for an exact value.

use std::fmt::Debug;

use predgen_runtime::Sign;

use crate::oracle::{Digits, Direction, Exact, Format, Rounded, Undefined};

/// Whether `estimate` has the sign of `exact` and an error below its own magnitude. Only a value
/// beyond the normal range may be clamped to its end instead.
pub fn is_estimate(estimate: f64, exact: &Exact) -> bool {
    exact.digits().map_or(estimate.is_nan(), |digits| is_estimate_of(estimate, digits))
}

/// The same, for the digits of a value.
pub fn is_estimate_of(estimate: f64, exact: Digits) -> bool {
    let Some(size) = exact.leading_exponent() else { return estimate == 0.0 };
    // With equal signs, |estimate - exact| < |estimate| says that |exact|/2 < |estimate|. That
    // holds just when it does with the left side rounded down.
    let Ok(Rounded::F64(half)) = exact.abs().scaled(-1).round(Format::F64, Direction::Down) else {
        unreachable!("a float is never out of range")
    };
    let is_close = match estimate.abs() {
        f64::MAX => size >= 1000,
        magnitude => f64::from_bits(half) < magnitude,
    };
    estimate.is_normal() && Sign::of(estimate) == Some(exact.sign()) && is_close
}

/// Panics unless each is an estimate of `exact`, the value of `name` at `x`.
pub fn check_estimates(
    name: &str,
    estimates: impl IntoIterator<Item = f64>,
    x: &[impl Debug],
    exact: Digits,
) {
    for (index, estimate) in estimates.into_iter().enumerate() {
        assert!(
            is_estimate_of(estimate, exact),
            "form {index} of {name} estimates {estimate:e} for {:?} at {x:?}",
            exact.round(Format::F64, Direction::Nearest)
        );
    }
}

/// Whether `estimate` errs by at most this share of itself, or `exact` is beyond the normal range.
pub fn is_within(share: f64, estimate: f64, exact: &Exact) -> bool {
    let exact = exact.to_f64();
    !exact.is_normal() || (estimate - exact).abs() <= share * estimate.abs()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_estimate_has_the_sign_and_over_half_of_the_magnitude() {
        let (least, two) = (f64::MIN_POSITIVE, Exact::power_of_two);
        let passes = |estimate, exact: f64| is_estimate(estimate, &exact.into());
        assert!(passes(0.0, 0.0) && passes(-0.5_f64.next_up(), -1.0) && passes(least, 5e-324));
        assert!(!passes(0.5, 1.0) && !passes(-1.0, 1.0) && !passes(least, 1e-30));
        assert!(!passes(0.0, 5e-324) && !passes(least, 0.0) && !passes(5e-324, 5e-324));
        assert!(is_estimate(f64::MAX, &two(5000)) && !is_estimate(f64::INFINITY, &two(5000)));
        assert!(!passes(f64::MAX, 1.0) && !is_estimate(1e308, &two(5000)));
    }
}
