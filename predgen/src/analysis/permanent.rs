//! Error bounds of plain floats, relative to the [size](super::sizes) M of each node. The symbols u
//! and η and the facts (R) and (M) are those of [`crate::analysis`].
//!
//! Wherever M is finite, each node's bound satisfies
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
    /// The whole error relative to M′ = fl(M + 2^floor), which absorbs the absolute part.
    fn floored(&self, floor: Option<i64>) -> Upper {
        &self.relative + &self.absolute.scaled(-floor.unwrap_or(0))
    }
}

/// For each node, an e such that its error is at most e·fl(M + f), where f is its [last
/// floor](super::sizes::Size::last_floor).
///
/// If the expression ends in an addition, that rounding is not counted, as by (M) it cannot change
/// the sign.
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
        // By (R), Mx + My ≤ (1 + u)·M, and rounding the sum v errs by at most u·|v| ≤ u·M.
        (Op::Add(a, b) | Op::Sub(a, b), _) => {
            let inherited = (&bounds[a].relative).max(&bounds[b].relative).inflated(1);
            Bound {
                relative: if id == expression.root() { inherited } else { &inherited + &u },
                absolute: &bounds[a].absolute + &bounds[b].absolute,
            }
        }
        // With the floored sizes Mx and My, the operands' relative errors ex and ey move the
        // product by at most (ex + ey + ex·ey)·Mx·My. By (R), Mx·My ≤ (1 + u)·M + η, and the
        // product's own rounding errs by at most u·M + η.
        (Op::Mul(a, b), _) => {
            let [x, y] = [a, b].map(|id| bounds[id].floored(sizes.nodes[id].floor));
            let inherited = total([&x, &y, &(&x * &y)]);
            Bound {
                relative: &inherited.inflated(1) + &u,
                absolute: (&inherited + &Upper::of(1.0)).scaled(-1075),
            }
        }
        (Op::Neg(a) | Op::Other(Real::Abs(a)), _) => bounds[a].clone(),
        // Nothing cancels in the computed radicand x, so it is its own size, and errs by at most
        // ρ·x + A for its relative and absolute bounds ρ and A. Its root then errs by at most
        // (ρ + ρ²)/2·√x + √A. By (R), the computed root v has √x ≤ (1 + u)·v, and its own rounding
        // errs by at most u·v.
        (Op::Other(Real::Root(a)), _) if sizes.nodes[id].is_magnitude => {
            let Bound { relative, absolute } = &bounds[a];
            let inherited = (relative + &(relative * relative)).scaled(-1).inflated(1);
            Bound { relative: &inherited + &u, absolute: absolute.root() }
        }
        // The computed radicand x errs by at most e = ρ·Mx′, where ρ is its floored bound. With
        // v = fl(√x), that moves the root by at most e/√x ≤ (1 + u)·e/v. The quotient Mx′/v is
        // normal, so by (R) this is at most ρ·(1 + u)²·fl(Mx′/v). The root's own rounding errs by
        // at most u·v. Each term of M = fl(fl(Mx′/v) + v) covers one of these two errors.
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
