//! The body of a definition. Chains of operators are flat, so that depth follows the brackets.

use std::fmt;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use crate::dyadic::Dyadic;

#[derive(Clone)]
pub struct Body {
    pub bindings: Vec<(Pattern, Expr)>,
    pub result: Expr,
}

#[derive(Clone)]
pub enum Pattern {
    Name(Ident),
    /// `_`.
    Ignored,
    /// `[a, b]` or `(a, b)`: one pattern for each part.
    Parts(Vec<Pattern>, Span),
    /// `Name { x, y: b }`: the patterns of some axes.
    Fields(Vec<(usize, Pattern)>, Span),
}

impl Pattern {
    /// The names that it binds.
    pub fn names(&self) -> Vec<&Ident> {
        match self {
            Self::Name(name) => vec![name],
            Self::Ignored => Vec::new(),
            Self::Parts(parts, _) => parts.iter().flat_map(Self::names).collect(),
            Self::Fields(fields, _) => fields.iter().flat_map(|(_, one)| one.names()).collect(),
        }
    }

    pub fn part(&self, index: usize) -> Option<&Self> {
        if let Self::Parts(parts, _) = self { parts.get(index) } else { None }
    }
}

/// `name`, or `module::name`.
#[derive(Clone)]
pub struct Path {
    /// Whether it starts with `::`.
    pub is_absolute: bool,
    pub modules: Vec<Ident>,
    pub name: Ident,
}

impl Path {
    pub fn of(name: Ident) -> Self {
        Self { is_absolute: false, modules: Vec::new(), name }
    }

    /// Whether it is spelled as Rust's constants are.
    pub fn is_in_capitals(&self) -> bool {
        let name = self.name.to_string();
        name.contains(char::is_uppercase) && !name.contains(char::is_lowercase)
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_absolute { "::" } else { "" })?;
        self.modules.iter().try_for_each(|module| write!(f, "{module}::"))?;
        self.name.unraw().fmt(f)
    }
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
    /// A literal without a point, an exponent or a suffix.
    Integer(Dyadic),
    Float(Dyadic),
    /// `x as f64`, or the value of `let name: f64 = x;`. It is the same exact number.
    AsFloat(Box<Expr>),
    Name(Box<Path>),
    Negation(Box<Expr>),
    /// Operators of one precedence, applied from left to right.
    Chain(Box<Expr>, Vec<(Operator, Span, Expr)>),
    Suffixed(Box<Expr>, Vec<(Postfix, Span)>),
    /// `[a, b]` or `(a, b)`.
    Vector(Vec<Expr>),
    Call(Box<Path>, Vec<Expr>),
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

/// What follows a value and acts on it.
#[derive(Clone)]
pub enum Postfix {
    Suffix(Suffix),
    /// A call whose first argument comes before the dot.
    Method(Ident, Vec<Expr>),
}

#[derive(Clone, Copy)]
pub enum Suffix {
    /// `.x`, `.y`, `.z` or `.w`.
    Field(usize),
    Index(usize),
    Power(u32),
}

pub const AXIS_NAMES: [&str; 4] = ["x", "y", "z", "w"];
