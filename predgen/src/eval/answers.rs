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
    /// The components in plain floats, as `approx` gives them.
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
    /// An `i32` or an `i64`.
    Integer(i64),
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
}

impl fmt::Display for Component {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::F64(value) => fmt::Debug::fmt(value, f),
            Self::F32(value) => fmt::Debug::fmt(value, f),
            Self::Integer(value) => fmt::Display::fmt(value, f),
        }
    }
}

impl fmt::Display for Undefined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ZeroDenominator => "a denominator is zero",
            Self::NegativeRadicand => "a radicand is negative",
            Self::IntegerOutOfRange => "the value is out of range for its integer type",
        })
    }
}
