//! Filters whose threshold is ε times the [size](crate::analysis::sizes), which for a polynomial is
//! its permanent. They serve any expression.

use super::check::{Check, Kind, range_for};
use super::evaluation::{Evaluation, epsilon};
use super::program::{Binary, Program, Unary};
use crate::analysis::degree::highest_degree;
use crate::analysis::sizes::{Leaves, ROOT_FLOOR};
use crate::analysis::upper::Upper;
use crate::graph::{Expression, Id, Op};
use crate::syntax::options::Form;

/// The semi-static stage.
pub fn semi_static(program: Program, expression: &Expression, leaves: Leaves) -> Check {
    let evaluation = Evaluation::in_floats(program, expression, leaves);
    bound_the_value(evaluation, Kind::SemiStatic(Form::Permanent), "")
}

/// The semi-static stage for the product of `factors` raised to `powers`. Its value has the sign of
/// that product, and it decides when the sign of every factor is certain.
pub fn product(factors: &Expression, powers: &[u32], leaves: Leaves) -> Check {
    let mut evaluation = Evaluation::in_floats(Program::default(), factors, leaves);
    let sizes = evaluation.sizes_of_nodes();
    let errors = factors.outputs.iter().map(|&factor| &evaluation.errors[factor]);
    let epsilon = epsilon(&errors.max().cloned().unwrap_or_default());
    let (mut value, mut tests) = (evaluation.program.constant(1.0), Vec::new());
    for (&factor, power) in factors.outputs.iter().zip(powers) {
        tests.push(evaluation.exceeds(factor, sizes[factor], epsilon).0);
        if power % 2 == 1 {
            value =
                evaluation.program.binary(Binary::FlipSign, value, evaluation.values[factor].high);
        }
    }
    Check {
        kind: Kind::SemiStatic(Form::Permanent),
        conditions: evaluation.program.reduce(Binary::And, &tests).into_iter().collect(),
        program: evaluation.program,
        value,
        radius: None,
        epsilon: Some(epsilon),
        rule: format!("each |factor| > {epsilon:.3e} · the sum of its terms' magnitudes"),
        range: range(factors),
    }
}

/// The translation stage: the smaller bound that holds when no difference was rounded.
pub fn exact_differences(expression: &Expression) -> Check {
    let mut evaluation = Evaluation::in_floats(Program::default(), expression, Leaves::Exact);
    let Evaluation { program, values, .. } = &mut evaluation;
    let mut tests = Vec::new();
    for (id, &op) in expression.ops.iter().enumerate() {
        if let (Op::Sub(a, b), Some(_)) = (op, expression.difference(id)) {
            let error = program.binary(Binary::DifferenceError, values[a].high, values[b].high);
            tests.push(program.with_constant(Binary::Equal, error, 0.0));
        }
    }
    // One branch tests all the differences, since a branch on each would be unpredictable.
    let gates = program.reduce(Binary::And, &tests);
    let mut check =
        bound_the_value(evaluation, Kind::ExactDifferences, "the differences are exact and ");
    check.conditions.splice(0..0, gates);
    check
}

/// The interval stage: a double-double midpoint, against a radius.
pub fn interval(expression: &Expression) -> Check {
    let (mut evaluation, root) = (Evaluation::in_double_doubles(expression), expression.root());
    let pair = evaluation.values[root];
    evaluation.program.named(pair.high, "value");
    let midpoint = evaluation.program.midpoint(pair);
    let midpoint = evaluation.program.named(midpoint, "midpoint");
    let size = evaluation.sizes_of_nodes()[root];
    compare(evaluation, Kind::Interval, midpoint, size, "|double-double value|")
}

pub fn range(expression: &Expression) -> (i64, i64) {
    range_for(highest_degree(expression, |_| 1), ROOT_FLOOR, 1000)
}

fn bound_the_value(mut evaluation: Evaluation<'_>, kind: Kind, premise: &str) -> Check {
    let root = evaluation.expression.root();
    let value = evaluation.program.named(evaluation.values[root].high, "value");
    let opposite = opposite_combination(&mut evaluation);
    let size = opposite.unwrap_or_else(|| evaluation.sizes_of_nodes()[root]);
    let mut check = compare(evaluation, kind, value, size, &format!("{premise}|value|"));
    if let (Some(_), Some(threshold), Some(epsilon)) = (opposite, check.radius, check.epsilon) {
        // Where nothing cancels, |x ∓ y| is below the permanent, which is then |value|. So the
        // radius needs ε·|value| too.
        let magnitude = check.program.unary(Unary::Abs, value);
        let share = check.program.with_constant(Binary::Mul, magnitude, epsilon);
        check.radius = Some(check.program.binary(Binary::Add, threshold, share));
    }
    check
}

/// For a value x ± y whose operands are their own sizes, the cheaper |x ∓ y| can stand for the
/// permanent |x| + |y| (Ozaki et al., 2016). Returns it if that applies.
///
/// To show: a value above the threshold ε·(|x ∓ y| + f), with the floor f, still has the exact
/// sign. The permanent is one of |x + y| and |x - y|. If it is |x ∓ y|, as it is when an operand is
/// zero, the threshold is the usual one.
///
/// Otherwise the permanent is |value|. The error is then at most ρ·|value| + A, where the relative
/// and absolute bounds ρ and A satisfy ρ + A/f ≤ ε, and ε < 1/2. If |value| ≥ f, that is at most
/// ε·|value|. If |value| < f, use that it exceeds the threshold, and so ε·f: the error is at most
/// ρ·|value| + (ε - ρ)·f < (ρ + 1 - ρ/ε)·|value| ≤ |value|. Either way the error is smaller than
/// |value|.
fn opposite_combination(evaluation: &mut Evaluation<'_>) -> Option<Id> {
    let root = evaluation.expression.root();
    let (opposite, a, b) = match evaluation.expression.ops[root] {
        Op::Add(a, b) => (Binary::Sub, a, b),
        Op::Sub(a, b) => (Binary::Add, a, b),
        _ => return None,
    };
    let [x, y, whole] = [a, b, root].map(|id| evaluation.sizes.nodes[id]);
    let applies = x.is_magnitude
        && y.is_magnitude
        && !whole.is_magnitude
        && !(x.is_nonnegative && y.is_nonnegative)
        && evaluation.errors[root] < Upper::of(0.25);
    applies.then(|| {
        let Evaluation { program, values, .. } = evaluation;
        let combination = program.binary(opposite, values[a].high, values[b].high);
        program.unary(Unary::Abs, combination)
    })
}

fn compare(
    mut evaluation: Evaluation<'_>,
    kind: Kind,
    value: Id,
    size: Id,
    subject: &str,
) -> Check {
    let expression = evaluation.expression;
    let epsilon = epsilon(&evaluation.errors[expression.root()]);
    let size = evaluation.program.named(size, "permanent");
    let (certain, threshold) = evaluation.exceeds(expression.root(), size, epsilon);
    Check {
        kind,
        conditions: vec![certain],
        radius: Some(evaluation.program.named(threshold, "threshold")),
        program: evaluation.program,
        value,
        epsilon: Some(epsilon),
        rule: format!("{subject} > {epsilon:.3e} · the sum of the terms' magnitudes"),
        range: range(expression),
    }
}
