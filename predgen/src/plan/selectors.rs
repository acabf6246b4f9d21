//! Finds the wide integers that only select, such as an axis given as a `usize`.
//!
//! Beside floats, a wide integer would make every coordinate a big number. But if it is only ever
//! compared with small constants, it can be clamped to 16 bits without changing any comparison: where
//! |x| ≥ 2¹⁵ - 1 and |c| < 2¹⁴, the sign of ±x + c is that of ±x, before the clamping and after it.

use super::context::Carrier;
use crate::graph::{Axis, Fraction, Graph, Id, Input, Op, Real};
use crate::syntax::signature::Number;

const LARGEST_OFFSET: f64 = 16_384.0;

/// Narrows those of `inputs` that `results` only select by, if all are then held by floats.
pub fn narrow(inputs: &mut [Input], graph: &Graph<Real>, results: &[&Fraction]) {
    if Carrier::of(inputs) != Carrier::Mixed {
        return;
    }
    let is_computed_with = computed_with(inputs.len(), graph, results);
    let can_be_narrowed = |(input, is_computed_with): (&Input, &bool)| {
        input.number.fits_f64()
            || input.axis == Axis::Scalars && !input.number.is_big() && !is_computed_with
    };
    if inputs.iter().zip(&is_computed_with).all(can_be_narrowed) {
        inputs
            .iter_mut()
            .filter(|input| !input.number.fits_f64())
            .for_each(|input| input.number = Number::I16);
    }
}

/// For each input, whether more than the sign of ±input + constant is used.
fn computed_with(count: usize, graph: &Graph<Real>, results: &[&Fraction]) -> Vec<bool> {
    let mut roots: Vec<Id> = Vec::new();
    for Fraction { numerator, divisors, conditions, .. } in results {
        roots.extend(
            [numerator]
                .into_iter()
                .chain(divisors.keys())
                .chain(conditions.0.iter().map(|one| &one.value)),
        );
    }
    // The input of each node that is ±input + c, with a bound on |c|.
    let mut offsets: Vec<Option<(usize, f64)>> = vec![None; graph.len()];
    let mut values = roots.clone();
    for id in graph.reachable(&roots, |_| true) {
        let shifted = |node: Id, by: Id| {
            let ((input, offset), step) = (offsets[node]?, graph.as_constant(by)?);
            Some((input, offset + step.abs())).filter(|(_, offset)| *offset < LARGEST_OFFSET)
        };
        offsets[id] = match graph.op(id) {
            Some(Op::Input(input)) => Some((input, 0.0)),
            Some(Op::Neg(a)) => offsets[a],
            Some(Op::Add(a, b) | Op::Sub(a, b)) => shifted(a, b).or(shifted(b, a)),
            _ => None,
        };
        match graph.op(id) {
            _ if offsets[id].is_some() => {}
            Some(Op::Other(Real::Choice(choice))) => values.extend(choice.arms),
            _ => values.extend(graph.node(id).operands()),
        }
    }
    let mut is_computed_with = vec![false; count];
    values
        .into_iter()
        .filter_map(|id| offsets[id])
        .for_each(|(input, _)| is_computed_with[input] = true);
    is_computed_with
}
