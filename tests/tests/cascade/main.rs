//! Generated predicates against the oracle: whole cascades, and each stage alone.

#[macro_use]
extern crate predgen_tests;

mod agreement;
mod compiled;
mod known;
mod stages;
