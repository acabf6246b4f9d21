//! Whether points, segments and triangles meet. `intersections.rs` gives the outcomes their names.

use crate::{Point, Sign, predicate};

/// Positive if `p` is strictly inside the triangle `abc`, zero if it is on the boundary, and negative
/// if it is outside. The corners must not be collinear.
#[predicate]
pub fn point_contact(
    p: impl Point<2>,
    a: impl Point<2>,
    b: impl Point<2>,
    c: impl Point<2>,
) -> Sign {
    let sides = [(b, c), (c, a), (a, b)].map(|(from, to)| sign(predicates::orient2d(from, to, p)));
    if sides.contains(&Sign::Positive) && sides.contains(&Sign::Negative) {
        return Sign::Negative;
    }
    if sides.contains(&Sign::Zero) { Sign::Zero } else { Sign::Positive }
}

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

/// Positive if the closed segment `pq` meets the plane of `abc` in one point, which is in that closed
/// triangle. Zero if it meets the triangle within its plane, or if the corners are collinear.
/// Negative otherwise.
#[predicate]
pub fn piercing_contact(
    p: impl Point<3>,
    q: impl Point<3>,
    a: impl Point<3>,
    b: impl Point<3>,
    c: impl Point<3>,
) -> Sign {
    let ends = [p, q].map(|end| sign(predicates::orient3d(a, b, c, end)));
    if ends[0] != ends[1] {
        let edges = [(b, c), (c, a), (a, b)];
        let sides = edges.map(|(from, to)| sign(predicates::orient3d(p, q, from, to)));
        let misses = sides.contains(&Sign::Positive) && sides.contains(&Sign::Negative);
        return if misses { Sign::Negative } else { Sign::Positive };
    }
    if ends[0] != Sign::Zero {
        return Sign::Negative;
    }
    // A projection along an axis keeps every incidence, as long as the triangle keeps an area.
    for (i, j) in [(0, 1), (1, 2), (2, 0)] {
        let [p, q, a, b, c] = [p, q, a, b, c].map(|point| [point[i], point[j]]);
        let side = |from, to, point| sign(predicates::orient2d(from, to, point));
        let inward = side(a, b, c);
        if inward != Sign::Zero {
            // Two convex shapes that do not meet are parted by the line of one of their edges.
            let is_beyond =
                |(from, to)| side(from, to, p) == -inward && side(from, to, q) == -inward;
            let sides = [a, b, c].map(|corner| side(p, q, corner));
            let passes_by = sides[0] != Sign::Zero && sides == [sides[0]; 3];
            let are_apart = passes_by || [(b, c), (c, a), (a, b)].into_iter().any(is_beyond);
            return if are_apart { Sign::Negative } else { Sign::Zero };
        }
    }
    Sign::Zero
}
