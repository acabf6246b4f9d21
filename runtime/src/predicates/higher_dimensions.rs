//! Orientation and in-sphere tests in four and five dimensions.

use crate::{Point, Sign, predicate};

/// The sign of the determinant whose rows are each point minus the last. It is positive for the
/// unit vectors in order, followed by the origin.
///
/// It is zero exactly when the points share a hyperplane. Swapping two arguments negates it.
///
/// ```
/// use predgen_runtime::{Sign, predicates::orient4d};
///
/// let axis = |i| core::array::from_fn::<f64, 4, _>(|j| f64::from(i == j));
/// let [a, b, c, d] = core::array::from_fn(axis);
/// assert_eq!(orient4d(a, b, c, d, [0.0; 4]), Sign::Positive);
/// assert_eq!(orient4d(a, b, c, d, [1.0; 4]), Sign::Negative);
/// ```
#[predicate]
pub fn orient4d(
    a: impl Point<4>,
    b: impl Point<4>,
    c: impl Point<4>,
    d: impl Point<4>,
    e: impl Point<4>,
) -> Sign {
    det![
        a, 1;
        b, 1;
        c, 1;
        d, 1;
        e, 1;
    ]
}

/// Positive when `f` is inside the sphere through the other points, given that their `orient4d` is
/// positive.
///
/// It is zero exactly when the points share a sphere or a hyperplane. Swapping two arguments
/// negates it.
///
/// ```
/// use predgen_runtime::{Sign, predicates::insphere4d};
///
/// let axis = |i| core::array::from_fn::<f64, 4, _>(|j| f64::from(i == j));
/// let [a, b, c, d] = core::array::from_fn(axis);
/// assert_eq!(insphere4d(a, b, c, d, [0.0; 4], [0.5; 4]), Sign::Positive);
/// assert_eq!(insphere4d(a, b, c, d, [0.0; 4], [1.0; 4]), Sign::Zero);
/// ```
#[predicate]
pub fn insphere4d(
    a: impl Point<4>,
    b: impl Point<4>,
    c: impl Point<4>,
    d: impl Point<4>,
    e: impl Point<4>,
    f: impl Point<4>,
) -> Sign {
    det![
        a, norm2(a), 1;
        b, norm2(b), 1;
        c, norm2(c), 1;
        d, norm2(d), 1;
        e, norm2(e), 1;
        f, norm2(f), 1;
    ]
}

/// The sign of the determinant whose rows are each point minus the last. It is positive for the
/// unit vectors in order, followed by the origin.
///
/// It is zero exactly when the points share a hyperplane. Swapping two arguments negates it.
///
/// ```
/// use predgen_runtime::{Sign, predicates::orient5d};
///
/// let axis = |i| core::array::from_fn::<f64, 5, _>(|j| f64::from(i == j));
/// let [a, b, c, d, e] = core::array::from_fn(axis);
/// assert_eq!(orient5d(a, b, c, d, e, [0.0; 5]), Sign::Positive);
/// assert_eq!(orient5d(a, b, c, d, e, [1.0; 5]), Sign::Negative);
/// ```
#[predicate]
pub fn orient5d(
    a: impl Point<5>,
    b: impl Point<5>,
    c: impl Point<5>,
    d: impl Point<5>,
    e: impl Point<5>,
    f: impl Point<5>,
) -> Sign {
    det![
        a, 1;
        b, 1;
        c, 1;
        d, 1;
        e, 1;
        f, 1;
    ]
}

/// Positive when `g` is inside the sphere through the other points, given that their `orient5d` is
/// positive.
///
/// It is zero exactly when the points share a sphere or a hyperplane. Swapping two arguments
/// negates it.
///
/// ```
/// use predgen_runtime::{Sign, predicates::insphere5d};
///
/// let axis = |i| core::array::from_fn::<f64, 5, _>(|j| f64::from(i == j));
/// let [a, b, c, d, e] = core::array::from_fn(axis);
/// assert_eq!(insphere5d(a, b, c, d, e, [0.0; 5], [0.5; 5]), Sign::Positive);
/// assert_eq!(insphere5d(a, b, c, d, e, [0.0; 5], [1.0; 5]), Sign::Zero);
/// ```
#[predicate]
pub fn insphere5d(
    a: impl Point<5>,
    b: impl Point<5>,
    c: impl Point<5>,
    d: impl Point<5>,
    e: impl Point<5>,
    f: impl Point<5>,
    g: impl Point<5>,
) -> Sign {
    det![
        a, norm2(a), 1;
        b, norm2(b), 1;
        c, norm2(c), 1;
        d, norm2(d), 1;
        e, norm2(e), 1;
        f, norm2(f), 1;
        g, norm2(g), 1;
    ]
}
