//! Exact checks of hulls and triangulations.
//!
//! They share no code with the algorithms or with predgen: the determinants are their own, in
//! plain interval arithmetic and then in `dashu`'s integers. Every point must be finite.

mod arithmetic;
mod cells;
mod polygon;

use std::fmt;

pub use arithmetic::Site;
pub use cells::{delaunay, triangulation};
pub use polygon::hull;

/// What is wrong with a result, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flaw(String);

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Flaw {}

/// Returns a [`Flaw`] with this message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err($crate::check::Flaw(format!($($message)+)));
        }
    };
}
use require;
