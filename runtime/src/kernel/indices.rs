//! The indices of a run of cells. They are checked together, which takes a few vector instructions.

use core::array::from_fn;

use super::lanes::RUN;

/// A conversion is the user's code and might not give the same index twice, so indices are copied.
pub type Copies<const ARITY: usize> = [[[u32; ARITY]; 4]; RUN / 4];

/// What gives the items of each cell, by its group of four and its place there. The last cell is
/// repeated to fill its group. `None` if an index is out of range, or is 2³¹ or more.
#[inline(always)]
pub fn checked<'a, Item, const ARITY: usize>(
    items: &'a [Item],
    cells: &[[impl Copy + TryInto<usize>; ARITY]],
    copies: &mut Copies<ARITY>,
) -> Option<impl Fn(usize, usize) -> [&'a Item; ARITY]> {
    let last = i32::try_from(items.len().checked_sub(1)?).unwrap_or(i32::MAX) as u32;
    let groups = &mut copies[..cells.len().div_ceil(4)];
    let (used, rest) = groups.as_flattened_mut().split_at_mut(cells.len());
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
        move |group: usize, place: usize| {
            // SAFETY: no copy in `groups` exceeds `last`, and the borrow keeps them as they are.
            from_fn(|corner| unsafe { items.get_unchecked(groups[group][place][corner] as usize) })
        },
    )
}
