//! Checks a convex hull.

use super::{Flaw, Site, require};

/// Checks that `corners` are exactly the extreme points, counterclockwise.
///
/// # Errors
///
/// With the first flaw found.
pub fn hull<P: Site>(points: &[P], corners: &[usize]) -> Result<(), Flaw> {
    let count = corners.len();
    require!(count > 0, "the hull is empty");
    for &corner in corners {
        require!(corner < points.len(), "there is no point {corner}");
    }
    let start =
        (0..count).min_by(|&a, &b| points[corners[a]].order(points[corners[b]])).unwrap_or(0);
    let index = |step: usize| corners[(start + step) % count];
    let ring: Vec<P> = (0..=count + 1).map(|step| points[index(step)]).collect();
    for (step, turn) in ring.windows(3).enumerate() {
        require!(count < 3 || P::sign(turn).is_gt(), "point {} is no left turn", index(step + 1));
    }

    // A polygon of left turns is convex if it goes up the lexicographic order once and down once.
    let top = ring[..count].windows(2).take_while(|edge| edge[0].order(edge[1]).is_lt()).count();
    let (lower, upper) = (&ring[..=top], &ring[top..=count]);
    let descends = upper.windows(2).all(|edge| edge[0].order(edge[1]).is_gt());
    require!(count == 1 || descends, "the hull repeats a point or winds more than once");

    for (index, &point) in points.iter().enumerate() {
        let is_in_range = ring[0].order(point).is_le() && point.order(ring[top]).is_le();
        let is_inside = |chain: &[P], end: usize| {
            end == 0 || P::sign(&[chain[end - 1], chain[end], point]).is_ge()
        };
        require!(
            is_in_range
                && is_inside(lower, lower.partition_point(|corner| corner.order(point).is_lt()))
                && is_inside(upper, upper.partition_point(|corner| corner.order(point).is_gt())),
            "point {index} is outside the hull"
        );
    }
    Ok(())
}
