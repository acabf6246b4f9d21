//! Error bounds of the form ε·b^d, for one scale b or one for each class of variables.
//!
//! Each node has a monomial μ in the scales: for a product, the product of its operands'; for a
//! sum, that of its operands, which are equal when the polynomial is homogeneous. (Otherwise the
//! scale is kept at 1 or more, and the higher power covers the lower.) The walk keeps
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
    /// That of an input or a difference of two, which is at most `excess` times its scale.
    pub fn of_leaf(polynomial: &Polynomial, id: Id, excess: &Upper) -> Option<Self> {
        // By (R), a difference errs by u times its computed value.
        let error = polynomial.difference(id).map(|_| excess.roundoff());
        let error = error.or_else(|| polynomial.input(id).map(|_| Upper::default()))?;
        Some(Self { magnitude: excess.clone(), error })
    }
}

#[derive(Clone, Debug)]
pub struct Analysis {
    pub nodes: Vec<Bound>,
    /// The error before the last addition, which by (M) cannot change the sign.
    pub error: Upper,
}

impl Analysis {
    /// For scales that bound the inputs.
    pub fn over_inputs(polynomial: &Polynomial) -> Self {
        let exact = Bound { magnitude: Upper::of(1.0), error: Upper::default() };
        Self::new(polynomial, |id| polynomial.input(id).map(|_| exact.clone()), |_| false)
    }

    /// For scales that bound the computed leaves, to within the factor `excess`. A node that
    /// `is_scale` takes is known to be at most its monomial.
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
        // An underflow errs by η, which is at most this much of any monomial. From here on it is
        // a relative error, so later factors cannot blow it up unnoticed.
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

/// The operands' errors add, and by (R) rounding a sum of at most m adds u·m.
fn sum(x: &Bound, y: &Bound) -> Bound {
    let unrounded = &x.magnitude + &y.magnitude;
    let rounding = unrounded.roundoff();
    Bound { magnitude: &unrounded + &rounding, error: total([&x.error, &y.error, &rounding]) }
}

/// With computed x and y, and exact x + δx and y + δy, the products differ by
/// x·δy + y·δx + δx·δy. By (R), rounding a product of at most m adds u·m + η.
fn product(x: &Bound, y: &Bound, underflow: &Upper) -> Bound {
    let unrounded = &x.magnitude * &y.magnitude;
    let rounding = &unrounded.roundoff() + underflow;
    let inherited = &(&x.magnitude * &y.error) + &(&(&y.magnitude + &y.error) * &x.error);
    Bound { magnitude: &unrounded + &rounding, error: &inherited + &rounding }
}
