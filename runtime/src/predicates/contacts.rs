//! The decision behind `segment_segment`.

use crate::{Point, Sign, predicate};

/// Negative if the closed segments `ab` and `cd` share no point. Positive if they share one that is
/// an end of neither, because they cross or overlap. Zero if they only touch, at an end.
#[predicate]
pub fn segment_contact(
    a: impl Point<2>,
    b: impl Point<2>,
    c: impl Point<2>,
    d: impl Point<2>,
) -> Sign {
    let side = |from, to, p| sign(predicates::orient2d(from, to, p));
    let (of_c, of_d, of_a, of_b) = (side(a, b, c), side(a, b, d), side(c, d, a), side(c, d, b));
    if [of_c, of_d, of_a, of_b].iter().any(|side| *side != Sign::Zero) {
        // Each segment must have its ends on opposite sides of the other.
        if of_c * of_d == Sign::Positive {
            return Sign::Negative;
        }
        return min(-of_c * of_d, -of_a * of_b);
    }
    // Along a line, points are in lexicographic order.
    let pairs = [(a, c), (a, d), (b, c), (b, d)];
    let orders = pairs.map(|(p, q)| sign(first_nonzero(p.x - q.x, p.y - q.y)));
    if orders.iter().all(|order| *order == Sign::Positive)
        || orders.iter().all(|order| *order == Sign::Negative)
    {
        return Sign::Negative;
    }
    let interleave = orders.contains(&Sign::Positive) && orders.contains(&Sign::Negative);
    if interleave && a != b && c != d { Sign::Positive } else { Sign::Zero }
}
