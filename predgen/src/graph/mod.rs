//! The graph of arithmetic, roots and choices, in which each node exists once.

mod builder;
mod choices;
mod circuit;
mod conditions;
mod exact;
mod fraction;
mod inputs;
mod piecewise;
mod polynomial;
mod real;
mod rust_type;
mod truth;

pub use builder::{Graph, Node, map_entries, transposed};
pub use choices::Choosing;
pub use circuit::{Circuit, Constant, Extension, Id, Nothing, Op};
pub use conditions::{Condition, Conditions, Demand};
pub use exact::{Choice, Discrete, Table};
pub use fraction::Fraction;
pub use inputs::{Axis, Input, Inputs};
pub use polynomial::Polynomial;
pub use real::{Expression, Real};
pub use rust_type::RustType;
pub use truth::Truth;

/// For each node that is a determinant or its negative, the rows as they were written.
pub type WrittenDeterminants = Vec<Option<Vec<Vec<Id>>>>;
