//! Definitions that are written as ordinary Rust is.

#![deny(warnings)]

mod batches;
mod bodies;
mod composition;
mod integer_points;
mod same_code;
mod signatures;
