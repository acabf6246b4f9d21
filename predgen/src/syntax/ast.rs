//! The body of a definition. Chains of operators are flat, so that depth follows the brackets.

use proc_macro2::{Ident, Span};

use crate::dyadic::Dyadic;

#[derive(Clone)]
pub struct Body {
    pub bindings: Vec<(Ident, Expr)>,
    pub result: Expr,
    /// What `result` is compared with.
    pub comparison: Option<(Relation, Span, Expr)>,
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
