//! Generated predicates against the oracle: whole cascades, and each stage alone.

#[macro_use]
extern crate predgen_tests;

#[macro_use]
mod case;
mod agreement;
mod catalogue;
mod known;
mod stages;
