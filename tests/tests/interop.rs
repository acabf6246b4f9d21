//! The points of other crates, each passed as it is.

#![cfg(feature = "interop")]

use predgen_runtime::predicates::{orient2d, orient3d};
use predgen_runtime::{Point, Sign};

#[test]
fn coordinates_come_in_order() {
    assert_eq!(mint::Point3 { x: 1.0, y: 2.0, z: 3.0 }.coords(), [1.0, 2.0, 3.0]);
    assert_eq!(glam::Vec4::new(1.0, 2.0, 3.0, 4.0).coords(), [1.0, 2.0, 3.0, 4.0]);
    assert_eq!(geo_types::Point::new(1, 2).coords(), [1.0, 2.0]);
    assert_eq!(nalgebra::Matrix2::new(1.0, 2.0, 3.0, 4.0).column(1).coords(), [2.0, 4.0]);
}

#[test]
fn libraries_mix_in_one_call() {
    let (a, b, c) =
        (geo_types::coord! { x: 0.0, y: 0.0 }, glam::DVec2::X, nalgebra::Point2::new(0.0_f32, 1.0));
    assert_eq!(orient2d(a, b, c), Sign::Positive);
    let below = mint::Vector3 { x: 0, y: 0, z: -1 };
    assert_eq!(
        orient3d(glam::IVec3::ZERO, glam::Vec3A::X, nalgebra::Vector3::<f64>::y(), below),
        Sign::Positive
    );
}

#[test]
fn wide_integers_are_exact() {
    let top = i64::MAX;
    let (b, c) = (glam::I64Vec2::splat(top), nalgebra::Point2::new(top - 1, top));
    assert_eq!(orient2d(geo_types::Point::new(0_i64, 0), b, c), Sign::Positive);
    assert_eq!(orient2d(mint::Point2 { x: 0_i64, y: 0 }, c.coords, b), Sign::Negative);
}
