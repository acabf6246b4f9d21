//! What an expression can stand for.

use std::rc::Rc;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use super::closures::Callable;
use super::iterators::Items;
use crate::error::{Result, counted, mistake};
use crate::graph::{Fraction, RustType, Truth};
use crate::syntax::ast::AXIS_NAMES;

#[derive(Clone)]
pub enum Value {
    Scalar(Fraction),
    /// An array, a tuple or a point whose parts are all scalars.
    Vector(Vec<Fraction>),
    Truth(Truth),
    /// Any other array or tuple. The empty one is `()`.
    List(Vec<Value>),
    /// A struct that is not a point, with the name of each field.
    Record(Vec<(String, Value)>),
    /// A square matrix, by columns.
    Matrix(Vec<Vec<Fraction>>),
    /// Whether an `Option` is `Some`, and what it holds where it is. A plain `None` holds nothing.
    Optional(Truth, Option<Box<Value>>),
    Unbounded(Box<Unbounded>),
    LastStep(Box<LastStep>),
    /// The two ends of a range, and whether it includes the second.
    Range(Box<[Option<Value>; 2]>, bool),
    Items(Rc<Items>),
    Function(Rc<Callable>),
    /// A variable that has been declared, and not yet given a value on every path.
    Unset,
}

/// A number that may be an infinity, as a running minimum is at its start.
#[derive(Clone)]
pub struct Unbounded {
    /// -1 or 1 for an infinity, and 0 for a finite number.
    pub side: Fraction,
    /// The number, where it is finite. It is `None` if it never is.
    pub finite: Option<Fraction>,
}

/// A number that is to be rounded. Only a result can be, as the graph has no such operation.
#[derive(Clone)]
pub struct LastStep {
    pub value: Fraction,
    /// For a whole number, where it is rounded up and not down. `None` stands for the nearest `f32`.
    pub is_up: Option<Truth>,
    /// The method or the cast that asked for it.
    pub span: Span,
}

/// "a scalar", "a vector of 3 components".
pub fn describe(dimension: Option<usize>) -> String {
    dimension.map_or("a scalar".into(), |n| format!("a vector of {}", counted(n, "component")))
}

impl Value {
    pub const UNIT: Self = Self::List(Vec::new());

    /// A vector if there are `parts` and all are scalars, and otherwise a list.
    pub fn of_parts(parts: Vec<Self>) -> Self {
        let scalar =
            |part: &Self| if let Self::Scalar(one) = part { Some(one.clone()) } else { None };
        let scalars = parts.iter().map(scalar).collect::<Option<_>>().filter(|_| !parts.is_empty());
        scalars.map_or(Self::List(parts), Self::Vector)
    }

    /// A struct with the fields `x`, `y` and so on is a point, in whatever order they are written.
    pub fn of_fields(fields: Vec<(String, Self)>) -> Self {
        let axis = |name: &&str| Some(fields.iter().find(|(own, _)| own == name)?.1.clone());
        let axes = AXIS_NAMES.get(..fields.len()).filter(|names| names.len() > 1);
        match axes.and_then(|names| names.iter().map(axis).collect::<Option<Vec<_>>>()) {
            Some(parts) => Self::of_parts(parts),
            None => Self::Record(fields),
        }
    }

    pub fn dimension(&self) -> Option<usize> {
        if let Self::Vector(components) = self { Some(components.len()) } else { None }
    }

    /// Those of a scalar or a vector.
    pub fn components(&self) -> &[Fraction] {
        match self {
            Self::Scalar(scalar) => std::slice::from_ref(scalar),
            Self::Vector(components) => components,
            _ => &[],
        }
    }

    /// Changes each component of a scalar or a vector.
    pub fn map(&self, mut change: impl FnMut(&Fraction) -> Fraction) -> Self {
        match self {
            Self::Scalar(scalar) => Self::Scalar(change(scalar)),
            Self::Vector(components) => Self::Vector(components.iter().map(change).collect()),
            _ => self.clone(),
        }
    }

    /// Those of a vector or a list.
    pub fn parts(&self) -> Option<Vec<Self>> {
        match self {
            Self::Vector(components) => {
                Some(components.iter().cloned().map(Self::Scalar).collect())
            }
            Self::List(parts) => Some(parts.clone()),
            _ => None,
        }
    }

    pub fn is_unit(&self) -> bool {
        matches!(self, Self::List(parts) if parts.is_empty())
    }

    /// The field `name` of a struct or a point.
    pub fn field(&self, name: &str) -> Option<Self> {
        if let Self::Record(fields) = self {
            return Some(fields.iter().find(|(own, _)| own == name)?.1.clone());
        }
        let position = AXIS_NAMES.iter().position(|axis| *axis == name).or(name.parse().ok())?;
        self.parts()?.get(position).cloned()
    }

    /// The same, for a name that the user wrote.
    pub fn require_field(&self, name: &Ident) -> Result<Self> {
        let label = name.unraw().to_string();
        self.field(&label).ok_or_else(|| self.lacks(&format!(".{label}"), name.span()))
    }

    /// The mistake of asking it for a part that it does not have.
    pub fn lacks(&self, written: &str, span: Span) -> syn::Error {
        let fix = match (self, self.parts().map(|parts| parts.len())) {
            (Self::Record(fields), _) => {
                let names: Vec<&str> = fields.iter().map(|(name, _)| name.as_str()).collect();
                format!("it has `.{}`", names.join("`, `."))
            }
            (Self::Vector(_), Some(n)) if n <= AXIS_NAMES.len() => {
                format!("it has `.{}`", AXIS_NAMES[..n].join("`, `."))
            }
            (_, Some(n @ 1..)) => format!("its indices run from 0 to {}", n - 1),
            _ => format!("remove `{written}`"),
        };
        mistake(span, format!("{} has no `{written}`", self.describe()), fix)
    }

    pub fn describe(&self) -> String {
        match self {
            Self::Scalar(_) | Self::Vector(_) => describe(self.dimension()),
            Self::Unbounded(_) => describe(None),
            Self::Truth(_) => "a condition".into(),
            Self::List(parts) if parts.is_empty() => "`()`".into(),
            Self::List(parts) => format!("a list of {}", counted(parts.len(), "value")),
            Self::Record(_) => "a struct".into(),
            Self::Matrix(columns) => format!("a matrix of order {}", columns.len()),
            Self::Optional(..) => "an `Option`".into(),
            Self::LastStep(_) => "a rounded number".into(),
            Self::Range(..) => "a range".into(),
            Self::Items(_) => "an iterator".into(),
            Self::Function(_) => "a function".into(),
            Self::Unset => "a variable without a value".into(),
        }
    }

    /// Calls `visit` for each fraction in it, and returns their count with that of what holds them.
    pub fn each_fraction(&self, visit: &mut dyn FnMut(&Fraction)) -> usize {
        let inner: Vec<&Self> = match self {
            Self::Scalar(_) | Self::Vector(_) => {
                self.components().iter().for_each(visit);
                return self.components().len();
            }
            Self::Truth(truth) => {
                visit(&truth.fraction);
                return 1;
            }
            Self::Matrix(columns) => {
                columns.iter().flatten().for_each(visit);
                return columns.len() * columns.len();
            }
            Self::Optional(is_some, payload) => {
                visit(&is_some.fraction);
                payload.as_deref().into_iter().collect()
            }
            Self::Unbounded(number) => {
                number.finite.iter().for_each(visit);
                return 1;
            }
            Self::LastStep(step) => {
                visit(&step.value);
                return 1;
            }
            Self::List(parts) => parts.iter().collect(),
            Self::Record(fields) => fields.iter().map(|(_, value)| value).collect(),
            Self::Range(ends, _) => ends.iter().flatten().collect(),
            Self::Items(_) | Self::Function(_) | Self::Unset => Vec::new(),
        };
        1 + inner.into_iter().map(|part| part.each_fraction(visit)).sum::<usize>()
    }

    /// The type that all its components have in common.
    pub fn rust_type(&self) -> RustType {
        self.components()
            .iter()
            .map(|one| one.rust_type)
            .reduce(RustType::joined)
            .unwrap_or_default()
    }

    #[must_use]
    pub fn typed(self, rust_type: RustType) -> Self {
        match self {
            Self::List(parts) => {
                Self::List(parts.into_iter().map(|part| part.typed(rust_type)).collect())
            }
            _ => self.map(|one| one.clone().typed(rust_type)),
        }
    }

    /// Itself, if it is a scalar or a vector.
    pub fn numeric(&self, span: Span) -> Result<&Self> {
        let (expected, fix) = match self {
            Self::Scalar(_) | Self::Vector(_) => return Ok(self),
            Self::LastStep(step) => {
                let fix = "round only what is returned. For `x.floor() + 1`, write `(x + 1).floor()`; \
                           for `x.floor() >= 2`, write `x >= 2`";
                return Err(mistake(
                    step.span,
                    "a number can be rounded only as the last step of a result",
                    fix,
                ));
            }
            Self::Truth(_) => (
                "a number",
                "turn it into one with `if … { 1 } else { 0 }`, or combine conditions with `&&` and `||`",
            ),
            Self::List(parts) if !parts.is_empty() => {
                ("a scalar or a vector", "take one of them, as in `t[0]` or `let [a, b, c] = t;`")
            }
            Self::List(_) => {
                ("a number", "remove the `;` after the value, or give the `if` an `else`")
            }
            Self::Record(_) => ("a scalar or a vector", "take one of its fields"),
            Self::Optional(..) => ("a number", "take its value with `?`, `if let` or `unwrap_or`"),
            _ => ("a scalar or a vector", "check the expression"),
        };
        Err(mistake(span, format!("expected {expected}, found {}", self.describe()), fix))
    }

    pub fn truth(&self, span: Span) -> Result<&Truth> {
        let Self::Truth(truth) = self else {
            let cause = format!("expected a condition, found {}", self.describe());
            return Err(mistake(span, cause, "compare it, as in `x > 0`"));
        };
        Ok(truth)
    }

    pub fn scalar(&self, span: Span) -> Result<&Fraction> {
        let Self::Scalar(scalar) = self.numeric(span)? else {
            let cause = format!("expected a scalar, found {}", self.describe());
            return Err(mistake(
                span,
                cause,
                "take a component such as `.x`, or use `dot` or `norm2`",
            ));
        };
        Ok(scalar)
    }

    pub fn vector(&self, span: Span) -> Result<&[Fraction]> {
        let Self::Vector(components) = self.numeric(span)? else {
            return Err(mistake(
                span,
                "expected a vector, found a scalar",
                "pass a point or `[x, y]`",
            ));
        };
        Ok(components)
    }
}
