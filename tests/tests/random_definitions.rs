//! Random definitions in Rust, in C and in `eval`, against the oracle.
//!
//! `PREDGEN_RANDOM=first,definitions,rounds,scales` sets the first seed, the number of definitions,
//! the calls from each workload, and the scales at which a homogeneous definition gets each.

use std::path::Path;

use predgen_tests::random::tally::Tally;
use predgen_tests::random::{evaluated, package, usual_seeds};

/// The definitions in one scratch crate.
const GROUP: usize = 50;

/// The seeds, the rounds and the scales.
fn setting() -> (Vec<u64>, u64, u64) {
    let Ok(setting) = std::env::var("PREDGEN_RANDOM") else { return (usual_seeds(), 6, 200) };
    let numbers: Vec<u64> = setting.split(',').filter_map(|number| number.parse().ok()).collect();
    let [first, definitions, rounds, scales] = numbers[..] else {
        panic!("PREDGEN_RANDOM is `first,definitions,rounds,scales`")
    };
    ((first..first + definitions).collect(), rounds, scales)
}

#[test]
fn eval_agrees_with_the_oracle() {
    let broken_ties: usize = (0..64).map(evaluated::check).sum();
    assert!(broken_ties > 0);
}

#[test]
#[ignore = "builds scratch crates, and needs gcc"]
fn every_form_agrees_with_the_oracle() {
    let (seeds, rounds, scales) = setting();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random");
    let (mut done, mut totals) = (0, [0; Tally::NAMES.len()]);
    for group in seeds.chunks(GROUP) {
        let counts = package::run(&folder, group, rounds, scales);
        done += group.len();
        totals.iter_mut().zip(counts).for_each(|(total, count)| *total += count);
        let named =
            totals.iter().zip(Tally::NAMES).map(|(total, name)| format!(", {total} {name}"));
        println!("{done} definitions{}", named.collect::<String>());
    }
    assert!(totals.iter().all(|&total| total > 0), "a stage or a form was never reached");
}
