//! The predicates under test, defined here as a user would define them.

use predgen_runtime::{Point, Sign, predicate};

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

#[predicate]
pub fn orient2d_i32(a: [i32; 2], b: [i32; 2], c: [i32; 2]) -> Sign {
    det![a, 1; b, 1; c, 1]
}

#[predicate]
pub fn orient2d_i64(a: [i64; 2], b: [i64; 2], c: [i64; 2]) -> Sign {
    det![a, 1; b, 1; c, 1]
}
