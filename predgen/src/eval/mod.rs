//! Interprets a plan on rows of numbers.

mod answers;
mod call;
mod coordinate;
pub mod rows;

pub use self::answers::{Component, Constructed, Evaluation, Undefined};
pub use self::call::Call;
