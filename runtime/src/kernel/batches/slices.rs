//! Batches whose calls come from a slice: of items, or of cells that hold indices of items.

use super::blocks::{are_plain, in_blocks, on_copies};
use super::jobs::Job;
use super::passes::{block, block_of_cells, corners};
use crate::any_point::Coords;
use crate::kernel::coordinates::Coordinate;
use crate::kernel::signs::predicate::Predicate;
use crate::{AnyPoint, Error, Scalar};

/// Writes the result of the call that `read` makes of each item.
#[inline]
pub fn for_each_item<'a, J: Job<T, K>, T: Coordinate, Item: Sync, const K: usize>(
    items: &'a [Item],
    slots: &mut [J::Slot],
    read: impl Fn(&'a Item) -> [T; K] + Copy + Sync,
) -> Result<(), Error> {
    let names = (J::Definition::NAME, J::GROUP);
    in_blocks(names, items, slots, |_, items, slots| block::<J, _, _, K, true>(items, slots, read))
}

/// Does what [`for_each_item`] does, but runs a user's `coords` only once for each point.
#[inline]
pub fn for_each_point<J: Job<T, K>, T: Coordinate, S: Scalar, const N: usize, const K: usize>(
    points: &[impl AnyPoint<N, S> + Sync],
    slots: &mut [J::Slot],
    read: impl Fn(&Coords<S, N>) -> [T; K] + Copy + Sync,
) -> Result<(), Error> {
    if are_plain(points) {
        return for_each_item::<J, _, _, K>(
            points,
            slots,
            #[inline(always)]
            move |point| read(&Coords::of(point)),
        );
    }
    in_blocks((J::Definition::NAME, J::GROUP), points, slots, |_, points, slots| {
        on_copies(
            points,
            slots,
            Coords([S::default(); N]),
            |point| Ok(Coords::of(point)),
            |copies, slots| block::<J, _, _, K, true>(copies, slots, read),
        )
    })
}

/// Writes the result of the call that `read` makes of the items that each cell indexes.
#[inline]
pub fn for_each_cell<
    'a,
    J: Job<T, K>,
    T: Coordinate,
    Item: Sync,
    const ARITY: usize,
    const K: usize,
>(
    items: &'a [Item],
    cells: &[[impl Copy + Sync + TryInto<usize>; ARITY]],
    slots: &mut [J::Slot],
    read: impl Fn([&'a Item; ARITY]) -> [T; K] + Copy + Sync,
) -> Result<(), Error> {
    in_blocks((J::Definition::NAME, J::GROUP), cells, slots, |_, cells, slots| {
        block_of_cells::<J, _, _, ARITY, K>(items, cells, slots, read)
    })
}

/// Does what [`for_each_cell`] does, but runs a user's `coords` only once for each index.
#[inline]
pub fn for_each_cell_of_points<
    'a,
    J: Job<S::Carrier, K>,
    S: Scalar,
    Item: AnyPoint<N, S> + Sync,
    const N: usize,
    const ARITY: usize,
    const K: usize,
>(
    points: &'a [Item],
    cells: &[[impl Copy + Sync + TryInto<usize>; ARITY]],
    slots: &mut [J::Slot],
    read: impl Fn([&'a Item; ARITY]) -> [S::Carrier; K] + Copy + Sync,
) -> Result<(), Error> {
    if are_plain(points) {
        return for_each_cell::<J, _, _, ARITY, K>(points, cells, slots, read);
    }
    in_blocks((J::Definition::NAME, J::GROUP), cells, slots, |_, cells, slots| {
        let read = |cell: &_| corners::<J::Definition, _, _, K, ARITY>(points, cell).map(read);
        on_copies(cells, slots, [0.0.into(); K], read, |calls, slots| {
            block::<J, _, _, K, false>(calls, slots, |x| *x)
        })
    })
}
