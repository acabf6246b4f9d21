//! Cuts a batch into blocks, and keeps the position of its first error.

use crate::error::Group;
use crate::{AnyPoint, Error, ErrorKind, Scalar};

/// The calls that are filtered before the undecided ones among them are settled, while their
/// coordinates are still in the first-level cache.
pub const BLOCK: usize = 1024;
/// The calls in one task for a thread: enough to outweigh handing it over.
#[cfg(feature = "rayon")]
const TASK: usize = 16 * BLOCK;
/// The calls whose coordinates are copied to the stack at a time.
pub const COPIES: usize = 64;

/// The outcome of a block. An error comes with the position of its call in the block.
pub type Placed = Result<(), (usize, Error)>;

/// Runs `block` over matching pieces of both slices, with the position of each, and returns the
/// first error by position.
#[inline]
pub fn in_blocks<'a, Item: Sync, Slot: Send>(
    (name, group): (&'static str, Group),
    items: &'a [Item],
    slots: &mut [Slot],
    block: impl Fn(usize, &'a [Item], &mut [Slot]) -> Placed + Sync,
) -> Result<(), Error> {
    if items.len() != slots.len() {
        let kind = ErrorKind::LengthMismatch { calls: items.len(), signs: slots.len() };
        return Err(Error::new(name, kind).among(group));
    }
    let task = |start: usize, items: &'a [Item], slots: &mut [Slot]| {
        in_pieces(BLOCK, items, slots, |at, items, slots| block(start + at, items, slots))
            .map_err(|(at, error)| error.at(start + at))
    };
    #[cfg(feature = "rayon")]
    if items.len() >= 2 * TASK {
        use rayon::prelude::*;
        let tasks = items.par_chunks(TASK).zip(slots.par_chunks_mut(TASK)).enumerate();
        let error =
            tasks.find_map_first(|(index, (items, slots))| task(index * TASK, items, slots).err());
        return error.map_or(Ok(()), Err);
    }
    task(0, items, slots)
}

#[inline(always)]
fn in_pieces<'a, Item, Slot>(
    length: usize,
    items: &'a [Item],
    slots: &mut [Slot],
    piece: impl Fn(usize, &'a [Item], &mut [Slot]) -> Placed,
) -> Placed {
    let mut pieces = items.chunks(length).zip(slots.chunks_mut(length)).enumerate();
    pieces.try_for_each(|(index, (items, slots))| {
        piece(index * length, items, slots).map_err(|(at, error)| (index * length + at, error))
    })
}

/// Whether `points` may be read twice, as no user's code runs. It depends only on their type.
#[inline(always)]
pub fn are_plain<const N: usize, S: Scalar>(points: &[impl AnyPoint<N, S>]) -> bool {
    points.first().is_none_or(AnyPoint::__may_read_again)
}

/// Reads each item once, and runs `block` on the copies.
#[inline]
pub fn on_copies<Item, Slot, C: Copy>(
    items: &[Item],
    slots: &mut [Slot],
    blank: C,
    read: impl Fn(&Item) -> Result<C, Error>,
    block: impl Fn(&[C], &mut [Slot]) -> Placed,
) -> Placed {
    in_pieces(COPIES, items, slots, |_, items, slots| {
        let mut copies = [blank; COPIES];
        let mut pairs = items.iter().zip(&mut copies).enumerate();
        let outcome = pairs.try_for_each(|(at, (item, copy))| {
            read(item).map(|coordinates| *copy = coordinates).map_err(|error| (at, error))
        });
        // The calls before an unreadable item still run, as one of them may hold the first error.
        let count = outcome.map_or_else(|(at, _)| at, |()| items.len());
        block(&copies[..count], &mut slots[..count]).and(outcome)
    })
}
