//! The four predicates of Delaunay triangulation in the plane and in space.

#[allow(unused_imports, reason = "every predicate's feature may be off")]
use crate::{Point, Sign, predicate};

/// Positive when `a`, `b`, `c` turn counterclockwise, so that `c` is left of the line from `a`
/// to `b`.
///
/// It is zero exactly when the points are collinear. Swapping two arguments negates it, and
/// rotating all three keeps it.
///
/// ```
/// use predgen_runtime::{Sign, predicates::orient2d};
///
/// assert_eq!(orient2d([0.0, 0.0], [1.0, 0.0], [0.0, 1.0]), Sign::Positive);
/// assert_eq!(orient2d([0.0, 0.0], [1.0, 1.0], [3.0, 3.0]), Sign::Zero);
/// ```
#[cfg(any(feature = "classic", feature = "orient2d"))]
#[predicate]
pub fn orient2d(a: impl Point<2>, b: impl Point<2>, c: impl Point<2>) -> Sign {
    det![
        a, 1;
        b, 1;
        c, 1;
    ]
}

/// Positive when `d` is below the plane in which `a`, `b`, `c` appear counterclockwise from
/// above.
///
/// It is zero exactly when the points are coplanar. Swapping two arguments negates it. CGAL's
/// `orientation` has the opposite sign.
///
/// ```
/// use predgen_runtime::{Sign, predicates::orient3d};
///
/// let (a, b, c) = ([0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]);
/// assert_eq!(orient3d(a, b, c, [0.0, 0.0, -1.0]), Sign::Positive);
/// assert_eq!(orient3d(a, b, c, [5.0, 7.0, 0.0]), Sign::Zero);
/// ```
#[cfg(any(feature = "classic", feature = "orient3d"))]
#[predicate]
pub fn orient3d(a: impl Point<3>, b: impl Point<3>, c: impl Point<3>, d: impl Point<3>) -> Sign {
    det![
        a, 1;
        b, 1;
        c, 1;
        d, 1;
    ]
}

/// Positive when `d` is inside the circle through the counterclockwise `a`, `b`, `c`.
///
/// It is zero exactly when the points share a circle or a line. Swapping two arguments negates
/// it, so for clockwise `a`, `b`, `c` inside is negative.
///
/// ```
/// use predgen_runtime::{Sign, predicates::incircle};
///
/// let (a, b, c) = ([0.0, 0.0], [1.0, 0.0], [0.0, 1.0]);
/// assert_eq!(incircle(a, b, c, [0.5, 0.5]), Sign::Positive);
/// assert_eq!(incircle(a, b, c, [1.0, 1.0]), Sign::Zero);
/// ```
#[cfg(any(feature = "classic", feature = "incircle"))]
#[predicate]
pub fn incircle(a: impl Point<2>, b: impl Point<2>, c: impl Point<2>, d: impl Point<2>) -> Sign {
    det![
        a, norm2(a), 1;
        b, norm2(b), 1;
        c, norm2(c), 1;
        d, norm2(d), 1;
    ]
}

/// Positive when `e` is inside the sphere through `a`, `b`, `c`, `d`, given that their
/// `orient3d` is positive.
///
/// It is zero exactly when the points share a sphere or a plane. Swapping two arguments negates
/// it.
///
/// ```
/// use predgen_runtime::{Sign, predicates::insphere};
///
/// let (a, b, c, d) = ([0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, -1.0]);
/// assert_eq!(insphere(a, b, c, d, [0.5, 0.5, -0.5]), Sign::Positive);
/// assert_eq!(insphere(a, b, c, d, [1.0, 1.0, -1.0]), Sign::Zero);
/// ```
#[cfg(any(feature = "classic", feature = "insphere"))]
#[predicate]
pub fn insphere(
    a: impl Point<3>,
    b: impl Point<3>,
    c: impl Point<3>,
    d: impl Point<3>,
    e: impl Point<3>,
) -> Sign {
    det![
        a, norm2(a), 1;
        b, norm2(b), 1;
        c, norm2(c), 1;
        d, norm2(d), 1;
        e, norm2(e), 1;
    ]
}
