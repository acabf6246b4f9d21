//! The primitive types of number, and their ranges.

use std::fmt;

use dashu_int::IBig;

use crate::forms::Coordinate;

/// A type, by its name in Rust.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Number(&'static str);

impl Number {
    pub const F64: Self = Self("f64");
    pub const F32: Self = Self("f32");
    pub const I64: Self = Self("i64");

    pub fn all() -> Vec<Self> {
        "f64 f32 i8 u8 i16 u16 i32 u32 i64 u64 isize usize i128 u128".split(' ').map(Self).collect()
    }

    pub fn is_float(self) -> bool {
        self.0.starts_with('f')
    }

    fn is_signed(self) -> bool {
        !self.0.starts_with('u')
    }

    pub fn bits(self) -> usize {
        self.0[1..].parse().unwrap_or(usize::BITS as usize)
    }

    /// Whether every value is an `f64`.
    pub fn fits_f64(self) -> bool {
        self.is_float() || self.bits() <= 32
    }

    /// Whether every value is an `i64`.
    pub fn fits_i64(self) -> bool {
        !self.is_float() && self.bits() - usize::from(self.is_signed()) < 64
    }

    /// The least and the greatest value of an integer type.
    pub fn range(self) -> Option<(IBig, IBig)> {
        let beyond = IBig::ONE << (self.bits() - usize::from(self.is_signed()));
        let least = if self.is_signed() { -&beyond } else { IBig::ZERO };
        (!self.is_float()).then(|| (least, beyond - 1))
    }

    /// The value of this type that is next to `wanted`, which must be finite.
    pub fn nearest(self, wanted: impl Into<Coordinate>) -> Coordinate {
        let wanted = wanted.into();
        if self == Self::F64 {
            return wanted.to_f64().into();
        }
        let Some((least, greatest)) = self.range() else {
            return f64::from((wanted.to_f64() as f32).clamp(f32::MIN, f32::MAX)).into();
        };
        let integer = match wanted {
            Coordinate::Integer(integer) => integer,
            Coordinate::Float(float) if float < 0.0 => (float as i128).into(),
            Coordinate::Float(float) => (float as u128).into(),
        };
        Coordinate::Integer(integer.clamp(least, greatest))
    }

    pub fn name_in_c(self) -> String {
        match self {
            Self::F64 => "double".into(),
            Self::F32 => "float".into(),
            _ => format!("{}int{}_t", if self.is_signed() { "" } else { "u" }, self.bits()),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}
