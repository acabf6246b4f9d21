//! The types that one coordinate can have.

/// Narrowest first, among the integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    F64,
    F32,
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    Isize,
    I64,
    Usize,
    U64,
    I128,
    U128,
    Integer,
    Rational,
}

const NAMES: [(Number, &str); 16] = [
    (Number::F64, "f64"),
    (Number::F32, "f32"),
    (Number::I8, "i8"),
    (Number::U8, "u8"),
    (Number::I16, "i16"),
    (Number::U16, "u16"),
    (Number::I32, "i32"),
    (Number::U32, "u32"),
    (Number::Isize, "isize"),
    (Number::I64, "i64"),
    (Number::Usize, "usize"),
    (Number::U64, "u64"),
    (Number::I128, "i128"),
    (Number::U128, "u128"),
    (Number::Integer, "Integer"),
    (Number::Rational, "Rational"),
];

impl Number {
    pub fn named(name: &str) -> Option<Self> {
        NAMES.iter().find(|(_, own)| *own == name).map(|&(number, _)| number)
    }

    pub fn name(self) -> &'static str {
        NAMES[self as usize].1
    }

    /// The least and the greatest value of a primitive integer that `i128` holds. No target has a
    /// `usize` of more than 64 bits.
    pub fn range(self) -> Option<(i128, i128)> {
        let signed = |bits: u32| Some((i128::MIN >> (128 - bits), i128::MAX >> (128 - bits)));
        let unsigned = |bits: u32| Some((0, (1 << bits) - 1));
        match self {
            Self::I8 => signed(8),
            Self::I16 => signed(16),
            Self::I32 => signed(32),
            Self::I64 | Self::Isize => signed(64),
            Self::I128 => signed(128),
            Self::U8 => unsigned(8),
            Self::U16 => unsigned(16),
            Self::U32 => unsigned(32),
            Self::U64 | Self::Usize => unsigned(64),
            Self::F64 | Self::F32 | Self::U128 | Self::Integer | Self::Rational => None,
        }
    }

    /// Whether every value is an `f64`.
    pub fn fits_f64(self) -> bool {
        self as u8 <= Self::U32 as u8
    }

    /// Whether every value is an `i64`.
    pub fn fits_i64(self) -> bool {
        self.range().is_some_and(|(_, greatest)| greatest <= i128::from(i64::MAX))
    }

    pub fn is_integer(self) -> bool {
        !matches!(self, Self::F64 | Self::F32 | Self::Rational)
    }

    pub fn is_big(self) -> bool {
        matches!(self, Self::Integer | Self::Rational)
    }
}
