//! The deduplicated expression graph, and the lowering of a definition into it.

mod bindings;
mod builder;
mod calls;
mod choices;
mod circuit;
mod conditions;
mod exact;
mod fraction;
mod functions;
mod inputs;
mod lookup;
mod lower;
mod occurrences;
mod piecewise;
mod polynomial;
mod real;
mod rust_types;
mod value;

pub use builder::{Graph, Node, map_entries, transposed};
pub use choices::Choosing;
pub use circuit::{Circuit, Constant, Extension, Id, Nothing, Op};
pub use conditions::{Condition, Conditions, Demand};
pub use exact::{Choice, Discrete, Table};
pub use fraction::Fraction;
pub use inputs::{Axis, Input, Inputs};
pub use lower::{Lowered, Remarks, WrittenDeterminants, lower};
pub use occurrences::{Occurrences, ValueShape};
pub use polynomial::Polynomial;
pub use real::{Expression, Real};
pub use value::Value;
