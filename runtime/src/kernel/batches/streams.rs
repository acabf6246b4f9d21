//! Batches whose calls lie in no one slice: they are spread over columns, or come from an iterator.

use super::blocks::{BLOCK, COPIES, in_blocks};
use super::jobs::Job;
use super::passes::{block, block_of_rows};
use crate::kernel::coordinates::Coordinate;
use crate::kernel::signs::predicate::Predicate;
use crate::{Error, ErrorKind};

fn mismatch<J: Job<T, K>, T: Coordinate, const K: usize>(calls: usize, slots: usize) -> Error {
    Error::new(J::Definition::NAME, ErrorKind::LengthMismatch { calls, signs: slots })
        .among(J::GROUP)
}

/// Writes the result of the call that `read` makes of each row of `columns`.
#[inline]
pub fn for_each_row<J: Job<T, K>, T: Coordinate, C: Copy + Sync, const N: usize, const K: usize>(
    columns: [&[C]; N],
    slots: &mut [J::Slot],
    read: impl Fn([C; N]) -> [T; K] + Copy + Sync,
) -> Result<(), Error> {
    if let Some(column) = columns.iter().find(|column| column.len() != slots.len()) {
        return Err(mismatch::<J, T, K>(column.len(), slots.len()));
    }
    in_blocks((J::Definition::NAME, J::GROUP), columns[0], slots, |start, _, slots| {
        block_of_rows::<J, T, C, N, K>(columns.map(|column| &column[start..]), slots, read)
    })
}

/// Writes the result of each of `calls`.
#[inline]
pub fn for_each_call<J: Job<T, K>, T: Coordinate, const K: usize>(
    mut calls: impl Iterator<Item = [T; K]>,
    slots: &mut [J::Slot],
) -> Result<(), Error> {
    let (mut copies, length) = (None, slots.len());
    for (start, slots) in (0..).step_by(COPIES).zip(slots.chunks_mut(COPIES)) {
        let first = calls.next().ok_or_else(|| mismatch::<J, T, K>(start, length))?;
        #[allow(clippy::unnecessary_lazy_evaluations, reason = "the array is filled only once")]
        let copies = &mut copies.get_or_insert_with(|| [first; COPIES])[..slots.len()];
        copies[0] = first;
        for (at, copy) in copies.iter_mut().enumerate().skip(1) {
            *copy = calls.next().ok_or_else(|| mismatch::<J, T, K>(start + at, length))?;
        }
        block::<J, _, _, K, false>(copies, slots, |x| *x)
            .map_err(|(at, error)| error.at(start + at))?;
    }
    require_end::<J, T, K>(calls, length)
}

/// Writes what `settle` gives for each of `calls`. It serves coordinates that borrow from their
/// call, and so cannot be collected into a block.
#[inline]
pub fn one_at_a_time<J: Job<T, K>, T: Coordinate, Item, const K: usize>(
    mut calls: impl Iterator<Item = Item>,
    slots: &mut [J::Slot],
    settle: impl Fn(Item) -> Result<J::Slot, Error>,
) -> Result<(), Error> {
    let length = slots.len();
    for (at, slot) in slots.iter_mut().enumerate() {
        let call = calls.next().ok_or_else(|| mismatch::<J, T, K>(at, length))?;
        *slot = settle(call).map_err(|error| error.at(at))?;
    }
    require_end::<J, T, K>(calls, length)
}

/// Fails if calls are left over. They may be endless, so at most a block of them is counted.
fn require_end<J: Job<T, K>, T: Coordinate, const K: usize>(
    rest: impl Iterator,
    slots: usize,
) -> Result<(), Error> {
    match rest.take(BLOCK).count() {
        0 => Ok(()),
        more => Err(mismatch::<J, T, K>(slots + more, slots)),
    }
}
