//! Points of the unit sphere, each given by a vector of any length that points at it.
//!
//! Few floats lie on the sphere, so these answer for the exact point v/|v|, as S2's predicates do.

use crate::{Point, Sign, predicate};

/// The sign of the angle from `x` to `a` minus the angle from `x` to `b`: negative when `a` is the
/// closer to `x` on the sphere.
///
/// The lengths of the vectors do not matter. Swapping `a` and `b` negates it, and so does reversing
/// `x`. It is zero when the angles are equal or `x` is zero, and a zero `a` or `b` gives no sign.
/// It is S2's `CompareDistances`, but that breaks ties.
///
/// ```
/// use predgen_runtime::{Sign, predicates::compare_distance_on_sphere};
///
/// let (x, a) = ([1.0, 0.0, 0.0], [1.0, 1.0, 0.0]);
/// assert_eq!(compare_distance_on_sphere(x, a, [0.0, 0.0, 1.0]), Sign::Negative);
/// assert_eq!(compare_distance_on_sphere(x, a, [5.0, 3.0, 4.0]), Sign::Zero);
/// ```
#[predicate]
pub fn compare_distance_on_sphere(x: impl Point<3>, a: impl Point<3>, b: impl Point<3>) -> Sign {
    dot(x, b) / norm(b) - dot(x, a) / norm(a)
}

/// Positive when the circumcentre of the spherical triangle `abc` is left of the great circle from
/// `p` to `q`, seen from outside. Of the two centres, it takes the one nearer to the triangle.
///
/// The lengths of the vectors, and the order of `a`, `b`, `c`, do not matter. Swapping `p` and `q`
/// negates it. It is zero when the centre is on the great circle, when `p` and `q` are parallel,
/// when `a`, `b`, `c` share a great circle, and when a vector is zero. It is S2's
/// `EdgeCircumcenterSign`, but that breaks ties.
///
/// ```
/// use predgen_runtime::{Sign, predicates::circumcentre_side_on_sphere};
///
/// // The centre is in the direction (1, 1, 1).
/// let (x, y, z) = ([1.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 3.0]);
/// assert_eq!(circumcentre_side_on_sphere(x, y, x, y, z), Sign::Positive);
/// assert_eq!(circumcentre_side_on_sphere(x, [0.0, 1.0, 1.0], x, y, z), Sign::Zero);
/// ```
#[predicate]
pub fn circumcentre_side_on_sphere(
    p: impl Point<3>,
    q: impl Point<3>,
    a: impl Point<3>,
    b: impl Point<3>,
    c: impl Point<3>,
) -> Sign {
    let axis = norm(c) * cross(a, b) + norm(a) * cross(b, c) + norm(b) * cross(c, a);
    sign(det![a; b; c]) * dot(cross(p, q), axis)
}

/// Positive when `d` is inside the circle through `a`, `b`, `c` on the sphere. The inside is on the
/// left of that path, seen from outside.
///
/// The lengths of the vectors do not matter, and swapping two negates it. It is zero exactly when
/// the four points share a circle, as they do when two are the same, or when a vector is zero.
///
/// ```
/// use predgen_runtime::{Sign, predicates::incircle_on_sphere};
///
/// let (x, y, z) = ([1.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 3.0]);
/// assert_eq!(incircle_on_sphere(x, y, z, [0.1, 0.1, 0.1]), Sign::Positive);
/// assert_eq!(incircle_on_sphere(x, y, z, [2.0, 2.0, -1.0]), Sign::Zero);
/// ```
#[predicate]
pub fn incircle_on_sphere(
    a: impl Point<3>,
    b: impl Point<3>,
    c: impl Point<3>,
    d: impl Point<3>,
) -> Sign {
    det![
        norm(a), a;
        norm(b), b;
        norm(c), c;
        norm(d), d;
    ]
}
