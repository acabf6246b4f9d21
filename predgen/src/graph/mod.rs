//! The deduplicated expression graph, and the lowering of a definition into it.

mod builder;
mod fraction;
mod inputs;
mod lower;
mod polynomial;
mod value;

pub use builder::{Graph, Node, transposed};
pub use fraction::Fraction;
pub use inputs::{Axis, Input, Inputs};
pub use lower::{Callee, Scope, lower};
pub use polynomial::{Constant, Id, Op, Polynomial};
