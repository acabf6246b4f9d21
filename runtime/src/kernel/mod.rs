//! The arithmetic and the drivers that generated code is built from.

pub mod batch;
pub mod big;
pub mod cascade;
pub mod coordinate;
pub mod fixed;
pub mod float;
pub mod int;
pub mod lanes;
mod perturb;
pub mod predicate;
pub mod products;
