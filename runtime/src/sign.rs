//! The result of a predicate.

use core::cmp::Ordering;
use core::fmt;
use core::ops::{Mul, MulAssign, Neg};

/// The sign of a polynomial's exact value.
///
/// ```
/// use core::cmp::Ordering;
/// use predgen_runtime::Sign;
///
/// assert_eq!(-Sign::Positive, Sign::Negative);
/// assert_eq!(Sign::Negative * Sign::Negative, Sign::Positive);
/// assert_eq!(Ordering::from(Sign::Negative), Ordering::Less);
/// assert_eq!(Sign::Negative as i8, -1);
/// assert!(Sign::Zero.is_zero() && Sign::Zero < Sign::Positive);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(i8)]
pub enum Sign {
    /// Less than zero.
    Negative = -1,
    /// Exactly zero.
    #[default]
    Zero = 0,
    /// Greater than zero.
    Positive = 1,
}

impl Sign {
    /// Whether this is [`Sign::Positive`].
    #[inline]
    #[must_use]
    pub const fn is_positive(self) -> bool {
        matches!(self, Self::Positive)
    }

    /// Whether this is [`Sign::Negative`].
    #[inline]
    #[must_use]
    pub const fn is_negative(self) -> bool {
        matches!(self, Self::Negative)
    }

    /// Whether this is [`Sign::Zero`].
    #[inline]
    #[must_use]
    pub const fn is_zero(self) -> bool {
        matches!(self, Self::Zero)
    }

    /// The sign of a float, or `None` for NaN. Both zeros give [`Sign::Zero`].
    #[inline]
    #[must_use]
    pub fn of(value: f64) -> Option<Self> {
        value.partial_cmp(&0.0).map(Self::from)
    }
}

impl Neg for Sign {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Ordering::from(self).reverse().into()
    }
}

impl Mul for Sign {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        (self as i8 * other as i8).cmp(&0).into()
    }
}

impl MulAssign for Sign {
    #[inline]
    fn mul_assign(&mut self, other: Self) {
        *self = *self * other;
    }
}

impl From<Ordering> for Sign {
    #[inline]
    fn from(ordering: Ordering) -> Self {
        match ordering {
            Ordering::Less => Self::Negative,
            Ordering::Equal => Self::Zero,
            Ordering::Greater => Self::Positive,
        }
    }
}

impl From<Sign> for Ordering {
    #[inline]
    fn from(sign: Sign) -> Self {
        match sign {
            Sign::Negative => Self::Less,
            Sign::Zero => Self::Equal,
            Sign::Positive => Self::Greater,
        }
    }
}

impl From<Sign> for i8 {
    #[inline]
    fn from(sign: Sign) -> Self {
        sign as Self
    }
}

impl fmt::Display for Sign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Negative => "negative",
            Self::Zero => "zero",
            Self::Positive => "positive",
        })
    }
}
