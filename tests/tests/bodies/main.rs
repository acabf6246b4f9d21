//! Bodies that are written as Rust's functions are.

#![deny(warnings)]

mod answers;
mod effects;
mod last_steps;
mod paths;
mod selectors;
mod sharing;
