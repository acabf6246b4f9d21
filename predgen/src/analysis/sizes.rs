//! How the size of each node is computed.
//!
//! Beside its value v, each node has a *size* M, computed in floats, which its error bound is
//! relative to. For a polynomial it is the permanent: the polynomial with every term made positive.
//! The facts (M) and (N) are stated in [`crate::analysis`], and M′ is defined below.
//!
//! | Node | M |
//! |---|---|
//! | a leaf | \|v\| |
//! | x ± y, max(x, y) | fl(Mx + My) |
//! | x·y | fl(Mx′·My′) |
//! | -x, \|x\| | Mx |
//! | √x | v if nothing cancels in x, and otherwise fl(fl(Mx′/\|v\|) + v) |
//! | a choice | that of the chosen arm, or ∞ if the sign of the test is not certain |
//!
//! By (M), M ≥ |v|. So when v overflows M does too, and when v is NaN, M is NaN or infinite. By
//! (N), no threshold is then finite. M is never below zero, so such a threshold is never -∞, which
//! every value would exceed. An arm that is not chosen affects neither v nor M.
//!
//! An underflow leaves an absolute error, which a later factor would multiply. So the size of an
//! operand that has one is first *floored*: M′ = fl(M + f), for a small power of two f. By (M),
//! M′ ≥ M and M′ ≥ f. So an error of relative·M + absolute is at most (relative + absolute/f)·M′,
//! which is purely relative.

use super::degree::degrees;
use crate::graph::{Expression, Id, Op, Real};

/// The exponent of the floor that is added to the size of a whole expression.
pub const ROOT_FLOOR: i64 = -760;
/// A floor is at least this many bits above the absolute error that it absorbs.
const CLEARANCE: i64 = 90;

/// What is known about the inputs and their differences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leaves {
    /// Inputs are exact, and their differences are rounded.
    Rounded,
    /// The differences were checked to be exact.
    Exact,
    /// Inputs are within a relative 2u of the true coordinates, so a difference of two is analysed
    /// like any other sum.
    Approximate,
}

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
    /// Whether v has the exact sign, zero included, wherever M is finite.
    pub has_exact_sign: bool,
    /// The exponent of the floor f, for a node that has an absolute error.
    pub floor: Option<i64>,
    /// An estimate of the exponent of the node's absolute error. It only guides the choice of
    /// floors, and any floors are sound, so a poor estimate costs only speed.
    absolute: Option<i64>,
}

impl Size {
    /// The exponent of the floor that this node's size gets when it is made into a threshold.
    pub fn last_floor(self) -> i64 {
        self.absolute.map_or(ROOT_FLOOR, |absolute| ROOT_FLOOR.max(absolute + CLEARANCE))
    }
}

impl Sizes {
    /// The sizes for an evaluation in plain floats.
    pub fn new(expression: &Expression, leaves: Leaves) -> Self {
        Self::derive(expression, leaves, false)
    }

    /// The sizes for the high parts of double-doubles. They differ from those of plain floats
    /// because a root and an absolute value depend on the low part too.
    pub fn of_high_parts(expression: &Expression) -> Self {
        Self::derive(expression, Leaves::Rounded, true)
    }

    fn derive(expression: &Expression, leaves: Leaves, has_low_parts: bool) -> Self {
        // A node of higher degree gets a lower floor, since small inputs give it a smaller size.
        let degrees = degrees(expression, |_| 1);
        let highest = degrees.iter().fold(1, |highest, &degree| highest.max(degree));
        let floor = |id: Id| ROOT_FLOOR * i64::from(degrees[id].max(1)) / i64::from(highest);
        let other = Size {
            is_magnitude: false,
            is_nonnegative: false,
            has_exact_sign: false,
            floor: None,
            absolute: None,
        };
        // Even a converted input has its exact sign: a big number that is too small for a float
        // becomes NaN, not zero.
        let leaf = Size { is_magnitude: true, has_exact_sign: true, ..other };
        let nodes = expression.walk(|id, op, sizes: &[Size]| {
            let absolute = |ids: &[Id]| ids.iter().filter_map(|&id| sizes[id].absolute).max();
            let size = match op {
                Op::Sub(..)
                    if leaves != Leaves::Approximate && expression.difference(id).is_some() =>
                {
                    leaf
                }
                Op::Input(_) => leaf,
                Op::Const(constant) => Size { is_nonnegative: constant.value() >= 0.0, ..leaf },
                Op::Add(a, b) | Op::Sub(a, b) => {
                    let (x, y) = (sizes[a], sizes[b]);
                    let is_nonnegative =
                        matches!(op, Op::Add(..)) && x.is_nonnegative && y.is_nonnegative;
                    let is_magnitude = is_nonnegative && x.is_magnitude && y.is_magnitude;
                    Size { is_magnitude, is_nonnegative, absolute: absolute(&[a, b]), ..other }
                }
                Op::Mul(a, b) => Size {
                    is_magnitude: [a, b]
                        .iter()
                        .all(|&id| sizes[id].is_magnitude && sizes[id].floor.is_none()),
                    is_nonnegative: a == b || sizes[a].is_nonnegative && sizes[b].is_nonnegative,
                    absolute: Some(-1075),
                    ..other
                },
                Op::Neg(a) => return Size { is_nonnegative: false, ..sizes[a] },
                Op::Other(Real::Abs(a)) => {
                    return Size { is_nonnegative: !has_low_parts, ..sizes[a] };
                }
                Op::Other(Real::Root(a)) if sizes[a].is_magnitude && !has_low_parts => Size {
                    is_magnitude: true,
                    is_nonnegative: true,
                    absolute: sizes[a].absolute.map(|absolute| absolute / 2),
                    ..other
                },
                Op::Other(Real::Root(_)) => other,
                Op::Other(real) => {
                    let sources = real.sources();
                    let has_exact_sign = sources.iter().all(|&id| sizes[id].has_exact_sign);
                    Size { has_exact_sign, absolute: absolute(&sources), ..other }
                }
            };
            Size {
                floor: size.absolute.map(|absolute| floor(id).max(absolute + CLEARANCE)),
                ..size
            }
        });
        Self { nodes, leaves }
    }
}
