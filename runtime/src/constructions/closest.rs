//! The point of a segment or a triangle that is closest to a given point.

#[crate::predicate]
pub mod definitions {
    use crate::Point;

    /// The point of the closed segment `ab` that is closest to `p`.
    ///
    /// Swapping `a` and `b` keeps it, and a point of the segment stays put. A segment without
    /// length is a point.
    ///
    /// ```
    /// use predgen_runtime::constructions::closest_on_segment2d;
    ///
    /// let (a, b) = ([0.0, 0.0], [1.0, 2.0]);
    /// assert_eq!(closest_on_segment2d([1.0, 0.0], a, b), [0.2, 0.4]);
    /// assert_eq!(closest_on_segment2d([9.0, 0.0], a, b), b);
    /// ```
    #[construction]
    pub fn closest_on_segment2d(p: impl Point<2>, a: impl Point<2>, b: impl Point<2>) -> [f64; 2] {
        let [x, y, _] = closest_on_segment3d([p.x, p.y, 0.0], [a.x, a.y, 0.0], [b.x, b.y, 0.0]);
        [x, y]
    }

    /// The point of the closed segment `ab` in space that is closest to `p`.
    ///
    /// Swapping `a` and `b` keeps it, and a point of the segment stays put. A segment without
    /// length is a point.
    ///
    /// ```
    /// use predgen_runtime::constructions::closest_on_segment3d;
    ///
    /// let (a, b) = ([0.0; 3], [7.0; 3]);
    /// assert_eq!(closest_on_segment3d([1.0, 0.0, 0.0], a, b), [1.0 / 3.0; 3]);
    /// assert_eq!(closest_on_segment3d([1.0, 0.0, 0.0], b, b), b);
    /// ```
    #[construction]
    pub fn closest_on_segment3d(p: impl Point<3>, a: impl Point<3>, b: impl Point<3>) -> [f64; 3] {
        if dot(p - a, b - a) <= 0.0 {
            return a;
        }
        if dot(p - b, a - b) <= 0.0 {
            return b;
        }
        a + (b - a) * dot(p - a, b - a) / norm2(b - a)
    }

    /// The point of the closed triangle `abc` in space that is closest to `p`.
    ///
    /// The order of the corners does not matter, and a point of the triangle stays put. Collinear
    /// corners are the segment or the point that they span. For a triangle in the plane, set every
    /// z to zero.
    ///
    /// ```
    /// use predgen_runtime::constructions::closest_on_triangle;
    ///
    /// let (x, y, z) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
    /// assert_eq!(closest_on_triangle([1e300; 3], x, y, z), [1.0 / 3.0; 3]);
    /// assert_eq!(closest_on_triangle([2.0, 2.0, 0.0], x, y, z), [0.5, 0.5, 0.0]);
    /// assert_eq!(closest_on_triangle([2.0, 0.0, 0.0], x, y, z), x);
    /// ```
    #[construction]
    pub fn closest_on_triangle(
        p: impl Point<3>,
        a: impl Point<3>,
        b: impl Point<3>,
        c: impl Point<3>,
    ) -> [f64; 3] {
        let turns = [(a, b, c), (b, c, a), (c, a, b)];
        // A corner is closest if neither of its edges leads towards `p`.
        for (corner, next, last) in turns {
            if dot(p - corner, next - corner) <= 0.0 && dot(p - corner, last - corner) <= 0.0 {
                return corner;
            }
        }
        // An edge is closest if `p` lies between its ends, and not on the side of the face.
        let normal = cross(b - a, c - a);
        for (from, to, _) in turns {
            let edge = to - from;
            let is_between = dot(p - from, edge) > 0.0 && dot(p - to, from - to) > 0.0;
            if is_between && dot(normal, cross(edge, p - from)) <= 0.0 {
                return from + edge * dot(p - from, edge) / norm2(edge);
            }
        }
        p + normal * dot(a - p, normal) / norm2(normal)
    }
}
