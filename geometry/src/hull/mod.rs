//! Convex hulls in the plane.

pub mod graham;
pub mod history;
pub mod incremental;
pub mod local_repair;
pub mod turns;
pub mod wrapping;

use std::cmp::Ordering;

use rand::seq::SliceRandom;

use crate::error::{Error, Span};
use crate::kernel::{Kernel, lexicographic};
use predgen_workloads::seeded;

/// A way to find the hull.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Algorithm {
    /// Successive local repair with the conservative test, then an exact pass.
    LocalRepair,
    /// Random insertion with a history graph and the conservative test, then an exact pass.
    History,
    /// Gift wrapping.
    GiftWrap,
    /// A tour of the witnesses of the extremity test.
    Extremity,
    /// Graham's scan.
    Graham,
    /// Insertion in the order of the input, as in the classroom examples.
    Incremental,
}

/// The indices of the extreme points, counterclockwise from the lexicographically smallest. Of
/// equal points, the first is named. `seed` sets the order of random insertion.
///
/// # Errors
///
/// When there are no points, one is not finite, or a kernel's wrong signs stop the algorithm.
pub fn convex_hull(
    points: &[[f64; 2]],
    algorithm: Algorithm,
    kernel: &impl Kernel,
    seed: u64,
) -> Result<Vec<usize>, Error> {
    let smallest = smallest(points)?;
    let mut hull = match algorithm {
        Algorithm::LocalRepair => local_repair::hull(points, kernel),
        Algorithm::History => {
            let mut order: Vec<usize> = (0..points.len()).collect();
            order.shuffle(&mut seeded(seed));
            history::hull(points, &order, kernel)
        }
        Algorithm::GiftWrap => wrapping::gift_wrap(points, smallest, kernel)?,
        Algorithm::Extremity => wrapping::link_witnesses(points, smallest, kernel)?,
        Algorithm::Graham => graham::hull(points, smallest, kernel),
        Algorithm::Incremental => incremental::hull(points, kernel)?,
    };
    let start = (0..hull.len()).min_by(|&a, &b| order(points, hull[a], hull[b]));
    hull.rotate_left(start.unwrap_or(0));
    name_first_copies(points, &mut hull);
    Ok(hull)
}

/// The lexicographically smallest point, once all are known to be finite.
fn smallest(points: &[[f64; 2]]) -> Result<usize, Error> {
    if let Some(index) = points.iter().position(|point| !point.iter().all(|x| x.is_finite())) {
        return Err(Error::NotAPoint(index));
    }
    (0..points.len()).min_by(|&a, &b| order(points, a, b)).ok_or(Error::Flat(Span::Nothing))
}

fn order(points: &[[f64; 2]], a: usize, b: usize) -> Ordering {
    lexicographic(points[a], points[b])
}

/// Makes the result independent of which copy of a point an algorithm met first.
fn name_first_copies(points: &[[f64; 2]], hull: &mut [usize]) {
    let mut places: Vec<usize> = (0..hull.len()).collect();
    places.sort_unstable_by(|&a, &b| order(points, hull[a], hull[b]));
    for index in 0..points.len() {
        if let Ok(found) = places.binary_search_by(|&place| order(points, hull[place], index)) {
            hull[places[found]] = hull[places[found]].min(index);
        }
    }
}
