//! The generated functions of one definition, called through a flat list of floats, and what each
//! must answer. The list of cases and the random definitions share these checks.

mod argument;
mod batches;
mod signs;
mod values;

pub use argument::{Argument, Flat, cause};
pub use batches::{Batch, check_batch};
pub use signs::Signs;
pub use values::{Components, Values};
