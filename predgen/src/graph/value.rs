//! Scalars, vectors and conditions, and the operations that the language allows on each.

use proc_macro2::Span;

use super::{Fraction, Real};
use crate::error::{Result, counted, mistake};
use crate::syntax::ast::{AXIS_NAMES, Operator, Relation, Suffix};

type Graph = super::Graph<Real>;

#[derive(Clone)]
pub enum Value {
    Scalar(Fraction),
    Vector(Vec<Fraction>),
    /// Whether the fraction stands in this relation to zero.
    Truth(Fraction, Relation),
    /// An array or a tuple whose parts are not all scalars.
    List(Vec<Value>),
}

/// "a scalar", "a vector of 3 components".
pub fn describe(dimension: Option<usize>) -> String {
    dimension.map_or("a scalar".into(), |n| format!("a vector of {}", counted(n, "component")))
}

impl Value {
    pub fn dimension(&self) -> Option<usize> {
        if let Self::Vector(components) = self { Some(components.len()) } else { None }
    }

    pub fn components(&self) -> &[Fraction] {
        match self {
            Self::Scalar(scalar) | Self::Truth(scalar, _) => std::slice::from_ref(scalar),
            Self::Vector(components) => components,
            Self::List(_) => &[],
        }
    }

    pub fn map(&self, mut change: impl FnMut(&Fraction) -> Fraction) -> Self {
        match self {
            Self::Scalar(scalar) => Self::Scalar(change(scalar)),
            Self::Vector(components) => Self::Vector(components.iter().map(change).collect()),
            Self::Truth(fraction, relation) => Self::Truth(change(fraction), *relation),
            Self::List(_) => self.clone(),
        }
    }

    pub fn describe(&self) -> String {
        match self {
            Self::Truth(..) => "a condition".into(),
            Self::List(parts) => format!("a list of {}", counted(parts.len(), "value")),
            _ => describe(self.dimension()),
        }
    }

    /// A vector if all `parts` are scalars, and otherwise a list.
    pub fn of_parts(parts: Vec<Self>) -> Self {
        let scalar =
            |part: &Self| if let Self::Scalar(one) = part { Some(one.clone()) } else { None };
        parts.iter().map(scalar).collect::<Option<_>>().map_or(Self::List(parts), Self::Vector)
    }

    /// Those of a vector or a list.
    pub fn parts(&self) -> Vec<Self> {
        match self {
            Self::Vector(components) => components.iter().cloned().map(Self::Scalar).collect(),
            Self::List(parts) => parts.clone(),
            Self::Scalar(_) | Self::Truth(..) => Vec::new(),
        }
    }

    /// Its fractions, and the lists that hold them.
    pub fn size(&self) -> usize {
        let Self::List(parts) = self else { return self.components().len() };
        1 + parts.iter().map(Self::size).sum::<usize>()
    }

    pub fn is_truth(&self) -> bool {
        matches!(self, Self::Truth(..))
    }

    /// A condition as a number: 1 where it holds, and -1 elsewhere.
    pub fn of_truth(graph: &mut Graph, holds: bool) -> Self {
        Self::Truth(graph.constant(if holds { 1.0 } else { -1.0 }).into(), Relation::Greater)
    }

    /// A scalar or a vector.
    pub fn numeric(&self, span: Span) -> Result<&Self> {
        if self.is_truth() {
            let fix = "turn it into one with `if … { 1 } else { 0 }`, or combine conditions with `&&` and `||`";
            return Err(mistake(span, "expected a number, found a condition", fix));
        }
        if let Self::List(_) = self {
            let fix = "take one of them, as in `t[0]` or `let [a, b, c] = t;`";
            return Err(mistake(
                span,
                format!("expected a scalar or a vector, found {}", self.describe()),
                fix,
            ));
        }
        Ok(self)
    }

    pub fn truth(&self, span: Span) -> Result<(&Fraction, Relation)> {
        let Self::Truth(fraction, relation) = self else {
            let cause = format!("expected a condition, found {}", self.describe());
            return Err(mistake(span, cause, "compare it, as in `x > 0`"));
        };
        Ok((fraction, *relation))
    }

    /// `then` where this condition holds, and `otherwise` elsewhere. `span` is the condition's.
    pub fn select(
        &self,
        graph: &mut Graph,
        span: Span,
        arms: [&Self; 2],
        arm_span: Span,
    ) -> Result<Self> {
        let (test, relation) = self.truth(span)?;
        if arms[0].describe() != arms[1].describe() {
            let cause = format!(
                "this arm is {}, but the next is {}",
                arms[0].describe(),
                arms[1].describe()
            );
            return Err(mistake(arm_span, cause, "give both arms the same shape"));
        }
        if let [Self::List(first), Self::List(second)] = arms {
            let parts =
                first.iter().zip(second).map(|(a, b)| self.select(graph, span, [a, b], arm_span));
            return parts.collect::<Result<_>>().map(Self::List);
        }
        let [then, otherwise] = arms.map(|arm| match arm {
            Self::Truth(fraction, relation) => {
                let numbers = relation.truth_table().map(|holds| if holds { 1.0 } else { -1.0 });
                Self::Truth(fraction.choose_number(graph, numbers), Relation::Greater)
            }
            _ => arm.clone(),
        });
        let mut others = otherwise.components().iter();
        Ok(then.map(|then| {
            let otherwise = others.next().unwrap_or(then);
            test.choose(
                graph,
                relation.truth_table().map(|holds| if holds { then } else { otherwise }),
            )
        }))
    }

    pub fn scalar(&self, span: Span) -> Result<&Fraction> {
        let Self::Scalar(scalar) = self.numeric(span)? else {
            let cause = format!("expected a scalar, found {}", describe(self.dimension()));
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

    pub fn binary(
        &self,
        graph: &mut Graph,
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
            (Operator::Add | Operator::Sub, ..) => {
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
        if self.dimension() == other.dimension() {
            return Ok(());
        }
        let (left, right) = (describe(self.dimension()), describe(other.dimension()));
        Err(mistake(
            span,
            format!("cannot combine {left} with {right}"),
            "give both sides the same shape",
        ))
    }

    pub fn suffixed(&self, graph: &mut Graph, suffix: Suffix, span: Span) -> Result<Self> {
        let (index, written) = match suffix {
            Suffix::Power(exponent) => {
                let base = self.scalar(span)?;
                return Ok(Self::Scalar(base.power(graph, exponent)).typed(base.rust_type.added()));
            }
            Suffix::Field(axis) => (axis, format!(".{}", AXIS_NAMES[axis])),
            Suffix::Index(index) => (index, format!("[{index}]")),
        };
        if let (Self::List(parts), Suffix::Index(_)) = (self, suffix) {
            return parts.get(index).cloned().ok_or_else(|| {
                mistake(
                    span,
                    format!("{} has no `{written}`", self.describe()),
                    format!("its indices run from 0 to {}", parts.len() - 1),
                )
            });
        }
        let component = self.numeric(span)?.dimension().and(self.components().get(index));
        component.cloned().map(Self::Scalar).ok_or_else(|| {
            let fix = match self.dimension() {
                Some(n) if n <= AXIS_NAMES.len() => {
                    format!("it has `.{}`", AXIS_NAMES[..n].join("`, `."))
                }
                Some(n) => format!("its indices run from 0 to {}", n - 1),
                None => format!("remove `{written}`"),
            };
            mistake(span, format!("{} has no `{written}`", describe(self.dimension())), fix)
        })
    }

    pub fn dot(&self, graph: &mut Graph, other: &Self, span: Span) -> Result<Self> {
        self.numeric(span)?.require_same_shape(other.numeric(span)?, span)?;
        let pairs = self.vector(span)?.iter().zip(other.components());
        let terms: Vec<Fraction> = pairs.map(|(a, b)| a.mul(graph, b)).collect();
        Ok(Self::Scalar(Fraction::sum(graph, &terms)))
    }

    /// A vector in space, and a scalar in the plane.
    pub fn cross(&self, graph: &mut Graph, other: &Self, span: Span) -> Result<Self> {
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
