//! The exact stage of a construction.

use predgen_exact::{Estimate, Exact, Format, MOST_LIMBS, Rounded, Step, Truncated, search};

use super::cascade::Cascade;
use super::coordinate::Coordinate;
use super::int::Int;
use super::outcome::Measure;
use crate::Sign;

/// What the exact stage gives for one component without roots.
pub trait Fraction: Sized {
    /// From two integers, each with the power of two that it is multiplied by.
    fn of_ints<const A: usize, const B: usize>(
        numerator: (Int<A>, i32),
        denominator: (Int<B>, i32),
    ) -> Self;

    /// From the values of a table.
    fn of_exact(numerator: &Exact, denominator: &Exact) -> Self;
}

/// `None` stands for a zero denominator.
impl Fraction for Option<Truncated> {
    #[inline]
    fn of_ints<const A: usize, const B: usize>(
        numerator: (Int<A>, i32),
        denominator: (Int<B>, i32),
    ) -> Self {
        const { assert!(B <= MOST_LIMBS) };
        let ((minus_above, above), (minus_below, below)) =
            (numerator.0.sign_and_magnitude(), denominator.0.sign_and_magnitude());
        Truncated::of_limbs(
            minus_above != minus_below,
            &above,
            &below,
            (numerator.1 - denominator.1).into(),
        )
    }

    fn of_exact(numerator: &Exact, denominator: &Exact) -> Self {
        Truncated::of_exact(numerator, denominator)
    }
}

/// A numerator and a denominator.
impl Fraction for [Exact; 2] {
    fn of_ints<const A: usize, const B: usize>(
        numerator: (Int<A>, i32),
        denominator: (Int<B>, i32),
    ) -> Self {
        [Measure::of_int(numerator.0, numerator.1), Measure::of_int(denominator.0, denominator.1)]
    }

    fn of_exact(numerator: &Exact, denominator: &Exact) -> Self {
        [numerator.clone(), denominator.clone()]
    }
}

/// The last exact tier, or `None` if a coordinate is not finite. `outputs` holds the numerator and
/// the denominator of each component in turn.
#[inline(never)]
pub fn fractions_of_table<F: Fraction, T: Coordinate, const M: usize>(
    steps: &[Step],
    outputs: &[u16],
    inputs: &[T],
) -> Option<[F; M]> {
    inputs.iter().all(|input| input.is_finite()).then(|| {
        let values = predgen_exact::values(steps, outputs, &|index| inputs[index].exact());
        core::array::from_fn(|index| F::of_exact(&values[2 * index], &values[2 * index + 1]))
    })
}

/// Rounds one component with roots. The two cascades take `x` and two more floats, `near` and
/// `step`, and `Excess` is numerator - (near + step/2)·denominator.
#[inline(never)]
pub fn compare_and_round<Excess, Denominator, T, const K: usize>(
    x: &[T],
    format: Format,
) -> Option<Rounded>
where
    Excess: Cascade<T, K>,
    Denominator: Cascade<T, K>,
    T: Coordinate + From<f64>,
{
    if !x.iter().all(|input| input.is_finite()) {
        return None;
    }
    let with = |point: [f64; 2]| {
        core::array::from_fn(|index| {
            x.get(index).copied().unwrap_or_else(|| point[index - x.len()].into())
        })
    };
    let denominator: Estimate = Denominator::measure(&with([0.0; 2]))?;
    let sign = Some(Sign::from(denominator.sign())).filter(|sign| !sign.is_zero())?;
    let estimate = Excess::measure::<Estimate>(&with([0.0; 2]))? / denominator;
    // All coordinates are finite, so there is a sign.
    Some(search(format, estimate, &|point| {
        (Excess::exact(&with(point)).unwrap_or_default() * sign).into()
    }))
}
