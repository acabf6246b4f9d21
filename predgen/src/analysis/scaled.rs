//! Error bounds of the form ε·b^d, where the scale b bounds the inputs or the leaves. There is one
//! scale for all variables, or one for each class of them. The symbols u and η and the facts (R)
//! and (M) are those of [`crate::analysis`].
//!
//! Each node has a monomial μ in the scales. A product's is the product of its operands' monomials.
//! A sum's is that of its operands, which are equal when the polynomial is homogeneous. (Otherwise
//! the scale is kept at 1 or more, and the higher power covers the lower.) Each node's [`Bound`]
//! satisfies
//!
//! ```text
//! |computed| ≤ magnitude·μ        |computed - exact| ≤ error·μ
//! ```
//!
//! barring overflow. The filter raises the scales until every μ is at least 2^[`LEAST_MONOMIAL`].

use super::upper::{Upper, total};
use crate::graph::{Id, Op, Polynomial};

pub const LEAST_MONOMIAL: i64 = -800;

#[derive(Clone, Debug, Default)]
pub struct Bound {
    pub magnitude: Upper,
    pub error: Upper,
}

impl Bound {
    /// The bound of a leaf whose computed magnitude is at most `excess` times its scale; `None` if
    /// the node is not a leaf.
    pub fn of_leaf(polynomial: &Polynomial, id: Id, excess: &Upper) -> Option<Self> {
        // By (R), a difference errs by at most u times its computed magnitude.
        let error = polynomial.difference(id).map(|_| excess.roundoff());
        let error = error.or_else(|| polynomial.input(id).map(|_| Upper::default()))?;
        Some(Self { magnitude: excess.clone(), error })
    }
}

#[derive(Clone, Debug)]
pub struct Analysis {
    pub nodes: Vec<Bound>,
    /// The error of the value without the rounding of its last addition, which by (M) cannot change
    /// the sign.
    pub error: Upper,
}

impl Analysis {
    /// The analysis for scales that bound the inputs.
    pub fn over_inputs(polynomial: &Polynomial) -> Self {
        let exact = Bound { magnitude: Upper::of(1.0), error: Upper::default() };
        Self::new(polynomial, |id| polynomial.input(id).map(|_| exact.clone()), |_| false)
    }

    /// The analysis for scales that bound the computed leaves, to within the factor `excess`.
    /// `is_scale` marks the nodes whose magnitudes are known to be at most their monomials.
    pub fn over_leaves(
        polynomial: &Polynomial,
        excess: &Upper,
        is_scale: impl Fn(Id) -> bool,
    ) -> Self {
        Self::new(polynomial, |id| Bound::of_leaf(polynomial, id, excess), is_scale)
    }

    /// `seed` gives the bounds of the leaves.
    pub fn new(
        polynomial: &Polynomial,
        seed: impl Fn(Id) -> Option<Bound>,
        is_scale: impl Fn(Id) -> bool,
    ) -> Self {
        // An underflow errs by η, which is at most this fraction of any monomial. Counted as a
        // relative error, it is multiplied by later factors like any other.
        let underflow = Upper::power_of_two(-1075 - LEAST_MONOMIAL);
        let nodes = polynomial.walk(|id, op, nodes: &[Bound]| {
            let mut bound = seed(id).unwrap_or_else(|| match op {
                Op::Input(_) => Bound::default(),
                Op::Const(constant) => {
                    Bound { magnitude: Upper::of(constant.value()), error: Upper::default() }
                }
                Op::Add(a, b) | Op::Sub(a, b) => sum(&nodes[a], &nodes[b]),
                Op::Mul(a, b) => product(&nodes[a], &nodes[b], &underflow),
                Op::Neg(a) => nodes[a].clone(),
            });
            if is_scale(id) {
                bound.magnitude = bound.magnitude.min(Upper::of(1.0));
            }
            bound
        });
        let root = polynomial.root();
        let error = match polynomial.ops[root] {
            Op::Add(a, b) | Op::Sub(a, b) => &nodes[a].error + &nodes[b].error,
            _ => nodes[root].error.clone(),
        };
        Self { nodes, error }
    }

    /// An n such that every node is below 2^n times its monomial.
    pub fn headroom(&self) -> i64 {
        self.nodes.iter().map(|node| node.magnitude.bits()).fold(0, i64::max)
    }
}

/// The operands' errors add up. By (R), rounding a sum of magnitude at most m adds u·m.
fn sum(x: &Bound, y: &Bound) -> Bound {
    let unrounded = &x.magnitude + &y.magnitude;
    let rounding = unrounded.roundoff();
    Bound { magnitude: &unrounded + &rounding, error: total([&x.error, &y.error, &rounding]) }
}

/// If the computed operands are x and y and the exact ones x + δx and y + δy, their products differ
/// by x·δy + y·δx + δx·δy. By (R), rounding a product of magnitude at most m adds u·m + η.
fn product(x: &Bound, y: &Bound, underflow: &Upper) -> Bound {
    let unrounded = &x.magnitude * &y.magnitude;
    let rounding = &unrounded.roundoff() + underflow;
    let inherited = &(&x.magnitude * &y.error) + &(&(&y.magnitude + &y.error) * &x.error);
    Bound { magnitude: &unrounded + &rounding, error: &inherited + &rounding }
}
