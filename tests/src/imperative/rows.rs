//! The arguments that every random definition is called with.

use predgen_workloads::{Random, seeded};
use rand::RngExt;

const SMALL: [f64; 8] = [0.0, 0.0, 1.0, 1.0, -1.0, 2.0, -2.5, 0.5];
const EXTREME: [f64; 9] =
    [0.0, 1.0, 1e300, 1e-300, 5e-324, f64::MAX, 2147483647.5, 9223372036854775808.0, 255.5];

/// Each line holds eight floats, a `bool` and an axis. The axis is sometimes out of bounds.
pub fn rows(count: usize) -> String {
    let random = &mut seeded(0);
    let row = |at| {
        // Drawing from a few numbers makes ties even among ordinary floats.
        let few: [f64; 4] = std::array::from_fn(|_| random.random_range(-3.0..3.0));
        let floats: String = (0..8).map(|_| format!("{:?} ", float(at, &few, random))).collect();
        let axis = if random.random_bool(0.05) { 3 } else { random.random_range(0..3) };
        format!("{floats}{} {axis}\n", random.random_range(0..2))
    };
    (0..count).map(row).collect()
}

fn float(row: usize, few: &[f64], random: &mut Random) -> f64 {
    let mut one_of = |all: &[f64]| all[random.random_range(0..all.len())];
    match row % 8 {
        0..4 => one_of(&SMALL),
        4 => one_of(few),
        5 => one_of(few) * one_of(&[1.0, 1.0 + f64::EPSILON, 0.0, 3.0]),
        6 => one_of(&EXTREME) * one_of(&[-1.0, 1.0]) + 0.0,
        _ => random.random_range(-100.0..100.0),
    }
}
