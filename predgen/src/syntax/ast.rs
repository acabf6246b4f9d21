//! The body of a definition. Chains of operators are flat, so that depth follows the brackets.

use std::fmt;
use std::rc::Rc;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use crate::dyadic::Dyadic;

/// What stands between braces.
#[derive(Clone)]
pub struct Body {
    pub items: Vec<LocalItem>,
    pub statements: Vec<Statement>,
    pub result: Option<Expr>,
    /// The closing brace.
    pub end: Span,
}

impl Body {
    /// Where a mistake in its value is shown.
    pub fn place(&self) -> Span {
        self.result.as_ref().map_or(self.end, |result| result.span)
    }
}

/// A `fn` or a `const` inside a body. All of its block can see it, and it sees no variables.
#[derive(Clone)]
pub struct LocalItem {
    pub name: Ident,
    /// A constant is a function without parameters, which is called where it is named.
    pub is_constant: bool,
    pub function: Rc<Closure>,
}

#[derive(Clone)]
pub enum Statement {
    /// `otherwise` is the block after `else`.
    Let {
        pattern: Pattern,
        value: Option<Expr>,
        otherwise: Option<Body>,
    },
    Expr(Expr),
}

#[derive(Clone)]
pub enum Pattern {
    Name(Ident, Mutability),
    /// `_`.
    Ignored,
    /// `..` among parts.
    Rest,
    /// `[a, b]`, `(a, b)` or `Name(a, b)`.
    Parts(Vec<Pattern>, Span),
    /// `Name { x, y: b }`.
    Fields(Vec<(Ident, Pattern)>),
    Some(Box<Pattern>, Span),
    /// A literal, `None`, or a path such as `Sign::Zero`. It may also be a range of numbers.
    Constant(Box<Expr>),
    /// `a | b`.
    Either(Vec<Pattern>, Span),
    /// `name @ pattern`, as its two patterns.
    Both(Box<[Pattern; 2]>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mutability {
    Fixed,
    Mutable,
}

impl Pattern {
    /// The names that it binds.
    pub fn names(&self) -> Vec<&Ident> {
        let inner: Vec<&Self> = match self {
            Self::Name(name, _) => return vec![name],
            Self::Ignored | Self::Rest | Self::Constant(_) => Vec::new(),
            Self::Parts(parts, _) => parts.iter().collect(),
            Self::Fields(fields) => fields.iter().map(|(_, one)| one).collect(),
            Self::Some(only, _) => vec![only],
            // Every alternative binds the same names.
            Self::Either(all, _) => vec![&all[0]],
            Self::Both(both) => both.iter().collect(),
        };
        inner.into_iter().flat_map(Self::names).collect()
    }

    /// The pattern for the part that has this position and, in a struct, this name.
    pub fn part(&self, index: usize, label: &str) -> Option<&Self> {
        match self {
            Self::Parts(parts, _) => {
                parts.get(index).filter(|_| !parts.iter().any(|part| matches!(part, Self::Rest)))
            }
            Self::Fields(fields) => {
                fields.iter().find(|(name, _)| name == label).map(|(_, one)| one)
            }
            _ => None,
        }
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

    /// The name of the module or the type just before its last `::`, or nothing.
    pub fn parent(&self) -> String {
        self.modules.last().map(ToString::to_string).unwrap_or_default()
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
    pub const ALL: [Self; 6] = [
        Self::Less,
        Self::LessOrEqual,
        Self::Greater,
        Self::GreaterOrEqual,
        Self::Equal,
        Self::NotEqual,
    ];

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

    #[cfg(feature = "files")]
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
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
    /// A literal without a point, an exponent or the suffix of a float.
    Integer(Dyadic),
    Float(Dyadic),
    /// A value, and the type that a `let` or a function declares for it.
    Declared(Box<Expr>, Box<Declaration>),
    Name(Box<Path>),
    Negation(Box<Expr>),
    Not(Box<Expr>),
    /// `&mut place`. Other references change nothing, and leave no trace.
    Borrow(Box<Expr>),
    /// Operators of one precedence, applied from left to right.
    Chain(Box<Expr>, Vec<(Operator, Span, Expr)>),
    Suffixed(Box<Expr>, Vec<(Postfix, Span)>),
    /// `[a, b]`, `(a, b)` or `()`.
    Vector(Vec<Expr>),
    /// `[value; length]`.
    Repeat(Box<[Expr; 2]>),
    /// `Name { field: value, ..base }`. Only its fields count, and not its name.
    Struct(Vec<(Ident, Expr)>, Option<Box<Expr>>),
    Call(Box<Path>, Vec<Expr>),
    Determinant(Vec<Vec<Expr>>),
    /// The span is the operator's.
    Comparison(Box<Expr>, Relation, Span, Box<Expr>),
    /// Two or more conditions, with one connective between them.
    Logic(Connective, Vec<Expr>),
    Range {
        ends: Box<[Option<Expr>; 2]>,
        is_inclusive: bool,
    },
    /// `place = value` or `place += value`. The span is the operator's.
    Assignment(Box<[Expr; 2]>, Option<Operator>, Span),
    /// Each condition of `if` and `else if` with its arm, and the arm after a last `else`.
    If(Vec<(Expr, Body)>, Option<Box<Body>>),
    /// The `let pattern = value` of a condition.
    Let(Box<(Pattern, Expr)>),
    Match(Box<Expr>, Vec<Arm>),
    For(Box<Loop>),
    Block(Box<Body>),
    Closure(Rc<Closure>),
    /// Each of these two may name its loop.
    Break(Option<Ident>),
    Continue(Option<Ident>),
    Return(Option<Box<Expr>>),
    /// `panic!`, `unreachable!`, or the failure of an `assert!`.
    Panic,
}

/// What matters in a written type. It changes no value, since every value is exact.
#[derive(Clone, Default)]
pub struct Declaration {
    /// Whether it names a float type, whose `/` means the same here as in Rust.
    pub is_float: bool,
    /// Whether it is an integer type, whose `/` truncates in Rust.
    pub is_integer: bool,
    /// The length of an array, which `array::from_fn` needs.
    pub length: Option<Expr>,
}

#[derive(Clone)]
pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub value: Expr,
}

#[derive(Clone)]
pub struct Loop {
    pub label: Option<Ident>,
    pub pattern: Pattern,
    pub items: Expr,
    pub body: Body,
}

pub struct Closure {
    pub parameters: Vec<Pattern>,
    pub body: Expr,
    /// Whether it has `move`, and so keeps copies of the variables that it uses.
    pub copies: bool,
    /// Every word in it. The variables that it captures are among these.
    pub words: Vec<String>,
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
    /// The others are for indices and conditions.
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
}

/// What follows a value and acts on it.
#[derive(Clone)]
pub enum Postfix {
    Field(Ident),
    /// `.0`.
    Position(usize),
    Index(Expr),
    Power(u32),
    /// A call whose first argument comes before the dot.
    Method(Ident, Vec<Expr>),
    /// `?`.
    Try,
    /// `as name`.
    Cast(Ident),
}

pub const AXIS_NAMES: [&str; 4] = ["x", "y", "z", "w"];
