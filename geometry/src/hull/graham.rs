//! Graham's scan.

use std::cmp::Ordering;

use super::{local_repair, order};
use crate::kernel::Kernel;
use crate::sorting::mergesort;

/// The extreme points, counterclockwise from the lexicographically smallest point `start`.
pub fn hull(points: &[[f64; 2]], start: usize, kernel: &impl Kernel) -> Vec<usize> {
    let turn = |a: usize, b: usize, c: usize| kernel.orient2d(points[a], points[b], points[c]);
    let mut fan: Vec<usize> =
        (0..points.len()).filter(|&other| points[other] != points[start]).collect();
    // On one ray the nearer point comes first, and the scan drops it at the farther.
    mergesort(&mut fan, &|a, b| Ordering::from(turn(start, b, a)).then(order(points, a, b)));
    local_repair::repair([start].into_iter().chain(fan), |a, b, c| !turn(a, b, c).is_positive())
}
