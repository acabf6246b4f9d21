//! Tests the compiler itself, on random definitions.
//!
//! A seed makes a definition's text, and beside it a list of terms that only the oracle reads.
//! [`package`] compiles the texts to Rust and to C in a scratch crate, whose program makes the
//! terms again from the same seeds and [`check`]s every form against them. [`evaluated`] checks
//! `eval`, which needs no other compiler.

mod branches;
mod c_kernel;
mod calls;
pub mod check;
#[cfg(test)]
mod coverage;
mod declarations;
mod definition;
mod entry;
pub mod evaluated;
mod layout;
mod number;
pub mod package;
mod rescaling;
mod rust_module;
mod series;
mod signature;
pub mod subject;
pub mod tally;
mod terms;
mod writer;

/// The seeds that are compiled unless others are asked for: one for each choice of types, and a few
/// for what those leave out. After a change to the generator, a test names what is missing.
pub fn usual_seeds() -> Vec<u64> {
    (0..signature::PALETTES).chain([54, 61, 93, 148]).collect()
}
