//! Prints code from the units of `ir`, and reports and proofs from plans.

mod infix;
pub mod rust;

#[cfg(feature = "files")]
pub mod c;
#[cfg(feature = "files")]
pub mod gappa;
#[cfg(feature = "files")]
pub mod located;
#[cfg(feature = "files")]
pub mod report;
