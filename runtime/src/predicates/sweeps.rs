//! Predicates for a plane sweep over segments.

use crate::{Point, Sign, predicate};

/// Positive when `p` is above the segment `ab` at its own x, and negative when it is below.
///
/// Swapping `a` and `b` keeps it. A vertical segment, or one without length, holds every y between
/// its ends, whatever the x of `p`. Any other segment extends to its line. So for an x within the
/// segment it is zero exactly when `p` is on it, and is CGAL's `compare_y_at_x`.
///
/// ```
/// use predgen_runtime::{Sign, predicates::compare_y_at_x};
///
/// assert_eq!(compare_y_at_x([1.0, 1.0 / 3.0], [0.0, 0.0], [3.0, 1.0]), Sign::Negative);
/// assert_eq!(compare_y_at_x([0.0, 0.5], [0.0, 0.0], [0.0, 1.0]), Sign::Zero);
/// ```
#[predicate]
pub fn compare_y_at_x(p: impl Point<2>, a: impl Point<2>, b: impl Point<2>) -> Sign {
    if a.x != b.x {
        (p.y - a.y) - (p.x - a.x) * (b.y - a.y) / (b.x - a.x)
    } else if sign(p.y - a.y) == sign(p.y - b.y) {
        p.y - a.y
    } else {
        0
    }
}
