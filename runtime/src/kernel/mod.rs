//! The arithmetic and the drivers that generated code is built from.

pub mod batch;
mod blocks;
pub mod branches;
pub mod cascade;
pub mod component;
pub mod construction;
pub mod coordinate;
pub mod fixed;
pub mod float;
pub mod float_sum;
pub mod fractions;
pub mod instructions;
pub mod int;
pub mod jobs;
mod lanes;
pub mod outcome;
mod passes;
pub mod predicate;
pub mod products;
pub mod quotient;
mod recent;
mod stencil;
pub mod streams;
pub mod sum;
mod tally;
pub mod ties;
