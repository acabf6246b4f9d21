//! The generated functions of one definition, called through a flat list of coordinates, and what each
//! must answer. The list of cases and the random definitions share these checks.

mod argument;
mod batches;
mod coordinate;
mod eval;
mod signs;
mod values;

pub use argument::{Argument, Flat, OwnPoint, cause};
pub use batches::{Batch, check_batch};
pub use coordinate::Coordinate;
pub use eval::{cause_in_eval, rounded_in_eval, rows};
pub use signs::Signs;
pub use values::{Components, Values};
