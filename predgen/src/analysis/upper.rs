//! Upper bounds, computed without floats.

use std::ops::{Add, Mul};

use crate::dyadic::Dyadic;

/// Beyond this many significant bits a bound is rounded up. Exact terms in uⁿ would grow by 53
/// bits with each operation, and cannot move the `f64` that the bound ends as by more than an ulp.
const PRECISION: u64 = 256;

/// A non-negative number that is at least the quantity it stands for.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Upper(Dyadic);

impl Upper {
    /// The magnitude of a finite float.
    pub fn of(value: f64) -> Self {
        Self(Dyadic::of(value.abs()))
    }

    pub fn exactly(value: Dyadic) -> Self {
        Self(value)
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Self(Dyadic::power_of_two(exponent))
    }

    /// u, the relative error of one rounding.
    pub fn unit_roundoff() -> Self {
        Self::power_of_two(-53)
    }

    /// This times 2^exponent.
    pub fn scaled(&self, exponent: i64) -> Self {
        Self(self.0.scaled(exponent))
    }

    /// This times u.
    pub fn roundoff(&self) -> Self {
        self.scaled(-53)
    }

    /// This times (1 + u)^roundings.
    pub fn inflated(&self, roundings: u32) -> Self {
        (0..roundings).fold(self.clone(), |bound, _| &bound + &bound.roundoff())
    }

    /// An upper bound on the square root.
    pub fn root(&self) -> Self {
        if self.0.is_zero() {
            self.clone()
        } else {
            Self::power_of_two((self.bits() + 1).div_euclid(2))
        }
    }

    /// The least n with self < 2^n.
    pub fn bits(&self) -> i64 {
        self.0.bits()
    }

    /// Rounded up; infinite if it is too large.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64_up()
    }
}

impl Add for &Upper {
    type Output = Upper;

    fn add(self, other: Self) -> Upper {
        let (small, large) = if self.0.is_zero() || !other.0.is_zero() && self.bits() < other.bits()
        {
            (self, other)
        } else {
            (other, self)
        };
        // A term far below the last kept bit only decides that the sum rounds up, but aligning it
        // takes a long shift. So a larger term that is still negligible stands in for it.
        let negligible = large.bits() - 4 * PRECISION as i64;
        let stand_in = (!small.0.is_zero() && small.bits() < negligible)
            .then(|| Dyadic::power_of_two(negligible));
        Upper((&large.0 + stand_in.as_ref().unwrap_or(&small.0)).rounded_up(PRECISION))
    }
}

impl Mul for &Upper {
    type Output = Upper;

    fn mul(self, other: Self) -> Upper {
        Upper((&self.0 * &other.0).rounded_up(PRECISION))
    }
}

pub fn total<const N: usize>(terms: [&Upper; N]) -> Upper {
    terms.into_iter().fold(Upper::default(), |sum, term| &sum + term)
}
