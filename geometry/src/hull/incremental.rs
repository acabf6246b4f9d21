//! The incremental hull that Kettner, Mehlhorn, Pion, Schirra and Yap break with floats.

use predgen_runtime::Sign;

use super::order;
use crate::Error;
use crate::kernel::Kernel;

/// The extreme points, counterclockwise. Each point in turn replaces the edges that it sees.
///
/// # Errors
///
/// When wrong signs make a point see every edge, so that the search for a tangent never ends.
pub fn hull(points: &[[f64; 2]], kernel: &impl Kernel) -> Result<Vec<usize>, Error> {
    let turn = |a: usize, b: usize, c: usize| kernel.orient2d(points[a], points[b], points[c]);
    let mut hull = Vec::new();
    for point in 0..points.len() {
        match hull[..] {
            [] => hull.push(point),
            [a] if points[a] == points[point] => {}
            [a] if order(points, a, point).is_lt() => hull.push(point),
            [_] => hull.insert(0, point),
            [a, b] => match turn(a, b, point) {
                Sign::Positive => hull.push(point),
                Sign::Negative => hull.insert(1, point),
                Sign::Zero if order(points, point, a).is_lt() => hull[0] = point,
                Sign::Zero if order(points, point, b).is_gt() => hull[1] = point,
                Sign::Zero => {}
            },
            _ => insert(&mut hull, point, turn)?,
        }
    }
    Ok(hull)
}

fn insert(
    hull: &mut Vec<usize>,
    point: usize,
    turn: impl Fn(usize, usize, usize) -> Sign,
) -> Result<(), Error> {
    let count = hull.len();
    let side = |edge: usize| turn(hull[edge % count], hull[(edge + 1) % count], point);
    let Some(seen) = (0..count).find(|&edge| side(edge).is_negative()) else {
        return Ok(());
    };
    let mut others = seen + 1..seen + count;
    let first_hidden = others.find(|&edge| side(edge).is_positive()).ok_or(Error::EndlessLoop)?;
    let last_hidden = others.rfind(|&edge| side(edge).is_positive()).unwrap_or(first_hidden);
    let head = hull[0];
    hull.rotate_left(first_hidden % count);
    hull.truncate(last_hidden - first_hidden + 2);
    hull.push(point);
    // As in the paper's circular list, the next search starts at the same corner. With wrong
    // signs, that decides which edge is found.
    let start = hull.iter().position(|&corner| corner == head).unwrap_or(0);
    hull.rotate_left(start);
    Ok(())
}
