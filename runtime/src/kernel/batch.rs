//! Many calls at once: the filter runs on vector lanes, and the undecided take the scalar cascade.

use core::marker::PhantomData;

use super::cascade::{Cascade, Verdict};
use super::coordinate::Coordinate;
use super::lanes::{Loop, run_widest};
use super::predicate::{Call, Predicate};
use crate::{Error, ErrorKind, Sign};

/// The calls that are filtered before the undecided ones among them are settled, while their
/// coordinates are still in the first-level cache.
const BLOCK: usize = 1024;
/// The cells whose coordinates are gathered into columns at a time.
const GATHERED: usize = 32;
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
        let all_decided =
            run_widest(Varied::<P, _, _> { items, read, predicate: PhantomData }, signs);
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
    let gather = move |cell: &[Index; ARITY]| {
        let mut corners = [points.first()?; ARITY];
        for corner in 0..ARITY {
            corners[corner] = points.get(cell[corner].try_into().ok()?)?;
        }
        Some(read(corners))
    };
    let out_of_range = |cell: &[Index; ARITY]| {
        let indices = cell.map(|index| index.try_into().ok());
        let corner = indices
            .iter()
            .position(|index| index.is_none_or(|index| index >= points.len()))
            .unwrap_or(0);
        let (argument, index) = (P::PARAMETERS[corner].0, indices[corner]);
        Error::new(P::NAME, ErrorKind::IndexOutOfRange { argument, index, points: points.len() })
    };
    in_blocks(P::NAME, cells, signs, |cells, signs| {
        if run_widest(Gathered::<P, _, _> { cells, gather, predicate: PhantomData }, signs) {
            return Ok(());
        }
        settle::<P, T, K>(signs, |position| {
            gather(&cells[position]).ok_or_else(|| out_of_range(&cells[position]))
        })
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
fn filter_each<P: Predicate<T, K>, T: Coordinate, const K: usize>(
    signs: &mut [Sign],
    read: impl Fn(usize) -> [T; K],
    filter: impl Fn(&[T; K]) -> Verdict,
) -> bool {
    for (position, sign) in signs.iter_mut().enumerate() {
        let x = read(position);
        let Verdict { value, certain } = filter(&x);
        let certain = certain & P::ignored_are_finite(&x);
        *sign = Verdict { value, certain }.sign().unwrap_or(Sign::Zero);
    }
    signs.iter().fold(1, |all, &sign| all & sign as u8) == 1
}

/// The filter over a slice of last arguments. LLVM hoists the work on the fixed ones.
struct Varied<'a, P, Item, Read> {
    items: &'a [Item],
    read: Read,
    predicate: PhantomData<P>,
}

impl<'a, P, T, Item, Read, const K: usize> Loop<Sign> for Varied<'a, P, Item, Read>
where
    P: Predicate<T, K>,
    T: Coordinate,
    Read: Fn(&'a Item) -> [T; K],
{
    type Output = bool;

    #[inline(always)]
    fn run(self, signs: &mut [Sign]) -> bool {
        let items = &self.items[..signs.len()];
        filter_each::<P, T, K>(
            signs,
            #[inline(always)]
            |position| (self.read)(&items[position]),
            P::lane,
        )
    }
}

/// The filter over cells, whose coordinates are first copied into one column each.
struct Gathered<'a, P, Cell, Gather> {
    cells: &'a [Cell],
    gather: Gather,
    predicate: PhantomData<P>,
}

impl<P, T, Cell, Gather, const K: usize> Loop<Sign> for Gathered<'_, P, Cell, Gather>
where
    P: Predicate<T, K>,
    T: Coordinate,
    Gather: Fn(&Cell) -> Option<[T; K]>,
{
    type Output = bool;

    #[inline(always)]
    fn run(self, signs: &mut [Sign]) -> bool {
        // A bad index leaves every call to the scalar cascade, which reports the first error.
        self.filter(signs).unwrap_or_else(|| {
            signs.fill(Sign::Zero);
            false
        })
    }
}

impl<P, T, Cell, Gather, const K: usize> Gathered<'_, P, Cell, Gather>
where
    P: Predicate<T, K>,
    T: Coordinate,
    Gather: Fn(&Cell) -> Option<[T; K]>,
{
    #[inline(always)]
    fn filter(&self, signs: &mut [Sign]) -> Option<bool> {
        let mut columns = [[(self.gather)(self.cells.first()?)?[0]; GATHERED]; K];
        let mut all_decided = true;
        for (cells, signs) in self.cells.chunks(GATHERED).zip(signs.chunks_mut(GATHERED)) {
            for (row, cell) in cells.iter().enumerate() {
                let x = (self.gather)(cell)?;
                for index in 0..K {
                    columns[index][row] = x[index];
                }
            }
            let read = |row: usize| {
                let mut x = [columns[0][row]; K];
                for index in 0..K {
                    x[index] = columns[index][row];
                }
                x
            };
            all_decided &= filter_each::<P, T, K>(signs, read, P::Cascade::semi_static);
        }
        Some(all_decided)
    }
}
