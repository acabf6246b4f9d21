//! Whether two triangles in the plane meet.

#[crate::predicate]
pub mod definitions {
    use crate::Point;

    #[formula]
    fn turn(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> f64 {
        sign(det![a, 1; b, 1; c, 1])
    }

    /// Whether `p`, `q`, `r` are strictly on one side of the line `ab`, other than the side `own`.
    #[formula]
    fn edge_separates(
        a: [f64; 2],
        b: [f64; 2],
        own: f64,
        p: [f64; 2],
        q: [f64; 2],
        r: [f64; 2],
    ) -> bool {
        let side = turn(a, b, p);
        side != 0 && side != own && side == turn(a, b, q) && side == turn(a, b, r)
    }

    /// Whether an edge or an axis shows `pqr` to lie beyond `abc`. The axes serve where all six
    /// points are collinear.
    #[formula]
    fn lies_beyond(
        a: [f64; 2],
        b: [f64; 2],
        c: [f64; 2],
        p: [f64; 2],
        q: [f64; 2],
        r: [f64; 2],
    ) -> bool {
        let own = turn(a, b, c);
        edge_separates(a, b, own, p, q, r)
            || edge_separates(b, c, own, p, q, r)
            || edge_separates(c, a, own, p, q, r)
            || own == 0 && max(a.x, b.x, c.x) < min(p.x, q.x, r.x)
            || own == 0 && max(a.y, b.y, c.y) < min(p.y, q.y, r.y)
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
        !lies_beyond(a, b, c, p, q, r) && !lies_beyond(p, q, r, a, b, c)
    }
}
