//! The body of a definition. Chains of operators are flat, so that depth follows the brackets.

use proc_macro2::{Ident, Span};

use crate::dyadic::Dyadic;

#[derive(Clone)]
pub struct Body {
    pub bindings: Vec<(Ident, Expr)>,
    pub result: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
}

impl Relation {
    /// Whether it holds for a negative, a zero and a positive left side minus right.
    pub fn truth_table(self) -> [bool; 3] {
        match self {
            Self::Less => [true, false, false],
            Self::LessOrEqual => [true, true, false],
            Self::Greater => [false, false, true],
            Self::GreaterOrEqual => [false, true, true],
            Self::Equal => [false, true, false],
            Self::NotEqual => [true, false, true],
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
        }
    }
}

#[derive(Clone)]
pub struct Expr {
    /// The first token.
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Clone)]
pub enum ExprKind {
    Number(Dyadic),
    Name(Ident),
    Negation(Box<Expr>),
    /// Operators of one precedence, applied from left to right.
    Chain(Box<Expr>, Vec<(Operator, Span, Expr)>),
    Suffixed(Box<Expr>, Vec<(Suffix, Span)>),
    Vector(Vec<Expr>),
    Call(Ident, Vec<Expr>),
    Determinant(Vec<Vec<Expr>>),
    /// The span is the operator's.
    Comparison(Box<Expr>, Relation, Span, Box<Expr>),
    Not(Box<Expr>),
    /// Two or more conditions, with one connective between them.
    Logic(Connective, Vec<Expr>),
    /// Each condition of `if` and `else if` with its arm, and the arm after the last `else`.
    If(Vec<(Expr, Body)>, Box<Body>),
    Block(Box<Body>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
}

#[derive(Clone, Copy)]
pub enum Suffix {
    /// `.x`, `.y`, `.z` or `.w`.
    Field(usize),
    Index(usize),
    Power(u32),
}

pub const AXIS_NAMES: [&str; 4] = ["x", "y", "z", "w"];
