//! The built-in functions of scalars and vectors. Each is arithmetic, roots and choices.

use proc_macro2::Span;

use super::value::Value;
use crate::error::{Error, Result, counted, mistake};
use crate::graph::{Fraction, Graph, Real};
use crate::syntax::ast::Operator;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Dot,
    Cross,
    Norm2,
    Norm,
    Sqrt,
    Abs,
    Min,
    Max,
    Sign,
    FirstNonzero,
    Distance2,
    Distance,
    Normalize,
    Hypot,
    Clamp,
    Lerp,
    Midpoint,
    MulAdd,
    Recip,
    Cmp,
    /// A number as it is, with no other meaning in Rust.
    Value,
    /// A conversion to a type that is not named.
    Into,
    /// What only copies or unwraps a value in Rust.
    Identity,
}

const NAMES: [(&str, Function); 11] = [
    ("dot", Function::Dot),
    ("cross", Function::Cross),
    ("norm2", Function::Norm2),
    ("norm", Function::Norm),
    ("sqrt", Function::Sqrt),
    ("abs", Function::Abs),
    ("min", Function::Min),
    ("max", Function::Max),
    ("sign", Function::Sign),
    ("value", Function::Value),
    ("first_nonzero", Function::FirstNonzero),
];

/// What glam, nalgebra and Rust call them.
const OTHER_NAMES: [(&str, Function); 25] = [
    ("length_squared", Function::Norm2),
    ("norm_squared", Function::Norm2),
    ("magnitude_squared", Function::Norm2),
    ("length", Function::Norm),
    ("magnitude", Function::Norm),
    ("perp_dot", Function::Cross),
    ("perp", Function::Cross),
    ("distance_squared", Function::Distance2),
    ("distance", Function::Distance),
    ("normalize", Function::Normalize),
    ("hypot", Function::Hypot),
    ("clamp", Function::Clamp),
    ("lerp", Function::Lerp),
    ("midpoint", Function::Midpoint),
    ("mul_add", Function::MulAdd),
    ("recip", Function::Recip),
    ("cmp", Function::Cmp),
    ("partial_cmp", Function::Cmp),
    ("then", Function::FirstNonzero),
    ("unwrap", Function::Identity),
    ("into", Function::Into),
    ("from", Function::Value),
    ("clone", Function::Identity),
    ("coords", Function::Identity),
    ("to_array", Function::Identity),
];

/// A call, with each argument's value and place.
pub struct Call<'c> {
    pub name: &'c str,
    pub span: Span,
    pub arguments: &'c [(Value, Span)],
}

impl Call<'_> {
    /// `expected` is a count with its noun.
    pub fn wrong_count(&self, expected: &str) -> Error {
        let cause = format!("`{}` takes {expected}, not {}", self.name, self.arguments.len());
        mistake(self.span, cause, "check the call")
    }

    fn exactly<const N: usize>(&self) -> Result<&[(Value, Span); N]> {
        self.arguments.try_into().map_err(|_| self.wrong_count(&counted(N, "argument")))
    }

    fn scalar(&self) -> Result<&Fraction> {
        let [(value, span)] = self.exactly()?;
        value.scalar(*span)
    }
}

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        NAMES
            .iter()
            .chain(&OTHER_NAMES)
            .find(|(own, _)| *own == name)
            .map(|&(_, function)| function)
    }

    pub fn names<'n>() -> impl Iterator<Item = &'n str> {
        NAMES.iter().chain(&OTHER_NAMES).map(|&(name, _)| name)
    }

    /// "`dot`, `cross`, …".
    pub fn list() -> String {
        NAMES.map(|(name, _)| format!("`{name}`")).join(", ")
    }

    /// The value of a function that takes only plain numbers. `built_ins.rs` has the others.
    pub fn apply(self, graph: &mut Graph<Real>, call: &Call<'_>) -> Result<Value> {
        Ok(Value::Scalar(match self {
            Self::Dot | Self::Cross => {
                let [(a, _), (b, _)] = call.exactly()?;
                let product = if self == Self::Dot { Value::dot } else { Value::cross };
                return product(a, graph, b, call.span);
            }
            Self::Norm2 | Self::Norm => {
                let [(vector, span)] = call.exactly()?;
                let square = vector.dot(graph, vector, *span)?;
                if self == Self::Norm2 {
                    return Ok(square);
                }
                square.scalar(*span)?.root(graph)
            }
            Self::Distance2 | Self::Distance => {
                let [(a, span), (b, _)] = call.exactly()?;
                let arguments = &[(a.binary(graph, Operator::Sub, call.span, b)?, *span)];
                let norm = if self == Self::Distance { Self::Norm } else { Self::Norm2 };
                return norm.apply(graph, &Call { arguments, ..*call });
            }
            Self::Normalize => {
                let length = Self::Norm.apply(graph, call)?;
                return call.arguments[0].0.binary(graph, Operator::Div, call.span, &length);
            }
            Self::Hypot => {
                let [(x, x_span), (y, y_span)] = call.exactly()?;
                let legs = vec![x.scalar(*x_span)?.clone(), y.scalar(*y_span)?.clone()];
                let arguments = &[(Value::Vector(legs), call.span)];
                return Self::Norm.apply(graph, &Call { arguments, ..*call });
            }
            Self::Lerp => {
                let [(a, _), (b, _), (share, _)] = call.exactly()?;
                let way = b.binary(graph, Operator::Sub, call.span, a)?;
                let part = way.binary(graph, Operator::Mul, call.span, share)?;
                return a.binary(graph, Operator::Add, call.span, &part);
            }
            Self::Midpoint => {
                let [(a, _), (b, _)] = call.exactly()?;
                let half = Value::Scalar(graph.constant(0.5).into());
                let sum = a.binary(graph, Operator::Add, call.span, b)?;
                return sum.binary(graph, Operator::Mul, call.span, &half);
            }
            Self::MulAdd => {
                let [(a, _), (b, _), (c, _)] = call.exactly()?;
                let product = a.binary(graph, Operator::Mul, call.span, b)?;
                return product.binary(graph, Operator::Add, call.span, c);
            }
            Self::Recip => {
                let (one, [(x, _)]) = (Value::Scalar(graph.constant(1.0).into()), call.exactly()?);
                return one.binary(graph, Operator::Div, call.span, x);
            }
            Self::Sqrt => {
                let radicand = call.scalar()?;
                let constant = graph.as_constant(radicand.numerator);
                if radicand.is_polynomial() && constant.is_some_and(|value| value < 0.0) {
                    let cause = "this is the root of a negative number";
                    return Err(mistake(call.span, cause, "check its sign"));
                }
                radicand.root(graph)
            }
            Self::Abs => call.scalar()?.abs(graph),
            Self::Sign => call.scalar()?.choose_number(graph, [-1.0, 0.0, 1.0]),
            Self::Min | Self::Max | Self::FirstNonzero => {
                return Err(call.wrong_count("2 or more arguments"));
            }
            Self::Clamp => return Err(call.wrong_count("3 arguments")),
            Self::Cmp => return Err(call.wrong_count("2 arguments")),
            Self::Value | Self::Into | Self::Identity => return Err(call.wrong_count("1 argument")),
        }))
    }
}
