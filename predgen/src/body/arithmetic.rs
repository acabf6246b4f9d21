//! The operators, on every kind of value that has them.

use proc_macro2::Span;

use super::value::{Unbounded, Value};
use super::{Flow, Lowerer, refuse};
use crate::error::{Result, mistake};
use crate::graph::{Demand, Fraction, Graph, Real, RustType, Truth};
use crate::syntax::ast::{Operator, Relation};

impl Lowerer {
    /// `value`, for use in arithmetic. A `Sign` becomes -1, 0 or 1, and a call fails where what may be
    /// an infinity is one.
    pub(super) fn number(&mut self, value: &Value, span: Span) -> Flow<Value> {
        Ok(match value {
            Value::Unbounded(number) => {
                let Some(finite) = &number.finite else {
                    let fix = "an infinity can only be compared, or start a minimum or a maximum; for no result, return `None`";
                    return refuse(
                        span,
                        "this is not finite, and every value in a definition is",
                        fix,
                    );
                };
                self.fail_if(
                    Truth { fraction: number.side.clone(), relation: Relation::NotEqual },
                    Demand::Finite,
                    span,
                )?;
                Value::Scalar(finite.clone())
            }
            Value::List(parts) if parts.iter().any(|part| matches!(part, Value::Unbounded(_))) => {
                Value::of_parts(
                    parts.iter().map(|part| self.number(part, span)).collect::<Flow<_>>()?,
                )
            }
            _ => value.map(|one| {
                if one.rust_type == RustType::SignValue { self.sign_of(one) } else { one.clone() }
            }),
        })
    }

    /// -1, 0 or 1.
    pub(super) fn sign_of(&mut self, number: &Fraction) -> Fraction {
        number.choose_number(&mut self.graph, [-1.0, 0.0, 1.0]).typed(RustType::Sign)
    }

    pub(super) fn negated(&mut self, value: &Value, span: Span) -> Flow<Value> {
        let graph = &mut self.graph;
        Ok(match value {
            Value::Unbounded(number) => {
                let finite = number.finite.as_ref().map(|finite| finite.neg(graph));
                Value::Unbounded(Box::new(Unbounded { side: number.side.neg(graph), finite }))
            }
            Value::Matrix(columns) => Value::Matrix(
                columns
                    .iter()
                    .map(|column| column.iter().map(|x| x.neg(graph)).collect())
                    .collect(),
            ),
            _ => value.numeric(span)?.map(|x| x.neg(graph)),
        })
    }

    pub(super) fn operation(
        &mut self,
        left: &Value,
        operator: Operator,
        span: Span,
        right: &Value,
    ) -> Flow<Value> {
        let common = left.rust_type().joined(right.rust_type());
        let value = match (operator, left, right) {
            (Operator::And, Value::Truth(a), Value::Truth(b)) => {
                Value::Truth(a.and(&mut self.graph, b))
            }
            (Operator::Or, Value::Truth(a), Value::Truth(b)) => {
                Value::Truth(a.not().and(&mut self.graph, &b.not()).not())
            }
            (Operator::Xor, Value::Truth(a), Value::Truth(b)) => {
                Value::Truth(a.xor(&mut self.graph, b))
            }
            (_, Value::Matrix(_), _) | (_, _, Value::Matrix(_)) => {
                self.matrix_operation(left, operator, span, right)?
            }
            // The product of two numbers has the product of their signs.
            (Operator::Mul, ..) if common == RustType::SignValue => {
                left.binary(&mut self.graph, operator, span, right)?.typed(common)
            }
            (Operator::Div, ..) if common == RustType::Counter => {
                self.whole_operation(left, operator, span, right)?
            }
            (Operator::Add | Operator::Sub | Operator::Mul | Operator::Div, ..) => {
                let (left, right) = (self.number(left, span)?, self.number(right, span)?);
                let value = self.arithmetic(&left, operator, span, &right)?;
                value.typed(self.type_of_operation(operator, [&left, &right], span))
            }
            _ => self.whole_operation(left, operator, span, right)?,
        };
        self.within_limits(value, span)
    }

    fn arithmetic(
        &mut self,
        left: &Value,
        operator: Operator,
        span: Span,
        right: &Value,
    ) -> Flow<Value> {
        let is_glam = self.frames.last().is_some_and(|frame| frame.is_glam);
        if is_glam && left.dimension().or(right.dimension()).is_some() {
            let each = &mut |this: &mut Self, a: &Value, b: &Value| {
                Ok(a.binary(&mut this.graph, operator, span, b)?)
            };
            return self.by_component(left, right, span, each);
        }
        Ok(left.binary(&mut self.graph, operator, span, right)?)
    }

    /// Applies `each` to the matching parts of two vectors. A scalar stands for a vector full of it.
    pub(super) fn by_component(
        &mut self,
        left: &Value,
        right: &Value,
        span: Span,
        each: &mut dyn FnMut(&mut Self, &Value, &Value) -> Flow<Value>,
    ) -> Flow<Value> {
        let (a, b) = match (left.parts(), right.parts()) {
            (None, None) => return each(self, left, right),
            (Some(a), None) => (a.clone(), vec![right.clone(); a.len()]),
            (None, Some(b)) => (vec![left.clone(); b.len()], b),
            (Some(a), Some(b)) if a.len() == b.len() => (a, b),
            _ => return Err(unlike(left, right, span).into()),
        };
        Ok(Value::of_parts(a.iter().zip(&b).map(|(a, b)| each(self, a, b)).collect::<Flow<_>>()?))
    }
}

fn unlike(left: &Value, right: &Value, span: Span) -> syn::Error {
    let cause = format!("cannot combine {} with {}", left.describe(), right.describe());
    mistake(span, cause, "give both sides the same shape")
}

impl Value {
    /// `+`, `-`, `*` or `/`, as they are on scalars and on the vectors of mathematics.
    pub fn binary(
        &self,
        graph: &mut Graph<Real>,
        operator: Operator,
        span: Span,
        other: &Self,
    ) -> Result<Self> {
        match (operator, self.numeric(span)?, other.numeric(span)?) {
            (Operator::Mul, value, Self::Scalar(factor)) => Ok(value.map(|x| x.mul(graph, factor))),
            (Operator::Mul, Self::Scalar(factor), value) => Ok(value.map(|x| factor.mul(graph, x))),
            (Operator::Mul, ..) => {
                Err(mistake(span, "`*` cannot multiply two vectors", "use `dot` or `cross`"))
            }
            (Operator::Div, value, divisor) => {
                let divisor = divisor.scalar(span)?;
                if graph.is_zero(divisor.numerator) {
                    return Err(mistake(span, "this divides by zero", "check the divisor"));
                }
                Ok(value.map(|x| x.div(graph, divisor)))
            }
            _ => {
                self.require_same_shape(other, span)?;
                let combine = if operator == Operator::Add { Fraction::add } else { Fraction::sub };
                let mut index = 0;
                Ok(self.map(|x| {
                    index += 1;
                    combine(x, graph, &other.components()[index - 1])
                }))
            }
        }
    }

    fn require_same_shape(&self, other: &Self, span: Span) -> Result<()> {
        if self.dimension() == other.dimension() { Ok(()) } else { Err(unlike(self, other, span)) }
    }

    pub fn dot(&self, graph: &mut Graph<Real>, other: &Self, span: Span) -> Result<Self> {
        self.numeric(span)?.require_same_shape(other.numeric(span)?, span)?;
        let pairs = self.vector(span)?.iter().zip(other.components());
        let terms: Vec<Fraction> = pairs.map(|(a, b)| a.mul(graph, b)).collect();
        Ok(Self::Scalar(Fraction::sum(graph, &terms)))
    }

    /// A vector in space, and a scalar in the plane.
    pub fn cross(&self, graph: &mut Graph<Real>, other: &Self, span: Span) -> Result<Self> {
        self.numeric(span)?.require_same_shape(other.numeric(span)?, span)?;
        let (a, b) = (self.vector(span)?, other.components());
        let mut minor = |i: usize, j: usize| {
            let (left, right) = (a[i].mul(graph, &b[j]), a[j].mul(graph, &b[i]));
            left.sub(graph, &right)
        };
        match a.len() {
            2 => Ok(Self::Scalar(minor(0, 1))),
            3 => Ok(Self::Vector(vec![minor(1, 2), minor(2, 0), minor(0, 1)])),
            n => {
                let cause = format!("`cross` needs 2 or 3 components, not {n}");
                Err(mistake(span, cause, "use `det!` in other dimensions"))
            }
        }
    }
}
