//! [`Point`](crate::Point) for the types of other crates, each behind a feature of the crate's name.

/// Implements `Point` for types whose coordinates are fields.
#[allow(unused_macros, reason = "every feature may be off")]
macro_rules! by_fields {
    ($($(#[for $generic:ident: $($bound:path),*])? $type:ty => $n:literal [$($($field:tt).+),+];)+) => {$(
        impl$(<$generic: Copy + Into<f64> $(+ $bound)*>)? crate::Point<$n> for $type {
            #[inline(always)]
            fn coords(&self) -> [f64; $n] {
                [$(self.$($field).+.into()),+]
            }

            crate::point::plain!();
        }
    )+};
}

#[cfg(feature = "mint")]
by_fields! {
    #[for T:] mint::Point2<T> => 2 [x, y];
    #[for T:] mint::Point3<T> => 3 [x, y, z];
    #[for T:] mint::Vector2<T> => 2 [x, y];
    #[for T:] mint::Vector3<T> => 3 [x, y, z];
    #[for T:] mint::Vector4<T> => 4 [x, y, z, w];
}

#[cfg(feature = "glam")]
by_fields! {
    glam::DVec2 => 2 [x, y];
    glam::DVec3 => 3 [x, y, z];
    glam::DVec4 => 4 [x, y, z, w];
    glam::Vec2 => 2 [x, y];
    glam::Vec3 => 3 [x, y, z];
    glam::Vec3A => 3 [x, y, z];
    glam::Vec4 => 4 [x, y, z, w];
    glam::IVec2 => 2 [x, y];
    glam::IVec3 => 3 [x, y, z];
    glam::IVec4 => 4 [x, y, z, w];
    glam::UVec2 => 2 [x, y];
    glam::UVec3 => 3 [x, y, z];
    glam::UVec4 => 4 [x, y, z, w];
}

/// Implements `IntegerPoint` for types whose coordinates are fields of the type `i64`.
#[allow(unused_macros, reason = "every feature may be off")]
macro_rules! by_integer_fields {
    ($($type:ty => $n:literal [$($($field:tt).+),+];)+) => {$(
        impl crate::IntegerPoint<$n> for $type {
            #[inline(always)]
            fn integer_coords(&self) -> [i64; $n] {
                [$(self.$($field).+),+]
            }

            crate::point::plain!();
        }
    )+};
}

#[cfg(feature = "mint")]
by_integer_fields! {
    mint::Point2<i64> => 2 [x, y];
    mint::Point3<i64> => 3 [x, y, z];
    mint::Vector2<i64> => 2 [x, y];
    mint::Vector3<i64> => 3 [x, y, z];
    mint::Vector4<i64> => 4 [x, y, z, w];
}

#[cfg(feature = "glam")]
by_integer_fields! {
    glam::I64Vec2 => 2 [x, y];
    glam::I64Vec3 => 3 [x, y, z];
    glam::I64Vec4 => 4 [x, y, z, w];
}

#[cfg(feature = "geo-types")]
by_integer_fields! {
    geo_types::Coord<i64> => 2 [x, y];
    geo_types::Point<i64> => 2 [0.x, 0.y];
}

#[cfg(feature = "geo-types")]
by_fields! {
    #[for T: geo_types::CoordNum] geo_types::Coord<T> => 2 [x, y];
    #[for T: geo_types::CoordNum] geo_types::Point<T> => 2 [0.x, 0.y];
}

#[cfg(feature = "nalgebra")]
mod for_nalgebra {
    use nalgebra::{Const, RawStorage, Scalar, Vector};

    use crate::{IntegerPoint, Point};

    impl<T, S, const N: usize> Point<N> for Vector<T, Const<N>, S>
    where
        T: Copy + Into<f64>,
        S: RawStorage<T, Const<N>>,
    {
        #[inline(always)]
        fn coords(&self) -> [f64; N] {
            core::array::from_fn(|axis| self[axis].into())
        }

        crate::point::plain!();
    }

    impl<T: Scalar + Copy + Into<f64>, const N: usize> Point<N> for nalgebra::Point<T, N> {
        #[inline(always)]
        fn coords(&self) -> [f64; N] {
            self.coords.coords()
        }

        crate::point::plain!();
    }

    impl<S: RawStorage<i64, Const<N>>, const N: usize> IntegerPoint<N> for Vector<i64, Const<N>, S> {
        #[inline(always)]
        fn integer_coords(&self) -> [i64; N] {
            core::array::from_fn(|axis| self[axis])
        }

        crate::point::plain!();
    }

    impl<const N: usize> IntegerPoint<N> for nalgebra::Point<i64, N> {
        #[inline(always)]
        fn integer_coords(&self) -> [i64; N] {
            self.coords.integer_coords()
        }

        crate::point::plain!();
    }
}
