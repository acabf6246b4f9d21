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
        // Seen from each corner, `p` is ahead by `x` along `ab`, and by `y` along `ac`.
        let [pa, pb, pc] = [a, b, c].map(|corner| [dot(p - corner, b - a), dot(p - corner, c - a)]);
        // These are the weights of the corners in the projection of `p` on their plane.
        let (wa, wb, wc) = (cross(pb, pc), cross(pc, pa), cross(pa, pb));
        // The closest point is a corner, or lies inside an edge, or inside the face.
        let [u, v, w] = if pa.x <= 0.0 && pa.y <= 0.0 {
            [1.0, 0.0, 0.0]
        } else if pb.x >= 0.0 && pb.y <= pb.x {
            [0.0, 1.0, 0.0]
        } else if pc.y >= 0.0 && pc.x <= pc.y {
            [0.0, 0.0, 1.0]
        } else if wc <= 0.0 && pa.x > 0.0 && pb.x < 0.0 {
            [-pb.x, pa.x, 0.0]
        } else if wb <= 0.0 && pa.y > 0.0 && pc.y < 0.0 {
            [-pc.y, 0.0, pa.y]
        } else if wa <= 0.0 && pb.y > pb.x && pc.x > pc.y {
            [0.0, pc.x - pc.y, pb.y - pb.x]
        } else {
            [wa, wb, wc]
        };
        (a * u + b * v + c * w) / (u + v + w)
    }
}
