//! Tests against circles and spheres, beyond the classic two.

use crate::{Point, Sign, predicate};

/// The power test: positive when the weighted `d` conflicts with the counterclockwise weighted `a`,
/// `b`, `c`, so that their triangle is not in the regular triangulation.
///
/// A weight is a squared radius. With equal weights this is `incircle`, and raising `wd` moves it
/// towards positive. Swapping two points with their weights negates it. `perturbed` moves only the
/// weights, so it is zero only if all four points are collinear.
///
/// ```
/// use predgen_runtime::{Sign, predicates::power2d};
///
/// let (a, b, c, d) = ([0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]);
/// assert_eq!(power2d(a, b, c, d, 0.0, 0.0, 0.0, 0.0), Sign::Zero);
/// assert_eq!(power2d(a, b, c, d, 0.0, 0.0, 0.0, 1e-300), Sign::Positive);
/// ```
#[predicate(perturb(wa, wb, wc, wd))]
pub fn power2d(
    a: impl Point<2>,
    b: impl Point<2>,
    c: impl Point<2>,
    d: impl Point<2>,
    wa: f64,
    wb: f64,
    wc: f64,
    wd: f64,
) -> Sign {
    det![
        a, norm2(a) - wa, 1;
        b, norm2(b) - wb, 1;
        c, norm2(c) - wc, 1;
        d, norm2(d) - wd, 1;
    ]
}

/// The power test in space: positive when the weighted `e` conflicts with the other weighted
/// points, given that their `orient3d` is positive.
///
/// A weight is a squared radius. With equal weights this is `insphere`, and raising `we` moves it
/// towards positive. Swapping two points with their weights negates it. `perturbed` moves only the
/// weights, so it is zero only if all five points are coplanar.
///
/// ```
/// use predgen_runtime::{Sign, predicates::power3d};
///
/// let (a, b, c, d) = ([0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, -1.0]);
/// let e = [1.0, 1.0, -1.0];
/// assert_eq!(power3d(a, b, c, d, e, 0.0, 0.0, 0.0, 0.0, 0.0), Sign::Zero);
/// assert_eq!(power3d(a, b, c, d, e, 0.0, 0.0, 0.0, 0.0, 0.5), Sign::Positive);
/// ```
#[predicate(perturb(wa, wb, wc, wd, we))]
pub fn power3d(
    a: impl Point<3>,
    b: impl Point<3>,
    c: impl Point<3>,
    d: impl Point<3>,
    e: impl Point<3>,
    wa: f64,
    wb: f64,
    wc: f64,
    wd: f64,
    we: f64,
) -> Sign {
    det![
        a, norm2(a) - wa, 1;
        b, norm2(b) - wb, 1;
        c, norm2(c) - wc, 1;
        d, norm2(d) - wd, 1;
        e, norm2(e) - we, 1;
    ]
}

/// Positive when `d`, in the plane of `a`, `b`, `c`, is inside the circle through them.
///
/// Off that plane it tests the smallest sphere through the three, as a Gabriel triangle needs. It is
/// zero on that sphere, and when `a`, `b`, `c` are collinear. Their order does not matter.
///
/// ```
/// use predgen_runtime::{Sign, predicates::coplanar_incircle};
///
/// let (a, b, c) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
/// assert_eq!(coplanar_incircle(a, b, c, [0.5, 0.5, 0.0]), Sign::Positive);
/// assert_eq!(coplanar_incircle(b, a, c, [2.0, -1.0, 0.0]), Sign::Negative);
/// ```
#[predicate]
pub fn coplanar_incircle(
    a: impl Point<3>,
    b: impl Point<3>,
    c: impl Point<3>,
    d: impl Point<3>,
) -> Sign {
    let normal = cross(b - a, c - a);
    det![
        normal, 0;
        c - a, norm2(c - a);
        b - a, norm2(b - a);
        d - a, norm2(d - a);
    ]
}

/// Positive when `p` is inside the circle whose diameter is `ab`, so that `ab` is not a Gabriel
/// edge.
///
/// It is zero exactly when `p` is on the circle. Swapping `a` and `b` keeps it.
///
/// ```
/// use predgen_runtime::{Sign, predicates::in_diametral_circle};
///
/// let (a, b) = ([-5.0, 0.0], [5.0, 0.0]);
/// assert_eq!(in_diametral_circle(a, b, [3.0, 3.0]), Sign::Positive);
/// assert_eq!(in_diametral_circle(a, b, [3.0, 4.0]), Sign::Zero);
/// ```
#[predicate]
pub fn in_diametral_circle(a: impl Point<2>, b: impl Point<2>, p: impl Point<2>) -> Sign {
    dot(a - p, p - b)
}

/// Positive when `p` is inside the sphere whose diameter is `ab`, so that `ab` is not a Gabriel
/// edge.
///
/// It is zero exactly when `p` is on the sphere. Swapping `a` and `b` keeps it.
///
/// ```
/// use predgen_runtime::{Sign, predicates::in_diametral_sphere};
///
/// let (a, b) = ([-5.0, 0.0, 0.0], [5.0, 0.0, 0.0]);
/// assert_eq!(in_diametral_sphere(a, b, [3.0, 3.0, 0.0]), Sign::Positive);
/// assert_eq!(in_diametral_sphere(a, b, [3.0, 4.0, 0.0]), Sign::Zero);
/// ```
#[predicate]
pub fn in_diametral_sphere(a: impl Point<3>, b: impl Point<3>, p: impl Point<3>) -> Sign {
    dot(a - p, p - b)
}
