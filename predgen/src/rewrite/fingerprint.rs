//! Values modulo a prime. Different residues prove that two polynomials differ, cheaply; equal
//! ones only suggest that a proof of equality is worth trying.

use crate::dyadic::decompose;
use crate::graph::{Id, Node, Op, Real, map_entries};

const PRIME: u64 = 0xffff_ffff_ffff_ffc5;

/// A well-mixed function of `seed`.
pub fn scatter(seed: u64) -> u64 {
    (0..3).fold(seed.wrapping_add(1), |state, _| {
        let spread = state.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        spread ^ spread >> 31
    })
}

/// An arbitrary residue for an input.
pub fn scattered_input(input: usize) -> u64 {
    scatter(input as u64) % PRIME
}

pub fn add(a: u64, b: u64) -> u64 {
    ((u128::from(a) + u128::from(b)) % u128::from(PRIME)) as u64
}

fn neg(a: u64) -> u64 {
    (PRIME - a) % PRIME
}

fn mul(a: u64, b: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(PRIME)) as u64
}

fn power(base: u64, exponent: u64) -> u64 {
    if exponent == 0 {
        return 1;
    }
    let half = power(mul(base, base), exponent / 2);
    if exponent % 2 == 1 { mul(half, base) } else { half }
}

/// The residue of a node, from those of its operands and of the inputs.
pub fn residue(
    node: &Node<Real>,
    operand: impl Fn(Id) -> u64,
    input: impl Fn(usize) -> u64,
) -> u64 {
    match *node {
        Node::Op(Op::Input(index)) => input(index),
        Node::Op(Op::Const(constant)) => {
            let (significand, exponent) = decompose(constant.value());
            let base = if exponent < 0 { PRIME.div_ceil(2) } else { 2 };
            // The graph's constants are never negative.
            mul(significand.unsigned_abs(), power(base, exponent.unsigned_abs()))
        }
        Node::Op(Op::Add(a, b)) => add(operand(a), operand(b)),
        Node::Op(Op::Sub(a, b)) => add(operand(a), neg(operand(b))),
        Node::Op(Op::Mul(a, b)) => mul(operand(a), operand(b)),
        Node::Op(Op::Neg(a)) => neg(operand(a)),
        Node::Op(op @ Op::Other(_)) => {
            op.operands().fold(0, |mixed: u64, id| scatter(mixed ^ operand(id))) % PRIME
        }
        Node::Det(ref rows) => determinant(map_entries(rows, &operand)),
    }
}

/// The determinant modulo the prime, by Gaussian elimination.
fn determinant(mut rows: Vec<Vec<u64>>) -> u64 {
    let mut product = 1;
    for column in 0..rows.len() {
        let Some(position) = rows.iter().position(|row| row[column] != 0) else { return 0 };
        let pivot = rows.remove(position);
        product = mul(product, if position % 2 == 1 { neg(pivot[column]) } else { pivot[column] });
        let inverse = power(pivot[column], PRIME - 2);
        for row in &mut rows {
            let factor = neg(mul(row[column], inverse));
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(entry, &above)| *entry = add(*entry, mul(factor, above)));
        }
    }
    product
}
