//! The intersection of two segments in the plane.

use super::error::{ShapeError, finite_argument};
use super::flats::line_line;
use crate::Point;
use crate::predicates::{SegmentSegment, segment_segment};

/// The outcome of [`segment_intersection`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SegmentIntersection {
    /// They share no point.
    Disjoint,
    /// They share exactly one point, and this is the nearest to it.
    Point([f64; 2]),
    /// They share the segment between these two of their ends, of which the first is the lower by x
    /// and then by y.
    Overlap([f64; 2], [f64; 2]),
}

/// What the closed segments `ab` and `cd` share. A segment without length is a point.
///
/// The kind of outcome is exact. A point is correctly rounded, so it lies in the bounding boxes of
/// both segments, and is an end wherever the exact point is. Neither the order of the segments nor
/// their directions change a bit of the result.
///
/// # Errors
///
/// When an argument holds NaN or infinity.
///
/// ```
/// use predgen_runtime::constructions::{SegmentIntersection::*, segment_intersection};
///
/// let meets = |c: [f64; 2], d: [f64; 2]| segment_intersection([0.0, 0.0], [2.0, 2.0], c, d);
/// assert_eq!(meets([1.0, 0.0], [-1.0, 1.0]), Ok(Point([1.0 / 3.0; 2])));
/// assert_eq!(meets([3.0, 3.0], [1.0, 1.0]), Ok(Overlap([1.0, 1.0], [2.0, 2.0])));
/// assert_eq!(meets([3.0, 3.0], [4.0, 4.0]), Ok(Disjoint));
/// ```
pub fn segment_intersection(
    a: impl Point<2>,
    b: impl Point<2>,
    c: impl Point<2>,
    d: impl Point<2>,
) -> Result<SegmentIntersection, ShapeError> {
    let (a, b) = (finite_argument("a", a)?, finite_argument("b", b)?);
    let (c, d) = (finite_argument("c", c)?, finite_argument("d", d)?);
    // Along one line, the middle two ends bound what is shared. Adding zero turns -0.0 into 0.0.
    let middle = || {
        let sorted = |p: [f64; 2], q| if p < q { (p, q) } else { (q, p) };
        let (first, second) = (sorted(a, b), sorted(c, d));
        [sorted(first.0, second.0).1, sorted(first.1, second.1).0].map(|end| end.map(|x| x + 0.0))
    };
    Ok(match segment_segment(a, b, c, d) {
        SegmentSegment::Disjoint => SegmentIntersection::Disjoint,
        SegmentSegment::Overlapping => {
            let [start, end] = middle();
            SegmentIntersection::Overlap(start, end)
        }
        SegmentSegment::SharedEnd => {
            let end = if a == c || a == d { a } else { b };
            SegmentIntersection::Point(end.map(|x| x + 0.0))
        }
        // The lines fail to cross only where one segment is a point inside the other.
        SegmentSegment::Crossing | SegmentSegment::Touching => SegmentIntersection::Point(
            line_line::try_call(a, b, c, d).unwrap_or_else(|_| middle()[0]),
        ),
    })
}
