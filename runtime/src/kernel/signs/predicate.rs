//! The entry points that every predicate has, written once over its cascade.

use alloc::vec::Vec;

use predgen_exact::{Move, perturbed_sign};

use super::cascade::Verdict;
use super::expression::{Expression, Ratio};
use crate::kernel::compat::cold_path;
use crate::kernel::coordinates::Coordinate;
use crate::{Error, ErrorKind, Sign, Stage};

/// The arguments of one call, read once and flattened.
#[derive(Clone, Copy, Debug)]
pub struct Call<T, const K: usize> {
    /// The coordinates, in the order of the parameters.
    pub x: [T; K],
    /// A bound on their magnitudes, if every argument carries one.
    pub bound: Option<f64>,
}

/// A trait that no type implements. A definition that cannot break ties asks it of the ids in its
/// `perturbed`, so that a call fails to compile with the message below.
#[diagnostic::on_unimplemented(
    message = "a definition with square roots or branches has no `perturbed`",
    label = "its ties cannot be broken symbolically",
    note = "break them in the definition, as in `first_nonzero(value, a.x - b.x)`"
)]
pub trait Perturbation {
    /// Gives that function a body. It can never be called.
    fn sign(self) -> Sign;
}

/// A compiled definition. Generated code gives the constants and the stages, and calls the rest.
pub trait Predicate<T: Coordinate, const K: usize> {
    /// The function's name.
    const NAME: &'static str;
    /// The name of each parameter, and its number of coordinates.
    const PARAMETERS: &'static [(&'static str, usize)];
    /// The coordinates that the cascade ignores, and so cannot find to be non-finite.
    const IGNORED: &'static [usize];
    /// The parameters that [`Self::perturbed`] moves, in the order of their ids.
    const PERTURBED: &'static [usize];
    /// The expression whose sign is wanted. For a construction it is the guard.
    type Cascade: Expression<T, K> + ?Sized;

    /// The filter for a batch in which only the last argument varies. Little of its work depends on
    /// that argument, so the rest can be done once.
    #[inline(always)]
    fn lane(x: &[T; K]) -> Verdict {
        Self::Cascade::semi_static(x)
    }

    /// The sign, if the inline stages decide it.
    #[inline(always)]
    fn filter(call: Call<T, K>) -> Option<Sign> {
        if !Self::ignored_are_finite(&call.x) {
            return None;
        }
        if Self::Cascade::EXACT_IS_INLINE {
            return Self::Cascade::decide(&call.x).map(|(sign, _)| sign);
        }
        Self::conservative(&call).or_else(|| Self::Cascade::semi_static(&call.x).sign())
    }

    /// Runs the stages in order until one decides. Where there is no sign, `fail` makes the error.
    #[inline(always)]
    fn decide<E>(call: Call<T, K>, fail: impl FnOnce(&[T; K]) -> E) -> Result<(Sign, Stage), E> {
        if let Some(sign) = Self::conservative(&call) {
            return Ok((sign, Stage::Conservative));
        }
        if call.bound.is_some() {
            cold_path();
        }
        let verdict = Self::Cascade::semi_static(&call.x);
        let finite = Self::ignored_are_finite(&call.x);
        if let (Some(sign), true) = (verdict.sign(), finite) {
            return Ok((sign, Stage::SemiStatic));
        }
        if !Self::Cascade::EXACT_IS_INLINE {
            cold_path();
        }
        if finite && Self::Cascade::is_plainly_zero(&call.x, verdict.value) {
            return Ok((Sign::Zero, Stage::Translation));
        }
        // Passing a fresh copy lets the coordinates stay in registers on the hot path.
        let x = core::array::from_fn(|index| call.x[index]);
        match Self::Cascade::slow_path(&x, verdict.value) {
            Some(decision) if finite => Ok(decision),
            _ => Err(fail(&x)),
        }
    }

    /// The sign and the stage that decided it, or why there is no sign.
    #[inline(always)]
    fn try_traced(call: Call<T, K>) -> Result<(Sign, Stage), Error> {
        Self::decide(call, Self::explain)
    }

    /// The sign and the stage that decided it. Panics where there is no sign.
    #[inline(always)]
    #[track_caller]
    fn traced(call: Call<T, K>) -> (Sign, Stage) {
        match Self::decide(call, |x| *x) {
            Ok(decision) => decision,
            Err(x) => Self::fail(&x),
        }
    }

    /// The sign by the exact stage alone. Panics where there is no sign.
    #[inline]
    #[track_caller]
    fn exact(Call { x, .. }: Call<T, K>) -> Sign {
        match Self::Cascade::exact(&x) {
            Some(sign) if Self::ignored_are_finite(&x) => sign,
            _ => Self::fail(&x),
        }
    }

    /// The sign with ties broken symbolically; panics where there is no sign.
    #[inline(always)]
    #[track_caller]
    fn perturbed<const IDS: usize>(ids: [usize; IDS], call: Call<T, K>) -> Sign
    where
        Self::Cascade: Ratio<T, K>,
    {
        match Self::traced(call).0 {
            Sign::Zero => Self::break_tie(&ids, &core::array::from_fn(|index| call.x[index])),
            sign => sign,
        }
    }

    /// The perturbed sign, given that the call has the sign zero.
    #[inline(never)]
    fn break_tie<const IDS: usize>(ids: &[usize; IDS], x: &[T; K]) -> Sign
    where
        Self::Cascade: Ratio<T, K>,
    {
        let found = Self::break_tie_by_values(ids, x);
        // A denominator is not zero here, so an infinitesimal cannot change its sign.
        found.unwrap_or_else(|| Self::break_tie_by_circuits(ids, x))
            * Self::Cascade::denominator_sign(x).unwrap_or(Sign::Zero)
    }

    /// The perturbed sign of the numerator, if its values at nearby points give it. Generated code
    /// implements this where the compiler could bound the degrees.
    #[inline(always)]
    fn break_tie_by_values(_ids: &[usize], _x: &[T; K]) -> Option<Sign> {
        None
    }

    /// The perturbed sign of the numerator, by circuits of big numbers, which break every tie.
    #[cold]
    #[inline(never)]
    fn break_tie_by_circuits(ids: &[usize], x: &[T; K]) -> Sign
    where
        Self::Cascade: Ratio<T, K>,
    {
        let mut moves = Vec::with_capacity(K);
        for (&parameter, &id) in Self::PERTURBED.iter().zip(ids) {
            let start: usize = Self::PARAMETERS[..parameter].iter().map(|(_, length)| length).sum();
            let axes = 0..Self::PARAMETERS[parameter].1;
            moves.extend(axes.map(|axis| Move { id, axis, input: start + axis }));
        }
        let inputs: Vec<_> = x.iter().map(|coordinate| coordinate.exact()).collect();
        perturbed_sign(Self::Cascade::NUMERATOR, &inputs, moves).into()
    }

    /// A float with the exact sign, whose error is smaller than its magnitude, if there is a sign.
    #[inline(always)]
    fn try_estimate(Call { x, .. }: Call<T, K>) -> Option<f64> {
        Self::Cascade::estimate(&x).filter(|_| Self::ignored_are_finite(&x))
    }

    /// The estimate of [`Self::try_estimate`]. Panics where there is no sign.
    #[inline(always)]
    #[track_caller]
    fn estimate(call: Call<T, K>) -> f64 {
        match Self::try_estimate(call) {
            Some(value) => value,
            None => Self::fail(&core::array::from_fn(|index| call.x[index])),
        }
    }

    /// The value in plain floats, which may have the wrong sign.
    #[inline(always)]
    fn approx(call: Call<T, K>) -> f64 {
        Self::Cascade::value(&call.x)
    }

    /// The sign, if the conservative stage decides it. Coordinates that carry a bound are finite.
    #[inline(always)]
    fn conservative(call: &Call<T, K>) -> Option<Sign> {
        Self::Cascade::conservative(&call.x, call.bound?).sign()
    }

    /// Whether the coordinates in [`Self::IGNORED`] are finite.
    #[inline(always)]
    fn ignored_are_finite(x: &[T; K]) -> bool {
        Self::IGNORED.iter().fold(true, |finite, &index| finite & x[index].is_finite())
    }

    /// Panics with the reason why there is no sign. It keeps the formatting out of every caller.
    #[cold]
    #[inline(never)]
    #[track_caller]
    fn fail(x: &[T; K]) -> ! {
        panic!("{}", Self::explain(x))
    }

    /// Why the cascade gave no sign.
    #[cold]
    #[inline(never)]
    fn explain(x: &[T; K]) -> Error {
        let mut rest = x.as_slice();
        for &(argument, length) in Self::PARAMETERS {
            let coordinates;
            (coordinates, rest) = rest.split_at(length);
            if !coordinates.iter().all(|coordinate| coordinate.is_finite()) {
                return Error::new(Self::NAME, ErrorKind::NonFinite { argument });
            }
        }
        Error::new(Self::NAME, Self::Cascade::failure(x))
    }
}
