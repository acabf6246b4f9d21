//! Insertion in a spatially sorted order, with a walk from each point to the next.
//!
//! The points are dealt into rounds of growing size at random, which keeps the expected number of
//! cells of a random order: Amenta, Choi and Rote's biased randomized insertion order. Each round
//! follows a Hilbert curve, so a walk takes a few steps, through cells that are still in the cache.

mod curve;
mod links;
mod tetrahedra;
mod triangles;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::point_count;
use super::start::{bring_tetrahedron_to_front, bring_triangle_to_front};
use crate::Error;
use crate::kernel::Kernel;
use curve::Entry;
use predgen_workloads::seeded;

/// About one in this many points goes in before the last round, and so on down.
const RATIO: u32 = 4;
/// The first round has at most so many points, and is shuffled instead of sorted.
const FIRST_ROUND: usize = 32;

/// The Delaunay triangles of `points`. `progress` is told how many points are done.
///
/// # Errors
///
/// When a point is not finite, all are collinear, or `kernel` is caught being wrong.
pub fn triangles(
    points: &[[f64; 2]],
    kernel: &impl Kernel,
    seed: u64,
    progress: impl Fn(usize),
) -> Result<Vec<[u32; 3]>, Error> {
    let mut order = rounds(points, seed)?;
    bring_triangle_to_front(&mut order, |(point, _)| point, kernel)?;
    let (points, names): (Vec<_>, _) = order.into_iter().unzip();
    let mut mesh = triangles::Mesh::new(&points);
    let names = insert_from(3, names, |vertex| mesh.insert(kernel, vertex), progress)?;
    Ok(mesh.into_cells(&names))
}

/// The Delaunay tetrahedra of `points`. `progress` is told how many points are done.
///
/// # Errors
///
/// When a point is not finite, all are coplanar, or `kernel` is caught being wrong.
pub fn tetrahedra(
    points: &[[f64; 3]],
    kernel: &impl Kernel,
    seed: u64,
    progress: impl Fn(usize),
) -> Result<Vec<[u32; 4]>, Error> {
    let mut order = rounds(points, seed)?;
    bring_tetrahedron_to_front(&mut order, |(point, _)| point, kernel)?;
    let (points, names): (Vec<_>, _) = order.into_iter().unzip();
    let mut mesh = tetrahedra::Mesh::new(&points);
    let names = insert_from(4, names, |vertex| mesh.insert(kernel, vertex), progress)?;
    Ok(mesh.into_cells(&names))
}

/// The points in the order of insertion.
fn rounds<const N: usize>(points: &[[f64; N]], seed: u64) -> Result<Vec<Entry<N>>, Error> {
    if let Some(index) = points.iter().position(|point| !point.iter().all(|x| x.is_finite())) {
        return Err(Error::NotAPoint(index));
    }
    let mut order: Vec<_> = points.iter().copied().zip(0..point_count(points.len())?).collect();
    let (mut earlier, mut random) = (&mut order[..], seeded(seed));
    while earlier.len() > FIRST_ROUND {
        let count = curve::partition(earlier, |_| random.random::<u32>() < u32::MAX / RATIO);
        let round;
        (earlier, round) = earlier.split_at_mut(count);
        curve::sort(round);
    }
    earlier.shuffle(&mut random);
    Ok(order)
}

/// Inserts the vertices from `first` on. `insert` returns the vertex that is then at that place,
/// which takes the smaller of the two indices in `names`.
fn insert_from(
    first: usize,
    mut names: Vec<u32>,
    mut insert: impl FnMut(u32) -> Result<u32, Error>,
    progress: impl Fn(usize),
) -> Result<Vec<u32>, Error> {
    progress(first);
    for vertex in first..names.len() {
        let standing = insert(vertex as u32)? as usize;
        names[standing] = names[standing].min(names[vertex]);
        progress(vertex + 1);
    }
    Ok(names)
}
