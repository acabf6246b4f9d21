//! The float stages. Each is a straight-line program, with the proof of its bound beside it.

pub mod certificates;
pub mod check;
mod double_double;
pub mod enclosure;
mod evaluation;
pub mod norm;
pub mod permanent;
pub mod program;
pub mod scale;
