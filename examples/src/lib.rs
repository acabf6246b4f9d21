//! What the examples, the benchmarks and the tests of predgen share.

pub mod classroom;
pub mod workloads;
