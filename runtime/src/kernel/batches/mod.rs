//! Answers many calls at once. The entry points in `slices` and `streams` cut a batch into blocks.
//! A block is filtered on vector lanes, and then its undecided calls take the scalar cascade.

mod blocks;
mod indices;
pub mod jobs;
mod lanes;
pub mod passes;
mod sign_packing;
pub mod slices;
pub mod streams;
mod transpose;
