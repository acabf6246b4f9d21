//! Where a ray first meets a triangle, a box or a sphere.

#[crate::predicate]
pub mod definitions {
    use crate::Point;

    /// Where a ray first meets the closed triangle `abc`: the least `t` ≥ 0 for which
    /// `origin + direction * t` is in it, or `None` if there is none.
    ///
    /// The order of the corners does not matter, so both faces are hit, and no ray slips between
    /// two triangles that share an edge. A ray in the triangle's plane hits where it enters.
    /// A triangle with collinear corners has no surface, and is never hit. A ray whose direction is
    /// zero stays at its origin.
    ///
    /// ```
    /// use predgen_runtime::constructions::ray_triangle;
    ///
    /// let (x, y, z) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
    /// assert_eq!(ray_triangle([0.0; 3], [1.0; 3], x, y, z), Some(1.0 / 3.0));
    /// assert_eq!(ray_triangle([0.0; 3], [1.0, 1.0, -1e-300], x, y, z), None);
    /// // This ray runs in the plane, and enters through the edge from x to y.
    /// assert_eq!(ray_triangle([1.0, 1.0, -1.0], [-1.0, -1.0, 2.0], x, y, z), Some(0.5));
    /// ```
    #[construction]
    pub fn ray_triangle(
        origin: impl Point<3>,
        direction: impl Point<3>,
        a: impl Point<3>,
        b: impl Point<3>,
        c: impl Point<3>,
    ) -> Option<f64> {
        let normal = cross(b - a, c - a);
        let (height, speed) = (dot(normal, a - origin), dot(normal, direction));
        let (a, b, c) = (a - origin, b - origin, c - origin);
        let edges = [(b, c), (c, a), (a, b)];
        if speed != 0.0 {
            // The line meets the plane at `t`, in the point with these barycentric coordinates.
            let t = height / speed;
            let weights = edges.map(|(p, q)| det![direction; p; q] / speed);
            return (weights.iter().all(|weight| *weight >= 0.0) && t >= 0.0).then_some(t);
        }
        if height != 0.0 || norm2(normal) == 0.0 {
            return None;
        }
        // The line lies in the plane, and enters through an edge that passes from its left to its
        // right. The gap of an edge is positive if the origin is outside it.
        let left = |p| dot(cross(normal, direction), p);
        let gap = |p, q| dot(normal, cross(q, p));
        let is_entry = |p, q| left(p) >= 0.0 && left(q) <= 0.0 && left(p) > left(q);
        let entry = edges.iter().find(|(p, q)| is_entry(p, q));
        let t = entry.map_or(0.0, |(p, q)| gap(p, q).max(0.0) / (left(p) - left(q)));
        let starts_inside = edges.iter().all(|(p, q)| gap(p, q) <= 0.0);
        let enters_later = edges.iter().any(|(p, q)| is_entry(p, q) && gap(p, q) > 0.0);
        (starts_inside || enters_later).then_some(t)
    }

    /// Where a ray first meets the solid box from `low` to `high`, whose edges follow the axes: the
    /// least `t` ≥ 0 for which `origin + direction * t` is in it, or `None` if there is none.
    ///
    /// The box is closed, so a ray that runs along a face or touches a corner hits it, and one
    /// that starts in it gives zero. The box may be flat, and is empty if `low` exceeds `high` on
    /// an axis. A ray whose direction is zero stays at its origin.
    ///
    /// ```
    /// use predgen_runtime::constructions::ray_box;
    ///
    /// let (low, high) = ([1.0, 0.0, 0.0], [2.0; 3]);
    /// assert_eq!(ray_box([0.0; 3], [3.0, 0.0, 0.0], low, high), Some(1.0 / 3.0));
    /// assert_eq!(ray_box([0.0; 3], [3.0, 0.0, -1e-300], low, high), None);
    /// assert_eq!(ray_box([1.5; 3], [3.0, 0.0, 0.0], low, high), Some(0.0));
    /// ```
    #[construction]
    pub fn ray_box(
        origin: impl Point<3>,
        direction: impl Point<3>,
        low: impl Point<3>,
        high: impl Point<3>,
    ) -> Option<f64> {
        let is_empty = (0..3).any(|i| low[i] > high[i]);
        let (low, high) = (low - origin, high - origin);
        let heads_away =
            |i: usize| low[i] > 0.0 && direction[i] <= 0.0 || high[i] < 0.0 && direction[i] >= 0.0;
        // Seen along an axis, the box is a rectangle. The line passes it by if all four corners are
        // on one side.
        let passes_by = |(i, j): (usize, usize)| {
            let corners = [(low, low), (low, high), (high, low), (high, high)];
            let sides = corners.map(|(p, q)| direction[i] * q[j] - direction[j] * p[i]);
            sides.iter().all(|side| *side > 0.0) || sides.iter().all(|side| *side < 0.0)
        };
        if is_empty || (0..3).any(heads_away) || [(0, 1), (1, 2), (2, 0)].into_iter().any(passes_by)
        {
            return None;
        }
        // The ray is in the box once it has closed the gap on the axis where that takes longest.
        let (mut way, mut pace) = (0.0, 1.0);
        for i in 0..3 {
            let (gap, speed) = (low[i].max(-high[i]), direction[i].abs());
            if gap * pace > way * speed {
                (way, pace) = (gap, speed);
            }
        }
        Some(way / pace)
    }

    /// Where a ray first meets the solid sphere around `centre`: the least `t` ≥ 0 for which
    /// `origin + direction * t` is within `radius` of it, or `None` if there is none.
    ///
    /// The sphere is closed, so a tangent hits it, and a ray that starts in it gives zero. With
    /// radius 0 it is a point, and with a negative radius it is empty. A ray whose direction is
    /// zero stays at its origin.
    ///
    /// ```
    /// use predgen_runtime::constructions::ray_sphere;
    ///
    /// let (origin, direction) = ([0.0; 3], [2.0, 0.0, 0.0]);
    /// assert_eq!(ray_sphere(origin, direction, [9.0, 3.0, 0.0], 5.0), Some(2.5));
    /// assert_eq!(ray_sphere(origin, direction, [9.0, 3.0, 4.0], 5.0), Some(4.5));
    /// assert_eq!(ray_sphere(origin, direction, [9.0, 5.0, 1e-300], 5.0), None);
    /// ```
    #[construction]
    pub fn ray_sphere(
        origin: impl Point<3>,
        direction: impl Point<3>,
        centre: impl Point<3>,
        radius: f64,
    ) -> Option<f64> {
        if radius < 0.0 {
            return None;
        }
        // The ray is on the surface where a·t² - 2b·t + c is zero.
        let a = norm2(direction);
        let b = dot(direction, centre - origin);
        let c = norm2(centre - origin) - radius * radius;
        if c <= 0.0 {
            return Some(0.0);
        }
        // This form of the smaller root has no difference that could cancel.
        let discriminant = b * b - a * c;
        (b > 0.0 && discriminant >= 0.0).then(|| c / (b + discriminant.sqrt()))
    }
}
