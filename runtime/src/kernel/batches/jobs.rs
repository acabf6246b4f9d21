//! What a batch computes for each call: a sign, or a rounded value.

#![allow(clippy::needless_range_loop, reason = "LLVM drops the checks of one index best")]

use core::marker::PhantomData;

use super::lanes::{Lanes, RUN};
use super::sign_packing::pack_signs;
use super::transpose::Transposed;
use crate::error::Group;
use crate::kernel::arithmetic::float::select;
use crate::kernel::arithmetic::two_product::TwoProduct;
use crate::kernel::coordinates::Coordinate;
use crate::kernel::rounding::component::{Component, Value};
use crate::kernel::rounding::construction::Construction;
use crate::kernel::signs::cascade::Verdict;
use crate::kernel::signs::expression::Expression;
use crate::kernel::signs::predicate::{Call, Predicate};
use crate::{Error, Sign};

/// What a batch computes for each call, by a filter and then by all stages.
pub trait Job<T: Coordinate, const K: usize> {
    /// The definition that is called.
    type Definition: Predicate<T, K>;
    /// The result of one call.
    type Slot: Copy + Send;
    /// What the messages call the results.
    const GROUP: Group;
    /// Whether [`Self::filter`] can decide anything.
    const HAS_FILTER: bool = true;

    /// The value that marks a slot whose call is still to be settled.
    fn pending() -> Self::Slot;

    /// Whether none of `slots` is pending.
    fn are_settled(slots: &[Self::Slot]) -> bool;

    /// Fills each of at most `RUN` slots with the filter's result for `call(position)`, or marks it
    /// as pending. `VARIES_LAST` tells that only the last argument differs between the calls.
    fn filter<const VARIES_LAST: bool>(
        call: impl Fn(usize) -> [T; K],
        slots: &mut [Self::Slot],
        lanes: &mut Lanes<'_, impl TwoProduct>,
    );

    /// Filters calls whose `ARITY` arguments are scattered in memory. `call` must also accept the
    /// positions up to the next multiple of four.
    #[inline(always)]
    fn filter_cells<const ARITY: usize>(
        call: impl Fn(usize) -> [T; K],
        slots: &mut [Self::Slot],
        lanes: &mut Lanes<'_, impl TwoProduct>,
    ) {
        Self::filter::<false>(call, slots, lanes);
    }

    /// Runs all stages on one call.
    fn settle(x: [T; K]) -> Result<Self::Slot, Error>;

    /// Settles a call that the filter left pending, and so may skip the filter.
    #[inline(always)]
    fn settle_pending(x: [T; K]) -> Result<Self::Slot, Error> {
        Self::settle(x)
    }
}

/// The signs of the predicate `P`.
#[derive(Debug)]
pub struct Signs<P>(PhantomData<P>);

impl<P: Predicate<T, K>, T: Coordinate, const K: usize> Job<T, K> for Signs<P> {
    type Definition = P;
    type Slot = Sign;
    const GROUP: Group = Group::Signs;
    const HAS_FILTER: bool = !P::Cascade::EXACT_IS_INLINE;

    /// Zero can mark a pending call, because no filter certifies a zero.
    #[inline(always)]
    fn pending() -> Sign {
        Sign::Zero
    }

    #[inline(always)]
    fn are_settled(signs: &[Sign]) -> bool {
        signs.iter().fold(1, |all, &sign| all & sign as u8) == 1
    }

    #[inline(always)]
    fn filter<const VARIES_LAST: bool>(
        call: impl Fn(usize) -> [T; K],
        signs: &mut [Sign],
        lanes: &mut Lanes<'_, impl TwoProduct>,
    ) {
        let Some(scratch) = &mut lanes.scratch else {
            for at in 0..signs.len() {
                signs[at] = verdict::<P, T, K, VARIES_LAST>(&call(at)).sign().unwrap_or(Sign::Zero);
            }
            return;
        };
        let values = &mut scratch[..signs.len()];
        for at in 0..signs.len() {
            let Verdict { value, certain } = verdict::<P, T, K, VARIES_LAST>(&call(at));
            values[at] = select(certain, value, 0.0);
        }
        pack_signs(values, signs);
    }

    #[inline(always)]
    fn filter_cells<const ARITY: usize>(
        call: impl Fn(usize) -> [T; K],
        signs: &mut [Sign],
        lanes: &mut Lanes<'_, impl TwoProduct>,
    ) {
        // Four calls of this size would be transposed on the stack, which measures slower.
        if size_of::<T>() > 8 || (K > 16 && lanes.avx.is_none()) {
            return Self::filter::<false>(call, signs, lanes);
        }
        let values = match &mut lanes.scratch {
            Some(scratch) => &mut **scratch,
            None => &mut [0.0; RUN],
        };
        for group in 0..signs.len().div_ceil(4) {
            let at = 4 * group;
            // The last call is read first, so that its range check serves all four.
            let last = call(at + 3);
            let calls = [call(at), call(at + 1), call(at + 2), last];
            let (four, values) =
                (Transposed::of::<ARITY>(calls, lanes.avx), &mut values[at..][..4]);
            for lane in 0..4 {
                let Verdict { value, certain } = verdict::<P, T, K, false>(&four.call(lane));
                values[lane] = select(certain, value, 0.0);
            }
        }
        pack_signs(&values[..signs.len()], signs);
    }

    #[inline(always)]
    fn settle(x: [T; K]) -> Result<Sign, Error> {
        P::try_traced(Call { x, bound: None }).map(|(sign, _)| sign)
    }
}

/// The filter of `P`, which is not certain if any coordinate is not finite.
#[inline(always)]
fn verdict<P: Predicate<T, K>, T: Coordinate, const K: usize, const VARIES_LAST: bool>(
    x: &[T; K],
) -> Verdict {
    let verdict = if VARIES_LAST { P::lane(x) } else { P::Cascade::semi_static(x) };
    Verdict { certain: verdict.certain & P::ignored_are_finite(x), ..verdict }
}

/// The values of the construction `C`, of `M` components.
#[derive(Debug)]
pub struct Values<C, const M: usize>(PhantomData<C>);

impl<C: Construction<T, K, M>, T: Coordinate, const K: usize, const M: usize> Job<T, K>
    for Values<C, M>
{
    type Definition = C;
    type Slot = C::Value;
    const GROUP: Group = Group::Values;

    #[inline(always)]
    fn pending() -> C::Value {
        Value::of([Component::PENDING; M])
    }

    #[inline(always)]
    fn are_settled(values: &[C::Value]) -> bool {
        values.iter().fold(true, |all, value| all & !value.first().is_pending())
    }

    #[inline(always)]
    fn filter<const VARIES_LAST: bool>(
        call: impl Fn(usize) -> [T; K],
        values: &mut [C::Value],
        lanes: &mut Lanes<'_, impl TwoProduct>,
    ) {
        for at in 0..values.len() {
            let (value, is_certain) = C::filtered(&call(at), lanes.products);
            values[at] = value.pending_unless(is_certain);
        }
    }

    #[inline(always)]
    fn settle(x: [T; K]) -> Result<C::Value, Error> {
        C::try_construct(x).map(|(value, _)| value)
    }

    #[inline(always)]
    fn settle_pending(x: [T; K]) -> Result<C::Value, Error> {
        C::slow_path(&x).map(|(value, _)| value)
    }
}
