//! Exact numbers with the methods of `f64`, for a scratch crate that has no part of predgen.

use std::cell::Cell;
use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Shown;

/// What a division by zero or the root of a negative number gives, in turn.
const STAND_INS: [f64; 4] = [0.0, 0.75, -1e9, 1e9];

thread_local! {
    static STAND_IN: Cell<f64> = const { Cell::new(0.0) };
    static CAUSES: Cell<[&'static str; 2]> = const { Cell::new([""; 2]) };
}

/// The answer of a call, or why it panics.
///
/// If it meets an undefined value, the line has the causes, and then after each `|` the answer with one
/// stand-in. An answer that did not use the value is the same with all of them.
pub fn outcomes(call: &dyn Fn() -> String) -> String {
    std::panic::set_hook(Box::new(|_| {}));
    let run = |stand_in| {
        STAND_IN.set(stand_in);
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(call)).unwrap_or_else(|panic| {
            match panic.downcast_ref::<String>() {
                Some(text) if text.contains("out of bounds") => "IndexOutOfBounds".into(),
                _ if panic.is::<Infinite>() => "Infinite".into(),
                _ => "AssertionFailed".into(),
            }
        })
    };
    CAUSES.take();
    let first = run(0.0);
    match CAUSES.get() {
        ["", ""] => first,
        causes => format!("{}|{}", causes.join(" "), STAND_INS.map(run).join("|")),
    }
}

fn undefined(at: usize) -> Real {
    let mut causes = CAUSES.get();
    causes[at] = ["ZeroDenominator", "NegativeRadicand"][at];
    CAUSES.set(causes);
    STAND_IN.get().into()
}

struct Infinite;

/// The derived order is that of the numbers. Each is leaked, so that it can be `Copy`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Real {
    Below,
    Finite(&'static RBig),
    Above,
}

fn real(value: impl Into<RBig>) -> Real {
    Real::Finite(Box::leak(Box::new(value.into())))
}

impl From<f64> for Real {
    fn from(value: f64) -> Self {
        real(RBig::try_from(value).unwrap())
    }
}

impl Real {
    pub const INFINITY: Self = Self::Above;
    pub const NEG_INFINITY: Self = Self::Below;

    fn value(self) -> &'static RBig {
        let Self::Finite(value) = self else { std::panic::panic_any(Infinite) };
        value
    }

    fn is_negative(self) -> bool {
        *self.value() < RBig::ZERO
    }

    pub fn total_cmp(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap()
    }

    pub fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }

    pub fn max(self, other: Self) -> Self {
        if self > other { self } else { other }
    }

    pub fn abs(self) -> Self {
        if self.is_negative() { -self } else { self }
    }

    pub fn powi(self, exponent: usize) -> Self {
        std::iter::repeat_n(self, exponent).fold(real(1), Mul::mul)
    }

    /// The rules take only roots that are rational.
    pub fn sqrt(self) -> Self {
        if self.is_negative() {
            return undefined(1);
        }
        let value = self.value();
        real(RBig::from_parts(value.numerator().nth_root(2), value.denominator().nth_root(2)))
    }

    pub fn floor(self) -> Self {
        real(self.value().floor())
    }

    pub fn ceil(self) -> Self {
        real(self.value().ceil())
    }

    pub fn trunc(self) -> Self {
        real(self.value().trunc())
    }

    pub fn round(self) -> Self {
        real(self.value().round())
    }

    fn saturated<T: Into<IBig> + TryFrom<IBig>>(self, least: T, greatest: T) -> T {
        self.value().trunc().clamp(least.into(), greatest.into()).try_into().ok().unwrap()
    }

    pub fn as_u8(self) -> u8 {
        self.saturated(u8::MIN, u8::MAX)
    }

    pub fn as_i32(self) -> i32 {
        self.saturated(i32::MIN, i32::MAX)
    }

    pub fn as_i64(self) -> i64 {
        self.saturated(i64::MIN, i64::MAX)
    }

    pub fn as_f32(self) -> f32 {
        self.decimal().parse().unwrap()
    }

    /// Enough digits for Rust's parser to round as it would the number itself. No float or midpoint has
    /// more places, and a last digit tells whether any were left out.
    fn decimal(self) -> String {
        let scaled = self.abs().value() * RBig::from(UBig::from(10_u8).pow(1075));
        let sign = if self.is_negative() { "-" } else { "" };
        format!("{sign}{}{}e-1076", scaled.floor(), u8::from(!scaled.fract().is_zero()))
    }
}

impl Shown for Real {
    fn shown(&self) -> String {
        self.decimal().parse::<f64>().unwrap().shown()
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $assign:ident $assigning:ident $rule:expr;)*) => {$(
        impl $name for Real {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                let rule: fn(&RBig, &RBig) -> Self = $rule;
                rule(self.value(), other.value())
            }
        }
        impl $assign for Real {
            fn $assigning(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign |a, b| real(a + b);
    Sub sub SubAssign sub_assign |a, b| real(a - b);
    Mul mul MulAssign mul_assign |a, b| real(a * b);
    Div div DivAssign div_assign |a, b| if b.is_zero() { undefined(0) } else { real(a / b) };
}

impl Neg for Real {
    type Output = Self;
    fn neg(self) -> Self {
        match self {
            Self::Below => Self::Above,
            Self::Finite(value) => real(-value),
            Self::Above => Self::Below,
        }
    }
}

impl std::iter::Sum for Real {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(real(0), Add::add)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sign {
    Negative = -1,
    Zero,
    Positive,
}

impl Sign {
    pub fn is_positive(self) -> bool {
        self == Self::Positive
    }
}

impl From<Ordering> for Sign {
    fn from(order: Ordering) -> Self {
        [Self::Negative, Self::Zero, Self::Positive][(order as i8 + 1) as usize]
    }
}

impl From<Sign> for Ordering {
    fn from(sign: Sign) -> Self {
        sign.cmp(&Sign::Zero)
    }
}

impl Neg for Sign {
    type Output = Self;
    fn neg(self) -> Self {
        self * Self::Negative
    }
}

impl Mul for Sign {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        (self as i8 * other as i8).cmp(&0).into()
    }
}
