//! The arithmetic that predgen's runtime and its interpreter share: big numbers, rounding,
//! tie-breaking and the float operations of the filters.
//!
//! It is not for use by hand, and changes freely: its users pin its exact version.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod big;
mod enclosure;
mod estimate;
pub mod floats;
mod number;
mod quotient;
mod rounding;
mod search;
mod table;
mod ties;

pub use enclosure::Enclosure;
pub use estimate::Estimate;
pub use number::{Exact, decompose};
pub use quotient::{MOST_LIMBS, Truncated};
pub use rounding::{Format, Rounded};
pub use search::search;
pub use table::{Step, value, values};
pub use ties::{Move, perturbed_sign};
