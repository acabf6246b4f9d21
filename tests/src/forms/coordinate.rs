//! One coordinate of a call, of any primitive type.

use std::fmt;

use dashu_int::IBig;

use crate::oracle::Exact;

/// An integer stays an integer, so that none of its bits is lost on the way to the code under test.
#[derive(Clone, PartialEq)]
pub enum Coordinate {
    /// An `f64`, or an `f32` that was widened.
    Float(f64),
    /// An integer of any width.
    Integer(IBig),
}

impl Coordinate {
    /// Its value, for the oracle.
    pub fn exact(&self) -> Exact {
        match self {
            Self::Float(float) => (*float).into(),
            Self::Integer(integer) => integer.clone().into(),
        }
    }

    /// The nearest float.
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Float(float) => *float,
            Self::Integer(integer) => integer.to_f64().value(),
        }
    }
}

impl From<f64> for Coordinate {
    fn from(float: f64) -> Self {
        Self::Float(float)
    }
}

impl fmt::Debug for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Float(float) => write!(f, "{float:e}"),
            Self::Integer(integer) => write!(f, "{integer}"),
        }
    }
}
