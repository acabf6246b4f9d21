//! How many bits each node needs when the inputs are integers.

use super::degree::Graded;
use super::upper::Upper;
use crate::dyadic::decompose;
use crate::graph::{Circuit, Id, Op, Polynomial};

/// For each node an n with |value| < 2^n. `seed` bounds the inputs, and may bound other nodes.
pub fn bits<X: Graded>(polynomial: &Circuit<X>, seed: impl Fn(Id) -> Option<Upper>) -> Vec<i64> {
    let magnitudes = polynomial.walk(|id, op, magnitudes: &[Upper]| {
        seed(id).unwrap_or_else(|| match op {
            Op::Input(_) => Upper::default(),
            Op::Const(constant) => Upper::of(constant.value()),
            Op::Add(a, b) | Op::Sub(a, b) => &magnitudes[a] + &magnitudes[b],
            Op::Mul(a, b) => &magnitudes[a] * &magnitudes[b],
            Op::Neg(a) => magnitudes[a].clone(),
            Op::Other(other) => {
                let arms = other.alternatives().into_iter().map(|arm| &magnitudes[arm]);
                arms.max().cloned().unwrap_or_else(|| Upper::of(1.0))
            }
        })
    });
    magnitudes.iter().map(Upper::bits).collect()
}

/// The largest k ≥ 1 such that floats evaluate the polynomial exactly whenever its leaves are
/// integers of at most 2^k: every node is then an integer below 2⁵³.
pub fn exact_float_bits(polynomial: &Polynomial) -> Option<i64> {
    if polynomial
        .ops
        .iter()
        .any(|op| matches!(op, Op::Const(constant) if decompose(constant.value()).1 < 0))
    {
        return None;
    }
    let is_leaf = |id| polynomial.difference(id).is_some() || polynomial.input(id).is_some();
    let candidates: Vec<i64> = (1..=52).collect();
    let fitting = candidates.partition_point(|&k| {
        let widths = bits(polynomial, |id| is_leaf(id).then(|| Upper::power_of_two(k)));
        widths.into_iter().all(|width| width <= 53)
    });
    candidates[..fitting].last().copied()
}
