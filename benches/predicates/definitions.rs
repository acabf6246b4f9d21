//! The predicates under test, defined here as a user would define them.

use predgen_runtime::{Point, Sign, construction, predicate};

#[predicate]
pub fn orient2d(a: impl Point<2>, b: impl Point<2>, c: impl Point<2>) -> Sign {
    det![a, 1; b, 1; c, 1]
}

#[predicate]
pub fn orient3d(a: impl Point<3>, b: impl Point<3>, c: impl Point<3>, d: impl Point<3>) -> Sign {
    det![a, 1; b, 1; c, 1; d, 1]
}

#[predicate]
pub fn incircle(a: impl Point<2>, b: impl Point<2>, c: impl Point<2>, d: impl Point<2>) -> Sign {
    det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1]
}

#[predicate]
pub fn insphere(
    a: impl Point<3>,
    b: impl Point<3>,
    c: impl Point<3>,
    d: impl Point<3>,
    e: impl Point<3>,
) -> Sign {
    det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1; e, norm2(e), 1]
}

#[predicate]
pub fn orient4d(
    a: impl Point<4>,
    b: impl Point<4>,
    c: impl Point<4>,
    d: impl Point<4>,
    e: impl Point<4>,
) -> Sign {
    det![a, 1; b, 1; c, 1; d, 1; e, 1]
}

#[predicate]
pub fn closer(p: impl Point<3>, a: impl Point<3>, b: impl Point<3>) -> Sign {
    norm2(a - p) - norm2(b - p)
}

/// The third coordinate is the weight.
#[predicate]
pub fn power2d(a: impl Point<3>, b: impl Point<3>, c: impl Point<3>, d: impl Point<3>) -> Sign {
    det![
        a.x, a.y, a.x^2 + a.y^2 - a.z, 1;
        b.x, b.y, b.x^2 + b.y^2 - b.z, 1;
        c.x, c.y, c.x^2 + c.y^2 - c.z, 1;
        d.x, d.y, d.x^2 + d.y^2 - d.z, 1;
    ]
}

/// The power test whose ties are broken by moving the weights.
#[predicate(perturb(wa, wb, wc, wd))]
pub fn weights2d(
    a: [f64; 2],
    b: [f64; 2],
    c: [f64; 2],
    d: [f64; 2],
    wa: f64,
    wb: f64,
    wc: f64,
    wd: f64,
) -> Sign {
    predicates::power2d(a, b, c, d, wa, wb, wc, wd)
}

#[predicate(perturb(wa, wb, wc, wd, we))]
pub fn weights3d(
    a: [f64; 3],
    b: [f64; 3],
    c: [f64; 3],
    d: [f64; 3],
    e: [f64; 3],
    wa: f64,
    wb: f64,
    wc: f64,
    wd: f64,
    we: f64,
) -> Sign {
    predicates::power3d(a, b, c, d, e, wa, wb, wc, wd, we)
}

#[predicate]
pub fn orient2d_i32(a: [i32; 2], b: [i32; 2], c: [i32; 2]) -> Sign {
    det![a, 1; b, 1; c, 1]
}

#[predicate]
pub fn orient2d_i64(a: [i64; 2], b: [i64; 2], c: [i64; 2]) -> Sign {
    det![a, 1; b, 1; c, 1]
}

#[construction]
pub fn meet(p: [f64; 2], q: [f64; 2], r: [f64; 2], s: [f64; 2]) -> [f64; 2] {
    p + (q - p) * cross(r - p, s - r) / cross(q - p, s - r)
}

#[construction]
pub fn circumcentre2d(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> [f64; 2] {
    let u = b - a;
    let v = c - a;
    a + [norm2(u) * v.y - norm2(v) * u.y, norm2(v) * u.x - norm2(u) * v.x] / (2 * cross(u, v))
}

#[construction]
pub fn circumcentre3d(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> [f64; 3] {
    let u = b - a;
    let v = c - a;
    let w = d - a;
    let offset = norm2(u) * cross(v, w) + norm2(v) * cross(w, u) + norm2(w) * cross(u, v);
    a + offset / (2 * dot(u, cross(v, w)))
}

/// Summed over the edges of a ring, its area.
#[construction]
pub fn area_term(a: [f64; 2], b: [f64; 2]) -> f64 {
    cross(a, b) / 2
}

/// Summed over the edges of a ring, its orientation.
#[predicate]
pub fn orientation_term(a: [f64; 2], b: [f64; 2]) -> Sign {
    cross(a, b)
}

#[predicate]
pub fn farther_direction(x: [f64; 3], a: [f64; 3], b: [f64; 3]) -> Sign {
    dot(x, b) / norm(b) - dot(x, a) / norm(a)
}

#[predicate]
pub fn circumcentre_side(
    x0: [f64; 3],
    x1: [f64; 3],
    a: [f64; 3],
    b: [f64; 3],
    c: [f64; 3],
) -> Sign {
    let centre = norm(c) * cross(a, b) + norm(a) * cross(b, c) + norm(b) * cross(c, a);
    det![a; b; c] * dot(cross(x0, x1), centre)
}

#[predicate]
pub fn farther_disc(p: [f64; 2], a: [f64; 2], ra: f64, b: [f64; 2], rb: f64) -> Sign {
    (norm(p - a) - ra) - (norm(p - b) - rb)
}

pub use circles::compare_crossings;

/// The third coordinate of a circle is its radius.
#[predicate]
mod circles {
    use predgen_runtime::Sign;

    #[formula]
    fn twice_the_crossing(a: [f64; 3], b: [f64; 3]) -> [f64; 2] {
        let d = [b.x - a.x, b.y - a.y];
        let k = a.z ^ 2 - b.z ^ 2;
        let root = sqrt(2 * norm2(d) * (a.z ^ 2 + b.z ^ 2) - k ^ 2 - norm2(d) ^ 2);
        [a.x + b.x, a.y + b.y] + (k * d + root * [-d.y, d.x]) / norm2(d)
    }

    #[predicate]
    pub fn compare_crossings(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> Sign {
        let gap = twice_the_crossing(a, b) - twice_the_crossing(c, d);
        first_nonzero(gap.x, gap.y)
    }
}
