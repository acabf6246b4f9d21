//! Finds the sign of a definition that branches, from the cascades of the signs that it tests.
//!
//! Generated code describes the forks once, in [`Branches::walk`]. Each stage walks them with its
//! own [`Walker`], which says how to find the sign at a fork.

use core::marker::PhantomData;

use super::cascade::Verdict;
use super::expression::Expression;
use crate::kernel::arithmetic::float::sign_of;
use crate::kernel::coordinates::Coordinate;
use crate::{ErrorKind, Sign, Stage};

/// Why a walk ends without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// A filter was not certain, or a coordinate is not finite.
    Undecided,
    /// A divisor on this path is zero.
    ZeroDenominator,
    /// A radicand on this path is negative.
    NegativeRadicand,
    /// An index on this path is outside its array.
    IndexOutOfBounds,
    /// This path ends in a panic.
    AssertionFailed,
    /// This path uses an infinity as a number.
    Infinite,
}

/// One way to find the signs along a path, and the answer at its end.
pub trait Walker<T: Coordinate, const K: usize> {
    /// What the walk returns at the end of a path.
    type Answer;

    /// Finds the sign that a fork tests.
    fn sign<E: Expression<T, K> + ?Sized>(&mut self, x: &[T; K]) -> Result<Sign, Stop>;

    /// Finds the sign for a fork that only tells zero from the other signs.
    #[inline(always)]
    fn zero_or_not<C: Expression<T, K> + ?Sized>(&mut self, x: &[T; K]) -> Result<Sign, Stop> {
        self.sign::<C>(x)
    }

    /// Finds the sign of a radicand, for a fork that fails where it is negative.
    #[inline(always)]
    fn radicand<C: Expression<T, K> + ?Sized>(&mut self, x: &[T; K]) -> Result<Sign, Stop> {
        self.sign::<C>(x)
    }

    /// Ends the path with the value of `E` times `factor`, which is 1 or -1.
    fn answer<E: Expression<T, K> + ?Sized>(
        &mut self,
        x: &[T; K],
        factor: f64,
    ) -> Result<Self::Answer, Stop>;

    /// Ends the path with a constant.
    fn constant(&mut self, value: f64) -> Result<Self::Answer, Stop>;
}

/// The branches that the compiler generates.
pub trait Branches<T: Coordinate, const K: usize> {
    /// The value in plain floats, or NaN for a construction's guard, which has no value.
    fn value(_x: &[T; K]) -> f64 {
        f64::NAN
    }

    /// Follows the one path that the signs choose.
    fn walk<W: Walker<T, K>>(x: &[T; K], walker: &mut W) -> Result<W::Answer, Stop>;
}

/// The expression whose branches are `B`.
#[derive(Debug)]
pub struct Branched<B> {
    _branches: PhantomData<B>,
    _unsized: [()],
}

impl<B: Branches<T, K>, T: Coordinate, const K: usize> Expression<T, K> for Branched<B> {
    const EXACT_IS_INLINE: bool = false;

    #[inline(always)]
    fn value(x: &[T; K]) -> f64 {
        B::value(x)
    }

    /// Branches have no conservative filter.
    #[inline(always)]
    fn conservative(x: &[T; K], _bound: f64) -> Verdict {
        Verdict { value: B::value(x), certain: false }
    }

    #[inline(always)]
    fn semi_static(x: &[T; K]) -> Verdict {
        let mut filters = Filters { has_guessed_right: true };
        let Verdict { value, certain } =
            B::walk(x, &mut filters).unwrap_or(Verdict { value: 0.0, certain: false });
        Verdict { value, certain: certain & filters.has_guessed_right }
    }

    #[cold]
    #[inline(never)]
    fn slow_path(x: &[T; K], _value: f64) -> Option<(Sign, Stage)> {
        let mut walker = Signs::<false>(Stage::SemiStatic);
        Some((B::walk(x, &mut walker).ok()?, walker.0))
    }

    #[inline]
    fn exact(x: &[T; K]) -> Option<Sign> {
        B::walk(x, &mut Signs::<true>(Stage::Exact)).ok()
    }

    #[inline]
    fn estimate(x: &[T; K]) -> Option<f64> {
        B::walk(x, &mut Estimates).ok()
    }

    fn failure(x: &[T; K]) -> ErrorKind {
        match B::walk(x, &mut Signs::<false>(Stage::SemiStatic)) {
            Err(Stop::NegativeRadicand) => ErrorKind::NegativeRadicand,
            Err(Stop::IndexOutOfBounds) => ErrorKind::IndexOutOfBounds,
            Err(Stop::AssertionFailed) => ErrorKind::AssertionFailed,
            Err(Stop::Infinite) => ErrorKind::Infinite,
            _ => ErrorKind::ZeroDenominator,
        }
    }
}

/// Walks with the inline filters alone. Where only one way out of a fork can lead a filter to an
/// answer, it takes that way at once and notes whether it was right. The code then has no branch,
/// so LLVM can share work and fill vector lanes.
struct Filters {
    has_guessed_right: bool,
}

impl<T: Coordinate, const K: usize> Walker<T, K> for Filters {
    type Answer = Verdict;

    #[inline(always)]
    fn sign<E: Expression<T, K> + ?Sized>(&mut self, x: &[T; K]) -> Result<Sign, Stop> {
        E::semi_static(x).sign().ok_or(Stop::Undecided)
    }

    #[inline(always)]
    fn zero_or_not<C: Expression<T, K> + ?Sized>(&mut self, x: &[T; K]) -> Result<Sign, Stop> {
        self.has_guessed_right &= C::semi_static(x).certain;
        Ok(Sign::Positive)
    }

    #[inline(always)]
    fn radicand<C: Expression<T, K> + ?Sized>(&mut self, x: &[T; K]) -> Result<Sign, Stop> {
        let Verdict { value, certain } = C::semi_static(x);
        self.has_guessed_right &= certain & (value > 0.0);
        Ok(Sign::Positive)
    }

    #[inline(always)]
    fn answer<E: Expression<T, K> + ?Sized>(
        &mut self,
        x: &[T; K],
        factor: f64,
    ) -> Result<Verdict, Stop> {
        let Verdict { value, certain } = E::semi_static(x);
        Ok(Verdict { value: value * factor, certain })
    }

    #[inline(always)]
    fn constant(&mut self, value: f64) -> Result<Verdict, Stop> {
        Ok(Verdict { value, certain: value != 0.0 })
    }
}

/// Finds exact signs, by whole cascades or by their exact stages alone. It holds the latest stage
/// that any sign needed.
struct Signs<const EXACT_ONLY: bool>(Stage);

impl<T: Coordinate, const K: usize, const EXACT_ONLY: bool> Walker<T, K> for Signs<EXACT_ONLY> {
    type Answer = Sign;

    #[inline]
    fn sign<E: Expression<T, K> + ?Sized>(&mut self, x: &[T; K]) -> Result<Sign, Stop> {
        if EXACT_ONLY {
            return E::exact(x).ok_or(Stop::Undecided);
        }
        let (sign, stage) = E::decide(x).ok_or(Stop::Undecided)?;
        self.0 = self.0.max(stage);
        Ok(sign)
    }

    #[inline]
    fn answer<E: Expression<T, K> + ?Sized>(
        &mut self,
        x: &[T; K],
        factor: f64,
    ) -> Result<Sign, Stop> {
        Ok(self.sign::<E>(x)? * sign_of(factor))
    }

    #[inline]
    fn constant(&mut self, value: f64) -> Result<Sign, Stop> {
        Ok(sign_of(value))
    }
}

/// Walks with whole cascades, and estimates the value at the end of the path.
struct Estimates;

impl<T: Coordinate, const K: usize> Walker<T, K> for Estimates {
    type Answer = f64;

    #[inline]
    fn sign<E: Expression<T, K> + ?Sized>(&mut self, x: &[T; K]) -> Result<Sign, Stop> {
        E::decide(x).map(|(sign, _)| sign).ok_or(Stop::Undecided)
    }

    /// Adding zero turns -0.0 into 0.0.
    #[inline]
    fn answer<E: Expression<T, K> + ?Sized>(
        &mut self,
        x: &[T; K],
        factor: f64,
    ) -> Result<f64, Stop> {
        E::estimate(x).map(|value| value * factor + 0.0).ok_or(Stop::Undecided)
    }

    #[inline]
    fn constant(&mut self, value: f64) -> Result<f64, Stop> {
        Ok(if value.is_subnormal() { f64::MIN_POSITIVE.copysign(value) } else { value })
    }
}
