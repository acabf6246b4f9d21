//! Exact arithmetic on numbers of the form integer·2^exponent, which include every `f64`.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::{BigInt, Sign};

/// The number significand·2^exponent. The significand is odd, or else both fields are zero, so that
/// equal values have equal fields.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dyadic {
    significand: BigInt,
    exponent: i64,
}

impl Dyadic {
    pub fn new(significand: impl Into<BigInt>, exponent: i64) -> Self {
        let significand = significand.into();
        match significand.trailing_zeros() {
            None => Self::default(),
            Some(0) => Self { significand, exponent },
            Some(zeros) => {
                Self { significand: significand >> zeros, exponent: exponent + zeros as i64 }
            }
        }
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Self::new(1, exponent)
    }

    /// `value` must be finite.
    pub fn of(value: f64) -> Self {
        let (significand, exponent) = decompose(value);
        Self::new(significand, exponent)
    }

    #[cfg(feature = "files")]
    pub fn parts(&self) -> (&BigInt, i64) {
        (&self.significand, self.exponent)
    }

    pub fn sign(&self) -> Ordering {
        self.significand.sign().cmp(&Sign::NoSign)
    }

    pub fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    /// The least n with |self| < 2^n; 0 for zero.
    pub fn bits(&self) -> i64 {
        self.significand.bits() as i64 + self.exponent
    }

    /// The bits between its highest and lowest digits, extended to reach the binary point. That is
    /// about the width of its sum with 1.
    pub fn span(&self) -> usize {
        (self.bits().max(0) - self.exponent.min(0)) as usize
    }

    pub fn scaled(&self, exponent: i64) -> Self {
        Self::new(self.significand.clone(), self.exponent + exponent)
    }

    /// The least number not below this one that has at most `precision` significant bits.
    pub fn rounded_up(self, precision: u64) -> Self {
        let excess = self.significand.bits().saturating_sub(precision) as i64;
        let unit = self.exponent + excess;
        self.rounded_up_to_unit(unit)
    }

    fn rounded_up_to_unit(self, unit: i64) -> Self {
        if unit <= self.exponent || self.is_zero() {
            return self;
        }
        // The shift rounds down, and always drops a set bit because the significand is odd. So
        // adding 1 rounds up.
        Self::new((self.significand >> (unit - self.exponent)) + 1, unit)
    }

    /// The least `f64` that is not below this number, which must not be below `f64::MIN`.
    pub fn to_f64_up(&self) -> f64 {
        let rounded = self.clone().rounded_up(53).rounded_up_to_unit(-1074);
        match i64::try_from(&rounded.significand) {
            Ok(significand) if rounded.bits() <= 1024 => {
                significand as f64 * power_of_two(rounded.exponent)
            }
            _ => f64::INFINITY,
        }
    }

    /// The same number as an `f64`, if there is one.
    pub fn to_f64_exact(&self) -> Option<f64> {
        let fits = self.significand.bits() <= 53 && self.exponent >= -1074 && self.bits() <= 1024;
        fits.then(|| self.to_f64_up())
    }
}

/// 2^exponent, for an exponent from -1074 to 1023.
pub fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(if exponent < -1022 {
        1 << (exponent + 1074)
    } else {
        ((exponent + 1023) as u64) << 52
    })
}

/// A finite value as significand·2^exponent, with an odd significand or else both zero.
pub fn decompose(value: f64) -> (i64, i64) {
    if value == 0.0 {
        return (0, 0);
    }
    let field = (value.to_bits() >> 52 & 0x7ff) as i64;
    let fraction = (value.to_bits() % (1 << 52)) as i64;
    let whole = if field == 0 { fraction * 2 } else { fraction + (1 << 52) };
    let zeros = i64::from(whole.trailing_zeros());
    ((whole >> zeros) * value.signum() as i64, field - 1075 + zeros)
}

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        let (fine, coarse) =
            if self.exponent <= other.exponent { (self, other) } else { (other, self) };
        match (fine.is_zero(), coarse.is_zero()) {
            (true, _) => coarse.clone(),
            (_, true) => fine.clone(),
            _ => {
                let aligned = &coarse.significand << (coarse.exponent - fine.exponent);
                Dyadic::new(aligned + &fine.significand, fine.exponent)
            }
        }
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;

    fn neg(self) -> Dyadic {
        Dyadic { significand: -&self.significand, exponent: self.exponent }
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        self + &-other
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        Dyadic::new(&self.significand * &other.significand, self.exponent + other.exponent)
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_size = match self.sign() {
            Ordering::Less => other.bits().cmp(&self.bits()),
            _ => self.bits().cmp(&other.bits()),
        };
        self.sign().cmp(&other.sign()).then(by_size).then_with(|| (self - other).sign())
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_survive_the_round_trip() {
        for value in [0.0, 1.0, -0.1, 5e-324, -3e-310, f64::MIN_POSITIVE, f64::MAX, f64::MIN] {
            assert_eq!(Dyadic::of(value).to_f64_exact(), Some(value));
        }
    }

    #[test]
    fn rounding_goes_up_at_every_edge() {
        let nudged = |value: f64| &Dyadic::of(value) + &Dyadic::power_of_two(-2000);
        for value in [0.0, 1.0, -1.0, 0.1, 5e-324, 1e-310, 2f64.next_down(), f64::MAX] {
            assert_eq!(nudged(value).to_f64_up(), value.next_up());
            assert_eq!(nudged(value).to_f64_exact(), None);
        }
        assert_eq!(Dyadic::power_of_two(1024).to_f64_exact(), None);
        assert_eq!(Dyadic::power_of_two(1030).to_f64_up(), f64::INFINITY);
        assert_eq!(Dyadic::power_of_two(-1075).to_f64_exact(), None);
        assert_eq!(Dyadic::new((1u64 << 53) + 1, 0).to_f64_exact(), None);
    }

    #[test]
    fn arithmetic_is_exact() {
        let (a, b) = (Dyadic::of(1e300), Dyadic::of(-3e-300));
        assert_eq!(&(&a + &b) - &a, b);
        assert_eq!(&Dyadic::of(1.5) * &Dyadic::of(-2.5), Dyadic::of(-3.75));
        assert!(&a + &b < a && b < Dyadic::default());
        assert_eq!((Dyadic::of(8.0).bits(), Dyadic::of(7.5).bits()), (4, 3));
    }
}
