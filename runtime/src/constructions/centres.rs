//! The vertices of Voronoi and power diagrams.

#[crate::predicate]
pub mod definitions {
    use crate::Point;

    /// The centre of the circle through `a`, `b`, `c`.
    ///
    /// Their order does not matter, and any three points of one circle give the same bits. There is
    /// no value where they are collinear.
    ///
    /// ```
    /// use predgen_runtime::constructions::circumcentre2d;
    ///
    /// assert_eq!(circumcentre2d([0.0, 0.0], [2.0, 0.0], [1.0, 3.0]), [1.0, 4.0 / 3.0]);
    /// ```
    #[construction]
    pub fn circumcentre2d(a: impl Point<2>, b: impl Point<2>, c: impl Point<2>) -> [f64; 2] {
        power_centre2d(a, b, c, 0, 0, 0)
    }

    /// The centre of the sphere through `a`, `b`, `c`, `d`.
    ///
    /// Their order does not matter, and any four points of one sphere give the same bits. There is
    /// no value where they are coplanar.
    ///
    /// ```
    /// use predgen_runtime::constructions::circumcentre3d;
    ///
    /// let (x, y) = ([2.0, 0.0, 0.0], [0.0, 2.0, 0.0]);
    /// assert_eq!(circumcentre3d([0.0; 3], x, y, [1.0, 1.0, 3.0]), [1.0, 1.0, 7.0 / 6.0]);
    /// ```
    #[construction]
    pub fn circumcentre3d(
        a: impl Point<3>,
        b: impl Point<3>,
        c: impl Point<3>,
        d: impl Point<3>,
    ) -> [f64; 3] {
        power_centre3d(a, b, c, d, 0, 0, 0, 0)
    }

    /// The point x whose power |x - `a`|² - `wa` is the same for all three weighted points.
    ///
    /// A weight is a squared radius, as in `power2d`, and equal weights give the circumcentre. The
    /// order of the weighted points does not matter. There is no value where they are collinear.
    ///
    /// ```
    /// use predgen_runtime::constructions::power_centre2d;
    ///
    /// let (a, b, c) = ([0.0, 0.0], [3.0, 0.0], [0.0, 2.0]);
    /// assert_eq!(power_centre2d(a, b, c, 0.0, 1.0, 0.0), [4.0 / 3.0, 1.0]);
    /// ```
    #[construction]
    pub fn power_centre2d(
        a: impl Point<2>,
        b: impl Point<2>,
        c: impl Point<2>,
        wa: f64,
        wb: f64,
        wc: f64,
    ) -> [f64; 2] {
        let u = b - a;
        let v = c - a;
        let m = (norm2(u) - (wb - wa)) * v - (norm2(v) - (wc - wa)) * u;
        a + [m.y, -m.x] / (2 * cross(u, v))
    }

    /// The point x whose power |x - `a`|² - `wa` is the same for all four weighted points.
    ///
    /// A weight is a squared radius, as in `power3d`, and equal weights give the circumcentre. The
    /// order of the weighted points does not matter. There is no value where they are coplanar.
    ///
    /// ```
    /// use predgen_runtime::constructions::power_centre3d;
    ///
    /// let (x, y, z) = ([3.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 2.0]);
    /// assert_eq!(power_centre3d([0.0; 3], x, y, z, 0.0, 1.0, 0.0, 0.0), [4.0 / 3.0, 1.0, 1.0]);
    /// ```
    #[construction]
    pub fn power_centre3d(
        a: impl Point<3>,
        b: impl Point<3>,
        c: impl Point<3>,
        d: impl Point<3>,
        wa: f64,
        wb: f64,
        wc: f64,
        wd: f64,
    ) -> [f64; 3] {
        let u = b - a;
        let v = c - a;
        let w = d - a;
        let m = (norm2(u) - (wb - wa)) * cross(v, w)
            + (norm2(v) - (wc - wa)) * cross(w, u)
            + (norm2(w) - (wd - wa)) * cross(u, v);
        a + m / (2 * dot(u, cross(v, w)))
    }
}
