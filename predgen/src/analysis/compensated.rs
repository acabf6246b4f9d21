//! The radius of a double-double, for the interval stage and for rounding.
//!
//! In a polynomial, each node's high part is its plain float value. Its low part collects the rounding errors,
//! which error-free transformations recover:
//!
//! ```text
//! sum:      low = fl(error of the sum + fl(x.low ± y.low))
//! product:  low = fl(error of the product + fl(fl(x.high·y.low) + fl(x.low·y.high)))
//! ```
//!
//! A product's terms may also be added in turn, fused or not. With the sizes M and the floors of
//! [`super::sizes`], the walk keeps
//!
//! ```text
//! |low| ≤ low·M + absolute        |exact - high - low| ≤ error·M + absolute
//! ```
//!
//! An overflow makes a low part non-finite, and by (N) the midpoint too.

use super::sizes::{ROOT_FLOOR, Sizes};
use super::upper::{Upper, total};
use crate::graph::{Expression, Op, Real};

/// The runtime's error of a product is within 2⁻⁸⁹⁰ of the truth. Twice that also covers the few η
/// of the other operations of a product.
const PRODUCT_ABSOLUTE: i64 = -889;

#[derive(Clone, Default)]
pub struct Bound {
    pub low: Upper,
    pub error: Upper,
    absolute: Upper,
}

impl Bound {
    pub fn floored(&self, floor: Option<i64>) -> Self {
        let share = self.absolute.scaled(-floor.unwrap_or(0));
        Self { low: &self.low + &share, error: &self.error + &share, absolute: Upper::default() }
    }
}

/// The bound of each node.
pub fn bounds(expression: &Expression, sizes: &Sizes) -> Vec<Bound> {
    expression.walk(|id, op, bounds: &[Bound]| match op {
        Op::Sub(..) if expression.difference(id).is_some() => {
            Bound { low: Upper::unit_roundoff(), ..Bound::default() }
        }
        Op::Input(_) | Op::Const(_) => Bound::default(),
        Op::Add(a, b) | Op::Sub(a, b) => sum(&bounds[a], &bounds[b]),
        Op::Mul(a, b) => product(
            &bounds[a].floored(sizes.nodes[a].floor),
            &bounds[b].floored(sizes.nodes[b].floor),
        ),
        // Both parts change their signs if their sum is negative.
        Op::Neg(a) | Op::Other(Real::Abs(a)) => bounds[a].clone(),
        Op::Other(Real::Root(a)) => root(&bounds[a].floored(Some(ROOT_FLOOR))),
        // Both parts are those of one operand. A maximum compares their sums exactly, and so errs
        // no more than its worse operand.
        Op::Other(real) => real.sources().iter().fold(Bound::default(), |worst, &source| Bound {
            low: worst.low.max(bounds[source].low.clone()),
            error: worst.error.max(bounds[source].error.clone()),
            absolute: worst.absolute.max(bounds[source].absolute.clone()),
        }),
    })
}

/// Mx + My ≤ (1 + u)·M, so the low parts add to at most L·M + A. Rounding that errs by u of it.
/// The recovered error is exact and at most u·M; adding it errs by u of the new total.
pub fn sum(x: &Bound, y: &Bound) -> Bound {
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
/// errs by less than 4u of that. The η in the unit counts too, as a floored operand's bounds can be
/// far above 1.
fn product(x: &Bound, y: &Bound) -> Bound {
    let one = Upper::of(1.0);
    let terms = total([&Upper::unit_roundoff(), &x.low, &y.low]);
    let omitted = total([
        &(&x.low * &y.low),
        &(&x.error * &total([&one, &y.low, &y.error])),
        &(&y.error * &(&one + &x.low)),
    ]);
    let (low, error) = (terms.inflated(4), (&omitted + &terms.roundoff().scaled(2)).inflated(1));
    let absolute = &Upper::power_of_two(PRODUCT_ABSOLUTE) + &(&low + &error).scaled(-1075);
    Bound { low, error, absolute }
}

/// The radicand, over the floor 2⁻⁷⁶⁰, is first written as y = h + l with |l| ≤ u·h. Then
///
/// ```text
/// high = s = fl(√h)        low = fl(fl(fl(fl(h - fl(s·s)) - error of s·s) + l) / 2s)
/// ```
///
/// The first difference is exact, as its terms are within a factor of two or subnormal. So low is
/// t = (y - s²)/2s after three roundings, to within 2⁻⁸⁹⁰/s and η. Now |y - s²| < 3.1u·s², so
/// |t| < 1.6u·s, its roundings are below 5u²·s, and √y - (s + t) is below t²/s < 2.6u²·s. With η
/// that is less than 8u²·s. An error e in y moves the root by at most e/√y ≤ (1 + u)²·e/s.
///
/// M = fl(fl(Mx′/s) + s), whose first term takes up what is divided by s, and its second the rest.
fn root(x: &Bound) -> Bound {
    let underflow = Upper::power_of_two(PRODUCT_ABSOLUTE - ROOT_FLOOR);
    let share = |of_quotient: Upper, of_root| of_quotient.inflated(3).max(of_root).inflated(1);
    Bound {
        low: share(underflow.clone(), Upper::power_of_two(-52)),
        error: share(&x.error + &underflow, Upper::power_of_two(-103)),
        absolute: Upper::default(),
    }
}

/// The bound of a quotient, and a C that its condition κ must stay below. Both operands are over
/// the floor 2⁻⁷⁶⁰, and the divisor is first written as h + l with |l| ≤ u·|h|. Then
///
/// ```text
/// r = fl(1/h)        high = q = fl(n.high·r)        κ = fl(Md′·|r|)
/// low = fl(r · fl(fl(fl(n.high - fl(q·h)) - error of q·h) + fl(n.low - fl(q·l))))
/// M = fl(fl(Mn′·|r|) + fl(|q|·κ))
/// ```
///
/// r is within 4u of 1/h, even where it is subnormal. So the four terms of the remainder total at
/// most T·Mn′, with T = 9u + n.low, and |low| is about that over |h|. Its three roundings, the last
/// product and the use of r for 1/(h + l) err by less than 10u of it.
///
/// With κ < C the divisor errs by at most 2⁻⁵⁰·|h|, so it is not zero. Its error moves the quotient
/// by about d.error·κ times |q| + T·Mn′/|h|, of which the second part is at most 8u·T·Mn′/|h|. The
/// error of the numerator, and the 2⁻⁸⁹⁰ of q·h, are divided by h. Each "about" is within 32u,
/// and the underflows of q and of low are a few η. That of M counts times the bounds.
pub fn quotient(n: &Bound, d: &Bound) -> (Bound, f64) {
    let underflow = Upper::power_of_two(PRODUCT_ABSOLUTE - ROOT_FLOOR);
    let terms = &Upper::of(9.0).roundoff() + &n.low;
    let of_numerator = total([&n.error, &(&Upper::of(18.0) * &terms).roundoff(), &underflow]);
    let of_divisor = d.error.clone().max(Upper::power_of_two(-106));
    let (low, error) =
        ((&terms + &underflow).inflated(32), of_numerator.max(of_divisor.clone()).inflated(32));
    let absolute = total([&Upper::of(1.0), &low, &error]).scaled(-1070);
    let bound = Bound { low, error, absolute };
    // κ is within 8u of Md′/|h|, which the spare bit covers.
    (bound, Upper::power_of_two(-51 - of_divisor.bits()).to_f64())
}
