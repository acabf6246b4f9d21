//! The two passes over a block: the filter on vector lanes, and all stages for what it leaves.

use core::array::from_fn;
use core::marker::PhantomData;

use super::blocks::Placed;
use super::indices::checked;
use super::jobs::Job;
use super::lanes::{Lanes, Loop, RUN, on_lanes};
use crate::kernel::arithmetic::two_product::TwoProduct;
use crate::kernel::coordinates::Coordinate;
use crate::kernel::instruction_set::InstructionSet;
use crate::kernel::signs::predicate::Predicate;
use crate::{Error, ErrorKind};

/// Filters one block, and settles what is left of it.
#[inline(always)]
pub fn block<'a, J: Job<T, K>, T: Coordinate, Item, const K: usize, const VARIES_LAST: bool>(
    items: &'a [Item],
    slots: &mut [J::Slot],
    read: impl Fn(&'a Item) -> [T; K] + Copy,
) -> Placed {
    // LLVM hoists the work on the fixed arguments out of the loop.
    let filter = Items::<J, _, _, VARIES_LAST> { items, read, job: PhantomData };
    both_passes::<J, T, _, K>(InstructionSet::Avx512, filter, items.iter(), slots, |item| {
        Ok(read(item))
    })
}

/// Filters and settles one block of cells, which hold indices into `items`.
#[inline(always)]
pub fn block_of_cells<'a, J: Job<T, K>, T: Coordinate, Item, const ARITY: usize, const K: usize>(
    items: &'a [Item],
    cells: &[[impl Copy + TryInto<usize>; ARITY]],
    slots: &mut [J::Slot],
    read: impl Fn([&'a Item; ARITY]) -> [T; K] + Copy,
) -> Placed {
    let filter = Cells { items, cells, read, job: PhantomData::<J> };
    // With AVX-512 LLVM uses gather instructions, which measure slower than AVX2's loads.
    both_passes::<J, T, _, K>(
        InstructionSet::Avx2,
        filter,
        cells.iter(),
        slots,
        #[inline(always)]
        |cell| corners::<J::Definition, _, _, K, ARITY>(items, cell).map(read),
    )
}

/// Filters and settles one block, which is the first rows of `columns`.
#[inline(always)]
pub fn block_of_rows<J: Job<T, K>, T: Coordinate, C: Copy, const N: usize, const K: usize>(
    columns: [&[C]; N],
    slots: &mut [J::Slot],
    read: impl Fn([C; N]) -> [T; K] + Copy,
) -> Placed {
    let filter = Rows { columns, read, job: PhantomData::<J> };
    let read_row = |at| Ok(read(columns.map(|column| column[at])));
    both_passes::<J, T, _, K>(InstructionSet::Avx512, filter, 0..slots.len(), slots, read_row)
}

/// Runs `filter` on lanes up to `widest`, and then all stages on the calls that it left pending.
/// `read` makes a call of each item. A job without a filter takes all stages at once.
#[inline(always)]
fn both_passes<J: Job<T, K>, T: Coordinate, Item, const K: usize>(
    widest: InstructionSet,
    filter: impl Loop<J::Slot>,
    items: impl Iterator<Item = Item>,
    slots: &mut [J::Slot],
    read: impl Fn(Item) -> Result<[T; K], Error>,
) -> Placed {
    if const { !J::HAS_FILTER } {
        for (at, (call, slot)) in items.map(read).zip(slots).enumerate() {
            *slot = call.and_then(J::settle).map_err(|error| (at, error))?;
        }
        return Ok(());
    }
    if on_lanes(widest, slots, filter) { Ok(()) } else { settle::<J, T, _, K>(items, slots, read) }
}

/// Runs all stages wherever the filter left a slot pending.
#[inline(never)]
fn settle<J: Job<T, K>, T: Coordinate, Item, const K: usize>(
    items: impl Iterator<Item = Item>,
    slots: &mut [J::Slot],
    read: impl Fn(Item) -> Result<[T; K], Error>,
) -> Placed {
    for (at, (item, slot)) in items.zip(slots).enumerate() {
        if !J::are_settled(core::slice::from_ref(slot)) {
            *slot = read(item).and_then(J::settle_pending).map_err(|error| (at, error))?;
        }
    }
    Ok(())
}

/// The filter over items.
struct Items<'a, J, Item, Read, const VARIES_LAST: bool> {
    items: &'a [Item],
    read: Read,
    job: PhantomData<J>,
}

impl<'a, J, T, Item, Read, const K: usize, const VARIES_LAST: bool> Loop<J::Slot>
    for Items<'a, J, Item, Read, VARIES_LAST>
where
    J: Job<T, K>,
    T: Coordinate,
    Read: Fn(&'a Item) -> [T; K],
{
    #[inline(always)]
    fn run(self, slots: &mut [J::Slot], lanes: &mut Lanes<'_, impl TwoProduct>) -> bool {
        for (items, slots) in self.items.chunks(RUN).zip(slots.chunks_mut(RUN)) {
            let slots = &mut slots[..items.len()];
            J::filter::<VARIES_LAST>(
                #[inline(always)]
                |at| (self.read)(&items[at]),
                slots,
                lanes,
            );
        }
        J::are_settled(slots)
    }
}

/// The filter over rows.
struct Rows<'a, J, C, Read, const N: usize> {
    columns: [&'a [C]; N],
    read: Read,
    job: PhantomData<J>,
}

impl<J, T, C, Read, const N: usize, const K: usize> Loop<J::Slot> for Rows<'_, J, C, Read, N>
where
    J: Job<T, K>,
    T: Coordinate,
    C: Copy,
    Read: Fn([C; N]) -> [T; K],
{
    #[inline(always)]
    fn run(self, slots: &mut [J::Slot], lanes: &mut Lanes<'_, impl TwoProduct>) -> bool {
        for (start, slots) in (0..).step_by(RUN).zip(slots.chunks_mut(RUN)) {
            // Equal lengths spare the loop its checks.
            let columns: [&[C]; N] = from_fn(|axis| &self.columns[axis][start..][..slots.len()]);
            J::filter::<true>(
                #[inline(always)]
                |at| (self.read)(from_fn(|axis| columns[axis][at])),
                slots,
                lanes,
            );
        }
        J::are_settled(slots)
    }
}

/// The filter over cells of indices.
struct Cells<'a, 'c, J, Item, Index, Read, const ARITY: usize> {
    items: &'a [Item],
    cells: &'c [[Index; ARITY]],
    read: Read,
    job: PhantomData<J>,
}

impl<'a, J, T, Item, Index, Read, const ARITY: usize, const K: usize> Loop<J::Slot>
    for Cells<'a, '_, J, Item, Index, Read, ARITY>
where
    J: Job<T, K>,
    T: Coordinate,
    Index: Copy + TryInto<usize>,
    Read: Fn([&'a Item; ARITY]) -> [T; K],
{
    #[inline(always)]
    fn run(self, slots: &mut [J::Slot], lanes: &mut Lanes<'_, impl TwoProduct>) -> bool {
        // LLVM zeroes an array of this shape at once, but a flat one cell by cell.
        let mut copies = [[[0; ARITY]; 4]; RUN / 4];
        for (cells, slots) in self.cells.chunks(RUN).zip(slots.chunks_mut(RUN)) {
            let slots = &mut slots[..cells.len()];
            match checked(self.items, cells, copies.as_flattened_mut()) {
                Some(corners) => J::filter_cells::<ARITY>(
                    #[inline(always)]
                    |at| (self.read)(corners(at)),
                    slots,
                    lanes,
                ),
                // The second pass checks each index, and finds the first error of any kind.
                None => slots.fill(J::pending()),
            }
        }
        J::are_settled(slots)
    }
}

/// The items that one cell indexes, or an error for the first index that is out of range.
#[inline]
pub fn corners<'a, P: Predicate<T, K>, T: Coordinate, Item, const K: usize, const ARITY: usize>(
    items: &'a [Item],
    cell: &[impl Copy + TryInto<usize>; ARITY],
) -> Result<[&'a Item; ARITY], Error> {
    cell_items(P::NAME, |corner| P::PARAMETERS[corner].0, items, cell)
}

/// The same for the definition `name`, whose parameter at each corner `argument` names.
#[inline]
pub fn cell_items<'a, Item, const ARITY: usize>(
    name: &'static str,
    argument: impl Fn(usize) -> &'static str,
    items: &'a [Item],
    cell: &[impl Copy + TryInto<usize>; ARITY],
) -> Result<[&'a Item; ARITY], Error> {
    // Each index is converted only once, as the user's conversion might not give it twice.
    let indices = cell.map(|index| index.try_into().ok());
    let exists = |index: &Option<usize>| index.is_some_and(|index| index < items.len());
    if let Some(corner) = indices.iter().position(|index| !exists(index)) {
        let (argument, index) = (argument(corner), indices[corner]);
        let kind = ErrorKind::IndexOutOfRange { argument, index, points: items.len() };
        return Err(Error::new(name, kind));
    }
    Ok(indices.map(|index| &items[index.unwrap_or(0)]))
}
