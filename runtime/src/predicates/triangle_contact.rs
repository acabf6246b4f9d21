//! The decision behind `triangle_triangle`.

use crate::{Point, Sign, predicate};

/// Negative if the triangles share no point. Otherwise zero if one plane holds both, and else positive.
#[predicate]
pub fn triangle_contact(
    a: impl Point<3>,
    b: impl Point<3>,
    c: impl Point<3>,
    p: impl Point<3>,
    q: impl Point<3>,
    r: impl Point<3>,
) -> Sign {
    let (first, second, edges) = ([a, b, c], [p, q, r], [(1, 2), (2, 0), (0, 1)]);
    let side = |a, b, c, d| sign(predicates::orient3d(a, b, c, d));
    let (first_sides, second_sides) =
        (first.map(|corner| side(p, q, r, corner)), second.map(|corner| side(a, b, c, corner)));
    let is_aside = |sides: [Sign; 3]| sides[0] != Sign::Zero && sides == [sides[0]; 3];
    if is_aside(first_sides) || is_aside(second_sides) {
        return Sign::Negative;
    }
    // This gives the side on which the line of edge `ij` passes each edge of `target`.
    let passes = |corners: [[f64; 3]; 3], (i, j), target: [[f64; 3]; 3]| {
        edges.map(|(k, l)| side(corners[i], corners[j], target[k], target[l]))
    };
    if first_sides != [Sign::Zero; 3] || second_sides != [Sign::Zero; 3] {
        // Whatever they share lies on a line, and ends where an edge of one meets the plane of the other.
        let pierces = |corners, sides: [Sign; 3], target| {
            edges.iter().any(|&(i, j)| {
                let passed = passes(corners, (i, j), target);
                sides[i] != sides[j]
                    && !(passed.contains(&Sign::Positive) && passed.contains(&Sign::Negative))
            })
        };
        let meet = pierces(first, first_sides, second) || pierces(second, second_sides, first);
        return if meet { Sign::Positive } else { Sign::Negative };
    }
    // With every side zero, only two triangles that have collapsed to segments can be skew.
    let are_skew = predicates::coplanar_orientation(a, b, c) == Sign::Zero
        && edges.iter().any(|&edge| passes(first, edge, second) != [Sign::Zero; 3]);
    // Along at least one axis a plane projects one to one. So two sets in a plane meet exactly when
    // all three projections do.
    let shadows_meet = edges.iter().all(|&(i, j)| {
        let [a, b, c, p, q, r] = [a, b, c, p, q, r].map(|corner| [corner[i], corner[j]]);
        predicates::triangles_meet2d(a, b, c, p, q, r)
    });
    if !are_skew && shadows_meet { Sign::Zero } else { Sign::Negative }
}
