//! Predicates on points that are constructed, and so never rounded.

#[crate::predicate]
pub mod definitions {
    use crate::{Point, Sign};

    /// Six times the signed volume, as `orient3d` has it.
    #[formula]
    fn volume(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> f64 {
        det![a, 1; b, 1; c, 1; d, 1]
    }

    /// Where three planes meet, each given by a point and a normal.
    #[formula]
    fn planes_meet(
        p: [f64; 3],
        l: [f64; 3],
        q: [f64; 3],
        m: [f64; 3],
        r: [f64; 3],
        n: [f64; 3],
    ) -> [f64; 3] {
        p + (dot(m, q - p) * cross(n, l) + dot(n, r - p) * cross(l, m)) / dot(l, cross(m, n))
    }

    /// How much farther `x` is from `other` than from `site`, in squares. It is affine in `x`.
    #[formula]
    fn margin(site: [f64; 3], other: [f64; 3], x: [f64; 3]) -> f64 {
        dot(site - other, (x - site) + (x - other))
    }

    /// `orient2d(a, b, x)`, where `x` is the intersection of the lines `pq` and `rs`: positive when
    /// `x` is left of the line from `a` to `b`.
    ///
    /// Swapping `a` and `b` negates it. The order of the lines, and of the points on each, does not
    /// matter. Parallel lines give no sign.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::orient2d_line_line};
    ///
    /// // The lines meet at (1/3, 1/3).
    /// let (p, q, r, s) = ([0.0, 0.0], [1.0, 1.0], [1.0, 0.0], [-1.0, 1.0]);
    /// assert_eq!(orient2d_line_line([0.0, 0.0], [1.0, 0.0], p, q, r, s), Sign::Positive);
    /// assert_eq!(orient2d_line_line([0.0, 1.0], [1.0, -1.0], p, q, r, s), Sign::Zero);
    /// ```
    #[predicate]
    pub fn orient2d_line_line(
        a: impl Point<2>,
        b: impl Point<2>,
        p: impl Point<2>,
        q: impl Point<2>,
        r: impl Point<2>,
        s: impl Point<2>,
    ) -> Sign {
        det![a, 1; b, 1; constructions::line_line(p, q, r, s), 1]
    }

    /// `orient3d(a, b, c, x)`, where `x` is the intersection of the line `pq` and the plane `rst`.
    ///
    /// Swapping two of `a`, `b`, `c` negates it. The order within the line and within the plane does
    /// not matter. A line that is parallel to the plane gives no sign.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::orient3d_line_plane};
    ///
    /// // The diagonal meets the plane at (1/3, 1/3, 1/3), above the plane z = 0.
    /// let (o, x, y, z) = ([0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
    /// assert_eq!(orient3d_line_plane(o, x, y, o, [1.0; 3], x, y, z), Sign::Negative);
    /// assert_eq!(orient3d_line_plane(x, y, z, o, [1.0; 3], x, y, z), Sign::Zero);
    /// ```
    #[predicate]
    pub fn orient3d_line_plane(
        a: impl Point<3>,
        b: impl Point<3>,
        c: impl Point<3>,
        p: impl Point<3>,
        q: impl Point<3>,
        r: impl Point<3>,
        s: impl Point<3>,
        t: impl Point<3>,
    ) -> Sign {
        volume(a, b, c, constructions::line_plane(p, q, r, s, t))
    }

    /// `orient3d(a, b, c, x)`, where `x` is the intersection of the planes `p0 p1 p2`, `q0 q1 q2` and
    /// `r0 r1 r2`.
    ///
    /// Swapping two of `a`, `b`, `c` negates it. The order of the planes, and of the points on each,
    /// does not matter. Planes that do not meet in one point give no sign.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::orient3d_three_planes};
    ///
    /// // The three coordinate planes meet at the origin.
    /// let (o, x, y, z) = ([0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
    /// assert_eq!(orient3d_three_planes(x, y, z, x, y, o, y, z, o, z, x, o), Sign::Positive);
    /// ```
    #[predicate]
    pub fn orient3d_three_planes(
        a: impl Point<3>,
        b: impl Point<3>,
        c: impl Point<3>,
        p0: impl Point<3>,
        p1: impl Point<3>,
        p2: impl Point<3>,
        q0: impl Point<3>,
        q1: impl Point<3>,
        q2: impl Point<3>,
        r0: impl Point<3>,
        r1: impl Point<3>,
        r2: impl Point<3>,
    ) -> Sign {
        let l = cross(p1 - p0, p2 - p0);
        let m = cross(q1 - q0, q2 - q0);
        let n = cross(r1 - r0, r2 - r0);
        volume(a, b, c, planes_meet(p0, l, q0, m, r0, n))
    }

    /// Positive when the point where the bisector of `p0` and `p1` meets the line `q0 q1` is closer to
    /// `p0` than to `p2`, as a restricted Voronoi diagram asks when it clips an edge.
    ///
    /// It is zero when that point is as close to both. Swapping `p0` and `p1`, or `q0` and `q1`, keeps
    /// it. A line that is parallel to the bisector gives no sign.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::bisector_side_on_segment};
    ///
    /// // The point is (1, 0, 0).
    /// let (p0, p1, q1) = ([0.0; 3], [2.0, 0.0, 0.0], [5.0, 0.0, 0.0]);
    /// assert_eq!(bisector_side_on_segment(p0, p1, [1.0, 2.0, 0.0], p0, q1), Sign::Positive);
    /// assert_eq!(bisector_side_on_segment(p0, p1, [1.0, 1.0, 0.0], p0, q1), Sign::Zero);
    /// ```
    #[predicate]
    pub fn bisector_side_on_segment(
        p0: impl Point<3>,
        p1: impl Point<3>,
        p2: impl Point<3>,
        q0: impl Point<3>,
        q1: impl Point<3>,
    ) -> Sign {
        det![
            margin(p0, p1, q0), margin(p0, p1, q1);
            margin(p0, p2, q0), margin(p0, p2, q1);
        ] / (margin(p0, p1, q0) - margin(p0, p1, q1))
    }

    /// Positive when the point where the bisectors of `p0` with `p1` and with `p2` meet the plane
    /// `q0 q1 q2` is closer to `p0` than to `p3`, as a restricted Voronoi diagram asks when it clips a
    /// triangle.
    ///
    /// It is zero when that point is as close to both. The order of `p0`, `p1`, `p2`, and that of `q0`,
    /// `q1`, `q2`, do not matter. Planes that do not meet in one point give no sign.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::bisector_side_on_triangle};
    ///
    /// // The point is (1, 1, 0).
    /// let (o, x, y) = ([0.0; 3], [2.0, 0.0, 0.0], [0.0, 2.0, 0.0]);
    /// assert_eq!(bisector_side_on_triangle(o, x, y, [3.0, 3.0, 0.0], o, x, y), Sign::Positive);
    /// assert_eq!(bisector_side_on_triangle(o, x, y, [2.0, 2.0, 0.0], o, x, y), Sign::Zero);
    /// ```
    #[predicate]
    pub fn bisector_side_on_triangle(
        p0: impl Point<3>,
        p1: impl Point<3>,
        p2: impl Point<3>,
        p3: impl Point<3>,
        q0: impl Point<3>,
        q1: impl Point<3>,
        q2: impl Point<3>,
    ) -> Sign {
        let first = [margin(p0, p1, q0), margin(p0, p1, q1), margin(p0, p1, q2)];
        let second = [margin(p0, p2, q0), margin(p0, p2, q1), margin(p0, p2, q2)];
        let third = [margin(p0, p3, q0), margin(p0, p3, q1), margin(p0, p3, q2)];
        det![first; second; third] / det![first; second; 1, 1, 1]
    }
}
