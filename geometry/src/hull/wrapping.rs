//! The extremity test and gift wrapping, which both find the next corner in one pass.

use std::cmp::Ordering;

use super::order;
use super::turns::{between, inside, left_turn, right_turn};
use crate::Error;
use crate::kernel::Kernel;

/// Whether a point is extreme, with the points that prove it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extremity {
    /// Every point equals it.
    Alone,
    /// It is a corner of the hull.
    Extreme {
        /// The corner before it, counterclockwise.
        before: usize,
        /// The corner after it.
        after: usize,
    },
    /// It is strictly between these two points.
    Between([usize; 2]),
    /// It is in this counterclockwise triangle or on its edges, but not at a corner.
    Inside([usize; 3]),
}

/// The directions that a half plane of points takes up around the tested point, as the farthest
/// point in the first and in the last of them, counterclockwise.
#[derive(Clone, Copy)]
struct Wedge {
    first: usize,
    last: usize,
}

/// Tests `points[index]` in linear time.
pub fn extremity(points: &[[f64; 2]], index: usize, kernel: &impl Kernel) -> Extremity {
    let p = points[index];
    let (mut greater, mut less) = (None, None);
    for (other, &q) in points.iter().enumerate() {
        let half = match order(points, other, index) {
            Ordering::Greater => &mut greater,
            Ordering::Less => &mut less,
            Ordering::Equal => continue,
        };
        let wedge = half.get_or_insert(Wedge { first: other, last: other });
        if left_turn(kernel, points[wedge.first], p, q) {
            wedge.first = other;
        }
        if right_turn(kernel, points[wedge.last], p, q) {
            wedge.last = other;
        }
    }
    let (a, b) = match (greater, less) {
        (Some(a), Some(b)) => (a, b),
        (None, None) => return Extremity::Alone,
        (Some(only), None) | (None, Some(only)) => {
            return Extremity::Extreme { before: only.last, after: only.first };
        }
    };
    for (before, after) in [(a.last, b.first), (b.last, a.first)] {
        // The gap between the wedges is more than half a turn, or just that.
        if left_turn(kernel, points[before], p, points[after]) {
            return Extremity::Extreme { before, after };
        }
        if between(kernel, points[before], p, points[after]) {
            return Extremity::Between([before, after]);
        }
    }
    let triangle = [a.first, a.last, b.first];
    let is_inside = inside(kernel, p, triangle.map(|corner| points[corner]));
    Extremity::Inside(if is_inside { triangle } else { [a.first, b.first, b.last] })
}

/// The hull, by following the witnesses of the extremity test from the corner `start`.
///
/// # Errors
///
/// When wrong signs lead off the hull, or never back to `start`.
pub fn link_witnesses(
    points: &[[f64; 2]],
    start: usize,
    kernel: &impl Kernel,
) -> Result<Vec<usize>, Error> {
    tour(points, start, |corner| match extremity(points, corner, kernel) {
        Extremity::Alone => Ok(corner),
        Extremity::Extreme { after, .. } => Ok(after),
        Extremity::Between(_) | Extremity::Inside(_) => Err(Error::Contradiction),
    })
}

/// The hull, by gift wrapping from the corner `start`, in O(nh) time for h corners.
///
/// # Errors
///
/// When wrong signs never lead back to `start`.
pub fn gift_wrap(
    points: &[[f64; 2]],
    start: usize,
    kernel: &impl Kernel,
) -> Result<Vec<usize>, Error> {
    tour(points, start, |corner| {
        let others = (0..points.len()).filter(|&other| points[other] != points[corner]);
        let most_clockwise = others.reduce(|best, other| {
            if left_turn(kernel, points[best], points[corner], points[other]) {
                other
            } else {
                best
            }
        });
        Ok(most_clockwise.unwrap_or(corner))
    })
}

fn tour(
    points: &[[f64; 2]],
    start: usize,
    next: impl Fn(usize) -> Result<usize, Error>,
) -> Result<Vec<usize>, Error> {
    let (mut hull, mut is_visited) = (Vec::new(), vec![false; points.len()]);
    let mut corner = start;
    while !std::mem::replace(&mut is_visited[corner], true) {
        hull.push(corner);
        corner = next(corner)?;
        if points[corner] == points[start] {
            return Ok(hull);
        }
    }
    Err(Error::EndlessLoop)
}
