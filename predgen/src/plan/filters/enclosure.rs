//! The float stage of a construction: a double-double and a radius for each component.

use super::double_double::Pair;
use super::evaluation::Evaluation;
use super::permanent::range;
use super::program::{Binary, Program, Unary};
use crate::analysis::compensated::{self, Bound};
use crate::analysis::sizes::ROOT_FLOOR;
use crate::analysis::upper::Upper;
use crate::graph::{Expression, Id};

/// The nodes of a value that is whole + numerator/denominator.
#[derive(Clone, Copy, Debug)]
pub struct Parts {
    pub whole: Option<Id>,
    pub numerator: Id,
    pub denominator: Option<Id>,
}

impl Parts {
    pub fn nodes(self) -> impl Iterator<Item = Id> {
        [self.whole, Some(self.numerator), self.denominator].into_iter().flatten()
    }

    pub fn map(self, mut node: impl FnMut(Id) -> Id) -> Self {
        Self {
            whole: self.whole.map(&mut node),
            numerator: node(self.numerator),
            denominator: self.denominator.map(node),
        }
    }
}

/// The instructions that enclose one component of the result.
///
/// If all three results are finite, then the denominator is not zero, and the exact value is within
/// radius of high + low. It also lies between high + fl(low - radius) and high + fl(low + radius).
/// The radius is then a normal number, unless all three are the constant zero.
#[derive(Clone, Copy, Debug)]
pub struct Component {
    pub high: Id,
    pub low: Id,
    pub radius: Id,
}

#[derive(Clone, Debug)]
pub struct Enclosure {
    pub program: Program,
    pub components: Vec<Component>,
    /// The largest ε of any component, whose radius is ε times its size.
    pub epsilon: f64,
    /// The exponents of two between which the magnitudes of the leaves should lie.
    #[cfg_attr(not(feature = "files"), allow(dead_code, reason = "for reports"))]
    pub range: (i64, i64),
}

/// A double-double with its size and its bound.
struct Term {
    pair: Pair,
    size: Id,
    bound: Bound,
}

impl Enclosure {
    /// `parts` names nodes of `expression`.
    pub fn new(expression: &Expression, parts: &[Parts]) -> Self {
        let mut evaluation = Evaluation::in_double_doubles(expression);
        let sizes = evaluation.sizes_of_nodes();
        let (mut components, mut largest) = (Vec::new(), 0.0);
        for parts in parts {
            if parts.nodes().eq([parts.numerator]) && expression.is_zero(parts.numerator) {
                let zero = evaluation.program.constant(0.0);
                components.push(Component { high: zero, low: zero, radius: zero });
                continue;
            }
            let term = |id: Id| Term {
                pair: evaluation.values[id],
                size: sizes[id],
                bound: evaluation.bounds[id].clone(),
            };
            let (whole, mut value, denominator) =
                (parts.whole.map(term), term(parts.numerator), parts.denominator.map(term));
            if let Some(denominator) = denominator {
                value = quotient(&mut evaluation, value, denominator);
            }
            if let Some(whole) = whole {
                let program = &mut evaluation.program;
                value = Term {
                    pair: program.pair_sum(Binary::Add, whole.pair, value.pair),
                    size: program.binary(Binary::Add, whole.size, value.size),
                    bound: compensated::sum(&whole.bound, &value.bound),
                };
            }
            let Term { pair, size, bound } = floored(&mut evaluation, value);
            // The ends are fl(low ± radius), whose rounding errs by u·|low| + u·radius. The product
            // that gives the radius is rounded too.
            let error = (&bound.error + &bound.low.roundoff()).inflated(3);
            let epsilon = error.max(Upper::power_of_two(-150)).to_f64();
            let program = &mut evaluation.program;
            let radius = program.with_constant(Binary::Mul, size, epsilon);
            let low = pair.low.unwrap_or_else(|| program.constant(0.0));
            components.push(Component {
                high: pair.high,
                low,
                radius: program.named(radius, "radius"),
            });
            largest = epsilon.max(largest);
        }
        Self { program: evaluation.program, components, epsilon: largest, range: range(expression) }
    }

    pub fn outputs(&self) -> Vec<Id> {
        let mut outputs = Vec::new();
        for one in &self.components {
            outputs.extend([one.high, one.low, one.radius]);
        }
        outputs
    }

    pub fn operations(&self) -> usize {
        self.program.cost(&self.outputs())
    }

    /// When it decides, in words.
    pub fn rule(&self) -> String {
        format!(
            "all within {:.3e} · the sum of the terms' magnitudes of the double-double value rounds alike",
            self.epsilon
        )
    }
}

fn floored(evaluation: &mut Evaluation<'_>, term: Term) -> Term {
    let size = evaluation.floored(term.size, Some(ROOT_FLOOR));
    Term { size, bound: term.bound.floored(Some(ROOT_FLOOR)), ..term }
}

/// Divides by the formulas of [`compensated::quotient`]. Components with the same denominator share
/// its reciprocal and its condition number.
fn quotient(evaluation: &mut Evaluation<'_>, numerator: Term, denominator: Term) -> Term {
    let (n, d) = (floored(evaluation, numerator), floored(evaluation, denominator));
    let (bound, most) = compensated::quotient(&n.bound, &d.bound);
    let program = &mut evaluation.program;
    let (one, most, divisor) =
        (program.constant(1.0), program.constant(most), program.normalised(d.pair));
    let reciprocal = program.binary(Binary::Div, one, divisor.high);
    let reciprocal = program.named(reciprocal, "reciprocal");
    let scale = program.unary(Unary::Abs, reciprocal);
    let condition = program.binary(Binary::Mul, d.size, scale);
    let is_known = program.binary(Binary::Greater, most, condition);
    let condition = program.or_infinite(is_known, condition);
    let condition = program.named(condition, "condition");

    let high = program.binary(Binary::Mul, n.pair.high, reciprocal);
    let mut rest = n.pair.low;
    if let Some(low) = divisor.low {
        let opposite = program.unary(Unary::Neg, low);
        rest = Some(match rest {
            Some(rest) => program.mul_add(high, opposite, rest),
            None => program.binary(Binary::Mul, high, opposite),
        });
    }
    let remainder = program.remainder(n.pair.high, high, divisor.high);
    let remainder = program.midpoint(Pair { high: remainder, low: rest });
    let low = program.binary(Binary::Mul, remainder, reciprocal);

    let (of_numerator, magnitude) =
        (program.binary(Binary::Mul, n.size, scale), program.unary(Unary::Abs, high));
    let size = program.mul_add(magnitude, condition, of_numerator);
    Term { pair: Pair { high, low: Some(low) }, size, bound }
}
