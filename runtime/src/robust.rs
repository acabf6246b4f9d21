#![doc = crate::badge::needs!("default", "classic")]
//! A stand-in for the `robust` crate, version 1.2: the same types and functions.
//!
//! Each function returns the `estimate` of its predicate: a float whose sign is exact for every
//! finite input, and whose error is smaller than its magnitude. Beyond the normal range it is
//! clamped into it. Input that is not finite gives NaN.
//!
//! ```
//! use predgen_runtime::robust::{Coord, orient2d};
//!
//! let turn = |s: f64| orient2d(Coord { x: 0.0, y: 0.0 }, Coord { x: s, y: 0.0 }, Coord { x: 0.0, y: s });
//! assert_eq!(turn(3.0), 9.0);
//! assert!(turn(1e-170) > 0.0 && turn(1e200).is_finite() && turn(f64::INFINITY).is_nan());
//! ```

use crate::point::plain;
use crate::{Point, predicates};

/// A point in the plane.
#[derive(Copy, Clone, Debug, PartialEq)]
pub struct Coord<T: Into<f64>> {
    /// The first coordinate.
    pub x: T,
    /// The second coordinate.
    pub y: T,
}

/// A point in space.
#[derive(Copy, Clone, Debug, PartialEq)]
pub struct Coord3D<T: Into<f64>> {
    /// The first coordinate.
    pub x: T,
    /// The second coordinate.
    pub y: T,
    /// The third coordinate.
    pub z: T,
}

impl<T: Into<f64>> Coord<T> {
    #[inline(always)]
    fn into_array(self) -> [f64; 2] {
        [self.x.into(), self.y.into()]
    }
}

impl<T: Into<f64>> Coord3D<T> {
    #[inline(always)]
    fn into_array(self) -> [f64; 3] {
        [self.x.into(), self.y.into(), self.z.into()]
    }
}

impl<T: Copy + Into<f64>> Point<2> for Coord<T> {
    #[inline(always)]
    fn coords(&self) -> [f64; 2] {
        self.into_array()
    }

    plain!();
}

impl<T: Copy + Into<f64>> Point<3> for Coord3D<T> {
    #[inline(always)]
    fn coords(&self) -> [f64; 3] {
        self.into_array()
    }

    plain!();
}

macro_rules! stand_in {
    ($(#[$doc:meta])* $name:ident($($point:ident),+): $coord:ident) => {
        $(#[$doc])*
        #[inline]
        pub fn $name<T: Into<f64>>($($point: $coord<T>),+) -> f64 {
            predicates::$name::__try_estimate($($point.into_array()),+).unwrap_or(f64::NAN)
        }
    };
}

stand_in! {
    /// Positive when the points turn counterclockwise; about twice their triangle's signed area.
    orient2d(pa, pb, pc): Coord
}

stand_in! {
    /// Positive when `pd` is below the plane in which the others appear counterclockwise from
    /// above; about six times their tetrahedron's signed volume.
    orient3d(pa, pb, pc, pd): Coord3D
}

stand_in! {
    /// Positive when `pd` is inside the circle through the counterclockwise `pa`, `pb`, `pc`.
    incircle(pa, pb, pc, pd): Coord
}

stand_in! {
    /// Positive when `pe` is inside the sphere through the others, given that their [`orient3d`] is
    /// positive.
    insphere(pa, pb, pc, pd, pe): Coord3D
}
