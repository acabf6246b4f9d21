//! Compares the speed of kernels on one 3D triangulation.
//!
//! Whole runs, one after another, differ more by the load on the machine than by their kernels.
//! But right signs always build the same structure. So here the kernels take turns on it, a few
//! milliseconds each, and all meet the same noise and the same caches.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::Instant;

use super::space::Hierarchy;
use crate::Error;
use crate::kernel::{Kernel, Predgen};

/// The insertions in one turn.
const TURN: usize = 256;

/// A [`Kernel`] behind a pointer. Its predicates are still inlined into a whole turn.
pub trait Runner {
    /// Inserts the points of one turn, and returns how many there were.
    ///
    /// # Errors
    ///
    /// When the kernel is caught being wrong.
    fn take_turn(&self, hierarchy: &mut Hierarchy<'_>) -> Result<usize, Error>;
}

impl<K: Kernel> Runner for K {
    fn take_turn(&self, hierarchy: &mut Hierarchy<'_>) -> Result<usize, Error> {
        hierarchy.advance(TURN, self)
    }
}

/// The seconds that each runner needs for all of `points`, or `None` if the result's [`digest`] is
/// not `expected`.
///
/// The turns shift by one in each round. With as many rounds as runners, each inserts every point
/// once; with fewer, its time is scaled up from the points that it did insert.
pub fn race(
    points: &[[f64; 3]],
    seed: u64,
    runners: &[&dyn Runner],
    rounds: usize,
    expected: u64,
) -> Option<Vec<f64>> {
    let mut totals = vec![(0.0, 0); runners.len()];
    for round in 0..rounds {
        let mut hierarchy = Hierarchy::new(points, &Predgen, seed).ok()?;
        for runner in (round..).map(|turn| turn % runners.len()) {
            let start = Instant::now();
            let inserted = runners[runner].take_turn(&mut hierarchy).ok()?;
            if inserted == 0 {
                break;
            }
            totals[runner].0 += start.elapsed().as_secs_f64();
            totals[runner].1 += inserted;
        }
        if digest(&hierarchy) != expected {
            return None;
        }
    }
    let scaled = |(seconds, inserted)| seconds * points.len() as f64 / inserted as f64;
    Some(totals.into_iter().map(scaled).collect())
}

/// Equal for equal sets of cells, in whatever order they are stored.
pub fn digest(hierarchy: &Hierarchy<'_>) -> u64 {
    hierarchy.cells().fold(0, |sum: u64, mut cell| {
        cell.sort_unstable();
        let mut hasher = DefaultHasher::new();
        cell.hash(&mut hasher);
        sum.wrapping_add(hasher.finish())
    })
}
