//! Exact real numbers on `dashu`, a library that neither the compiler nor the runtime uses.
//!
//! A number is a plain rational until a square root makes it irrational. From there on its sign comes
//! from intervals of growing precision and a separation bound, where predgen squares roots away.

mod digits;
mod exact;
mod geometry;
mod interval;
mod number;
mod radical;
mod separation;
#[cfg(test)]
mod tests;

pub use digits::{Digits, Direction, Format, Rounded, Undefined};
pub use exact::Exact;
pub use geometry::*;
