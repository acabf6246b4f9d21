//! The points of other crates, each passed as it is.

#![cfg(feature = "interop")]

use predgen_runtime::predicates::{orient2d, orient3d};
use predgen_runtime::{IntegerPoint, Point, Sign};

/// Each type has an implementation of its own, in which two fields could be swapped.
#[test]
fn coordinates_come_in_order() {
    macro_rules! check {
        ($read:ident, $array:expr, $($point:ty),+) => {$(
            let point = <$point>::from($array.map(|x: u8| x.into()));
            assert_eq!(point.$read().map(|x| x as u8), $array, stringify!($point));
        )+};
    }
    use glam::*;
    check!(coords, [1, 2], DVec2, Vec2, IVec2, UVec2, mint::Point2<f64>, mint::Vector2<f32>);
    check!(coords, [1, 2], geo_types::Coord<f64>, geo_types::Point<i32>);
    check!(
        coords,
        [1, 2, 3],
        DVec3,
        Vec3,
        Vec3A,
        IVec3,
        UVec3,
        mint::Point3<f64>,
        mint::Vector3<i32>
    );
    check!(
        coords,
        [1, 2, 3, 4],
        DVec4,
        Vec4,
        IVec4,
        UVec4,
        mint::Vector4<f64>,
        nalgebra::Point4<f64>
    );
    check!(integer_coords, [1, 2], I64Vec2, mint::Point2<i64>, mint::Vector2<i64>);
    check!(integer_coords, [1, 2], geo_types::Coord<i64>, geo_types::Point<i64>);
    check!(integer_coords, [1, 2, 3], I64Vec3, mint::Point3<i64>, mint::Vector3<i64>);
    check!(integer_coords, [1, 2, 3, 4], I64Vec4, mint::Vector4<i64>, nalgebra::Point4<i64>);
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
