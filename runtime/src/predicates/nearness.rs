//! The distance from a point to a segment or a triangle, against a radius.

#[crate::predicate]
pub mod definitions {
    use crate::{Point, Sign};

    /// The sign of the distance from `p` to the closed segment `ab`, minus `radius`: negative when
    /// the segment enters the open disc around `p`.
    ///
    /// Swapping `a` and `b` keeps it, and a segment without length is a point. With radius 0 it is
    /// zero exactly when `p` is on the segment. With a negative radius it is positive.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::compare_segment_distance2d};
    ///
    /// let (a, b) = ([0.0, 0.0], [8.0, 6.0]);
    /// assert_eq!(compare_segment_distance2d([1.0, 7.0], a, b, 5.0), Sign::Zero);
    /// assert_eq!(compare_segment_distance2d([-4.0, -3.0], a, b, 4.0), Sign::Positive);
    /// ```
    #[predicate]
    pub fn compare_segment_distance2d(
        p: impl Point<2>,
        a: impl Point<2>,
        b: impl Point<2>,
        radius: f64,
    ) -> Sign {
        compare_segment_distance3d([p.x, p.y, 0], [a.x, a.y, 0], [b.x, b.y, 0], radius)
    }

    /// The sign of the distance from `p` to the closed segment `ab` in space, minus `radius`:
    /// negative when the segment enters the open ball around `p`.
    ///
    /// Swapping `a` and `b` keeps it, and a segment without length is a point. With radius 0 it is
    /// zero exactly when `p` is on the segment. With a negative radius it is positive.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::compare_segment_distance3d};
    ///
    /// let (a, b) = ([0.0; 3], [0.0, 0.0, 9.0]);
    /// assert_eq!(compare_segment_distance3d([3.0, 4.0, 0.1], a, b, 5.0), Sign::Zero);
    /// assert_eq!(compare_segment_distance3d([3.0, 4.0, -1e-300], a, b, 5.0), Sign::Positive);
    /// ```
    #[predicate]
    pub fn compare_segment_distance3d(
        p: impl Point<3>,
        a: impl Point<3>,
        b: impl Point<3>,
        radius: f64,
    ) -> Sign {
        if radius < 0 {
            1
        } else if dot(p - a, b - a) <= 0 {
            norm2(p - a) - radius.powi(2)
        } else if dot(p - b, b - a) >= 0 {
            norm2(p - b) - radius.powi(2)
        } else {
            norm2(cross(p - a, b - a)) / norm2(b - a) - radius.powi(2)
        }
    }

    /// The sign of the distance from `p` to the closed triangle `abc`, minus `radius`: negative
    /// when the triangle enters the open ball around `p`.
    ///
    /// The order of the corners does not matter, and collinear ones are the segment that they span.
    /// With radius 0 it is zero exactly when `p` is in the triangle. With a negative radius it is
    /// positive.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::compare_triangle_distance};
    ///
    /// let (a, b, c) = ([0.0; 3], [4.0, 0.0, 0.0], [0.0, 4.0, 0.0]);
    /// assert_eq!(compare_triangle_distance([1.0, 1.0, 0.1], a, b, c, 0.1), Sign::Zero);
    /// assert_eq!(compare_triangle_distance([4.0, 4.0, 1.0], a, b, c, 3.0), Sign::Zero);
    /// assert_eq!(compare_triangle_distance([4.0, 4.0, 0.0], a, b, c, 3.0), Sign::Negative);
    /// ```
    #[predicate]
    pub fn compare_triangle_distance(
        p: impl Point<3>,
        a: impl Point<3>,
        b: impl Point<3>,
        c: impl Point<3>,
        radius: f64,
    ) -> Sign {
        let normal = cross(b - a, c - a);
        let is_over_face = det![normal; b - a; p - a] > 0
            && det![normal; c - b; p - b] > 0
            && det![normal; a - c; p - c] > 0;
        if radius >= 0 && is_over_face {
            dot(normal, p - a).powi(2) / norm2(normal) - radius.powi(2)
        } else {
            min(
                sign(compare_segment_distance3d(p, a, b, radius)),
                sign(compare_segment_distance3d(p, b, c, radius)),
                sign(compare_segment_distance3d(p, c, a, radius)),
            )
        }
    }
}
