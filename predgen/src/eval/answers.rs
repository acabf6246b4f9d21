//! What a definition gives for one row.

use std::cmp::Ordering;
use std::fmt;

use crate::syntax::options::Stage;

/// A predicate's answer for one row.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Evaluation {
    /// How the exact value compares with zero, if it is defined.
    pub sign: Option<Ordering>,
    /// The value in plain floats, as `approx` gives it.
    pub value: f64,
    /// The answer of a predicate that returns `bool`, if it has a sign.
    pub holds: Option<bool>,
    /// Why it has no sign, if it has none.
    pub undefined: Option<Undefined>,
    /// The stage that decided, as `traced` gives it.
    pub stage: Stage,
}

/// A construction's answer for one row.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Constructed {
    /// The components, correctly rounded.
    pub value: Result<Vec<Component>, Undefined>,
    /// The components in plain floats, as `approx` gives them. An option, a tuple or a struct has none.
    pub approx: Vec<f64>,
    /// The stage that decided, as `traced` gives it.
    pub stage: Stage,
}

/// One component of a construction. It prints with the fewest digits that read back as it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Component {
    /// An `f64`.
    F64(f64),
    /// An `f32`.
    F32(f32),
    /// Any integer.
    Integer(i64),
    /// A `bool` in a tuple, a struct or an option.
    Bool(bool),
    /// A `Sign` or an `Ordering` in one. It prints as -1, 0 or 1.
    Sign(Ordering),
    /// An option that is `None`. One that is `Some` gives the components of what it holds.
    None,
}

/// Why a row has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Undefined {
    /// A divisor is zero.
    ZeroDenominator,
    /// A radicand is negative.
    NegativeRadicand,
    /// The rounded value does not fit its integer type.
    IntegerOutOfRange,
    /// An index is outside its array.
    IndexOutOfBounds,
    /// An `unwrap`, an `assert!` or a `panic!` fails.
    AssertionFailed,
    /// A value that started as an infinity is still one where a number is needed.
    Infinite,
}

impl fmt::Display for Component {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::F64(value) => fmt::Debug::fmt(value, f),
            Self::F32(value) => fmt::Debug::fmt(value, f),
            Self::Integer(value) => fmt::Display::fmt(value, f),
            Self::Bool(holds) => fmt::Display::fmt(holds, f),
            Self::Sign(sign) => fmt::Display::fmt(&(*sign as i8), f),
            Self::None => f.write_str("none"),
        }
    }
}

impl fmt::Display for Undefined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ZeroDenominator => "a denominator is zero",
            Self::NegativeRadicand => "a radicand is negative",
            Self::IntegerOutOfRange => "the value is out of range for its integer type",
            Self::IndexOutOfBounds => "an index is out of bounds",
            Self::AssertionFailed => "an assertion fails",
            Self::Infinite => "an infinity is used as a number",
        })
    }
}
