//! What each vertex or edge of a ring adds to its measures.
//!
//! Every factor is a difference, so the error bounds follow the ring's size and not its distance
//! from the origin.

#[crate::predicate]
pub mod definitions {
    use crate::Sign;

    /// A vertex's share of the area, from its `x` and the y of its neighbours. The sum over a ring
    /// is the same for every `origin`.
    #[construction]
    pub fn ring_area_term(origin: f64, x: f64, y_before: f64, y_after: f64) -> f64 {
        (x - origin) * (y_after - y_before) / 2
    }

    /// Twice that, for the sign of the sum.
    #[predicate]
    pub fn ring_orientation_term(origin: f64, x: f64, y_before: f64, y_after: f64) -> Sign {
        (x - origin) * (y_after - y_before)
    }

    /// Six times the two moments about `origin`, and the area, of its triangle with the edge `pq`.
    #[construction]
    pub fn ring_moments_term(origin: [f64; 2], p: [f64; 2], q: [f64; 2]) -> [f64; 3] {
        let arm = (p - origin) + (q - origin);
        [arm.x, arm.y, 3] * cross(p - origin, q - p)
    }

    /// Six times that triangle's moment about the vertical line midway from `left` to `right`.
    #[predicate]
    pub fn ring_balance_term(
        origin: [f64; 2],
        p: [f64; 2],
        q: [f64; 2],
        left: f64,
        right: f64,
    ) -> Sign {
        let moments = ring_moments_term(origin, p, q);
        moments[0] + moments[2] * ((origin.x - left) + (origin.x - right)) / 2
    }
}
