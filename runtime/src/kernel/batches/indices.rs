//! The indices of a run of cells. They are checked together, which takes a few vector instructions.

use core::array::from_fn;

/// What gives the items of the cell at a position. The last cell is repeated up to a multiple of four.
/// `None` if an index is out of range, or is 2³¹ or more.
///
/// A conversion is the user's code and might not give the same index twice, so it works on `copies`.
#[inline(always)]
pub fn checked<'a, Item, const ARITY: usize>(
    items: &'a [Item],
    cells: &[[impl Copy + TryInto<usize>; ARITY]],
    copies: &mut [[u32; ARITY]],
) -> Option<impl Fn(usize) -> [&'a Item; ARITY]> {
    let last = i32::try_from(items.len().checked_sub(1)?).unwrap_or(i32::MAX) as u32;
    let copies = &mut copies[..4 * cells.len().div_ceil(4)];
    let (used, rest) = copies.split_at_mut(cells.len());
    // An index from 2³¹ on has its top bit set, and any other above `last` sets that of the
    // difference. SSE2 has no unsigned maximum.
    let mut bits = 0;
    for (copy, &index) in used.as_flattened_mut().iter_mut().zip(cells.as_flattened()) {
        *copy = index.try_into().map_or(u32::MAX, |index| index.try_into().unwrap_or(u32::MAX));
        bits |= *copy | last.wrapping_sub(*copy);
    }
    rest.fill(*used.last()?);
    (bits >> 31 == 0).then_some(
        #[inline(always)]
        move |at: usize| {
            // SAFETY: no copy exceeds `last`, and the borrow keeps them as they are.
            from_fn(|corner| unsafe { items.get_unchecked(copies[at][corner] as usize) })
        },
    )
}
