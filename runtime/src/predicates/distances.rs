//! Distances, angles and collinearity.

use crate::{Point, Sign, predicate};

/// The sign of |`pa`| - |`pb`|: negative when `a` is the closer to `p`.
///
/// It is zero exactly when `p` is on the bisector of `a` and `b`. Swapping those negates it.
///
/// ```
/// use predgen_runtime::{Sign, predicates::compare_distance2d};
///
/// let p = [0.0; 2];
/// assert_eq!(compare_distance2d(p, [1.0, 1.0], [0.0, 2.0]), Sign::Negative);
/// assert_eq!(compare_distance2d(p, [3.0, 4.0], [0.0, 5.0]), Sign::Zero);
/// ```
#[predicate]
pub fn compare_distance2d(p: impl Point<2>, a: impl Point<2>, b: impl Point<2>) -> Sign {
    norm2(a - p) - norm2(b - p)
}

/// The sign of |`pa`| - |`pb`|: negative when `a` is the closer to `p`.
///
/// It is zero exactly when `p` is on the bisector of `a` and `b`. Swapping those negates it.
///
/// ```
/// use predgen_runtime::{Sign, predicates::compare_distance3d};
///
/// let p = [0.0; 3];
/// assert_eq!(compare_distance3d(p, [1.0, 1.0, 0.0], [0.0, 2.0, 0.0]), Sign::Negative);
/// assert_eq!(compare_distance3d(p, [3.0, 4.0, 0.0], [0.0, 5.0, 0.0]), Sign::Zero);
/// ```
#[predicate]
pub fn compare_distance3d(p: impl Point<3>, a: impl Point<3>, b: impl Point<3>) -> Sign {
    norm2(a - p) - norm2(b - p)
}

/// The sign of (`b` - `a`) · (`d` - `c`): positive when the two directions make an acute angle.
///
/// It is zero exactly when they are perpendicular, or one has no length. Reversing one negates it,
/// and exchanging the two keeps it.
///
/// ```
/// use predgen_runtime::{Sign, predicates::dot2d};
///
/// let o = [0.0; 2];
/// assert_eq!(dot2d(o, [1.0, 2.0], o, [1.0, 0.0]), Sign::Positive);
/// assert_eq!(dot2d(o, [1.0, 2.0], o, [2.0, -1.0]), Sign::Zero);
/// ```
#[predicate]
pub fn dot2d(a: impl Point<2>, b: impl Point<2>, c: impl Point<2>, d: impl Point<2>) -> Sign {
    dot(b - a, d - c)
}

/// The sign of (`b` - `a`) · (`d` - `c`): positive when the two directions make an acute angle.
///
/// It is zero exactly when they are perpendicular, or one has no length. Reversing one negates it,
/// and exchanging the two keeps it.
///
/// ```
/// use predgen_runtime::{Sign, predicates::dot3d};
///
/// let o = [0.0; 3];
/// assert_eq!(dot3d(o, [1.0, 2.0, 0.0], o, [1.0, 0.0, 0.0]), Sign::Positive);
/// assert_eq!(dot3d(o, [1.0, 2.0, 0.0], o, [2.0, -1.0, 0.0]), Sign::Zero);
/// ```
#[predicate]
pub fn dot3d(a: impl Point<3>, b: impl Point<3>, c: impl Point<3>, d: impl Point<3>) -> Sign {
    dot(b - a, d - c)
}

/// Whether three points in space share a line, as they do when two are equal.
///
/// Their order does not matter.
///
/// ```
/// use predgen_runtime::predicates::collinear3d;
///
/// assert!(collinear3d([0.0; 3], [1.0, 2.0, 3.0], [2.0, 4.0, 6.0]));
/// assert!(!collinear3d([1e-300, 0.0, 0.0], [1.0, 2.0, 3.0], [2.0, 4.0, 6.0]));
/// ```
#[predicate]
pub fn collinear3d(a: impl Point<3>, b: impl Point<3>, c: impl Point<3>) -> bool {
    norm2(cross(a - c, b - c)) == 0
}
