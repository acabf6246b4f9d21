//! Whether two triangles in space meet, from orientations and from their projections along the
//! axes.

use super::intersections::{finite, part, read};
use super::{coplanar_orientation, orient3d, triangles_meet2d};
use crate::any_point::Coords;
use crate::{AnyPoint, Scalar, Sign};

type Triangle<T> = [Coords<T, 3>; 3];

/// The corners at the ends of each edge.
const EDGES: [[usize; 2]; 3] = [[1, 2], [2, 0], [0, 1]];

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
    meeting([a, b, c], [p, q, r]).unwrap_or(TriangleTriangle::Disjoint)
}

fn meeting<T: Scalar>(first: Triangle<T>, second: Triangle<T>) -> Option<TriangleTriangle> {
    let (first_sides, second_sides) = (sides(first, second)?, sides(second, first)?);
    if [first_sides, second_sides] == [[Sign::Zero; 3]; 2] {
        let meet = !are_skew(first, second) && shadows_meet(first, second);
        return meet.then_some(TriangleTriangle::Coplanar);
    }
    // Whatever they share lies on a line, and ends where an edge of one meets the plane of the
    // other.
    let meet = pierces(first, first_sides, second) || pierces(second, second_sides, first);
    meet.then_some(TriangleTriangle::Meeting)
}

/// Each corner's side of the plane `abc`, or `None` if all are strictly on the same side.
fn sides<T: Scalar>(corners: Triangle<T>, [a, b, c]: Triangle<T>) -> Option<[Sign; 3]> {
    let sides = corners.map(|corner| orient3d(a, b, c, corner));
    (sides[0].is_zero() || sides != [sides[0]; 3]).then_some(sides)
}

/// The side on which the line `pq` passes each edge.
fn passes<T: Scalar>(p: Coords<T, 3>, q: Coords<T, 3>, triangle: Triangle<T>) -> [Sign; 3] {
    EDGES.map(|[from, to]| orient3d(p, q, triangle[from], triangle[to]))
}

/// Whether an edge meets the plane of `target` in one point, which is in `target`.
fn pierces<T: Scalar>(corners: Triangle<T>, sides: [Sign; 3], target: Triangle<T>) -> bool {
    EDGES.iter().any(|&[from, to]| {
        sides[from] != sides[to] && part(passes(corners[from], corners[to], target)).is_some()
    })
}

/// Whether no plane holds both triangles, given that every side is zero. That happens only when
/// both have collapsed to segments.
fn are_skew<T: Scalar>(first @ [a, b, c]: Triangle<T>, second: Triangle<T>) -> bool {
    coplanar_orientation(a, b, c).is_zero()
        && EDGES.iter().any(|&[from, to]| passes(first[from], first[to], second) != [Sign::Zero; 3])
}

/// Whether the projections along all three axes meet. Along at least one axis a plane projects one
/// to one, so two sets in a plane meet exactly when all three projections do.
fn shadows_meet<T: Scalar>(first: Triangle<T>, second: Triangle<T>) -> bool {
    EDGES.iter().all(|axes| {
        let shadow =
            |triangle: Triangle<T>| triangle.map(|corner| Coords(axes.map(|axis| corner.0[axis])));
        let ([a, b, c], [p, q, r]) = (shadow(first), shadow(second));
        triangles_meet2d(a, b, c, p, q, r)
    })
}
