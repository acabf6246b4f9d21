//! Delaunay triangulations in the plane and in space.
//!
//! Both return positively oriented cells as indices into the input, and name the first of equal
//! points. Neither puts a frame of large coordinates around the input, so any magnitude works.

mod cavity;
mod half_edges;
pub mod plane;
pub mod relay;
pub mod space;
mod tetrahedra;

use rand::seq::SliceRandom;

use crate::Error;
use predgen_workloads::seeded;

/// The indices below `count` in a random order, which the expected running times rely on.
///
/// # Errors
///
/// When the structures for so many points would outgrow 32-bit indices.
pub fn insertion_order(count: usize, seed: u64) -> Result<Vec<u32>, Error> {
    let count = u32::try_from(count).ok().filter(|&count| count <= u32::MAX / 32);
    let mut order: Vec<u32> = (0..count.ok_or(Error::TooLarge)?).collect();
    order.shuffle(&mut seeded(seed));
    Ok(order)
}

/// Gives equal triangulations equal lists: sorts each cell as far as its orientation allows, and
/// then the cells.
pub fn normalise<const K: usize>(cells: &mut [[u32; K]]) {
    for cell in cells.iter_mut() {
        let inversions: usize =
            (0..K).map(|i| cell[..i].iter().filter(|&&earlier| earlier > cell[i]).count()).sum();
        cell.sort_unstable();
        if inversions % 2 == 1 {
            cell.swap(K - 2, K - 1);
        }
    }
    cells.sort_unstable();
}
