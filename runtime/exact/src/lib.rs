//! The last exact tier of predgen, which the runtime and `predgen eval` share.
//!
//! It is not for use by hand, and changes freely: its users pin its exact version.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod big;
mod estimate;
mod number;
mod quotient;
mod rounding;
mod search;
mod table;
mod ties;

pub use estimate::Estimate;
pub use number::{Exact, decompose};
pub use quotient::{MOST_LIMBS, Truncated};
pub use rounding::{Format, Rounded};
pub use search::search;
pub use table::{Step, value, values};
pub use ties::{Move, perturbed_sign};
