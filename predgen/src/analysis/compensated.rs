//! Error bounds of double-double arithmetic, for the interval stage and for rounding.
//!
//! A node is held as high + low. In a polynomial, the high part is the plain float value. The low
//! part collects the rounding errors, which error-free transformations recover:
//!
//! ```text
//! sum:      low = fl(error of the sum + fl(x.low ± y.low))
//! product:  low = fl(error of the product + fl(fl(x.high·y.low) + fl(x.low·y.high)))
//! ```
//!
//! The three terms of a product's low part may also be added one at a time, fused or not.
//!
//! The size M of a node and its floored size M′ are defined in [`super::sizes`]; u, η and the facts
//! (R) and (N) in [`crate::analysis`]. Each node gets a [`Bound`] such that
//!
//! ```text
//! |low part| ≤ low·M + absolute        |exact - high part - low part| ≤ error·M + absolute
//! ```
//!
//! An overflow makes a low part non-finite, and by (N) the midpoint high + low too.

use super::sizes::{ROOT_FLOOR, Sizes};
use super::upper::{Upper, total};
use crate::graph::{Expression, Op, Real};

/// The exponent of the absolute error that a product may add. The runtime recovers the rounding
/// error of a product to within 2⁻⁸⁹⁰. Twice that also covers the few η that the product's other
/// operations lose by underflow.
const PRODUCT_ABSOLUTE: i64 = -889;

#[derive(Clone, Default)]
pub struct Bound {
    pub low: Upper,
    pub error: Upper,
    absolute: Upper,
}

impl Bound {
    /// The same bounds relative to M′ = fl(M + 2^floor), which absorbs the absolute error.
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
        // A negation flips the signs of both parts, and so does an absolute value where their sum
        // is negative. Neither rounds.
        Op::Neg(a) | Op::Other(Real::Abs(a)) => bounds[a].clone(),
        Op::Other(Real::Root(a)) => root(&bounds[a].floored(Some(ROOT_FLOOR))),
        // A choice or a maximum copies both parts of one operand. A maximum compares the sums of
        // the parts exactly, so it errs no more than its worse operand.
        Op::Other(real) => real.sources().iter().fold(Bound::default(), |worst, &source| Bound {
            low: worst.low.max(bounds[source].low.clone()),
            error: worst.error.max(bounds[source].error.clone()),
            absolute: worst.absolute.max(bounds[source].absolute.clone()),
        }),
    })
}

/// The bound of x ± y, whose size is M = fl(Mx + My).
///
/// By (R), Mx + My ≤ (1 + u)·M. So the operands' low parts add up to at most L·M + A, where L is
/// 1 + u times the larger `low` and A is the sum of the absolute errors. Rounding that sum errs by
/// u times it. The rounding error of the high parts is recovered exactly and is at most u·M. Adding
/// it errs by u times the new total.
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

/// The bound of x·y, from bounds that are already floored.
///
/// Everything is measured in units of Mx·My, which by (R) is at most (1 + u)·M + η. Write each
/// exact operand as high + low + δ. The computed low part leaves these terms out of the product:
///
/// ```text
/// x.low·y.low + δx·(y.high + y.low + δy) + δy·(x.high + x.low)
/// ```
///
/// The three terms that it keeps total at most u + x.low + y.low. Each is rounded at most three
/// times, which errs by less than 4u times that total. The η in the unit is multiplied by the
/// bounds too, and cannot be neglected, as a floored operand's bounds can be far above 1.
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

/// The bound of √x, from a bound whose size Mx′ has the floor 2⁻⁷⁶⁰.
///
/// The computed radicand is first normalised to y = h + l with |l| ≤ u·h. Then
///
/// ```text
/// high = s = fl(√h)        low = fl(fl(fl(fl(h - fl(s·s)) - error of s·s) + l) / 2s)
/// ```
///
/// First, how far is high + low from √y? The innermost difference is exact, as its terms are within
/// a factor of two of each other, or subnormal. So low is the Newton step t = (y - s²)/2s after
/// three roundings, to within 2⁻⁸⁹⁰/s and η. Since |y - s²| < 3.1u·s², we have |t| < 1.6u·s. The
/// roundings of t then err by less than 5u²·s, and √y differs from s + t by less than
/// t²/s < 2.6u²·s. With η, the total is less than 8u²·s.
///
/// Second, an error e in y moves the root by at most e/√y ≤ (1 + u)²·e/s.
///
/// The size is M = fl(fl(Mx′/s) + s). Its first term covers the errors that are divided by s, and
/// its second term those that are multiples of s.
fn root(x: &Bound) -> Bound {
    let underflow = Upper::power_of_two(PRODUCT_ABSOLUTE - ROOT_FLOOR);
    let share = |of_quotient: Upper, of_root| of_quotient.inflated(3).max(of_root).inflated(1);
    Bound {
        low: share(underflow.clone(), Upper::power_of_two(-52)),
        error: share(&x.error + &underflow, Upper::power_of_two(-103)),
        absolute: Upper::default(),
    }
}

/// The bound of the quotient n/d, and a limit C. The bound holds only if κ < C, where the condition
/// number κ is the divisor's size over its value.
///
/// The sizes Mn′ and Md′ of both operands have the floor 2⁻⁷⁶⁰, and the divisor is first normalised
/// to h + l with |l| ≤ u·|h|. Then
///
/// ```text
/// r = fl(1/h)        high = q = fl(n.high·r)        κ = fl(Md′·|r|)
/// low = fl(r · fl(fl(fl(n.high - fl(q·h)) - error of q·h) + fl(n.low - fl(q·l))))
/// M = fl(fl(Mn′·|r|) + fl(|q|·κ))
/// ```
///
/// **The division's own error.** r is within a relative 4u of 1/h, even where it is subnormal. So
/// the four terms of the remainder, which r multiplies in low, total at most T·Mn′, with
/// T = 9u + n.low, and |low| is at most about T·Mn′/|h|. The remainder's three roundings, the last
/// product and the use of r for 1/(h + l) together err by less than 10u times that.
///
/// **The operands' errors.** With κ < C the divisor errs by at most 2⁻⁵⁰·|h|, so it is not zero.
/// Its error moves the quotient by about d.error·κ·(|q| + T·Mn′/|h|), of which the second term is
/// at most 8u·T·Mn′/|h|. With the 10u above, that makes the 18u in the code. The error of the
/// numerator, and the 2⁻⁸⁹⁰ by which the recovered error of q·h may be off, are divided by h.
///
/// Each "about" is true to within a relative 32u. Underflows in q and in low add a few η, and an
/// underflow in M adds η times the relative bounds.
pub fn quotient(n: &Bound, d: &Bound) -> (Bound, f64) {
    let underflow = Upper::power_of_two(PRODUCT_ABSOLUTE - ROOT_FLOOR);
    let terms = &Upper::of(9.0).roundoff() + &n.low;
    let of_numerator = total([&n.error, &(&Upper::of(18.0) * &terms).roundoff(), &underflow]);
    let of_divisor = d.error.clone().max(Upper::power_of_two(-106));
    let (low, error) =
        ((&terms + &underflow).inflated(32), of_numerator.max(of_divisor.clone()).inflated(32));
    let absolute = total([&Upper::of(1.0), &low, &error]).scaled(-1070);
    let bound = Bound { low, error, absolute };
    // κ is within a relative 8u of Md′/|h|. Using 2⁻⁵¹ where the proof needs 2⁻⁵⁰ covers that.
    (bound, Upper::power_of_two(-51 - of_divisor.bits()).to_f64())
}
