//! The predicates that the algorithms call, in interchangeable sets.

pub mod cascades;
mod counted;
mod homogeneous;
mod perturbed;

use std::cmp::Ordering;

use predgen_runtime::{Point, Sign, predicate, predicates};

pub use counted::{Counted, Tally};
pub use homogeneous::Homogeneous;
pub use perturbed::Perturbed;

/// Negative when the angle at `b` is obtuse.
#[predicate]
fn angle2d(a: impl Point<2>, b: impl Point<2>, c: impl Point<2>) -> Sign {
    dot(a - b, c - b)
}

/// A set of predicates on float points, with the signs of [`predgen_runtime::predicates`].
///
/// Each method defaults to the generated predicate, so a kernel states only where it differs.
pub trait Kernel {
    /// Positive when `c` is left of the line from `a` to `b`.
    #[inline(always)]
    fn orient2d<P: Point<2>>(&self, a: P, b: P, c: P) -> Sign {
        predicates::orient2d(a, b, c)
    }

    /// The conservative form of `orient2d(a, b, c).is_positive()`: only `false` may be wrong.
    #[inline(always)]
    fn surely_left<P: Point<2>>(&self, a: P, b: P, c: P) -> bool {
        predicates::orient2d::surely_positive(a, b, c)
    }

    /// The sign of (`a` − `b`)·(`c` − `b`).
    #[inline(always)]
    fn angle2d<P: Point<2>>(&self, a: P, b: P, c: P) -> Sign {
        angle2d(a, b, c)
    }

    /// Positive when `d` is inside the circle through the counterclockwise `a`, `b`, `c`.
    #[inline(always)]
    fn incircle<P: Point<2>>(&self, [a, b, c, d]: [P; 4]) -> Sign {
        predicates::incircle(a, b, c, d)
    }

    /// Positive when `d` is below the plane of the counterclockwise `a`, `b`, `c`.
    #[inline(always)]
    fn orient3d<P: Point<3>>(&self, [a, b, c, d]: [P; 4]) -> Sign {
        predicates::orient3d(a, b, c, d)
    }

    /// Positive when `e` is inside the sphere through the positive `a`, `b`, `c`, `d`.
    #[inline(always)]
    fn insphere<P: Point<3>>(&self, [a, b, c, d, e]: [P; 5]) -> Sign {
        predicates::insphere(a, b, c, d, e)
    }
}

/// The predicates on points of type `P`, which need not be floats.
pub trait Plane<P> {
    /// Whether the other methods accept `p`.
    fn is_point(&self, p: P) -> bool;
    /// The lexicographic order.
    fn compare(&self, a: P, b: P) -> Ordering;
    /// As [`Kernel::orient2d`].
    fn orient(&self, a: P, b: P, c: P) -> Sign;
    /// As [`Kernel::incircle`].
    fn in_circle(&self, points: [P; 4]) -> Sign;
}

impl<K: Kernel> Plane<[f64; 2]> for K {
    fn is_point(&self, p: [f64; 2]) -> bool {
        p.iter().all(|x| x.is_finite())
    }

    #[inline(always)]
    fn compare(&self, a: [f64; 2], b: [f64; 2]) -> Ordering {
        lexicographic(a, b)
    }

    #[inline(always)]
    fn orient(&self, a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
        self.orient2d(a, b, c)
    }

    #[inline(always)]
    fn in_circle(&self, points: [[f64; 2]; 4]) -> Sign {
        self.incircle(points)
    }
}

/// The lexicographic order of finite points. It needs no arithmetic, so it is always exact.
#[inline(always)]
pub fn lexicographic<const N: usize>(a: impl Point<N>, b: impl Point<N>) -> Ordering {
    a.coords().partial_cmp(&b.coords()).unwrap_or(Ordering::Equal)
}

/// The sign of a float, with zero for NaN.
#[inline(always)]
pub fn float_sign(value: f64) -> Sign {
    (i8::from(value > 0.0) - i8::from(value < 0.0)).cmp(&0).into()
}

/// The generated predicates, with the default cascade.
#[derive(Clone, Copy, Debug)]
pub struct Predgen;

impl Kernel for Predgen {}

/// Plain floats, whose signs may be wrong.
#[derive(Clone, Copy, Debug)]
pub struct Floats;

impl Floats {
    /// The orientation formula of the classroom examples, which pivots on `p`. It is spelled out
    /// because their failures depend on each rounding.
    #[inline(always)]
    pub fn area([px, py]: [f64; 2], [qx, qy]: [f64; 2], [rx, ry]: [f64; 2]) -> f64 {
        (qx - px) * (ry - py) - (qy - py) * (rx - px)
    }
}

impl Kernel for Floats {
    #[inline(always)]
    fn orient2d<P: Point<2>>(&self, a: P, b: P, c: P) -> Sign {
        float_sign(Self::area(a.coords(), b.coords(), c.coords()))
    }

    #[inline(always)]
    fn surely_left<P: Point<2>>(&self, a: P, b: P, c: P) -> bool {
        self.orient2d(a, b, c).is_positive()
    }

    #[inline(always)]
    fn angle2d<P: Point<2>>(&self, a: P, b: P, c: P) -> Sign {
        float_sign(angle2d::approx(a, b, c))
    }

    #[inline(always)]
    fn incircle<P: Point<2>>(&self, [a, b, c, d]: [P; 4]) -> Sign {
        float_sign(predicates::incircle::approx(a, b, c, d))
    }

    #[inline(always)]
    fn orient3d<P: Point<3>>(&self, [a, b, c, d]: [P; 4]) -> Sign {
        float_sign(predicates::orient3d::approx(a, b, c, d))
    }

    #[inline(always)]
    fn insphere<P: Point<3>>(&self, [a, b, c, d, e]: [P; 5]) -> Sign {
        float_sign(predicates::insphere::approx(a, b, c, d, e))
    }
}

/// Shewchuk's predicates, from the `robust` crate. They are exact unless a product overflows or
/// underflows. The crate has no dot product, so `angle2d` stays the generated one.
#[derive(Clone, Copy, Debug)]
pub struct Robust;

#[inline(always)]
fn coord(point: impl Point<2>) -> robust::Coord<f64> {
    let [x, y] = point.coords();
    robust::Coord { x, y }
}

#[inline(always)]
fn coord3(point: impl Point<3>) -> robust::Coord3D<f64> {
    let [x, y, z] = point.coords();
    robust::Coord3D { x, y, z }
}

impl Kernel for Robust {
    #[inline(always)]
    fn orient2d<P: Point<2>>(&self, a: P, b: P, c: P) -> Sign {
        float_sign(robust::orient2d(coord(a), coord(b), coord(c)))
    }

    #[inline(always)]
    fn surely_left<P: Point<2>>(&self, a: P, b: P, c: P) -> bool {
        self.orient2d(a, b, c).is_positive()
    }

    #[inline(always)]
    fn incircle<P: Point<2>>(&self, [a, b, c, d]: [P; 4]) -> Sign {
        float_sign(robust::incircle(coord(a), coord(b), coord(c), coord(d)))
    }

    #[inline(always)]
    fn orient3d<P: Point<3>>(&self, [a, b, c, d]: [P; 4]) -> Sign {
        float_sign(robust::orient3d(coord3(a), coord3(b), coord3(c), coord3(d)))
    }

    #[inline(always)]
    fn insphere<P: Point<3>>(&self, [a, b, c, d, e]: [P; 5]) -> Sign {
        float_sign(robust::insphere(coord3(a), coord3(b), coord3(c), coord3(d), coord3(e)))
    }
}
