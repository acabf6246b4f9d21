//! The operations that the exact stage has beyond those of a polynomial.

use super::circuit::{Circuit, Extension, Id, Op};

/// One of three values, by the sign of a fourth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Choice {
    pub test: Id,
    /// For a negative, a zero and a positive test.
    pub arms: [Id; 3],
}

impl Extension for Choice {
    fn map(self, mut operand: impl FnMut(Id) -> Id) -> Self {
        Self { test: operand(self.test), arms: self.arms.map(operand) }
    }
}

/// What big numbers evaluate.
pub type Table = Circuit<Discrete>;

impl Table {
    /// Whether an output may be an estimate, and not the exact value.
    pub fn estimates(&self) -> bool {
        self.ops.iter().any(|op| matches!(op, Op::Other(Discrete::Leading(_) | Discrete::Surd(_))))
    }
}

/// An operation that looks at signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Discrete {
    Choice(Choice),
    /// A short number with the operand's sign, within 2⁻⁵¹ of it. It is never added to anything.
    Leading(Id),
    /// The same for a + b√r, from a, b, r and a² - b²r, each of which may be such a number too.
    Surd([Id; 4]),
}

impl Extension for Discrete {
    fn map(self, mut operand: impl FnMut(Id) -> Id) -> Self {
        match self {
            Self::Choice(choice) => Self::Choice(choice.map(operand)),
            Self::Leading(a) => Self::Leading(operand(a)),
            Self::Surd(operands) => Self::Surd(operands.map(operand)),
        }
    }
}
