//! The indices of a run of cells. They are checked together, which takes a few vector instructions.

use core::array::from_fn;

use super::lanes::RUN;

pub struct Indices<'a, Item, const ARITY: usize> {
    items: &'a [Item],
    /// A conversion is the user's code, and might not give the same index twice.
    copies: [[u32; ARITY]; RUN],
}

impl<'a, Item, const ARITY: usize> Indices<'a, Item, ARITY> {
    #[inline(always)]
    pub fn new(items: &'a [Item]) -> Self {
        Self { items, copies: [[0; ARITY]; RUN] }
    }

    /// What gives the items of the cell at a position. `None` if an index is out of range, or is
    /// `u32::MAX` or more.
    #[inline(always)]
    pub fn checked(
        &mut self,
        cells: &[[impl Copy + TryInto<usize>; ARITY]],
    ) -> Option<impl Fn(usize) -> [&'a Item; ARITY]> {
        let (items, copies) = (self.items, &mut self.copies[..cells.len()]);
        let mut greatest = 0;
        for (copy, &index) in copies.as_flattened_mut().iter_mut().zip(cells.as_flattened()) {
            *copy = index.try_into().map_or(u32::MAX, |index| index.try_into().unwrap_or(u32::MAX));
            greatest = greatest.max(*copy);
        }
        let is_in_range = usize::try_from(greatest).is_ok_and(|greatest| greatest < items.len());
        (is_in_range && greatest < u32::MAX).then_some(
            #[inline(always)]
            move |at: usize| {
                // SAFETY: no copy exceeds `greatest`, and the borrow keeps them as they are.
                from_fn(|corner| unsafe { items.get_unchecked(copies[at][corner] as usize) })
            },
        )
    }
}
