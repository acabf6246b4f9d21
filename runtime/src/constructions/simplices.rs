//! The measures of triangles and tetrahedra, and coordinates in them.

#[crate::predicate]
pub mod definitions {
    use crate::Point;

    /// The area of the triangle `abc`, positive when its corners turn counterclockwise.
    ///
    /// It has the sign of `orient2d`, unless it underflows to zero. Swapping two corners negates
    /// it.
    ///
    /// ```
    /// use predgen_runtime::constructions::triangle_area;
    ///
    /// assert_eq!(triangle_area([0.5, 0.5], [1e16, 1e16], [0.5, 1.5]), (1e16 - 0.5) / 2.0);
    /// assert_eq!(triangle_area([0.0, 0.0], [0.0, 1.0], [3.0, 0.0]), -1.5);
    /// ```
    #[construction]
    pub fn triangle_area(a: impl Point<2>, b: impl Point<2>, c: impl Point<2>) -> f64 {
        det![a, 1; b, 1; c, 1] / 2
    }

    /// The normal of the triangle `abc`, on the side from which its corners appear
    /// counterclockwise. Its length is twice the area.
    ///
    /// Swapping two corners negates it, and collinear corners give zero.
    ///
    /// ```
    /// use predgen_runtime::constructions::triangle_normal;
    ///
    /// assert_eq!(triangle_normal([0.0; 3], [2.0, 0.0, 0.0], [0.0, 3.0, 0.0]), [0.0, 0.0, 6.0]);
    /// ```
    #[construction]
    pub fn triangle_normal(a: impl Point<3>, b: impl Point<3>, c: impl Point<3>) -> [f64; 3] {
        cross(b - a, c - a)
    }

    /// The direction of [`triangle_normal`()], with length 1 before it is rounded.
    ///
    /// Swapping two corners negates it, and all triangles of one plane that turn the same way give
    /// the same bits. There is no value where the corners are collinear.
    ///
    /// ```
    /// use predgen_runtime::constructions::triangle_unit_normal;
    ///
    /// let normal = triangle_unit_normal([0.0; 3], [1e-300, 0.0, 0.0], [0.0, 4.0, -3.0]);
    /// assert_eq!(normal, [0.0, 0.6, 0.8]);
    /// ```
    #[construction]
    pub fn triangle_unit_normal(a: impl Point<3>, b: impl Point<3>, c: impl Point<3>) -> [f64; 3] {
        let normal = triangle_normal(a, b, c);
        normal / norm(normal)
    }

    /// The volume of the tetrahedron `abcd`, positive when `d` is below the plane in which `a`,
    /// `b`, `c` appear counterclockwise from above.
    ///
    /// It has the sign of `orient3d`, unless it underflows to zero. Swapping two corners negates
    /// it. CGAL's `volume` has the opposite sign.
    ///
    /// ```
    /// use predgen_runtime::constructions::tetrahedron_volume;
    ///
    /// let (x, y, z) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
    /// assert_eq!(tetrahedron_volume(x, y, z, [0.0; 3]), 1.0 / 6.0);
    /// ```
    #[construction]
    pub fn tetrahedron_volume(
        a: impl Point<3>,
        b: impl Point<3>,
        c: impl Point<3>,
        d: impl Point<3>,
    ) -> f64 {
        det![a, 1; b, 1; c, 1; d, 1] / 6
    }

    /// The weights of `a`, `b`, `c` whose mean is `p`. They add up to 1 before they are rounded.
    ///
    /// Each moves with its corner when those are reordered, and is zero where `p` is on the line of
    /// the opposite edge. There is no value where the corners are collinear.
    ///
    /// ```
    /// use predgen_runtime::constructions::barycentric2d;
    ///
    /// let (a, b, c) = ([0.0, 0.0], [3.0, 0.0], [0.0, 3.0]);
    /// assert_eq!(barycentric2d([1.0, 2.0], a, b, c), [0.0, 1.0 / 3.0, 2.0 / 3.0]);
    /// ```
    #[construction]
    pub fn barycentric2d(
        p: impl Point<2>,
        a: impl Point<2>,
        b: impl Point<2>,
        c: impl Point<2>,
    ) -> [f64; 3] {
        [triangle_area(p, b, c), triangle_area(a, p, c), triangle_area(a, b, p)]
            / triangle_area(a, b, c)
    }

    /// The weights of `a`, `b`, `c`, `d` whose mean is `p`. They add up to 1 before they are
    /// rounded.
    ///
    /// Each moves with its corner when those are reordered, and is zero where `p` is in the plane
    /// of the opposite face. There is no value where the corners are coplanar.
    ///
    /// ```
    /// use predgen_runtime::constructions::barycentric3d;
    ///
    /// let (x, y, z) = ([10.0, 0.0, 0.0], [0.0, 10.0, 0.0], [0.0, 0.0, 10.0]);
    /// assert_eq!(barycentric3d([1.0, 2.0, 3.0], x, y, z, [0.0; 3]), [0.1, 0.2, 0.3, 0.4]);
    /// ```
    #[construction]
    pub fn barycentric3d(
        p: impl Point<3>,
        a: impl Point<3>,
        b: impl Point<3>,
        c: impl Point<3>,
        d: impl Point<3>,
    ) -> [f64; 4] {
        [
            tetrahedron_volume(p, b, c, d),
            tetrahedron_volume(a, p, c, d),
            tetrahedron_volume(a, b, p, d),
            tetrahedron_volume(a, b, c, p),
        ] / tetrahedron_volume(a, b, c, d)
    }
}
