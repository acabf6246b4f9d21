//! Searches for the inputs on which each filter's real error comes closest to its threshold.
//!
//! `PREDGEN_SEARCH` sets the steps of each search; `--nocapture` shows the table.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::interpreter::{exact, rational, run};
use super::{ALL_STAGES, CLASSIC, plan};
use crate::graph::Polynomial;
use crate::plan::check::Check;
use crate::plan::program::{Binary, Instruction};

/// The error before the last rounding, as a share of the threshold. Above 1, a sign can be wrong.
fn share(check: &Check, polynomial: &Polynomial, x: &[f64]) -> f64 {
    let results = run(check, x);
    let gates = &check.conditions[..check.conditions.len() - 1];
    if gates.iter().any(|&gate| results[gate] == 0.0) {
        return 0.0;
    }
    let named = |name| {
        check
            .program
            .names
            .iter()
            .position(|own| own.as_deref() == Some(name))
            .map(|id| results[id])
    };
    let threshold = named("threshold").or(named("squared_threshold").map(f64::sqrt)).unwrap();
    let unrounded = match check.program.instructions[check.value] {
        Instruction::Binary(Binary::Add, a, b) => rational(results[a]) + rational(results[b]),
        Instruction::Binary(Binary::Sub, a, b) => rational(results[a]) - rational(results[b]),
        _ => rational(results[check.value]),
    };
    // A threshold may be small where nothing cancels; the value then stands for the permanent.
    let allowed = threshold.max(
        check.epsilon.unwrap() * results[check.value].abs() * f64::from(check.rule.contains("sum")),
    );
    (unrounded - exact(polynomial, x)).to_f64_fast().abs() / allowed
}

fn step(x: &mut [f64], random: &mut Random) {
    let (index, other) = (random.random_range(0..x.len()), random.random_range(0..x.len()));
    let wobble = 1.0 + random.random_range(-1.0..1.0) * 0.5_f64.powi(random.random_range(1..54));
    x[index] = match random.random_range(0..12) {
        0 => -x[index],
        1 => x[other] * wobble,
        // A tiny coordinate sets the rounding error of its differences, and little else.
        2 => random.random_range(-1.0..1.0) * f64::EPSILON,
        3 => random.random_range(-1.0..1.0),
        _ => x[index] * wobble,
    };
}

/// Climbs from several starts, and keeps the best.
fn search(check: &Check, polynomial: &Polynomial, inputs: usize, steps: usize) -> f64 {
    let mut random = Random::seed_from_u64(1);
    let climb = |_| {
        // On multiples of 2⁻⁵⁰ differences are exact, so every stage can start here.
        let mut best: Vec<f64> = (0..inputs)
            .map(|_| random.random_range(-1_i64 << 50..1 << 50) as f64 * 0.5_f64.powi(50))
            .collect();
        let mut height = share(check, polynomial, &best);
        for _ in 0..steps / 4 {
            let mut x = best.clone();
            (0..random.random_range(1..=2)).for_each(|_| step(&mut x, &mut random));
            let reached = share(check, polynomial, &x);
            if reached >= height {
                (best, height) = (x, reached);
            }
        }
        height
    };
    (0..4).map(climb).fold(0.0, f64::max)
}

#[test]
fn no_error_reaches_its_threshold_and_none_is_far_below() {
    let steps = std::env::var("PREDGEN_SEARCH").map_or(1200, |steps| steps.parse().unwrap());
    println!(
        "| | conservative | semi-static | exact differences | interval |\n|---|---:|---:|---:|---:|"
    );
    for (name, parameters, body) in CLASSIC {
        let plan = plan(&format!("cascade({ALL_STAGES})"), parameters, body).unwrap();
        let kernel = &plan.kernels[0];
        let cells = kernel.checks().filter(|check| check.epsilon.is_some()).map(|check| {
            let share =
                search(check, &kernel.expression.shared().unwrap(), plan.inputs.len(), steps);
            assert!((0.001..1.0).contains(&share), "{name}, {:?}: {share}", check.kind);
            format!("{:.1}%", 100.0 * share)
        });
        println!("| {name} | {} |", cells.collect::<Vec<_>>().join(" | "));
    }
}
