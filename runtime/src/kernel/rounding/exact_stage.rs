//! The exact stage of a construction.

use core::cmp::Ordering;

use predgen_exact::{Estimate, Exact, Format, MOST_LIMBS, Rounded, Step, Truncated, search};

use super::component::Enclosure;
use crate::kernel::arithmetic::int::Int;
use crate::kernel::coordinates::Coordinate;
use crate::kernel::signs::cascade::Cascade;
use crate::kernel::signs::outcome::Measure;

/// What the exact stage gives for one component without roots.
pub trait Fraction: Sized {
    /// Converts two integers, each with the exponent of the power of two that it is multiplied by.
    fn of_ints<const A: usize, const B: usize>(
        numerator: (Int<A>, i32),
        denominator: (Int<B>, i32),
    ) -> Self;

    /// Converts two exact values in big numbers.
    fn of_exact(numerator: &Exact, denominator: &Exact) -> Self;
}

/// The leading bits of the quotient, for rounding. `None` stands for a zero denominator.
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

/// The numerator and the denominator themselves, for sums.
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

/// Rounds one component that has roots, by comparing it with candidates near + step/2.
///
/// Both cascades take `x` followed by the floats `near` and `step`. `Excess` is the numerator minus
/// the candidate times the denominator. The enclosure and `float` are only first guesses.
#[inline(never)]
pub fn compare_and_round<Excess, Denominator, T, const K: usize>(
    x: &[T],
    format: Format,
    Enclosure { high, low, radius }: Enclosure,
    float: f64,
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
    let (origin, middle) = (with([0.0; 2]), high + low);
    let sign = Denominator::exact(&origin).filter(|sign| !sign.is_zero())?;
    // All coordinates are finite, so there is a sign.
    let compare = |point| Ordering::from(Excess::exact(&with(point)).unwrap_or_default() * sign);
    let is_near = |guess: f64| {
        let reach = guess.abs() * (1024.0 * f64::EPSILON);
        reach.is_normal() && compare([guess, -reach]).is_gt() && compare([guess, reach]).is_lt()
    };
    // An exact estimate comes last: it needs big numbers, as fixed widths give only signs here.
    let estimate = if middle.is_normal() && radius < middle.abs() * f64::EPSILON {
        Estimate::new(middle, 0)
    } else if is_near(float) {
        Estimate::new(float, 0)
    } else {
        let numerator: Estimate = Excess::measure(&origin)?;
        if numerator.sign().is_eq() {
            numerator
        } else {
            numerator / Denominator::measure(&origin)?
        }
    };
    Some(search(format, estimate, &compare))
}
