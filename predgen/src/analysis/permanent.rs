//! Error bounds relative to the permanent: the polynomial with every term made positive.
//!
//! Beside its value v, each node has a *size* M, computed in floats: |v| for a leaf,
//! fl(Mx + My) for a sum, fl(Mx·My) for a product. By (M), M ≥ |v|; so when v overflows M does
//! too, and by (N) no threshold is then finite. The walk keeps
//!
//! ```text
//! |computed - exact| ≤ relative·M + absolute
//! ```
//!
//! The absolute part comes from underflow, and a later factor would multiply it. So an operand
//! that has one is *floored* before a product uses it: M' = fl(M + f). By (M), M' ≥ M and M' ≥ f,
//! so the error is at most (relative + absolute/f)·M', which is purely relative.

use super::degree::degrees;
use super::upper::{Upper, total};
use crate::graph::{Id, Op, Polynomial};

/// The exponent of the floor under the whole polynomial.
pub const ROOT_FLOOR: i64 = -760;

/// What is known about the inputs and their differences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leaves {
    /// Inputs are exact, and their differences are rounded.
    Rounded,
    /// The differences were checked to be exact.
    Exact,
    /// Inputs are within 2u of the coordinates, so a difference is a sum like any other.
    Approximate,
}

/// How the size of each node is computed.
pub struct Sizes {
    pub nodes: Vec<Size>,
    pub leaves: Leaves,
}

#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// Whether M is |v| itself, so that it need not be computed.
    pub is_magnitude: bool,
    /// Whether v is never negative.
    pub is_nonnegative: bool,
    /// The exponent of f, for a node that has an absolute error.
    pub floor: Option<i64>,
}

impl Sizes {
    pub fn new(polynomial: &Polynomial, leaves: Leaves) -> Self {
        // Any floors are sound. These shrink with the degree, as the sizes of small inputs do.
        let degrees = degrees(polynomial, |_| 1);
        let floor = |id: Id| {
            ROOT_FLOOR * i64::from(degrees[id].max(1))
                / i64::from(degrees[polynomial.root()].max(1))
        };
        let leaf = Size { is_magnitude: true, is_nonnegative: false, floor: None };
        let nodes = polynomial.walk(|id, op, sizes: &[Size]| match op {
            Op::Sub(..) if leaves != Leaves::Approximate && polynomial.difference(id).is_some() => {
                leaf
            }
            Op::Input(_) => leaf,
            Op::Const(constant) => Size { is_nonnegative: constant.value() >= 0.0, ..leaf },
            Op::Add(a, b) | Op::Sub(a, b) => {
                let (x, y) = (sizes[a], sizes[b]);
                let is_nonnegative =
                    matches!(op, Op::Add(..)) && x.is_nonnegative && y.is_nonnegative;
                Size {
                    is_magnitude: is_nonnegative && x.is_magnitude && y.is_magnitude,
                    is_nonnegative,
                    floor: x.floor.or(y.floor).map(|_| floor(id)),
                }
            }
            Op::Mul(a, b) => Size {
                is_magnitude: [a, b]
                    .iter()
                    .all(|&id| sizes[id].is_magnitude && sizes[id].floor.is_none()),
                is_nonnegative: a == b || sizes[a].is_nonnegative && sizes[b].is_nonnegative,
                floor: Some(floor(id)),
            },
            Op::Neg(a) => Size { is_nonnegative: false, ..sizes[a] },
        });
        Self { nodes, leaves }
    }
}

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

/// An e such that the error before the last addition is at most e times the floored size of the
/// whole polynomial. By (M) that addition cannot change the sign.
pub fn relative_error(polynomial: &Polynomial, sizes: &Sizes) -> Upper {
    let u = Upper::unit_roundoff();
    let relative = |relative| Bound { relative, absolute: Upper::default() };
    let bounds = polynomial.walk(|id, op, bounds: &[Bound]| match (op, sizes.leaves) {
        (Op::Sub(..), Leaves::Rounded) if polynomial.difference(id).is_some() => {
            relative(u.clone())
        }
        (Op::Sub(..), Leaves::Exact) if polynomial.difference(id).is_some() => Bound::default(),
        (Op::Input(_), Leaves::Approximate) => relative(u.scaled(1)),
        (Op::Input(_) | Op::Const(_), _) => Bound::default(),
        // By (R), Mx + My ≤ (1 + u)·M, and the sum's own rounding is at most u·|v| ≤ u·M.
        (Op::Add(a, b) | Op::Sub(a, b), _) => {
            let inherited = (&bounds[a].relative).max(&bounds[b].relative).inflated(1);
            Bound {
                relative: if id == polynomial.root() { inherited } else { &inherited + &u },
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
        (Op::Neg(a), _) => bounds[a].clone(),
    });
    bounds[polynomial.root()].floored(Some(ROOT_FLOOR))
}
