//! Prints plans.

mod names;
pub mod rust;
mod schedule;

#[cfg(feature = "files")]
pub mod c;
#[cfg(feature = "files")]
pub mod gappa;
#[cfg_attr(not(feature = "files"), allow(dead_code, reason = "C and reports use the rest"))]
mod listing;
#[cfg(feature = "files")]
pub mod located;
#[cfg(feature = "files")]
pub mod report;
