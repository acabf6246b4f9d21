//! ε(1) by the rules of Devillers and Pion, for comparison only.
//!
//! Their product rule leaves out eₓ·e_y, and ulp(m)/2 scales with b^d only when b is a power of
//! two, so no filter uses this figure.

use super::upper::{Upper, total};
use crate::graph::{Op, Polynomial};

pub fn epsilon(polynomial: &Polynomial) -> f64 {
    let half_ulp = |magnitude: &Upper| Upper::power_of_two(magnitude.bits() - 54);
    let bounds = polynomial.walk(|_, op, bounds: &[(Upper, Upper)]| match op {
        Op::Input(_) => (Upper::of(1.0), Upper::default()),
        Op::Const(constant) => (Upper::of(constant.value()), Upper::default()),
        Op::Add(a, b) | Op::Sub(a, b) => {
            let magnitude = &bounds[a].0 + &bounds[b].0;
            let error = total([&bounds[a].1, &bounds[b].1, &half_ulp(&magnitude)]);
            (magnitude, error)
        }
        Op::Mul(a, b) => {
            let ((a_magnitude, a_error), (b_magnitude, b_error)) = (&bounds[a], &bounds[b]);
            let magnitude = a_magnitude * b_magnitude;
            let error =
                total([&(a_error * b_magnitude), &(b_error * a_magnitude), &half_ulp(&magnitude)]);
            (magnitude, error)
        }
        Op::Neg(a) => bounds[a].clone(),
    });
    bounds[polynomial.root()].1.to_f64()
}
