//! Dihedral angles between triangles in space, and orientation within their planes.

#[crate::predicate]
pub mod definitions {
    use crate::{Point, Sign};

    /// The orientation of `a`, `b`, `c` within their plane: that of their shadow on the first of
    /// the planes xy, yz and xz where it has area. It is CGAL's `coplanar_orientation`.
    ///
    /// All triangles of one plane are seen from the same side, so two have the same sign exactly
    /// when they turn the same way. It is zero exactly when the points are collinear, and swapping
    /// two negates it.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::coplanar_orientation};
    ///
    /// let (o, y, z) = ([0.0; 3], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
    /// assert_eq!(coplanar_orientation(o, y, z), Sign::Positive);
    /// assert_eq!(coplanar_orientation(o, y, [0.0, 3.0, 0.0]), Sign::Zero);
    /// ```
    #[predicate]
    pub fn coplanar_orientation(a: impl Point<3>, b: impl Point<3>, c: impl Point<3>) -> Sign {
        let normal = cross(b - a, c - a);
        first_nonzero(normal.z, normal.x, -normal.y)
    }

    /// The cosine of the angle between the triangles `abc` and `abd`.
    #[formula]
    fn dihedral_cosine(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> f64 {
        let u = cross(b - a, c - a);
        let v = cross(b - a, d - a);
        dot(u, v) / sqrt(norm2(u) * norm2(v))
    }

    /// The sign of the angle between the triangles `abc` and `abd`, minus the angle between `pqr`
    /// and `pqs`. Each is from 0, folded shut, to π, flat. It is CGAL's `compare_dihedral_angle`.
    ///
    /// Exchanging the two angles negates it. Swapping the ends of a shared edge, or its two wings,
    /// keeps it. A triangle with collinear corners gives no sign.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::compare_dihedral_angles};
    ///
    /// let (o, x, y, z) = ([0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
    /// assert_eq!(compare_dihedral_angles(x, y, o, z, o, x, y, z), Sign::Negative);
    /// assert_eq!(compare_dihedral_angles(x, y, o, z, y, z, o, x), Sign::Zero);
    /// ```
    #[predicate]
    pub fn compare_dihedral_angles(
        a: impl Point<3>,
        b: impl Point<3>,
        c: impl Point<3>,
        d: impl Point<3>,
        p: impl Point<3>,
        q: impl Point<3>,
        r: impl Point<3>,
        s: impl Point<3>,
    ) -> Sign {
        dihedral_cosine(p, q, r, s) - dihedral_cosine(a, b, c, d)
    }
}
