//! Floats with an exponent of any size, so that neither underflow nor overflow loses a sign.

use core::cmp::Ordering;
use core::ops::{Div, Mul};

use crate::number::Exact;

/// The number factor·2^exponent. Each operation errs by at most 2⁻⁵¹ of its result.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    /// Zero, or from 1 to 2 in magnitude.
    factor: f64,
    exponent: i64,
}

impl Estimate {
    /// value·2^exponent, exactly. An infinite `value` counts as ±2¹⁰²⁴, and it must not be NaN.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Self { factor: 0.0, exponent: 0 };
        }
        let lift = if value.is_subnormal() { 64 } else { 0 };
        let bits = (value * power_of_two(lift)).to_bits();
        Self {
            factor: f64::from_bits(bits & !(0x7ff << 52) | 1023 << 52),
            exponent: exponent + (bits >> 52 & 0x7ff) as i64 - 1023 - lift,
        }
    }

    /// ±magnitude·2^exponent, from limbs with the least significant first.
    #[inline]
    pub fn of_limbs(is_negative: bool, magnitude: &[u64], exponent: i64) -> Self {
        let top = magnitude.iter().rposition(|&limb| limb != 0).unwrap_or(0);
        let below = top.checked_sub(1).map_or(0, |index| magnitude[index]);
        // Two roundings, and the limbs that are left out, err by less than 2⁻⁵¹.
        let leading = magnitude[top] as f64 + below as f64 * power_of_two(-64);
        Self::new(if is_negative { -leading } else { leading }, exponent + 64 * top as i64)
    }

    /// The leading bits of `value`.
    pub fn of_exact(value: &Exact) -> Self {
        let (bits, exponent, _) = value.leading_bits_over(&Exact::new(1, 0));
        Self::new(bits as f64 * f64::from(value.sign() as i8), exponent)
    }

    /// Estimates a + b√|r|. Where its two terms differ in sign, it divides `norm` = a² - b²r by a -
    /// b√|r| instead. So nothing cancels: the relative errors of the operands add, and the
    /// operations add less than 2⁻⁴⁹.
    pub(crate) fn of_surd([a, b, r, norm]: [Self; 4]) -> Self {
        let second = b * r.root();
        if a.factor * second.factor < 0.0 {
            norm / a.plus(Self { factor: -second.factor, ..second })
        } else {
            a.plus(second)
        }
    }

    /// Adds two estimates, which must not differ in sign.
    fn plus(self, other: Self) -> Self {
        let is_larger =
            other.factor == 0.0 || self.factor != 0.0 && self.exponent >= other.exponent;
        let (large, small) = if is_larger { (self, other) } else { (other, self) };
        let gap = (small.exponent - large.exponent).clamp(-100, 0);
        Self::new(large.factor + small.factor * power_of_two(gap), large.exponent)
    }

    /// The square root of the magnitude. Newton's iteration starts with a relative error of at most
    /// 1/4, and each step more than squares it, so after six only the last roundings are left.
    fn root(self) -> Self {
        if self.factor == 0.0 {
            return self;
        }
        let square = self.factor.abs() * (1 + self.exponent.rem_euclid(2)) as f64;
        let root = (0..6).fold((1.0 + square) / 2.0, |root, _| (root + square / root) / 2.0);
        Self::new(root, self.exponent.div_euclid(2))
    }

    /// Converts the estimate, without rounding.
    pub fn to_exact(self) -> Exact {
        let (significand, exponent) = self.parts();
        Exact::new(significand.into(), exponent)
    }

    /// The estimate as an integer significand and an exponent of two.
    pub(crate) fn parts(self) -> (i64, i64) {
        ((self.factor * power_of_two(52)) as i64, self.exponent - 52)
    }

    /// How the estimate compares with zero.
    #[inline]
    pub fn sign(self) -> Ordering {
        self.factor.total_cmp(&0.0)
    }

    /// The estimate as a float, clamped into the normal range. Zero stays zero.
    #[inline]
    pub fn clamped(self) -> f64 {
        match self.exponent {
            ..-1022 => f64::MIN_POSITIVE.copysign(self.factor),
            1024.. => f64::MAX.copysign(self.factor),
            exponent => self.factor * power_of_two(exponent),
        }
    }
}

impl Mul for Estimate {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.factor * other.factor, self.exponent + other.exponent)
    }
}

impl Div for Estimate {
    type Output = Self;

    /// `other` must not be zero.
    fn div(self, other: Self) -> Self {
        Self::new(self.factor / other.factor, self.exponent - other.exponent)
    }
}

/// 2^exponent, for an exponent from -1022 to 1023.
#[inline]
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}
