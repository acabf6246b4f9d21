//! A number that is defined: a rational for as long as it can be.

use dashu_int::ops::{BitTest, DivRem, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed;
use predgen_runtime::Sign;

use super::digits::Undefined;
use super::radical::{Operation, Radical};

/// More leading bits than any format needs.
const DIGITS: isize = 72;

#[derive(Clone, Debug)]
pub enum Number {
    Rational(Relaxed),
    Radical(Radical),
}

impl Number {
    pub fn sign(&self) -> Sign {
        match self {
            Self::Rational(value) => value.numerator().cmp(&IBig::ZERO).into(),
            Self::Radical(value) => value.sign().into(),
        }
    }

    fn is_plainly_zero(&self) -> bool {
        matches!(self, Self::Rational(value) if value.is_zero())
    }

    fn radical(self) -> Radical {
        match self {
            Self::Rational(value) => Radical::new(Operation::Rational(value)),
            Self::Radical(value) => value,
        }
    }

    pub fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => Self::Rational(a + b),
            (zero, rest) | (rest, zero) if zero.is_plainly_zero() => rest,
            (a, b) => Self::Radical(Radical::new(Operation::Sum(a.radical(), b.radical()))),
        }
    }

    pub fn minus(self, other: Self) -> Self {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => Self::Rational(a - b),
            (a, b) => a.plus(b.times(Self::Rational(Relaxed::NEG_ONE))),
        }
    }

    pub fn times(self, other: Self) -> Self {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => Self::Rational(a * b),
            (zero, _) | (_, zero) if zero.is_plainly_zero() => zero,
            (a, b) => Self::Radical(Radical::new(Operation::Product(a.radical(), b.radical()))),
        }
    }

    pub fn over(self, other: Self) -> Result<Self, Undefined> {
        if other.sign().is_zero() {
            return Err(Undefined::ZeroDenominator);
        }
        Ok(self.times(match other {
            Self::Rational(value) => Self::Rational(Relaxed::ONE / value),
            Self::Radical(value) => Self::Radical(Radical::new(Operation::Inverse(value))),
        }))
    }

    pub fn sqrt(self) -> Result<Self, Undefined> {
        match self.sign() {
            Sign::Negative => return Err(Undefined::NegativeRadicand),
            Sign::Zero => return Ok(Self::Rational(Relaxed::ZERO)),
            Sign::Positive => {}
        }
        if let Self::Rational(value) = &self {
            let (root, rest) = (value.numerator().unsigned_abs() * value.denominator()).sqrt_rem();
            if rest.is_zero() {
                let root = Relaxed::from_parts(root.into(), value.denominator().clone());
                return Ok(Self::Rational(root));
            }
        }
        Ok(Self::Radical(Radical::new(Operation::Root(self.radical()))))
    }

    /// For a positive number: an exponent, and twice the whole units of that size in it, plus one if
    /// something is left.
    pub fn leading_bits(self) -> (isize, IBig) {
        let radical = match self {
            Self::Radical(radical) => radical,
            Self::Rational(value) => {
                let (above, below) = value.into_parts();
                let unit = above.bit_len() as isize - below.bit_len() as isize - DIGITS;
                let (whole, rest) = (above << (-unit).max(0) as usize)
                    .div_rem(IBig::from(below << unit.max(0) as usize));
                return (unit, whole * 2 + u8::from(!rest.is_zero()));
            }
        };
        let intervals = radical.intervals().map(|one| one.in_units(one.ceiling() - DIGITS));
        let narrow = { intervals }.find(|one| &one.high - &one.low <= 2.into()).expect("no end");
        // So the number is within one unit of this.
        let middle: IBig = narrow.low + 1;
        let excess = |whole: &IBig| {
            let whole = Self::Rational(power_of_two(narrow.exponent) * whole);
            Self::Radical(radical.clone()).minus(whole).sign()
        };
        let side = excess(&middle) as i8;
        let is_at_end = side != 0 && excess(&(&middle + side)).is_zero();
        (narrow.exponent, middle * 2 + side * (1 + i8::from(is_at_end)))
    }
}

pub fn power_of_two(exponent: isize) -> Relaxed {
    let [above, below] = [exponent, -exponent].map(|shift| UBig::ONE << shift.max(0) as usize);
    Relaxed::from_parts(above.into(), below)
}
