//! Error bounds relative to the [sizes](super::sizes) of the nodes. Wherever M is finite, the walk
//! keeps
//!
//! ```text
//! |computed - exact| ≤ relative·M + absolute
//! ```

use super::sizes::{Leaves, Sizes};
use super::upper::{Upper, total};
use crate::graph::{Expression, Op, Real};

#[derive(Clone, Default)]
struct Bound {
    relative: Upper,
    absolute: Upper,
}

impl Bound {
    fn floored(&self, floor: Option<i64>) -> Upper {
        &self.relative + &self.absolute.scaled(-floor.unwrap_or(0))
    }
}

/// For each node, an e such that its error is at most e times its size over its last floor.
/// A last addition
/// is not counted, as by (M) it cannot change the sign.
pub fn relative_errors(expression: &Expression, sizes: &Sizes) -> Vec<Upper> {
    let u = Upper::unit_roundoff();
    let relative = |relative| Bound { relative, absolute: Upper::default() };
    let bounds = expression.walk(|id, op, bounds: &[Bound]| match (op, sizes.leaves) {
        (Op::Sub(..), Leaves::Rounded) if expression.difference(id).is_some() => {
            relative(u.clone())
        }
        (Op::Sub(..), Leaves::Exact) if expression.difference(id).is_some() => Bound::default(),
        (Op::Input(_), Leaves::Approximate) => relative(u.scaled(1)),
        (Op::Input(_) | Op::Const(_), _) => Bound::default(),
        // By (R), Mx + My ≤ (1 + u)·M, and the sum's own rounding is at most u·|v| ≤ u·M.
        (Op::Add(a, b) | Op::Sub(a, b), _) => {
            let inherited = (&bounds[a].relative).max(&bounds[b].relative).inflated(1);
            Bound {
                relative: if id == expression.root() { inherited } else { &inherited + &u },
                absolute: &bounds[a].absolute + &bounds[b].absolute,
            }
        }
        // The operands' errors give c·Mx·My with c = ex + ey + ex·ey. By (R),
        // Mx·My ≤ (1 + u)·M + η, and the product's own rounding is at most u·M + η.
        (Op::Mul(a, b), _) => {
            let [x, y] = [a, b].map(|id| bounds[id].floored(sizes.nodes[id].floor));
            let inherited = total([&x, &y, &(&x * &y)]);
            Bound {
                relative: &inherited.inflated(1) + &u,
                absolute: (&inherited + &Upper::of(1.0)).scaled(-1075),
            }
        }
        (Op::Neg(a) | Op::Other(Real::Abs(a)), _) => bounds[a].clone(),
        // The radicand x errs by at most ρx + A, so its root by at most (ρ + ρ²)/2·√x + √A. By (R),
        // √x ≤ (1 + u)·v, and the root's own rounding is at most u·v.
        (Op::Other(Real::Root(a)), _) if sizes.nodes[id].is_magnitude => {
            let Bound { relative, absolute } = &bounds[a];
            let inherited = (relative + &(relative * relative)).scaled(-1).inflated(1);
            Bound { relative: &inherited + &u, absolute: absolute.root() }
        }
        // With an error e in x, the roots differ by at most e/√x ≤ (1 + u)·e/v. By (R) that is at
        // most ρ·(1 + u)²·fl(Mx′/v), as this quotient is normal, and the rounding is at most u·v.
        (Op::Other(Real::Root(a)), _) => {
            let inherited = bounds[a].floored(sizes.nodes[a].floor).inflated(2);
            relative(inherited.max(u.clone()).inflated(1))
        }
        // A maximum errs no more than its worse operand, and a choice as much as its chosen arm.
        (Op::Other(real), _) => {
            real.sources().iter().fold(Bound::default(), |worst, &source| Bound {
                relative: worst.relative.max(bounds[source].relative.clone()),
                absolute: worst.absolute.max(bounds[source].absolute.clone()),
            })
        }
    });
    bounds
        .iter()
        .zip(&sizes.nodes)
        .map(|(bound, size)| bound.floored(Some(size.last_floor())))
        .collect()
}
