//! Ready-made predicates, compiled exactly as yours are. Each has a feature of its own name.
//!
//! The signs follow Shewchuk's convention, as the `robust` crate does.

#[cfg(feature = "macros")]
mod classic;

#[cfg(feature = "macros")]
#[allow(unused_imports, reason = "every predicate's feature may be off")]
pub use classic::*;
