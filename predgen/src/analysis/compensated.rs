//! The radius of the interval stage, whose midpoint is a double-double.
//!
//! Each node's high part is its plain float value. Its low part collects the rounding errors,
//! which error-free transformations recover:
//!
//! ```text
//! sum:      low = fl(error of the sum + fl(x.low ± y.low))
//! product:  low = fl(error of the product + fl(fl(x.high·y.low) + fl(x.low·y.high)))
//! ```
//!
//! With the sizes M and the floors of [`super::permanent`], the walk keeps
//!
//! ```text
//! |low| ≤ low·M + absolute        |exact - high - low| ≤ error·M + absolute
//! ```
//!
//! An overflow makes a low part non-finite, and by (N) the midpoint too.

use super::permanent::{ROOT_FLOOR, Sizes};
use super::upper::{Upper, total};
use crate::graph::{Op, Polynomial};

/// The runtime's error of a product is within 2⁻⁸⁹⁰ of the truth. Twice that also covers the few η
/// of the other operations of a product.
const PRODUCT_ABSOLUTE: i64 = -889;

#[derive(Clone, Default)]
struct Bound {
    low: Upper,
    error: Upper,
    absolute: Upper,
}

impl Bound {
    fn floored(&self, floor: Option<i64>) -> Self {
        let share = self.absolute.scaled(-floor.unwrap_or(0));
        Self { low: &self.low + &share, error: &self.error + &share, absolute: Upper::default() }
    }
}

/// An e such that high + low is within e times the floored size of the exact value.
pub fn relative_radius(polynomial: &Polynomial, sizes: &Sizes) -> Upper {
    let bounds = polynomial.walk(|id, op, bounds: &[Bound]| match op {
        Op::Sub(..) if polynomial.difference(id).is_some() => {
            Bound { low: Upper::unit_roundoff(), ..Bound::default() }
        }
        Op::Input(_) | Op::Const(_) => Bound::default(),
        Op::Add(a, b) | Op::Sub(a, b) => sum(&bounds[a], &bounds[b]),
        Op::Mul(a, b) => product(
            &bounds[a].floored(sizes.nodes[a].floor),
            &bounds[b].floored(sizes.nodes[b].floor),
        ),
        Op::Neg(a) => bounds[a].clone(),
    });
    bounds[polynomial.root()].floored(Some(ROOT_FLOOR)).error
}

/// Mx + My ≤ (1 + u)·M, so the low parts add to at most L·M + A. Rounding that errs by u of it.
/// The recovered error is exact and at most u·M; adding it errs by u of the new total.
fn sum(x: &Bound, y: &Bound) -> Bound {
    let lows = (&x.low).max(&y.low).inflated(1);
    let unrounded = &lows.inflated(1) + &Upper::unit_roundoff();
    let inherited = (&x.error).max(&y.error).inflated(1);
    Bound {
        low: unrounded.inflated(1),
        error: total([&inherited, &lows.roundoff(), &unrounded.roundoff()]),
        absolute: (&x.absolute + &y.absolute).inflated(2),
    }
}

/// In units of Mx·My ≤ (1 + u)·M + η. Write the exact operands as high + low + δ. What the low
/// part leaves out of their product is x.low·y.low + δx·(y.high + y.low + δy) + δy·(x.high + x.low).
/// Its three terms total at most u + x.low + y.low, and each is rounded at most three times, which
/// errs by less than 4u of that.
fn product(x: &Bound, y: &Bound) -> Bound {
    let one = Upper::of(1.0);
    let terms = total([&Upper::unit_roundoff(), &x.low, &y.low]);
    let omitted = total([
        &(&x.low * &y.low),
        &(&x.error * &total([&one, &y.low, &y.error])),
        &(&y.error * &(&one + &x.low)),
    ]);
    Bound {
        low: terms.inflated(4),
        error: (&omitted + &terms.roundoff().scaled(2)).inflated(1),
        absolute: Upper::power_of_two(PRODUCT_ABSOLUTE),
    }
}
