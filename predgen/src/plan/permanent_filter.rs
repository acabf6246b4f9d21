//! Filters whose threshold is ε times the permanent. They serve any polynomial.
//!
//! The floored size is at least 2⁻⁷⁶⁰ and ε at least 2⁻¹⁵⁰, so the threshold is a normal number,
//! and inflating ε by 1 + u covers its rounding. [`crate::analysis::permanent`] covers overflow.

use super::check::{Check, Kind, range_for};
use super::program::{Binary, Program, Unary};
use crate::analysis::compensated::relative_radius;
use crate::analysis::degree::degrees;
use crate::analysis::permanent::{Leaves, ROOT_FLOOR, Sizes, relative_error};
use crate::analysis::upper::Upper;
use crate::dyadic::power_of_two;
use crate::graph::{Id, Op, Polynomial};
use crate::syntax::options::Form;

const LEAST_EPSILON: i64 = -150;

/// The semi-static stage.
pub fn semi_static(program: Program, polynomial: &Polynomial, leaves: Leaves) -> Check {
    Filter::new(program, polynomial, leaves).bound_the_value(Kind::SemiStatic(Form::Permanent), "")
}

/// The translation stage: the smaller bound that holds when no difference was rounded.
pub fn exact_differences(polynomial: &Polynomial) -> Check {
    let mut filter = Filter::new(Program::default(), polynomial, Leaves::Exact);
    let program = &mut filter.program;
    let mut tests = Vec::new();
    for id in polynomial.leaves() {
        if let Op::Sub(a, b) = polynomial.ops[id] {
            let error = program.binary(Binary::DifferenceError, filter.values[a], filter.values[b]);
            tests.push(program.with_constant(Binary::Equal, error, 0.0));
        }
    }
    // One branch for all: whether any one difference is exact is a coin toss.
    let gates = program.reduce(Binary::And, &tests);
    let mut check =
        filter.bound_the_value(Kind::ExactDifferences, "the differences are exact and ");
    check.conditions.splice(0..0, gates);
    check
}

/// The interval stage: a double-double midpoint, against a radius.
pub fn interval(polynomial: &Polynomial) -> Check {
    let mut filter = Filter::new(Program::default(), polynomial, Leaves::Rounded);
    let high = filter.values[polynomial.root()];
    let low = filter.low_parts()[polynomial.root()];
    let midpoint = low.map_or(high, |low| filter.program.binary(Binary::Add, high, low));
    let midpoint = filter.program.named(midpoint, "midpoint");
    let size = filter.sizes_of_nodes()[polynomial.root()];
    let radius = relative_radius(polynomial, &filter.sizes);
    let mut check =
        filter.compare(Kind::Interval, midpoint, size, &radius, "|double-double value|");
    // A low part can overflow although the size does not.
    let finite = check.program.unary(Unary::IsFinite, midpoint);
    check.conditions[0] = check.program.binary(Binary::And, check.conditions[0], finite);
    check
}

struct Filter<'p> {
    program: Program,
    polynomial: &'p Polynomial,
    sizes: Sizes,
    /// The instruction of each node of the polynomial.
    values: Vec<Id>,
}

impl<'p> Filter<'p> {
    fn new(mut program: Program, polynomial: &'p Polynomial, leaves: Leaves) -> Self {
        let values = program.evaluate(polynomial);
        program.named(values[polynomial.root()], "value");
        Self { program, polynomial, sizes: Sizes::new(polynomial, leaves), values }
    }

    fn sizes_of_nodes(&mut self) -> Vec<Id> {
        let Self { program, polynomial, sizes, values } = self;
        polynomial.walk(|id, op, computed: &[Id]| {
            let size = match op {
                _ if sizes.nodes[id].is_magnitude && sizes.nodes[id].is_nonnegative => {
                    return values[id];
                }
                Op::Add(a, b) | Op::Sub(a, b) if !sizes.nodes[id].is_magnitude => {
                    program.binary(Binary::Add, computed[a], computed[b])
                }
                Op::Mul(a, b) if !sizes.nodes[id].is_magnitude => {
                    let [a, b] = [a, b].map(|operand| match sizes.nodes[operand].floor {
                        Some(floor) => program.with_constant(
                            Binary::Add,
                            computed[operand],
                            power_of_two(floor),
                        ),
                        None => computed[operand],
                    });
                    program.binary(Binary::Mul, a, b)
                }
                Op::Neg(a) => computed[a],
                _ => return program.unary(Unary::Abs, values[id]),
            };
            polynomial.names[id]
                .as_ref()
                .map_or(size, |name| program.named(size, format!("{name}_size")))
        })
    }

    /// The low part of each node, as [`crate::analysis::compensated`] defines it; `None` is zero.
    fn low_parts(&mut self) -> Vec<Option<Id>> {
        let Self { program, polynomial, values, .. } = self;
        polynomial.walk(|id, op, lows: &[Option<Id>]| {
            let (recover, a, b) = match op {
                Op::Input(_) | Op::Const(_) => return None,
                Op::Neg(a) => return lows[a].map(|low| program.unary(Unary::Neg, low)),
                Op::Add(a, b) => (Binary::SumError, a, b),
                Op::Sub(a, b) => (Binary::DifferenceError, a, b),
                Op::Mul(a, b) => (Binary::ProductError, a, b),
            };
            let mut terms = [lows[a], lows[b]];
            if recover == Binary::ProductError {
                terms = [(a, b), (b, a)]
                    .map(|(x, y)| lows[x].map(|low| program.binary(Binary::Mul, low, values[y])));
            }
            let combine =
                if recover == Binary::DifferenceError { Binary::Sub } else { Binary::Add };
            let error = program.binary(recover, values[a], values[b]);
            let low = match terms {
                [None, None] => error,
                [Some(first), None] => program.binary(Binary::Add, error, first),
                [None, Some(second)] => program.binary(combine, error, second),
                [Some(first), Some(second)] => {
                    let inherited = program.binary(combine, first, second);
                    program.binary(Binary::Add, error, inherited)
                }
            };
            Some(
                polynomial.names[id]
                    .as_ref()
                    .map_or(low, |name| program.named(low, format!("{name}_low"))),
            )
        })
    }

    fn bound_the_value(mut self, kind: Kind, premise: &str) -> Check {
        let root = self.polynomial.root();
        let size = self.opposite_combination().unwrap_or_else(|| self.sizes_of_nodes()[root]);
        let error = relative_error(self.polynomial, &self.sizes);
        let value = self.values[root];
        self.compare(kind, value, size, &error, &format!("{premise}|value|"))
    }

    /// For a value x ± y whose operands are their own sizes, |x ∓ y| can stand for the permanent
    /// (Ozaki et al., 2016).
    ///
    /// |x| + |y| is one of |x + y| and |x - y|. If it is |x ∓ y|, as it is when an operand is zero,
    /// nothing changed. Otherwise nothing cancels, and the sign is right whatever the threshold:
    /// such an operand is built from leaves without cancelling, so it has its exact sign or is zero.
    fn opposite_combination(&mut self) -> Option<Id> {
        let root = self.polynomial.root();
        let (opposite, a, b) = match self.polynomial.ops[root] {
            Op::Add(a, b) => (Binary::Sub, a, b),
            Op::Sub(a, b) => (Binary::Add, a, b),
            _ => return None,
        };
        let [x, y, whole] = [a, b, root].map(|id| self.sizes.nodes[id]);
        let applies = x.is_magnitude
            && y.is_magnitude
            && !whole.is_magnitude
            && !(x.is_nonnegative && y.is_nonnegative);
        applies.then(|| {
            let combination = self.program.binary(opposite, self.values[a], self.values[b]);
            self.program.unary(Unary::Abs, combination)
        })
    }

    fn compare(self, kind: Kind, value: Id, size: Id, error: &Upper, subject: &str) -> Check {
        let Self { mut program, polynomial, .. } = self;
        let epsilon = error.inflated(1).max(Upper::power_of_two(LEAST_EPSILON)).to_f64();
        let size = program.named(size, "permanent");
        let floored = program.with_constant(Binary::Add, size, power_of_two(ROOT_FLOOR));
        let threshold = program.with_constant(Binary::Mul, floored, epsilon);
        let threshold = program.named(threshold, "threshold");
        let magnitude = program.unary(Unary::Abs, value);
        Check {
            kind,
            conditions: vec![program.binary(Binary::Greater, magnitude, threshold)],
            program,
            value,
            epsilon: Some(epsilon),
            rule: format!("{subject} > {epsilon:.3e} · the sum of the terms' magnitudes"),
            range: range_for(degrees(polynomial, |_| 1)[polynomial.root()], ROOT_FLOOR, 1000),
        }
    }
}
