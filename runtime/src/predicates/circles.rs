//! Discs, circular arcs, and the circles of a Voronoi diagram of segments.

#[crate::predicate]
pub mod definitions {
    use crate::{Point, Sign};

    /// `v`, turned left by a right angle.
    #[formula]
    fn turned_left(v: [f64; 2]) -> [f64; 2] {
        [-v.y, v.x]
    }

    /// The sign of (|`pa`| - `ra`) - (|`pb`| - `rb`): negative when the disc around `a` is the
    /// closer to `p`. Inside a disc, the distance is negative.
    ///
    /// It is zero exactly when `p` is on their bisector in the Apollonius diagram. Swapping the
    /// discs negates it, and with equal radii it is `compare_distance2d`. A radius may be negative.
    /// CGAL's `Oriented_side_of_bisector_2` has the opposite sign.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::compare_distance_to_discs};
    ///
    /// let (p, a, b) = ([0.0, 0.0], [3.0, 4.0], [8.0, 6.0]);
    /// assert_eq!(compare_distance_to_discs(p, a, b, 1.0, 5.0), Sign::Negative);
    /// assert_eq!(compare_distance_to_discs(p, a, b, 1.0, 6.0), Sign::Zero);
    /// ```
    #[predicate]
    pub fn compare_distance_to_discs(
        p: impl Point<2>,
        a: impl Point<2>,
        b: impl Point<2>,
        ra: f64,
        rb: f64,
    ) -> Sign {
        (norm(p - a) - ra) - (norm(p - b) - rb)
    }

    /// Positive when the disc around `c` is wholly left of the line that touches the disc around
    /// `a` and then the one around `b`, with both on its left. That line is an edge of their
    /// counterclockwise convex hull.
    ///
    /// It is zero when the third disc touches the line from the left, and negative when it reaches
    /// across. With equal radii it is `orient2d`, and adding one number to all three keeps it.
    /// Swapping the first two discs picks their other outer tangent. There is no sign where `a` and
    /// `b` are equal, or one of their discs is strictly inside the other.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::disc_side_of_tangent};
    ///
    /// // The tangent is the x axis.
    /// let (a, b, c) = ([0.0, 1.0], [5.0, 2.0], [9.0, 3.0]);
    /// assert_eq!(disc_side_of_tangent(a, b, c, 1.0, 2.0, 2.5), Sign::Positive);
    /// assert_eq!(disc_side_of_tangent(a, b, c, 1.0, 2.0, 3.0), Sign::Zero);
    /// ```
    #[predicate]
    pub fn disc_side_of_tangent(
        a: impl Point<2>,
        b: impl Point<2>,
        c: impl Point<2>,
        ra: f64,
        rb: f64,
        rc: f64,
    ) -> Sign {
        let d = b - a;
        let length = sqrt(norm2(d) - (rb - ra).powi(2));
        let normal = ((rb - ra) * d + length * turned_left(d)) / norm2(d);
        dot(normal, c - a) - (rc - ra)
    }

    /// Where two circles cross on the left of the line from `a` to `b`, measured from `a`.
    #[formula]
    fn circle_crossing(a: [f64; 2], b: [f64; 2], ra: f64, rb: f64) -> [f64; 2] {
        let d = b - a;
        let along = norm2(d) + (ra - rb) * (ra + rb);
        let across = sqrt(((ra + rb).powi(2) - norm2(d)) * (norm2(d) - (ra - rb).powi(2)));
        (along * d + across * turned_left(d)) / (2 * norm2(d))
    }

    /// Compares two crossings of circles by x and then by y, as a sweep over arcs does: negative
    /// when that of the circles around `a` and `b` comes before that of those around `c` and `d`.
    ///
    /// Of a pair's two crossings it takes the one left of the line from the first centre to the
    /// second; swap the circles for the other. It is zero exactly when the two points are the same,
    /// and exchanging the pairs negates it. Circles that touch have one crossing, and the sign of a
    /// radius does not matter. There is no sign where a pair does not meet, or has one centre.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::compare_circle_crossings};
    ///
    /// // The circles around `a` and `b` cross at (3, 4) and (3, -4).
    /// let (a, b, c) = ([0.0, 0.0], [6.0, 0.0], [3.0, 7.0]);
    /// assert_eq!(compare_circle_crossings(b, a, a, b, 5.0, 5.0, 5.0, 5.0), Sign::Negative);
    /// assert_eq!(compare_circle_crossings(a, b, c, a, 5.0, 5.0, 3.0, 5.0), Sign::Zero);
    /// ```
    #[predicate]
    pub fn compare_circle_crossings(
        a: impl Point<2>,
        b: impl Point<2>,
        c: impl Point<2>,
        d: impl Point<2>,
        ra: f64,
        rb: f64,
        rc: f64,
        rd: f64,
    ) -> Sign {
        let gap = (a - c) + circle_crossing(a, b, ra, rb) - circle_crossing(c, d, rc, rd);
        first_nonzero(gap.x, gap.y)
    }

    /// Positive when `q` is outside the circle that touches the directed lines `a0 a1`, `b0 b1` and
    /// `c0 c1` on their left. For the sides of a counterclockwise triangle, that is its incircle.
    ///
    /// It is zero exactly when `q` is on the circle. The order of the lines does not matter. Where
    /// no circle is left of all three it takes the one that is right of all three, so reversing
    /// all of them keeps it. Lines through one point give that point. There is no sign where two
    /// lines have the same direction, or the points of one are equal.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::outside_tangent_circle};
    ///
    /// // The incircle has its centre at (1, 1), and radius 1.
    /// let (a, b, c) = ([0.0, 0.0], [4.0, 0.0], [0.0, 3.0]);
    /// assert_eq!(outside_tangent_circle(a, b, b, c, c, a, [0.25, 0.25]), Sign::Positive);
    /// assert_eq!(outside_tangent_circle(a, b, b, c, c, a, [2.0, 1.0]), Sign::Zero);
    /// ```
    #[predicate]
    pub fn outside_tangent_circle(
        a0: impl Point<2>,
        a1: impl Point<2>,
        b0: impl Point<2>,
        b1: impl Point<2>,
        c0: impl Point<2>,
        c1: impl Point<2>,
        q: impl Point<2>,
    ) -> Sign {
        let a = a1 - a0;
        let b = b1 - b0;
        let c = c1 - c0;
        // Each line asks that cross(a, centre) - |a|·radius = cross(a, a0 - q), with `q` as origin.
        let x = [a.x, b.x, c.x];
        let y = [a.y, b.y, c.y];
        let lengths = [norm(a), norm(b), norm(c)];
        let offsets = [cross(a, a0 - q), cross(b, b0 - q), cross(c, c0 - q)];
        let centre = [det![x; offsets; lengths], det![y; offsets; lengths]] / det![x; y; lengths];
        let radius = det![x; y; offsets] / det![x; y; lengths];
        norm2(centre) - radius.powi(2)
    }

    /// The sign of a₃ + a₀√b₀ + a₁√b₁ + a₂√(b₃(b₂ + √(b₀b₁))).
    ///
    /// The circle through a point that touches two segments has coordinates of this form.
    /// Boost.Polygon's Voronoi diagram evaluates it to within 64 ulps.
    ///
    /// Negating `a` negates it, and exchanging the first two components of both vectors keeps it.
    /// A negative radicand gives no sign, even where its factor is zero.
    ///
    /// ```
    /// use predgen_runtime::{Sign, predicates::nested_root_sum};
    ///
    /// // √2 + √3 = √(2·(2.5 + √6)).
    /// let b = [2.0, 3.0, 2.5, 2.0];
    /// assert_eq!(nested_root_sum([1.0, 1.0, -1.0, 0.0], b), Sign::Zero);
    /// assert_eq!(nested_root_sum([1.0, 1.0, -1.0, 1e-300], b), Sign::Positive);
    /// ```
    #[predicate]
    pub fn nested_root_sum(a: impl Point<4>, b: impl Point<4>) -> Sign {
        let inner = b[2] + sqrt(b[0]) * sqrt(b[1]);
        a[3] + a[0] * sqrt(b[0]) + a[1] * sqrt(b[1]) + a[2] * sqrt(b[3] * inner)
    }
}
