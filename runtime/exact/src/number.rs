//! Exact numbers of any size.

use core::cmp::Ordering;
use core::ops::{Add, Mul, Neg, Sub};

use crate::big::{self, Big};

/// The number significand·2^exponent / denominator. Each number keeps its own exponent, so a
/// polynomial need not be homogeneous, and short values stay short at any scale.
#[derive(Clone, Debug, Default)]
pub struct Exact {
    significand: Big,
    exponent: i64,
    /// It is positive, and `None` stands for 1. Only rational arguments bring one in.
    denominator: Option<Big>,
}

impl Exact {
    /// significand·2^exponent.
    pub fn new(significand: i128, exponent: i64) -> Self {
        Self { significand: significand.into(), exponent, denominator: None }
    }

    /// Converts a float, which must be finite.
    pub fn of_float(value: f64) -> Self {
        let (significand, exponent) = decompose(value);
        Self::new(significand.into(), exponent.into())
    }

    /// ±magnitude·2^exponent, from limbs with the least significant first.
    pub fn of_limbs(is_negative: bool, magnitude: &[u64], exponent: i64) -> Self {
        let magnitude = big::of_limbs(magnitude);
        let significand = if is_negative { -magnitude } else { magnitude };
        Self { significand, exponent, denominator: None }
    }

    /// Divides by the integer with these limbs, which must not be zero.
    #[must_use]
    pub fn over(&self, limbs: &[u64]) -> Self {
        self * &Self { denominator: Some(big::of_limbs(limbs)), ..Self::new(1, 0) }
    }

    /// How the number compares with zero.
    pub fn sign(&self) -> Ordering {
        big::sign(&self.significand)
    }

    /// Truncates |self / divisor|, for a divisor that is not zero. It returns an integer of 126 or
    /// 127 bits (or 0 for zero), its exponent of two, and whether bits were cut off.
    pub(crate) fn leading_bits_over(&self, divisor: &Self) -> (u128, i64, bool) {
        let times = |x: &Big, factor: &Option<Big>| match factor {
            Some(factor) => big::product(x, factor),
            None => x.clone(),
        };
        let above = times(&self.significand, &divisor.denominator);
        let below = times(&divisor.significand, &self.denominator);
        let shift = big::bits(&below) + 126 - big::bits(&above);
        let (quotient, is_cut) = big::short_quotient(
            &(above << shift.max(0) as usize),
            &(below << (-shift).max(0) as usize),
        );
        (quotient, self.exponent - divisor.exponent - shift, is_cut)
    }

    /// Adds over the least common denominator. That keeps the denominator of a polynomial within a
    /// power of those of its arguments.
    #[cold]
    fn add_fractions(&self, other: &Self) -> Self {
        let [own, theirs] =
            [self, other].map(|x| x.denominator.clone().unwrap_or_else(|| Big::from(1)));
        let shared = big::gcd(&own, &theirs);
        let (lacking, spare) = (theirs / &shared, own.clone() / &shared);
        let widened = |x: &Self, factor: &Big| Self {
            significand: big::product(&x.significand, factor),
            exponent: x.exponent,
            denominator: None,
        };
        let sum = &widened(self, &lacking) + &widened(other, &spare);
        Self { denominator: Some(own * lacking), ..sum }
    }
}

#[cfg(feature = "gmp")]
impl From<&rug::Integer> for Exact {
    fn from(value: &rug::Integer) -> Self {
        Self { significand: value.clone(), exponent: 0, denominator: None }
    }
}

#[cfg(feature = "gmp")]
impl From<&rug::Rational> for Exact {
    fn from(value: &rug::Rational) -> Self {
        Self { denominator: Some(value.denom().clone()), ..value.numer().into() }
    }
}

impl Add for &Exact {
    type Output = Exact;

    fn add(self, other: Self) -> Exact {
        let (coarse, fine) =
            if self.exponent < other.exponent { (other, self) } else { (self, other) };
        if fine.sign().is_eq() {
            return coarse.clone();
        } else if coarse.sign().is_eq() {
            return fine.clone();
        } else if self.denominator.is_some() || other.denominator.is_some() {
            return self.add_fractions(other);
        }
        let significand = match (coarse.exponent - fine.exponent) as usize {
            0 => big::sum(&coarse.significand, &fine.significand),
            gap => big::shifted(&coarse.significand, gap) + &fine.significand,
        };
        Exact { significand, exponent: fine.exponent, denominator: None }
    }
}

impl Neg for &Exact {
    type Output = Exact;

    fn neg(self) -> Exact {
        let Exact { significand, exponent, denominator } = self.clone();
        Exact { significand: -significand, exponent, denominator }
    }
}

impl Sub for &Exact {
    type Output = Exact;

    fn sub(self, other: Self) -> Exact {
        self + &-other
    }
}

impl Mul for &Exact {
    type Output = Exact;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "exponents add")]
    fn mul(self, other: Self) -> Exact {
        Exact {
            significand: big::product(&self.significand, &other.significand),
            exponent: self.exponent + other.exponent,
            denominator: match (&self.denominator, &other.denominator) {
                (Some(a), Some(b)) => Some(big::product(a, b)),
                (a, b) => a.as_ref().or(b.as_ref()).cloned(),
            },
        }
    }
}

impl Ord for Exact {
    fn cmp(&self, other: &Self) -> Ordering {
        self.sign().cmp(&other.sign()).then_with(|| (self - other).sign())
    }
}

impl PartialOrd for Exact {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Exact {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Exact {}

/// A finite value as significand·2^exponent, where the significand is odd or zero.
#[inline]
pub fn decompose(value: f64) -> (i64, i32) {
    let bits = value.to_bits();
    let field = (bits >> 52 & 0x7ff) as i32;
    let magnitude = (bits & ((1 << 52) - 1)) as i64 | i64::from(field != 0) << 52;
    if magnitude == 0 {
        return (0, 0);
    }
    let zeros = magnitude.trailing_zeros();
    let odd = magnitude >> zeros;
    (if value < 0.0 { -odd } else { odd }, field.max(1) - 1075 + zeros as i32)
}
