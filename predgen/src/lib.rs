//! The predgen compiler: from a polynomial to a function that returns its exact sign.
//!
//! To write predicates, depend on `predgen-runtime`, which brings this crate in through its macro.

#![forbid(unsafe_code)]

// The pipeline, in order.
mod syntax;

mod graph;

mod rewrite;

mod analysis;

mod plan;

mod emit;

mod dyadic;
mod error;
mod expand;
mod limits;
#[cfg(feature = "files")]
pub mod rows;

#[doc(hidden)]
pub use expand::expand;
