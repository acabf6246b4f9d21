//! The predgen compiler: from a polynomial to a function that returns its exact sign.
//!
//! To write predicates, depend on `predgen-runtime`, which brings this crate in through its macro.
//!
//! With the feature `files`, this crate reads the same definitions from files, as the `predgen`
//! command does. `Compiler` gives reports, Rust and C kernels and proofs; `Build` is for build
//! scripts.

#![forbid(unsafe_code)]

// The pipeline, in order.
mod syntax;

mod scope;

mod graph;

mod body;

mod rewrite;

mod analysis;

mod plan;

#[cfg_attr(not(feature = "files"), allow(dead_code, reason = "C and the interpreter use the rest"))]
mod ir;

mod emit;

mod dyadic;
mod error;
#[cfg(feature = "files")]
mod eval;
mod expand;
#[cfg(feature = "files")]
mod files;
mod host;
mod limits;
mod names;
mod ordered;
#[cfg(feature = "rows")]
pub mod rows {
    //! Reads rows of numbers, such as point files. The crate `predgen-rows` has this alone.

    #[doc(inline)]
    pub use predgen_rows::{Columns, FirstRow, Hex, Integers, RowError, RowOptions, Rows};
}

#[doc(hidden)]
pub use expand::{expand, expand_construction};
#[cfg(feature = "files")]
pub use files::*;
