//! Rings: closed paths through a list of vertices.
//!
//! A last vertex that repeats the first adds an edge without length, which changes nothing.

use core::mem::replace;

use super::error::{ShapeError, blame, check_vertices, finite_argument};
use super::ring_terms::definitions::*;
use crate::predicates::orient2d;
use crate::{Point, Sign};

/// The outcome of [`point_in_ring`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PointInRing {
    /// A ray from the point crosses the ring an even number of times.
    Outside,
    /// The point is on an edge, or is a vertex.
    Boundary,
    /// A ray from the point crosses the ring an odd number of times.
    Inside,
}

/// The vertex that is `back` places from the end of the ring, or the origin if the ring is empty.
fn from_end(ring: &[impl Point<2>], back: usize) -> [f64; 2] {
    ring.get(ring.len().saturating_sub(back)).map_or([0.0; 2], Point::coords)
}

/// The ends of each edge. Carrying a vertex along closes the ring without a branch in the loop.
fn edges(ring: &[impl Point<2>]) -> impl Iterator<Item = [[f64; 2]; 2]> + Clone {
    let mut last = from_end(ring, 1);
    ring.iter().map(Point::coords).map(move |next| [replace(&mut last, next), next])
}

/// The arguments of `ring_area_term` for each vertex.
fn area_terms(ring: &[impl Point<2>]) -> impl Iterator<Item = (f64, f64, f64, f64)> + Clone {
    let ([origin, _], [_, mut y_before]) = (from_end(ring, 1), from_end(ring, 2));
    edges(ring).map(move |[[x, y], [_, y_after]]| (origin, x, replace(&mut y_before, y), y_after))
}

/// The exact sign of [`ring_area`]: positive when a simple ring runs counterclockwise.
///
/// The last vertex may repeat the first or not. Reversing the ring negates the sign. It is zero for
/// a ring that is empty or lies on a line, and for one whose loops cancel.
///
/// # Errors
///
/// When a vertex holds NaN or infinity.
///
/// ```
/// use predgen_runtime::{Sign, constructions::ring_orientation};
///
/// assert_eq!(ring_orientation(&[[0.0, 0.0], [1e-200, 0.0], [0.0, 1e-200]]), Ok(Sign::Positive));
/// assert_eq!(ring_orientation(&[[0, 0], [1, 1], [3, 3], [0, 0]]), Ok(Sign::Zero));
/// ```
pub fn ring_orientation(ring: &[impl Point<2>]) -> Result<Sign, ShapeError> {
    ring_orientation_term::try_sum(area_terms(ring)).map_err(|_| blame(ring))
}

/// The area inside a ring, correctly rounded: positive when it runs counterclockwise.
///
/// The last vertex may repeat the first or not, and the ring may start at any vertex. Reversing it
/// negates the area. Where it crosses itself, each region counts as often as the ring winds around
/// it. An empty ring gives zero.
///
/// # Errors
///
/// When a vertex holds NaN or infinity.
///
/// ```
/// use predgen_runtime::constructions::ring_area;
///
/// let far = 1e15;
/// assert_eq!(ring_area(&[[far, far], [far + 1.0, far], [far, far + 1.0]]), Ok(0.5));
/// ```
pub fn ring_area(ring: &[impl Point<2>]) -> Result<f64, ShapeError> {
    ring_area_term::try_sum(area_terms(ring)).map_err(|_| blame(ring))
}

/// The centre of mass of the area inside a ring, counted as in [`ring_area`].
///
/// The last vertex may repeat the first or not. Neither the start nor the direction of the ring
/// changes a bit of the result.
///
/// It is not always the nearest float. A coordinate errs by at most half an ulp plus 3.01·2⁻⁵³·|d|,
/// where d is the exact coordinate minus the lowest that a vertex has on that axis. Only a ring that
/// crosses itself can have a centroid beyond the range of `f64`, and that is clamped into it.
///
/// # Errors
///
/// When a vertex holds NaN or infinity, or the area is exactly zero, as that of an empty ring is.
///
/// ```
/// use predgen_runtime::constructions::{ShapeError, ring_centroid};
///
/// assert_eq!(ring_centroid(&[[0, 0], [1, 0], [0, 3]]), Ok([1.0 / 3.0, 1.0]));
/// assert_eq!(ring_centroid(&[[0, 0], [1, 1], [3, 3]]), Err(ShapeError::ZeroArea));
/// ```
pub fn ring_centroid(ring: &[impl Point<2>]) -> Result<[f64; 2], ShapeError> {
    let lower = |[x, y]: [f64; 2], next: [f64; 2]| [x.min(next[0]), y.min(next[1])];
    let corner = ring.iter().map(Point::coords).fold([f64::MAX; 2], lower);
    let terms = edges(ring).map(|[p, q]| (corner, p, q));
    let [moments @ .., area] = ring_moments_term::try_sum(terms).map_err(|_| blame(ring))?;

    // d is the exact moment over the exact area. Where both sums and their quotient are normal,
    // each is rounded by a factor within 1 ± u, for u = 2⁻⁵³. So `offset` is d times a factor
    // within (1 ± u)²/(1 ∓ u), which is within 1 ± 3.01u. Adding the corner errs by half an ulp.
    let coordinate = |axis: usize| {
        let offset = moments[axis] / area;
        let sum = corner[axis] + offset;
        let is_bounded = [moments[axis], area, offset].iter().all(|value| value.is_normal());
        if is_bounded && sum.is_finite() { Ok(sum) } else { balance(ring, axis) }
    };
    Ok([coordinate(0)?, coordinate(1)?])
}

/// A finite float that is nearest to one coordinate of the centroid, by bisection on the signs of
/// moments, which neither overflow nor underflow.
#[cold]
fn balance(ring: &[impl Point<2>], axis: usize) -> Result<f64, ShapeError> {
    // Exchanging the axes reverses the ring.
    let turn = ring_orientation(ring)? * [Sign::Positive, Sign::Negative][axis];
    if turn.is_zero() {
        return Err(ShapeError::ZeroArea);
    }
    let along = |point: [f64; 2]| [point[axis], point[1 - axis]];
    let float = |rank: i64| f64::from_bits(rank.unsigned_abs()).copysign(rank as f64);
    let (origin, most) = (along(from_end(ring, 1)), f64::MAX.to_bits() as i64);
    let (mut low, mut high) = (-most, most);
    while low < high {
        let rank = low + (high.abs_diff(low) / 2) as i64;
        let (left, right) = (float(rank), float(rank + 1));
        let terms = edges(ring).map(|[p, q]| (origin, along(p), along(q), left, right));
        if ring_balance_term::try_sum(terms).map_err(|_| blame(ring))? == turn {
            low = rank + 1;
        } else {
            high = rank;
        }
    }
    Ok(float(low))
}

/// Where `p` is relative to a ring, exactly, by the even-odd rule.
///
/// The last vertex may repeat the first or not. Neither the start nor the direction of the ring
/// matters. One that lies on a line has a boundary and no inside, and an empty one has neither.
///
/// # Errors
///
/// When `p` or a vertex holds NaN or infinity.
///
/// ```
/// use predgen_runtime::constructions::{PointInRing, point_in_ring};
///
/// let ring = [[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]];
/// assert_eq!(point_in_ring([1.0, 1.0], &ring), Ok(PointInRing::Boundary));
/// assert_eq!(point_in_ring([1.0, 1_f64.next_down()], &ring), Ok(PointInRing::Inside));
/// ```
pub fn point_in_ring(p: impl Point<2>, ring: &[impl Point<2>]) -> Result<PointInRing, ShapeError> {
    let p @ [x, y] = finite_argument("p", p)?;
    check_vertices(ring)?;
    let mut is_inside = false;
    for [from, to] in edges(ring) {
        let (bottom, top) = if from[1] < to[1] { (from, to) } else { (to, from) };
        if y < bottom[1] || top[1] < y {
            continue;
        }
        let side = orient2d(bottom, top, p);
        if side.is_zero() && from[0].min(to[0]) <= x && x <= from[0].max(to[0]) {
            return Ok(PointInRing::Boundary);
        }
        // The ray runs to the right, just above `p`, so it meets no vertex.
        is_inside ^= side.is_positive() && y < top[1];
    }
    Ok(if is_inside { PointInRing::Inside } else { PointInRing::Outside })
}
