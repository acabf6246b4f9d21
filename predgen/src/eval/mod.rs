//! Interprets the functions of `ir` on rows of numbers, a block of rows at a time.
//!
//! A row goes through the same stages as in compiled code, so the same stage decides it.

mod answers;
mod assembly;
mod block;
mod coordinate;
mod floats;
mod interpreter;
mod rounding;
pub mod rows;
mod signs;
mod table;

pub use self::answers::{Component, Constructed, Evaluation, Undefined};
pub use self::block::Block;
pub use self::interpreter::Interpreter;
