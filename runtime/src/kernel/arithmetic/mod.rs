//! The operations on floats and on fixed-width integers that the stages are written in.

pub mod float;
pub mod float_sum;
pub mod int;
pub mod scaling;
pub mod two_product;
