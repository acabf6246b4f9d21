//! Writes the instructions that evaluate an expression with its sizes, in floats or in
//! double-doubles. [`crate::analysis::sizes`] and [`crate::analysis::compensated`] define both.

use super::double_double::Pair;
use super::program::{Binary, Program, Unary};
use crate::analysis::compensated::{self, Bound};
use crate::analysis::permanent::relative_errors;
use crate::analysis::sizes::{Leaves, ROOT_FLOOR, Sizes};
use crate::analysis::upper::Upper;
use crate::dyadic::power_of_two;
use crate::graph::{Choice, Expression, Id, Op, Real};

const LEAST_EPSILON: i64 = -150;

/// The constant ε of the threshold ε·size for this relative error. A floored size is at least 2⁻⁷⁶⁰
/// and ε at least 2⁻¹⁵⁰, so the threshold is a normal number, and a factor 1 + u covers its
/// rounding.
pub fn epsilon(error: &Upper) -> f64 {
    error.inflated(1).max(Upper::power_of_two(LEAST_EPSILON)).to_f64()
}

pub struct Evaluation<'e> {
    pub program: Program,
    pub expression: &'e Expression,
    pub sizes: Sizes,
    pub values: Vec<Pair>,
    /// For each node, a bound on its error, relative to its size with its last floor added.
    pub errors: Vec<Upper>,
    /// The double-double bound of each node; empty in an evaluation in plain floats.
    pub bounds: Vec<Bound>,
}

impl<'e> Evaluation<'e> {
    pub fn in_floats(mut program: Program, expression: &'e Expression, leaves: Leaves) -> Self {
        let values =
            program.evaluate(expression).into_iter().map(|high| Pair { high, low: None }).collect();
        let sizes = Sizes::new(expression, leaves);
        let errors = relative_errors(expression, &sizes);
        Self { program, expression, sizes, values, errors, bounds: Vec::new() }
    }

    pub fn in_double_doubles(expression: &'e Expression) -> Self {
        let (mut program, sizes) = (Program::default(), Sizes::of_high_parts(expression));
        // The high parts of a polynomial then come first.
        program.evaluate(expression);
        let values = expression.walk(|id, op, values: &[Pair]| {
            let pair = program.double_double(op, values);
            if let Some(name) = &expression.names[id] {
                program.named(pair.high, name);
                pair.low.map(|low| program.named(low, format!("{name}_low")));
            }
            pair
        });
        let bounds = compensated::bounds(expression, &sizes);
        let errors = bounds.iter().map(|bound| bound.floored(Some(ROOT_FLOOR)).error).collect();
        Self { program, expression, sizes, values, errors, bounds }
    }

    /// Adds the instructions that compute the sizes, and returns the one for each node.
    pub fn sizes_of_nodes(&mut self) -> Vec<Id> {
        let expression = self.expression;
        expression.walk(|id, op, computed: &[Id]| {
            let (own, value) = (self.sizes.nodes[id], self.values[id].high);
            let size = match op {
                _ if own.is_magnitude && own.is_nonnegative => return value,
                Op::Neg(a) | Op::Other(Real::Abs(a)) => computed[a],
                _ if own.is_magnitude => return self.program.unary(Unary::Abs, value),
                Op::Mul(a, b) => {
                    let [a, b] =
                        [a, b].map(|id| self.floored(computed[id], self.sizes.nodes[id].floor));
                    self.program.binary(Binary::Mul, a, b)
                }
                Op::Other(Real::Root(a)) => {
                    let floor = if self.bounds.is_empty() {
                        self.sizes.nodes[a].floor
                    } else {
                        Some(ROOT_FLOOR)
                    };
                    let floored = self.floored(computed[a], floor);
                    // The root of -0.0 is -0.0, which would make the size -∞ and any test pass.
                    let magnitude = self.program.unary(Unary::Abs, value);
                    let quotient = self.program.binary(Binary::Div, floored, magnitude);
                    self.program.binary(Binary::Add, quotient, value)
                }
                Op::Other(Real::Max(a, b)) => self.size_of_maximum([a, b], computed),
                Op::Other(Real::Choice(choice)) => self.size_of_choice(choice, computed),
                Op::Add(a, b) | Op::Sub(a, b) => {
                    self.program.binary(Binary::Add, computed[a], computed[b])
                }
                Op::Input(_) | Op::Const(_) => return self.program.unary(Unary::Abs, value),
            };
            let name = expression.names[id].as_ref();
            name.map_or(size, |name| self.program.named(size, format!("{name}_size")))
        })
    }

    pub fn floored(&mut self, size: Id, floor: Option<i64>) -> Id {
        floor.map_or(size, |floor| {
            self.program.with_constant(Binary::Add, size, power_of_two(floor))
        })
    }

    /// The size of max(a, b). In double-doubles a low part can overflow although the size does not,
    /// and the maximum could then drop that operand unnoticed. So the size is made infinite unless
    /// all parts are finite.
    fn size_of_maximum(&mut self, operands: [Id; 2], computed: &[Id]) -> Id {
        let size = self.program.binary(Binary::Add, computed[operands[0]], computed[operands[1]]);
        if self.bounds.is_empty() {
            return size;
        }
        let [a, b] = operands.map(|id| self.program.normalised(self.values[id]));
        let parts: Vec<Id> =
            [Some(a.high), a.low, Some(b.high), b.low].into_iter().flatten().collect();
        let sum = self.program.reduce(Binary::Add, &parts).unwrap_or(size);
        let are_finite = self.program.unary(Unary::IsFinite, sum);
        self.program.or_infinite(are_finite, size)
    }

    fn size_of_choice(&mut self, Choice { test, arms }: Choice, computed: &[Id]) -> Id {
        let midpoint = self.program.midpoint(self.values[test]);
        let is_certain = if self.sizes.nodes[test].has_exact_sign {
            let sum = self.program.binary(Binary::Add, computed[test], midpoint);
            self.program.unary(Unary::IsFinite, sum)
        } else {
            self.exceeds(test, computed[test], epsilon(&self.errors[test])).0
        };
        let size = self.program.by_sign(midpoint, arms.map(|arm| computed[arm]));
        self.program.or_infinite(is_certain, size)
    }

    /// Returns the test |node| > ε·(floored `size`), and the threshold on its right.
    pub fn exceeds(&mut self, node: Id, size: Id, epsilon: f64) -> (Id, Id) {
        let floored = self.floored(size, Some(self.sizes.nodes[node].last_floor()));
        let program = &mut self.program;
        let threshold = program.with_constant(Binary::Mul, floored, epsilon);
        let midpoint = program.midpoint(self.values[node]);
        let is_own_magnitude = self.bounds.is_empty() && self.sizes.nodes[node].is_nonnegative;
        let magnitude =
            if is_own_magnitude { midpoint } else { program.unary(Unary::Abs, midpoint) };
        let test = program.binary(Binary::Greater, magnitude, threshold);
        if self.bounds.is_empty() {
            return (test, threshold);
        }
        // A low part can overflow although the size does not.
        let is_finite = program.unary(Unary::IsFinite, midpoint);
        (program.binary(Binary::And, test, is_finite), threshold)
    }
}
