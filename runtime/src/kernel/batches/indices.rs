//! Checks all indices of a run of cells together, which takes a few vector instructions.

use core::array::from_fn;

/// Returns a function from the position of a cell to its items, or `None` if an index is out of
/// range or is 2³¹ or more. The last cell is repeated up to a multiple of four positions.
///
/// Converting an index runs the user's code, which might not give the same index twice. So the
/// converted indices are kept in `copies`, and only those are checked and used.
#[inline(always)]
pub fn checked<'a, Item, const ARITY: usize>(
    items: &'a [Item],
    cells: &[[impl Copy + TryInto<usize>; ARITY]],
    copies: &mut [[u32; ARITY]],
) -> Option<impl Fn(usize) -> [&'a Item; ARITY]> {
    let last = i32::try_from(items.len().checked_sub(1)?).unwrap_or(i32::MAX) as u32;
    let copies = &mut copies[..4 * cells.len().div_ceil(4)];
    let (used, rest) = copies.split_at_mut(cells.len());
    // An index from 2³¹ on has its top bit set. Any other index above `last` sets the top bit of
    // the difference. Taking the maximum would be simpler, but SSE2 has no unsigned one.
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
