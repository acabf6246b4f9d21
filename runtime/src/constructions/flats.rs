//! Where lines and planes meet, and projections on them.

use crate::{Point, construction};

/// Where the line `pq` meets the line `rs`.
///
/// The order of the lines, and of the points on each, does not matter. There is no value where the
/// lines are parallel, or the points of one are equal.
///
/// ```
/// use predgen_runtime::constructions::line_line;
///
/// let (p, q, r, s) = ([0.0, 0.0], [1.0, 1.0], [1.0, 0.0], [-1.0, 1.0]);
/// assert_eq!(line_line(p, q, r, s), [1.0 / 3.0; 2]);
/// assert!(line_line::try_call(p, q, r, [2.0, 1.0]).is_err());
/// ```
#[construction]
pub fn line_line(
    p: impl Point<2>,
    q: impl Point<2>,
    r: impl Point<2>,
    s: impl Point<2>,
) -> [f64; 2] {
    p + (q - p) * cross(r - p, s - r) / cross(q - p, s - r)
}

/// Where the line `pq` meets the plane `rst`.
///
/// The order within the line and within the plane does not matter. There is no value where the two
/// are parallel, or the points define no line or no plane.
///
/// ```
/// use predgen_runtime::constructions::line_plane;
///
/// let (x, y, z) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
/// assert_eq!(line_plane([0.0; 3], [1.0; 3], x, y, z), [1.0 / 3.0; 3]);
/// ```
#[construction]
pub fn line_plane(
    p: impl Point<3>,
    q: impl Point<3>,
    r: impl Point<3>,
    s: impl Point<3>,
    t: impl Point<3>,
) -> [f64; 3] {
    let normal = cross(s - r, t - r);
    p + (q - p) * dot(normal, r - p) / dot(normal, q - p)
}

/// Where the planes `p0 p1 p2`, `q0 q1 q2` and `r0 r1 r2` meet.
///
/// The order of the planes, and of the points on each, does not matter. There is no value unless
/// they are three planes that share exactly one point.
///
/// ```
/// use predgen_runtime::constructions::three_planes;
///
/// // The planes x + y + z = 1, x = y and y = z.
/// let (x, y, z) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
/// let (o, e) = ([0.0; 3], [1.0; 3]);
/// assert_eq!(three_planes(x, y, z, o, e, z, o, e, x), [1.0 / 3.0; 3]);
/// ```
#[construction]
pub fn three_planes(
    p0: impl Point<3>,
    p1: impl Point<3>,
    p2: impl Point<3>,
    q0: impl Point<3>,
    q1: impl Point<3>,
    q2: impl Point<3>,
    r0: impl Point<3>,
    r1: impl Point<3>,
    r2: impl Point<3>,
) -> [f64; 3] {
    let l = cross(p1 - p0, p2 - p0);
    let m = cross(q1 - q0, q2 - q0);
    let n = cross(r1 - r0, r2 - r0);
    p0 + (dot(m, q0 - p0) * cross(n, l) + dot(n, r0 - p0) * cross(l, m)) / dot(l, cross(m, n))
}

/// The point of the line `ab` that is nearest to `p`.
///
/// Swapping `a` and `b` keeps it, and a point of the line stays put. There is no value where `a`
/// and `b` are equal.
///
/// ```
/// use predgen_runtime::constructions::project_on_line2d;
///
/// assert_eq!(project_on_line2d([1.0, 0.0], [0.0, 0.0], [1.0, 2.0]), [0.2, 0.4]);
/// ```
#[construction]
pub fn project_on_line2d(p: impl Point<2>, a: impl Point<2>, b: impl Point<2>) -> [f64; 2] {
    a + (b - a) * dot(p - a, b - a) / norm2(b - a)
}

/// The point of the line `ab` in space that is nearest to `p`.
///
/// Swapping `a` and `b` keeps it, and a point of the line stays put. There is no value where `a`
/// and `b` are equal.
///
/// ```
/// use predgen_runtime::constructions::project_on_line3d;
///
/// assert_eq!(project_on_line3d([1.0, 0.0, 0.0], [0.0; 3], [7.0; 3]), [1.0 / 3.0; 3]);
/// ```
#[construction]
pub fn project_on_line3d(p: impl Point<3>, a: impl Point<3>, b: impl Point<3>) -> [f64; 3] {
    a + (b - a) * dot(p - a, b - a) / norm2(b - a)
}

/// The point of the plane `abc` that is nearest to `p`.
///
/// The order of `a`, `b`, `c` does not matter, and a point of the plane stays put. There is no
/// value where the three are collinear.
///
/// ```
/// use predgen_runtime::constructions::project_on_plane;
///
/// let (x, y, z) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
/// assert_eq!(project_on_plane([1e300; 3], x, y, z), [1.0 / 3.0; 3]);
/// ```
#[construction]
pub fn project_on_plane(
    p: impl Point<3>,
    a: impl Point<3>,
    b: impl Point<3>,
    c: impl Point<3>,
) -> [f64; 3] {
    let normal = cross(b - a, c - a);
    p + normal * dot(a - p, normal) / norm2(normal)
}
