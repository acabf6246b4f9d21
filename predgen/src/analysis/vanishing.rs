//! Finds the divisors that cannot be zero unless their numerator is.

use crate::graph::{Expression, Id, Op, Real};

/// A leaf, identified by the two inputs of its difference, or by its one input twice.
type Leaf = (usize, usize);

/// A sum of squares of leaves, or its root. It is positive unless all of them are zero.
pub struct Length(Vec<Leaf>);

impl Length {
    pub fn of(expression: &Expression) -> Option<Self> {
        let root = expression.root();
        let sum = if let Op::Other(Real::Root(sum)) = expression.ops[root] { sum } else { root };
        let (_, squared) = expression.lifts().into_iter().find(|&(id, _)| id == sum)?;
        squared.into_iter().map(|id| leaf(expression, id)).collect::<Option<_>>().map(Self)
    }

    /// Whether a non-zero sign of `numerator` proves that this length is finite and positive. It
    /// does if the numerator vanishes whenever all the length's leaves do, and cannot get a sign
    /// unless their inputs are finite.
    pub fn follows_from(&self, numerator: &Expression) -> bool {
        let is_zero = numerator.walk(|id, op, is_zero: &[bool]| match op {
            _ if leaf(numerator, id).is_some_and(|leaf| self.0.contains(&leaf)) => true,
            Op::Input(_) | Op::Const(_) | Op::Other(Real::Choice(_)) => false,
            Op::Mul(a, b) => is_zero[a] || is_zero[b],
            _ => op.operands().all(|operand| is_zero[operand]),
        });
        let checked = numerator.strict_inputs();
        is_zero[numerator.root()]
            && self.0.iter().all(|(a, b)| checked.contains(a) && checked.contains(b))
    }
}

fn leaf(expression: &Expression, id: Id) -> Option<Leaf> {
    let (a, b) = expression.leaf_inputs(id)?;
    Some((a.min(b), a.max(b)))
}
