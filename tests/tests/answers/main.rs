//! Roots, branches, constructions and sums in Rust, against the oracle and the hardware.

#[macro_use]
extern crate predgen_tests;

mod agreement;
mod compiled;
mod hardware;
mod instructions;
mod public;
mod stages;
mod sums;
mod types;
