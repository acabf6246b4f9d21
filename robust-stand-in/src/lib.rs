//! predgen's predicates, under the name and the interface of the `robust` crate.

#![no_std]

pub use predgen_runtime::robust::*;
