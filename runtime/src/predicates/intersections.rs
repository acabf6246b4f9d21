//! Tests on closed segments and triangles, with a name for each outcome.

use super::contacts::{piercing_contact, point_contact, segment_contact};
use super::{orient2d, orient3d};
use crate::any_point::Coords;
use crate::kernel::coordinates::Coordinate;
use crate::{AnyPoint, Scalar, Sign};

/// A part of a triangle. Its corners are numbered from 0, in the order of the arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TrianglePart {
    /// Strictly inside.
    Interior,
    /// Strictly inside the edge opposite this corner.
    Edge(usize),
    /// This corner.
    Vertex(usize),
}

/// The outcome of [`point_in_triangle`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PointInTriangle {
    /// The point is not in the triangle.
    Outside,
    /// The point is in this part of the triangle.
    On(TrianglePart),
    /// The corners are collinear, so there is no triangle.
    DegenerateTriangle,
}

/// The outcome of [`segment_segment`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SegmentSegment {
    /// They share no point.
    Disjoint,
    /// They share one point, strictly inside both.
    Crossing,
    /// They share one point, which is an end of one and strictly inside the other.
    Touching,
    /// They share one point, which is an end of both.
    SharedEnd,
    /// They are collinear, and share more than one point.
    Overlapping,
}

/// The outcome of [`segment_triangle`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SegmentTriangle {
    /// They share no point.
    Disjoint,
    /// The segment passes from one side of the plane to the other, through this part.
    Crossing(TrianglePart),
    /// One end of the segment is in this part, and the other is off the plane.
    Touching(TrianglePart),
    /// The segment lies in the triangle's plane, and they share at least one point.
    Coplanar,
    /// The corners are collinear, so there is no triangle.
    DegenerateTriangle,
}

/// Reads an argument once, and panics unless it is finite. All arguments are checked first, so that
/// an early answer cannot hide a bad one.
#[track_caller]
pub(super) fn finite<T: Scalar, const N: usize>(
    test: &str,
    argument: &str,
    point: impl AnyPoint<N, T>,
) -> Coords<T, N> {
    let coords = Coords::of(&point);
    let is_finite = coords.0.iter().all(|value| value.__carried().is_finite());
    assert!(is_finite, "{test}: argument `{argument}` is not finite (it holds NaN or infinity)");
    coords
}

macro_rules! read {
    ($test:ident: $($point:ident),+) => {
        $(let $point = finite(stringify!($test), stringify!($point), $point);)+
    };
}
#[cfg(feature = "triangles")]
pub(super) use read;

/// The part of a closed triangle that a point is in. `sides` holds its side of the edge opposite each
/// corner.
fn part(sides: [Sign; 3]) -> TrianglePart {
    match sides.map(Sign::is_zero) {
        [false, false, false] => TrianglePart::Interior,
        [true, false, false] => TrianglePart::Edge(0),
        [false, true, false] => TrianglePart::Edge(1),
        [false, false, true] => TrianglePart::Edge(2),
        [false, true, true] => TrianglePart::Vertex(0),
        [true, false, true] => TrianglePart::Vertex(1),
        [true, true, _] => TrianglePart::Vertex(2),
    }
}

/// Where `p` is in the triangle `abc`, whose orientation does not matter.
///
/// # Panics
///
/// When an argument holds NaN or infinity.
///
/// ```
/// use predgen_runtime::predicates::{PointInTriangle, TrianglePart, point_in_triangle};
///
/// let (a, b, c) = ([0.0, 0.0], [2.0, 0.0], [0.0, 2.0]);
/// assert_eq!(point_in_triangle([1.0, 1.0], a, b, c), PointInTriangle::On(TrianglePart::Edge(0)));
/// assert_eq!(point_in_triangle([1.0, 1.1], a, b, c), PointInTriangle::Outside);
/// ```
#[must_use]
#[track_caller]
pub fn point_in_triangle<T: Scalar>(
    p: impl AnyPoint<2, T>,
    a: impl AnyPoint<2, T>,
    b: impl AnyPoint<2, T>,
    c: impl AnyPoint<2, T>,
) -> PointInTriangle {
    read!(point_in_triangle: p, a, b, c);
    if orient2d(a, b, c).is_zero() {
        return PointInTriangle::DegenerateTriangle;
    }
    let side = |[from, to]: [_; 2]| orient2d(from, to, p);
    match point_contact(p, a, b, c) {
        Sign::Negative => PointInTriangle::Outside,
        Sign::Zero => PointInTriangle::On(part([[b, c], [c, a], [a, b]].map(side))),
        Sign::Positive => PointInTriangle::On(TrianglePart::Interior),
    }
}

/// How the segments `ab` and `cd` meet. Neither their order nor their directions matter, and a
/// segment without length is a point that is its own end.
///
/// # Panics
///
/// When an argument holds NaN or infinity.
///
/// ```
/// use predgen_runtime::predicates::{SegmentSegment, segment_segment};
///
/// let (a, b) = ([0.0, 0.0], [2.0, 2.0]);
/// assert_eq!(segment_segment(a, b, [0.0, 2.0], [2.0, 0.0]), SegmentSegment::Crossing);
/// assert_eq!(segment_segment(a, b, [1.0, 1.0], [2.0, 0.0]), SegmentSegment::Touching);
/// assert_eq!(segment_segment(a, b, [1.0, 1.0], [3.0, 3.0]), SegmentSegment::Overlapping);
/// ```
#[must_use]
#[track_caller]
pub fn segment_segment<T: Scalar>(
    a: impl AnyPoint<2, T>,
    b: impl AnyPoint<2, T>,
    c: impl AnyPoint<2, T>,
    d: impl AnyPoint<2, T>,
) -> SegmentSegment {
    read!(segment_segment: a, b, c, d);
    match segment_contact(a, b, c, d) {
        Sign::Negative => SegmentSegment::Disjoint,
        Sign::Zero if a == c || a == d || b == c || b == d => SegmentSegment::SharedEnd,
        Sign::Zero => SegmentSegment::Touching,
        Sign::Positive if orient2d(a, b, c).is_zero() => SegmentSegment::Overlapping,
        Sign::Positive => SegmentSegment::Crossing,
    }
}

/// How the segment `pq` meets the triangle `abc` in space. The direction of the one and the
/// orientation of the other do not matter.
///
/// # Panics
///
/// When an argument holds NaN or infinity.
///
/// ```
/// use predgen_runtime::predicates::{SegmentTriangle, TrianglePart, segment_triangle};
///
/// let (a, b, c) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
/// let meets = |q: [f64; 3]| segment_triangle([0.0; 3], q, a, b, c);
/// assert_eq!(meets([1.0, 1.0, 1.0]), SegmentTriangle::Crossing(TrianglePart::Interior));
/// assert_eq!(meets(b), SegmentTriangle::Touching(TrianglePart::Vertex(1)));
/// ```
#[must_use]
#[track_caller]
pub fn segment_triangle<T: Scalar>(
    p: impl AnyPoint<3, T>,
    q: impl AnyPoint<3, T>,
    a: impl AnyPoint<3, T>,
    b: impl AnyPoint<3, T>,
    c: impl AnyPoint<3, T>,
) -> SegmentTriangle {
    read!(segment_triangle: p, q, a, b, c);
    let is_flat = |axes: [usize; 2]| {
        let [a, b, c] = [a, b, c].map(|corner| Coords(axes.map(|axis| corner.0[axis])));
        orient2d(a, b, c).is_zero()
    };
    match piercing_contact(p, q, a, b, c) {
        Sign::Negative => SegmentTriangle::Disjoint,
        Sign::Zero if [[0, 1], [1, 2], [2, 0]].into_iter().all(is_flat) => {
            SegmentTriangle::DegenerateTriangle
        }
        Sign::Zero => SegmentTriangle::Coplanar,
        Sign::Positive => {
            let part = part([[b, c], [c, a], [a, b]].map(|[from, to]| orient3d(p, q, from, to)));
            let touches = [p, q].into_iter().any(|end| orient3d(a, b, c, end).is_zero());
            if touches { SegmentTriangle::Touching(part) } else { SegmentTriangle::Crossing(part) }
        }
    }
}
