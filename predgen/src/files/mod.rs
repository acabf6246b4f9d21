//! The front end for files: what the command and build scripts call.

mod build;
mod compiler;
mod error;
mod option;
mod output;
mod predicates;
mod search;
mod stand_in;

pub use build::Build;
pub use compiler::Compiler;
pub use error::Error;
pub use output::{is_up_to_date, write_if_changed};
pub use predicates::{COptions, EvalOptions, Predicates, RustOptions};
pub use stand_in::stand_in;

pub use crate::emit::gappa::Proof;
pub use crate::emit::report::{Format, ReportOptions};
pub use crate::eval::{Component, Constructed, Evaluation, Undefined};
pub use crate::syntax::options::Stage;
