//! Whether two triangles in the plane meet.

#[crate::predicate]
pub mod definitions {
    use crate::Point;

    /// Whether an edge or an axis shows `others` to lie beyond the triangle `abc`. The axes serve
    /// where all six points are collinear.
    #[formula]
    fn lies_beyond([a, b, c]: [[f64; 2]; 3], others: [[f64; 2]; 3]) -> bool {
        let turn = |a, b, c| sign(det![a, 1; b, 1; c, 1]);
        let inward = turn(a, b, c);
        for (from, to) in [(a, b), (b, c), (c, a)] {
            let sides = others.map(|other| turn(from, to, other));
            let is_outward = sides[0] != Sign::Zero && sides[0] != inward;
            if is_outward && sides[0] == sides[1] && sides[0] == sides[2] {
                return true;
            }
        }
        let [p, q, r] = others;
        inward == Sign::Zero && (0..2).any(|i| max(a[i], b[i], c[i]) < min(p[i], q[i], r[i]))
    }

    /// Whether the closed triangles `abc` and `pqr` share a point.
    ///
    /// The order of the triangles, and of the corners of each, does not matter. Collinear corners
    /// are the segment or the point that they span.
    ///
    /// ```
    /// use predgen_runtime::predicates::triangles_meet2d;
    ///
    /// let (a, b, c) = ([0.0, 0.0], [2.0, 0.0], [0.0, 2.0]);
    /// assert!(triangles_meet2d(a, b, c, [1.0, 1.0], [3.0, 1.0], [1.0, 3.0]));
    /// assert!(!triangles_meet2d(a, b, c, [1.0, 1_f64.next_up()], [3.0, 1.0], [1.0, 3.0]));
    /// ```
    #[predicate]
    pub fn triangles_meet2d(
        a: impl Point<2>,
        b: impl Point<2>,
        c: impl Point<2>,
        p: impl Point<2>,
        q: impl Point<2>,
        r: impl Point<2>,
    ) -> bool {
        !lies_beyond([a, b, c], [p, q, r]) && !lies_beyond([p, q, r], [a, b, c])
    }
}
