//! Lets two calls of one formula share a cascade.

use core::marker::PhantomData;

use super::cascade::{Cascade, Verdict};
use super::expression::Expression;
use crate::kernel::coordinates::Coordinate;
use crate::{Sign, Stage};

/// Which coordinates of a call take the places of those that a cascade reads.
pub trait Order<const K: usize> {
    /// For each place, the index of its coordinate.
    const FROM: [usize; K];
}

/// The polynomial `C`, on the coordinates that `O` picks.
#[derive(Debug)]
pub struct Rearranged<C, O> {
    _parts: PhantomData<(C, O)>,
    _unsized: [()],
}

#[inline(always)]
fn picked<O: Order<K>, T: Copy, const K: usize>(x: &[T; K]) -> [T; K] {
    let mut picked = *x;
    for place in 0..K {
        picked[place] = x[O::FROM[place]];
    }
    picked
}

impl<C: Cascade<T, K>, O: Order<K>, T: Coordinate, const K: usize> Expression<T, K>
    for Rearranged<C, O>
{
    const EXACT_IS_INLINE: bool = <C as Expression<T, K>>::EXACT_IS_INLINE;

    #[inline(always)]
    fn value(x: &[T; K]) -> f64 {
        <C as Expression<T, K>>::value(&picked::<O, T, K>(x))
    }

    #[inline(always)]
    fn conservative(x: &[T; K], bound: f64) -> Verdict {
        <C as Expression<T, K>>::conservative(&picked::<O, T, K>(x), bound)
    }

    #[inline(always)]
    fn semi_static(x: &[T; K]) -> Verdict {
        <C as Expression<T, K>>::semi_static(&picked::<O, T, K>(x))
    }

    #[inline(always)]
    fn is_plainly_zero(x: &[T; K], value: f64) -> bool {
        <C as Expression<T, K>>::is_plainly_zero(&picked::<O, T, K>(x), value)
    }

    #[inline(always)]
    fn slow_path(x: &[T; K], value: f64) -> Option<(Sign, Stage)> {
        C::slow_path(&picked::<O, T, K>(x), value)
    }

    #[inline(always)]
    fn exact(x: &[T; K]) -> Option<Sign> {
        <C as Expression<T, K>>::exact(&picked::<O, T, K>(x))
    }

    #[inline(always)]
    fn estimate(x: &[T; K]) -> Option<f64> {
        C::estimate(&picked::<O, T, K>(x))
    }
}
