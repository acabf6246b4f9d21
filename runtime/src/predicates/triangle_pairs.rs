//! How two triangles in space meet, with a name for each outcome.

use super::intersections::{finite, read};
use super::triangle_contact::triangle_contact;
use crate::{AnyPoint, Scalar, Sign};

/// The outcome of [`triangle_triangle`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TriangleTriangle {
    /// They share no point.
    Disjoint,
    /// No plane holds both, and they share a point or a segment.
    Meeting,
    /// One plane holds both, and they share at least one point.
    Coplanar,
}

/// How the closed triangles `abc` and `pqr` meet in space.
///
/// The order of the triangles, and of the corners of each, does not matter. Collinear corners are
/// the segment or the point that they span.
///
/// # Panics
///
/// When an argument holds NaN or infinity.
///
/// ```
/// use predgen_runtime::predicates::{TriangleTriangle, triangle_triangle};
///
/// let (a, b, c) = ([0.0; 3], [2.0, 0.0, 0.0], [0.0, 2.0, 0.0]);
/// let meets = |p: [f64; 3], z| triangle_triangle(a, b, c, p, [3.0, 1.0, z], [1.0, 3.0, z]);
/// assert_eq!(meets([1.0, 1.0, 0.0], 1.0), TriangleTriangle::Meeting);
/// assert_eq!(meets([1.0, 1.0, 0.0], 0.0), TriangleTriangle::Coplanar);
/// assert_eq!(meets([1.0, 1.0, 1e-300], 0.0), TriangleTriangle::Disjoint);
/// ```
#[must_use]
#[track_caller]
pub fn triangle_triangle<T: Scalar>(
    a: impl AnyPoint<3, T>,
    b: impl AnyPoint<3, T>,
    c: impl AnyPoint<3, T>,
    p: impl AnyPoint<3, T>,
    q: impl AnyPoint<3, T>,
    r: impl AnyPoint<3, T>,
) -> TriangleTriangle {
    read!(triangle_triangle: a, b, c, p, q, r);
    match triangle_contact(a, b, c, p, q, r) {
        Sign::Negative => TriangleTriangle::Disjoint,
        Sign::Zero => TriangleTriangle::Coplanar,
        Sign::Positive => TriangleTriangle::Meeting,
    }
}
