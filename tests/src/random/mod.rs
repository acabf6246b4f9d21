//! Tests the compiler itself, on random definitions over the whole language.
//!
//! A seed makes a definition's text, and beside it a list of terms that only the oracle reads.
//! [`package`] compiles the texts to Rust and to C in a scratch crate, whose program makes the
//! terms again from the same seeds and [`check`]s every form against them.

mod branches;
pub mod check;
mod definition;
mod entry;
pub mod package;
mod series;
pub mod subject;
pub mod tally;
mod terms;
mod writer;
