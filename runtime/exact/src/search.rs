//! Rounds a value that cannot be computed exactly but can be compared, such as one with roots.

use core::cmp::Ordering;

use crate::estimate::Estimate;
use crate::quotient::Truncated;
use crate::rounding::{Format, Rounded};

/// Searches the ranks of `format` for the nearest value. `compare([near, step])` tells how the
/// value compares with near + step/2. The closer `estimate` is, the fewer comparisons are made. It
/// may be zero only if the value is.
pub fn search(
    format: Format,
    estimate: Estimate,
    compare: &dyn Fn([f64; 2]) -> Ordering,
) -> Rounded {
    let (significand, exponent) = estimate.parts();
    let truncated =
        Truncated::of_limbs(significand < 0, &[significand.unsigned_abs()], &[1], exponent);
    let Some(guess) = truncated.filter(|_| significand != 0).map(|value| format.round(value))
    else {
        return Rounded { rank: 0, side: Ordering::Equal };
    };
    // Positions count half ranks. The value is strictly between `below` and `above`.
    let (mut below, mut above) = (-2 * format.infinity(), 2 * format.infinity());
    let (mut position, mut stride) = (2 * guess.rank, 1);
    while above - below > 1 {
        position = position.clamp(below + 1, above - 1);
        let side = compare(format.point(position));
        match side {
            Ordering::Equal => return at(position),
            Ordering::Greater => below = position,
            Ordering::Less => above = position,
        }
        // Strides double away from the guess, and halve once the value is enclosed.
        stride = (2 * stride).min((above - below) / 2);
        position += i128::from(side as i8) * stride;
    }
    if below % 2 == 0 {
        Rounded { rank: below / 2, side: Ordering::Greater }
    } else {
        Rounded { rank: above / 2, side: Ordering::Less }
    }
}

/// Rounds a value that is exactly at this position, counted in half ranks. A midpoint goes to even.
fn at(position: i128) -> Rounded {
    let lower = position.div_euclid(2);
    let rank = if position % 2 == 0 { lower } else { lower + lower.rem_euclid(2) };
    Rounded { rank, side: position.cmp(&(2 * rank)) }
}
