//! The points and matrices of other crates, each passed and returned as it is.

#![cfg(feature = "interop")]

use glam::DVec3;
use predgen_runtime::predicates::{orient2d, orient3d};
use predgen_runtime::{IntegerPoint, Point, Sign, construction};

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

#[construction]
fn hit(origin: DVec3, direction: DVec3, planes: [(DVec3, f64); 2]) -> Option<(f64, DVec3)> {
    let mut first = 0.0;
    for (normal, offset) in planes {
        let (speed, gap) = (normal.dot(direction), offset - normal.dot(origin));
        if speed == 0.0 && gap < 0.0 {
            return None;
        }
        if speed < 0.0 {
            first = first.max(gap / speed);
        }
    }
    let point = origin + direction * first;
    planes.iter().all(|(normal, offset)| normal.dot(point) <= *offset).then_some((first, point))
}

#[test]
fn a_body_on_glam_vectors() {
    let (slab, from) = ([(-DVec3::X, -1.0), (DVec3::X, 2.0)], DVec3::ZERO);
    let point = DVec3::new(1.0, 1.0 / 3.0, 0.0);
    assert_eq!(hit(from, DVec3::new(3.0, 1.0, 0.0), slab), Some((1.0 / 3.0, point)));
    assert_eq!(hit(from, DVec3::Y, slab), None);
}

/// Each definition reverses a vector, so that a swap of two fields shows.
#[test]
fn vectors_go_in_and_come_out() {
    macro_rules! check {
        ($($point:ty: $array:expr;)+) => {$({
            #[construction]
            fn reversed(p: $point) -> $point {
                let mut q = p;
                (q.x, q.y) = (p.y, p.x);
                q
            }
            let mut expected = $array;
            expected.swap(0, 1);
            assert_eq!(reversed($array.into()), <$point>::from(expected), stringify!($point));
        })+};
    }
    check! {
        glam::Vec2: [1.0, 2.0];
        glam::Vec3A: [1.0, 2.0, 3.0];
        glam::DVec4: [1.0, 2.0, 3.0, 4.0];
        glam::I64Vec2: [i64::MIN, i64::MAX];
        glam::UVec3: [1, 2, u32::MAX];
        nalgebra::Point3<f64>: [1.0, 2.0, 3.0];
        nalgebra::Vector2<f32>: [1.0, 2.0];
        mint::Point2<i32>: [1, 2];
        mint::Vector3<f64>: [1.0, 2.0, 3.0];
        geo_types::Coord: [1.0, 2.0];
    }

    #[construction]
    fn mirrored(p: geo_types::Point<f64>) -> geo_types::Point<f64> {
        geo_types::Point::new(p.y(), p.x())
    }
    assert_eq!(mirrored((1.0, 2.0).into()), (2.0, 1.0).into());
}

/// No matrix here is symmetric, so a row that is read as a column shows.
#[test]
fn matrices_keep_their_rows_and_columns() {
    use glam::{DMat2, DVec2};
    use nalgebra::{Matrix2, Vector2};

    #[construction]
    fn with_glam(m: DMat2, v: DVec2) -> (DVec2, DMat2, f64) {
        (m * v, m.inverse() * m.transpose(), m.determinant() + m.x_axis.y)
    }
    let (m, v) = (DMat2::from_cols_array(&[1.0, 2.0, 3.0, 4.0]), DVec2::new(5.0, 7.0));
    assert_eq!(with_glam(m, v), (m * v, m.inverse() * m.transpose(), 0.0));

    #[construction]
    fn with_nalgebra(m: &Matrix2<f64>, v: &Vector2<f64>) -> (Vector2<f64>, Matrix2<f64>, f64) {
        (m * v, m * m.transpose() * m, m[(0, 1)])
    }
    let (m, v) = (Matrix2::new(1.0, 2.0, 3.0, 4.0), Vector2::new(5.0, 7.0));
    assert_eq!(with_nalgebra(&m, &v), (m * v, m * m.transpose() * m, 2.0));

    #[construction]
    fn with_mint(m: mint::RowMatrix2<f64>) -> mint::ColumnMatrix2<f64> {
        mint::ColumnMatrix2 { x: [m.x.x, m.y.x].into(), y: [m.x.y, m.y.y].into() }
    }
    let m = mint::RowMatrix2::from([[1.0, 2.0], [3.0, 4.0]]);
    assert_eq!(with_mint(m), m.into());
}
