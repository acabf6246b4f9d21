//! Prints plans.

mod names;
pub mod rust;
mod schedule;

#[cfg(feature = "files")]
pub mod c;
#[cfg(feature = "files")]
pub mod gappa;
#[cfg(feature = "files")]
mod listing;
#[cfg(feature = "files")]
pub mod located;
#[cfg(feature = "files")]
pub mod report;
