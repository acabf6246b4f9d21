//! The leading bits of a number, and how they round.

use std::fmt;

use predgen_runtime::Sign;

/// Why there is no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    /// An input is NaN or infinite.
    NotFinite,
    /// A divisor is zero.
    ZeroDenominator,
    /// A radicand is negative.
    NegativeRadicand,
    /// The rounded value does not fit its integer type.
    OutOfRange,
}

/// A type of result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Format {
    F64,
    F32,
    I32,
    I64,
}

/// Which neighbour to take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The nearer one, or else the even one.
    Nearest,
    /// Towards -∞.
    Down,
    /// Towards +∞.
    Up,
}

/// A rounded value. Floats are equal when their bits are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rounded {
    /// The bits of an `f64`.
    F64(u64),
    /// The bits of an `f32`.
    F32(u32),
    /// An `i32` or an `i64`.
    Integer(i64),
}

/// ±`significand`·2^`exponent`, which rounds in every format as the number that it stands for. The
/// significand is 0, or has over 66 bits, of which the last is set if any later one is.
#[derive(Clone, Copy, Debug)]
pub struct Digits {
    pub(super) is_negative: bool,
    pub(super) significand: u128,
    pub(super) exponent: isize,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 4] = [Self::F64, Self::F32, Self::I32, Self::I64];

    /// Its name in Rust.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The bits of precision, the exponent of the least positive value, and that of the first
    /// power of two that is too large.
    pub fn limits(self) -> (isize, isize, isize) {
        match self {
            Self::F64 => (53, -1074, 1024),
            Self::F32 => (24, -149, 128),
            Self::I32 => (31, 0, 31),
            Self::I64 => (63, 0, 63),
        }
    }
}

impl Digits {
    /// Those of the number times 2^`exponent`.
    pub fn scaled(self, exponent: isize) -> Self {
        Self { exponent: self.exponent + exponent, ..self }
    }

    /// Those of its magnitude.
    pub fn abs(self) -> Self {
        Self { is_negative: false, ..self }
    }

    /// The sign of the number.
    pub fn sign(self) -> Sign {
        if self.is_negative { Sign::Negative } else { self.significand.cmp(&0).into() }
    }

    /// The exponent of the first bit, unless the number is zero.
    pub fn leading_exponent(self) -> Option<isize> {
        self.significand.checked_ilog2().map(|position| position as isize + self.exponent)
    }

    /// The exponent of the last bit that `format` keeps, the kept bits, and the rest in quarters of
    /// that last bit: 0 and 2 are exact.
    fn split(self, format: Format) -> (isize, u128, u128) {
        let (precision, least, _) = format.limits();
        let Some(leading) = self.leading_exponent() else { return (least, 0, 0) };
        let precision = if least == 0 { 64 } else { precision };
        let last = (leading + 1 - precision).max(least);
        let shift = (last - 2 - self.exponent).min(127);
        let quarters = self.significand >> shift;
        let is_inexact = quarters << shift != self.significand;
        (last, quarters >> 2, quarters & 3 | u128::from(is_inexact))
    }

    /// Whether the number is halfway between two neighbours.
    pub fn is_tie(self, format: Format) -> bool {
        self.split(format).2 == 2
    }

    /// Rounds as IEEE 754 does. An exact zero is +0.0.
    pub fn round(self, format: Format, direction: Direction) -> Result<Rounded, Undefined> {
        let ((precision, least, beyond), (last, kept, rest)) =
            (format.limits(), self.split(format));
        let outwards = if self.is_negative { Direction::Down } else { Direction::Up };
        let goes_out = match direction {
            Direction::Nearest => rest > 2 || rest == 2 && kept % 2 == 1,
            _ => rest > 0 && direction == outwards,
        };
        let magnitude = kept + u128::from(goes_out);
        if least == 0 {
            let value = if self.is_negative { -(magnitude as i128) } else { magnitude as i128 };
            let fits = last == 0 && (-1 << beyond..1 << beyond).contains(&value);
            return fits.then_some(Rounded::Integer(value as i64)).ok_or(Undefined::OutOfRange);
        }
        // The bits of a positive float count the floats below it.
        let floats_below =
            |last: isize, magnitude| (((last - least) as u128) << (precision - 1)) + magnitude;
        let infinity = floats_below(beyond - precision, 1 << precision);
        let stays_finite = direction != Direction::Nearest && direction != outwards;
        let bits = floats_below(last, magnitude).min(infinity - u128::from(stays_finite));
        Ok(match format {
            Format::F64 => Rounded::F64(bits as u64 | u64::from(self.is_negative) << 63),
            _ => Rounded::F32(bits as u32 | u32::from(self.is_negative) << 31),
        })
    }
}

impl From<f64> for Rounded {
    fn from(value: f64) -> Self {
        Self::F64(value.to_bits())
    }
}

impl From<f32> for Rounded {
    fn from(value: f32) -> Self {
        Self::F32(value.to_bits())
    }
}

impl From<i32> for Rounded {
    fn from(value: i32) -> Self {
        Self::Integer(value.into())
    }
}

impl From<i64> for Rounded {
    fn from(value: i64) -> Self {
        Self::Integer(value)
    }
}

impl fmt::Debug for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::F64(bits) => f64::from_bits(bits).fmt(f),
            Self::F32(bits) => f32::from_bits(bits).fmt(f),
            Self::Integer(value) => value.fmt(f),
        }
    }
}
