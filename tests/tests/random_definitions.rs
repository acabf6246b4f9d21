//! Random definitions in Rust, in C and in `eval`, against the oracle.
//!
//! `PREDGEN_RANDOM=first,definitions,rounds,scales` sets the first seed, the number of definitions,
//! the calls from each workload, and the scales at which a homogeneous definition gets each.

use std::path::Path;

use predgen_tests::random::tally::Tally;
use predgen_tests::random::{USUAL_SEEDS, evaluated, package};

/// The definitions in one scratch crate.
const GROUP: u64 = 64;

#[test]
fn eval_agrees_with_the_oracle() {
    let broken_ties: usize = USUAL_SEEDS.map(evaluated::check).sum();
    assert!(broken_ties > 0);
}

#[test]
#[ignore = "builds scratch crates, and needs gcc"]
fn every_form_agrees_with_the_oracle() {
    let usual = format!("{},{},6,200", USUAL_SEEDS.start, USUAL_SEEDS.count());
    let setting = std::env::var("PREDGEN_RANDOM").unwrap_or(usual);
    let numbers: Vec<u64> = setting.split(',').filter_map(|number| number.parse().ok()).collect();
    let [first, definitions, rounds, scales] = numbers[..] else {
        panic!("PREDGEN_RANDOM is `first,definitions,rounds,scales`")
    };
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random");
    let mut totals = [0; Tally::NAMES.len()];
    for done in (0..definitions).step_by(GROUP as usize) {
        let count = GROUP.min(definitions - done);
        let counts = package::run(&folder, first + done..first + done + count, rounds, scales);
        totals.iter_mut().zip(counts).for_each(|(total, count)| *total += count);
        let named =
            totals.iter().zip(Tally::NAMES).map(|(total, name)| format!(", {total} {name}"));
        println!("{} definitions{}", done + count, named.collect::<String>());
    }
    assert!(totals.iter().all(|&total| total > 0), "a stage or a form was never reached");
}
