//! Delaunay triangulations in the plane and in space.
//!
//! [`sorted`] is the fast one, and [`plane`] and [`space`] follow the papers.
//!
//! All return positively oriented cells as indices into the input, and name the first of equal
//! points. None puts a frame of large coordinates around the input, so any magnitude works.

mod cavity;
mod half_edges;
pub mod plane;
pub mod relay;
pub mod sorted;
pub mod space;
mod start;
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
    let mut order: Vec<u32> = (0..point_count(count)?).collect();
    order.shuffle(&mut seeded(seed));
    Ok(order)
}

/// `count`, if 32 bits can name the cells of so many points.
fn point_count(count: usize) -> Result<u32, Error> {
    u32::try_from(count).ok().filter(|&count| count <= u32::MAX / 32).ok_or(Error::TooLarge)
}

/// Gives equal triangulations equal lists: sorts each cell as far as its orientation allows, and
/// then the cells.
pub fn normalise<const K: usize>(cells: &mut [[u32; K]]) {
    for cell in cells.iter_mut() {
        // A bubble sort, which needs no branch.
        let mut is_odd = false;
        for end in (1..K).rev() {
            for i in 0..end {
                is_odd ^= cell[i] > cell[i + 1];
                (cell[i], cell[i + 1]) = (cell[i].min(cell[i + 1]), cell[i].max(cell[i + 1]));
            }
        }
        cell.swap(K - 1 - usize::from(is_odd), K - 1);
    }
    if K <= 4 {
        // One wide comparison is much faster than a loop over the vertices.
        cells.sort_unstable_by_key(|cell| cell.iter().fold(0, |key, &v| key << 32 | u128::from(v)));
    } else {
        cells.sort_unstable();
    }
}
