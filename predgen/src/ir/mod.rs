//! The one representation of generated code, which Rust, C and the interpreter share.
//!
//! [`lower`] turns a plan into a [`Unit`] of [`Function`]s with typed statements. The interpreter
//! runs that as it is. For a printed language, [`Unit::fitted`] first runs the passes that choose
//! what is inlined, what gets a variable, what that is called, and where a long function is cut.

mod function;
pub mod lower;
pub mod passes;
mod target;
mod unit;

pub use self::function::{
    Class, Conversion, Exponent, Function, Group, Member, Operation, Output, Piece, Placement,
    Product, Statement, Value, Variable, limbs_of,
};
#[cfg(feature = "files")]
pub use self::target::Budget;
pub use self::target::{Outlining, Target};
pub use self::unit::{
    Attempts, Cascade, Comparison, Decision, Divisor, End, Exactly, Fork, Mover, Place, Question,
    Quotient, Rounding, Route, Table, Ties, Unit,
};
