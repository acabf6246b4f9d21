//! Runs the float stages of random expressions where floats misbehave: on zeros of both signs,
//! ties, underflow, overflow and NaN.
//!
//! `PREDGEN_EXPRESSIONS` sets how many expressions there are.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::interpreter::{Products, run};
use super::{SCALARS, WITH_NORMS, construction, plan, shares, with_norms};
use crate::dyadic::power_of_two;
use crate::plan::cascade::Cascade;
use crate::plan::filters::check::Kind;
use crate::plan::finish::rounding::Rounding;

const CALLS: usize = 40;

/// Each `_` is an operand.
const FORMS: [&str; 16] = [
    "(_ + _)",
    "(_ - _)",
    "(_ * _)",
    "(_ * _ - _)",
    "(_ / _)",
    "(-_)",
    "(_)^2",
    "sqrt(_)",
    "sqrt(-(_ - _))",
    "sqrt(max(_, 0))",
    "(_ * 0.25)",
    "norm([_, _])",
    "abs(_)",
    "max(_, _)",
    "min(_, _)",
    "(if _ < _ { _ } else { _ })",
];
const CONSTANTS: [&str; 6] = ["0", "3", "0.1", "1e300", "1e-300", "5e-324"];

fn body(depth: u32, random: &mut Random) -> String {
    if depth == 0 || depth < 3 && random.random_bool(0.3) {
        let leaves = if random.random_bool(0.1) { &CONSTANTS[..] } else { &["a", "b", "c", "d"] };
        return leaves.choose(random).unwrap().to_string();
    }
    let mut pieces = FORMS.choose(random).unwrap().split('_');
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |text, piece| text + &body(depth - 1, random) + piece)
}

/// Random coordinates, most of them near one scale. Some copy another, or are the rounded sum,
/// product or root of others, so that expressions nearly cancel.
fn arguments(random: &mut Random) -> [f64; 4] {
    let exponents = [0, 0, -1060, -1022, -760, -537, -445, -380, -260, 255, 340, 511, 996, 1022];
    let scale = |random: &mut Random| power_of_two(*exponents.choose(random).unwrap());
    let (shared, mut x) = (scale(random), [1.0_f64; 4]);
    for index in (0..4).chain(0..4) {
        let [p, q] = [0; 2].map(|_| *x.choose(random).unwrap());
        let value = match random.random_range(0..12) {
            0 => 0.0,
            1 => p,
            2 => p.next_up(),
            3 => p * q,
            4 => p + q,
            5 => p.abs().sqrt(),
            6 => scale(random) * random.random_range(0.0..4.0),
            7 => shared * f64::from(random.random_range(1..4)),
            _ => shared * random.random_range(0.0..4.0),
        };
        x[index] =
            value.clamp(f64::MIN, f64::MAX) * if random.random_bool(0.3) { -1.0 } else { 1.0 };
    }
    x
}

/// Copies of `x` in which each of `inputs` in turn is NaN or infinite.
fn spoiled(x: [f64; 4], inputs: impl IntoIterator<Item = usize>) -> impl Iterator<Item = [f64; 4]> {
    inputs.into_iter().flat_map(move |input| {
        [f64::NAN, f64::INFINITY, f64::NEG_INFINITY]
            .map(|bad| std::array::from_fn(|index| if index == input { bad } else { x[index] }))
    })
}

/// The largest [share](shares) of its bound that any stage's error takes. It is infinite if a stage
/// accepts a non-finite input that it should check.
fn of_cascade(cascade: &Cascade, x: [f64; 4], products: Products) -> f64 {
    let checks = cascade.checks().filter(|check| check.radius.is_some());
    let shares = checks.map(|check| {
        for x in spoiled(x, cascade.checked_inputs()) {
            let results = run(&check.program, &x, products);
            if check.conditions.iter().all(|&test| results[test] == 1.0) {
                return f64::INFINITY;
            }
        }
        let share = shares::of_threshold(check, &cascade.expression, &x, products);
        match check.kind {
            Kind::SemiStatic(_) => share.max(shares::of_radius(check, &cascade.expression, &x)),
            _ => share,
        }
    });
    shares.fold(0.0, f64::max)
}

fn of_rounding(rounding: &Rounding, x: [f64; 4], products: Products) -> f64 {
    let enclosure = rounding.enclosure.as_ref().unwrap();
    for x in spoiled(x, rounding.checked_inputs()) {
        let results = run(&enclosure.program, &x, products);
        if enclosure.outputs().iter().all(|&id| results[id].is_finite()) {
            return f64::INFINITY;
        }
    }
    shares::of_enclosure(rounding, &x, products)
}

#[test]
fn no_bound_fails_at_the_extremes() {
    let count = std::env::var("PREDGEN_EXPRESSIONS").map_or(150, |count| count.parse().unwrap());
    let (mut random, mut close) = (Random::seed_from_u64(1), [0; 2]);
    for _ in 0..count {
        let body = body(3, &mut random);
        let (sign, value) = (plan("", SCALARS, &body), construction(SCALARS, "f64", &body));
        for products in Products::BOTH.repeat(CALLS / 2) {
            let x = arguments(&mut random);
            let cascades = sign.iter().flat_map(|plan| &plan.cascades);
            let roundings = value.iter().flat_map(|plan| plan.rounding());
            let shares = [
                cascades.map(|cascade| of_cascade(cascade, x, products)).fold(0.0, f64::max),
                roundings.map(|rounding| of_rounding(rounding, x, products)).fold(0.0, f64::max),
            ];
            for (share, close) in shares.into_iter().zip(&mut close) {
                assert!(share < 1.0, "{body} at {x:?}, {products:?}: {shares:?}");
                *close += usize::from(share > 0.001);
            }
        }
    }
    assert!(close.iter().all(|&close| close > count), "too few errors were seen: {close:?}");
}

#[test]
fn nor_with_norms_as_scales() {
    let mut random = Random::seed_from_u64(1);
    for (name, body) in WITH_NORMS {
        let (plan, mut close) = (with_norms(body), 0);
        for _ in 0..10 * CALLS {
            // Each pair has a scale of its own, so that one can be huge while the other is tiny.
            let (first, second) = (arguments(&mut random), arguments(&mut random));
            for x in [first, [first[0], first[1], second[2], second[3]]] {
                let share = of_cascade(&plan.cascades[0], x, Products::Split);
                assert!(share < 1.0, "{name} at {x:?}: {share}");
                close += usize::from(share > 0.001);
            }
        }
        assert!(close > 10, "{name}: too few errors were seen: {close}");
    }
}
