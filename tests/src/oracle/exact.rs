//! The oracle's numbers.

use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_int::IBig;
use dashu_ratio::Relaxed;
use predgen_runtime::Sign;

use super::digits::{Digits, Direction, Format, Rounded, Undefined};
use super::number::{Number, power_of_two};

/// An exact real number, or the first reason, from left to right, why there is none.
#[derive(Clone, Debug)]
pub struct Exact(Result<Number, Undefined>);

impl Exact {
    /// Its sign, unless it is undefined.
    pub fn sign(&self) -> Option<Sign> {
        self.try_sign().ok()
    }

    /// Its sign, or why it has none.
    pub fn try_sign(&self) -> Result<Sign, Undefined> {
        self.0.as_ref().map(Number::sign).map_err(|&cause| cause)
    }

    /// Enough of it to round in any way.
    pub fn digits(&self) -> Result<Digits, Undefined> {
        let sign = self.try_sign()?;
        if sign.is_zero() {
            return Ok(Digits { is_negative: false, significand: 0, exponent: 0 });
        }
        let is_negative = sign.is_negative();
        let (unit, halves) = if is_negative { -self } else { self.clone() }.0?.leading_bits();
        let significand = halves.try_into().expect("under 128 leading bits");
        Ok(Digits { is_negative, significand, exponent: unit - 1 })
    }

    /// Rounds once, as IEEE 754 does. An exact zero is +0.0.
    pub fn round(&self, format: Format, direction: Direction) -> Result<Rounded, Undefined> {
        self.digits()?.round(format, direction)
    }

    /// The nearest float, or NaN if it is undefined.
    pub fn to_f64(&self) -> f64 {
        match self.round(Format::F64, Direction::Nearest) {
            Ok(Rounded::F64(bits)) => f64::from_bits(bits),
            _ => f64::NAN,
        }
    }

    /// This to a power.
    pub fn pow(&self, exponent: u32) -> Self {
        let defined_one = self * 0.0 + 1.0;
        (0..exponent).fold(defined_one, |product, _| product * self)
    }

    /// 2^exponent.
    pub fn power_of_two(exponent: isize) -> Self {
        Self(Ok(Number::Rational(power_of_two(exponent))))
    }

    /// The root that is not negative.
    pub fn sqrt(&self) -> Self {
        Self(self.0.clone().and_then(Number::sqrt))
    }

    /// What `arm` gives for its sign. What is not evaluated there raises no error.
    pub fn branch<T: Into<Self>>(&self, arm: impl FnOnce(Sign) -> T) -> Self {
        Self(self.try_sign().and_then(|sign| arm(sign).into().0))
    }

    /// -1, 0 or 1.
    pub fn signum(&self) -> Self {
        self.branch(|sign| f64::from(sign as i8))
    }

    /// The magnitude.
    pub fn abs(&self) -> Self {
        self * self.signum()
    }

    /// The smaller.
    pub fn min(&self, other: impl Into<Self>) -> Self {
        let other = other.into();
        (self - &other).branch(|sign| if sign.is_negative() { self } else { &other })
    }

    /// The larger.
    pub fn max(&self, other: impl Into<Self>) -> Self {
        -(-self).min(-other.into())
    }

    /// This unless it is zero, and else `other`.
    pub fn or_else<T: Into<Self>>(&self, other: impl FnOnce() -> T) -> Self {
        self.branch(|sign| if sign.is_zero() { other().into() } else { self.clone() })
    }
}

impl From<f64> for Exact {
    fn from(value: f64) -> Self {
        Self(Relaxed::try_from(value).map(Number::Rational).map_err(|_| Undefined::NotFinite))
    }
}

impl From<i128> for Exact {
    fn from(value: i128) -> Self {
        IBig::from(value).into()
    }
}

impl From<IBig> for Exact {
    fn from(value: IBig) -> Self {
        Self(Ok(Number::Rational(value.into())))
    }
}

/// 1 where a condition holds, and -1 elsewhere.
impl From<bool> for Exact {
    fn from(holds: bool) -> Self {
        Self::from(if holds { 1.0 } else { -1.0 })
    }
}

impl From<&Exact> for Exact {
    fn from(value: &Exact) -> Self {
        value.clone()
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $rule:expr) => {
        impl<T: Into<Exact>> $name<T> for Exact {
            type Output = Exact;

            fn $method(self, other: T) -> Exact {
                Exact(self.0.and_then(|a| other.into().0.and_then(|b| $rule(a, b))))
            }
        }

        impl<T: Into<Exact>> $name<T> for &Exact {
            type Output = Exact;

            fn $method(self, other: T) -> Exact {
                self.clone().$method(other)
            }
        }
    };
}

operator!(Add, add, |a, b| Ok(Number::plus(a, b)));
operator!(Sub, sub, |a, b| Ok(Number::minus(a, b)));
operator!(Mul, mul, |a, b| Ok(Number::times(a, b)));
operator!(Div, div, Number::over);

impl Neg for Exact {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Neg for &Exact {
    type Output = Exact;

    fn neg(self) -> Exact {
        self * -1.0
    }
}
