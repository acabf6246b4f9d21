//! Many calls at once: the filter runs on vector lanes, and the undecided take the scalar cascade.

use super::cascade::{Cascade, Verdict};
use super::coordinate::Coordinate;
use super::lanes::{InstructionSet, on_lanes};
use super::predicate::{Call, Predicate};
use crate::{Error, ErrorKind, Sign};

/// The calls that are filtered before the undecided ones among them are settled, while their
/// coordinates are still in the first-level cache.
const BLOCK: usize = 1024;
/// The calls in one task for a thread: enough to outweigh handing it over.
#[cfg(feature = "rayon")]
const TASK: usize = 16 * BLOCK;

/// Writes the sign of `read(item)` for each item.
#[inline]
pub fn batch<'a, P, T, Item, const K: usize>(
    items: &'a [Item],
    signs: &mut [Sign],
    read: impl Fn(&'a Item) -> [T; K] + Copy + Sync,
) -> Result<(), Error>
where
    P: Predicate<T, K>,
    T: Coordinate,
    Item: Sync,
{
    in_blocks(P::NAME, items, signs, |items, signs| {
        // LLVM hoists the work on the fixed arguments out of the loop.
        let all_decided = on_lanes(
            InstructionSet::Avx512,
            signs,
            #[inline(always)]
            move |signs| filter_each::<P, _, _, K>(items, signs, read, P::lane),
        );
        if all_decided {
            Ok(())
        } else {
            settle::<P, T, K>(signs, |position| Ok(read(&items[position])))
        }
    })
}

/// Writes the sign of `read` of the points of each cell.
#[inline]
pub fn batch_indexed<'a, P, T, Point, Index, const ARITY: usize, const K: usize>(
    points: &'a [Point],
    cells: &[[Index; ARITY]],
    signs: &mut [Sign],
    read: impl Fn([&'a Point; ARITY]) -> [T; K] + Copy + Sync,
) -> Result<(), Error>
where
    P: Predicate<T, K>,
    T: Coordinate,
    Point: Sync,
    Index: Copy + Sync + TryInto<usize>,
{
    let look_up = move |index: Index| points.get(index.try_into().ok()?);
    let read_checked = |cell: &[Index; ARITY]| {
        if let Some(corner) = cell.iter().position(|&index| look_up(index).is_none()) {
            let (argument, index) = (P::PARAMETERS[corner].0, cell[corner].try_into().ok());
            return Err(Error::new(
                P::NAME,
                ErrorKind::IndexOutOfRange { argument, index, points: points.len() },
            ));
        }
        Ok(read(cell.map(|index| &points[index.try_into().unwrap_or(0)])))
    };
    in_blocks(P::NAME, cells, signs, |cells, signs| {
        // With AVX-512 LLVM uses gather instructions, which measure slower than AVX2's loads.
        let all_decided = on_lanes(
            InstructionSet::Avx2,
            signs,
            #[inline(always)]
            move |signs| {
                let in_range = cells
                    .as_flattened()
                    .iter()
                    .fold(true, |all, &index| all & look_up(index).is_some());
                let (true, Some(last)) = (in_range, points.len().checked_sub(1)) else {
                    // The scalar cascade then finds the first error, whatever its kind.
                    signs.fill(Sign::Zero);
                    return false;
                };
                // Clamping changes no index, and spares the loop a branch.
                let corner = move |index: Index| &points[index.try_into().unwrap_or(0).min(last)];
                filter_each::<P, _, _, K>(
                    cells,
                    signs,
                    #[inline(always)]
                    move |cell| read(core::array::from_fn(|at| corner(cell[at]))),
                    P::Cascade::semi_static,
                )
            },
        );
        if all_decided {
            Ok(())
        } else {
            settle::<P, T, K>(signs, |position| read_checked(&cells[position]))
        }
    })
}

/// Panics with the error's message, at the user's call.
#[inline]
#[track_caller]
pub fn or_panic(result: Result<(), Error>) {
    if let Err(error) = result {
        panic!("{error}");
    }
}

/// Runs `block` over matching pieces of both slices, and returns the first error by position.
#[inline]
fn in_blocks<'a, Item: Sync>(
    predicate: &'static str,
    items: &'a [Item],
    signs: &mut [Sign],
    block: impl Fn(&'a [Item], &mut [Sign]) -> Result<(), (usize, Error)> + Sync,
) -> Result<(), Error> {
    if items.len() != signs.len() {
        return Err(Error::new(
            predicate,
            ErrorKind::LengthMismatch { calls: items.len(), signs: signs.len() },
        ));
    }
    let task = |start: usize, items: &'a [Item], signs: &mut [Sign]| {
        let mut blocks = items.chunks(BLOCK).zip(signs.chunks_mut(BLOCK)).enumerate();
        blocks.try_for_each(|(index, (items, signs))| {
            block(items, signs)
                .map_err(|(position, error)| error.at(start + index * BLOCK + position))
        })
    };
    #[cfg(feature = "rayon")]
    if items.len() >= 2 * TASK {
        use rayon::prelude::*;
        let tasks = items.par_chunks(TASK).zip(signs.par_chunks_mut(TASK)).enumerate();
        let error =
            tasks.find_map_first(|(index, (items, signs))| task(index * TASK, items, signs).err());
        return error.map_or(Ok(()), Err);
    }
    task(0, items, signs)
}

/// Runs the scalar cascade wherever the filter wrote zero, which it never certifies.
#[inline(never)]
fn settle<P: Predicate<T, K>, T: Coordinate, const K: usize>(
    signs: &mut [Sign],
    read: impl Fn(usize) -> Result<[T; K], Error>,
) -> Result<(), (usize, Error)> {
    for (position, sign) in signs.iter_mut().enumerate().filter(|(_, sign)| sign.is_zero()) {
        let decision = read(position).and_then(|x| P::try_traced(Call { x, bound: None }));
        *sign = decision.map_err(|error| (position, error))?.0;
    }
    Ok(())
}

/// Writes the filter's sign to each slot, or zero, and tells whether it decided all.
#[inline(always)]
fn filter_each<'a, P: Predicate<T, K>, T: Coordinate, Item, const K: usize>(
    items: &'a [Item],
    signs: &mut [Sign],
    read: impl Fn(&'a Item) -> [T; K],
    filter: impl Fn(&[T; K]) -> Verdict,
) -> bool {
    for (item, sign) in items.iter().zip(&mut *signs) {
        let x = read(item);
        let Verdict { value, certain } = filter(&x);
        let certain = certain & P::ignored_are_finite(&x);
        *sign = Verdict { value, certain }.sign().unwrap_or(Sign::Zero);
    }
    signs.iter().fold(1, |all, &sign| all & sign as u8) == 1
}
