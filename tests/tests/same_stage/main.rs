//! Rust, C and `eval` are made from the same functions, so the same stage must decide a call in each.
//!
//! A stage that declines too often in one of them still gives right answers, and only this would
//! notice. These tests have a process of their own, because they limit its instruction set.

#[macro_use]
extern crate predgen_tests;

#[macro_use]
mod subject;

#[cfg(feature = "gmp")]
mod big_numbers;
mod c;
#[allow(dead_code, reason = "the tests of kernels use the rest")]
#[path = "../kernels/c_program.rs"]
mod c_program;
mod listed;
mod tally;
mod typed;

use tally::Tally;

#[test]
fn eval_takes_the_stage_of_rust_in_every_case() {
    let mut tally = Tally::default();
    listed::ALL.iter().for_each(|subject| subject.check_eval(&mut tally));
    tally.require_each_stage(1000);
}

#[test]
fn eval_takes_the_stage_of_rust_for_other_types_and_cascades() {
    let mut tally = Tally::default();
    typed::ALL.iter().for_each(|subject| subject.check_eval(&mut tally));
    tally.require_each_stage(200);
}

#[test]
#[ignore = "needs gcc"]
fn c_takes_the_stage_of_rust_in_every_case() {
    c::check(&listed::ALL).require_each_stage(1000);
}

#[test]
#[ignore = "needs gcc"]
fn c_takes_the_stage_of_rust_for_other_types_and_cascades() {
    c::check(&typed::ALL).require_each_stage(200);
}
