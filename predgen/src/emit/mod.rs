//! Prints plans.

mod names;
pub mod rust;
mod schedule;
