//! What only the kernels of earlier releases call. Users have stored those, so it must stay.

use predgen_exact::Step;

use super::batches::jobs::Signs;
use super::batches::slices::{for_each_cell, for_each_item};
use super::coordinates::Coordinate;
use super::signs::outcome::run_table;
use super::signs::predicate::Predicate;
use crate::{Error, Sign};

pub use super::arithmetic::float::sign_of;

/// Writes the sign of the call that `read` makes of each item.
#[inline]
pub fn batch<'a, P: Predicate<T, K>, T: Coordinate, Item: Sync, const K: usize>(
    items: &'a [Item],
    signs: &mut [Sign],
    read: impl Fn(&'a Item) -> [T; K] + Copy + Sync,
) -> Result<(), Error> {
    for_each_item::<Signs<P>, _, _, K>(items, signs, read)
}

/// Writes the sign of the call that `read` makes of the items that each cell indexes.
#[inline]
pub fn batch_indexed<'a, P, T, Item, Index, const ARITY: usize, const K: usize>(
    items: &'a [Item],
    cells: &[[Index; ARITY]],
    signs: &mut [Sign],
    read: impl Fn([&'a Item; ARITY]) -> [T; K] + Copy + Sync,
) -> Result<(), Error>
where
    P: Predicate<T, K>,
    T: Coordinate,
    Item: Sync,
    Index: Copy + Sync + TryInto<usize>,
{
    for_each_cell::<Signs<P>, _, _, ARITY, K>(items, cells, signs, read)
}

/// The sign of the polynomial in `steps`, or `None` if a coordinate is not finite.
#[inline]
pub fn evaluate<T: Coordinate>(steps: &[Step], inputs: &[T]) -> Option<Sign> {
    run_table(steps, inputs)
}
