//! A sum of floats, with a bound on its error.
//!
//! The bound is added up in floats too. A float sum of n non-negative terms is within a factor (1 +
//! u)ⁿ of the true sum, and that factor is below 1.3 for n up to 2⁵¹.

use super::float::sign_of;
use crate::Sign;

const MOST_CALLS: u64 = 1 << 51;

/// A sum of terms, each within a radius of its true value and rounded once before it is added.
///
/// Rounding the partial sum sᵢ errs by u·|sᵢ|. A term's own rounding errs by u·|term|, which is at
/// most u·(1 + u)·|sᵢ| + u·|sᵢ₋₁|. So the total errs by at most Σ radius + 3.1u·Σ|sᵢ|.
#[derive(Clone, Copy, Debug, Default)]
pub struct FloatSum {
    pub(crate) sum: f64,
    partial_sums: f64,
    radii: f64,
    calls: u64,
}

impl FloatSum {
    #[inline(always)]
    pub(crate) fn push(&mut self, term: f64, radius: f64) {
        self.sum += term;
        self.partial_sums += self.sum.abs();
        self.radii += radius;
        self.calls += 1;
    }

    /// A bound on the error, with room to spare: it exceeds 1 + 2⁻⁵⁰ times the error, plus the
    /// rounding error of adding it to the sum or subtracting it.
    ///
    /// It is 2·Σ radius + 8u·Σ|sᵢ|. A sum is inexact only from 2⁻¹⁰²¹ up, and then underflow takes
    /// at most an eighth of the product here, which leaves 7u/1.3 for each |sᵢ|. After an overflow
    /// the result is infinite or NaN.
    #[inline(always)]
    pub(crate) fn radius(self) -> f64 {
        let radius = 2.0 * (self.radii + self.partial_sums * (2.0 * f64::EPSILON));
        if self.calls <= MOST_CALLS { radius } else { f64::INFINITY }
    }

    /// Adds `weight` times a term. Rounding that product adds 2.1u·Σ|sᵢ| to the error, for which
    /// [`Self::radius`] has room. A product with an integer is exact where it is subnormal.
    #[inline(always)]
    pub(crate) fn push_multiple(&mut self, weight: i32, term: f64, radius: f64) {
        self.push(f64::from(weight) * term, f64::from(weight).abs() * radius);
    }

    /// The sign, if it is certain.
    #[inline(always)]
    pub fn sign(self) -> Option<Sign> {
        (self.sum.abs() > self.radius()).then(|| sign_of(self.sum))
    }
}
