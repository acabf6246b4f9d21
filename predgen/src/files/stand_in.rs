//! The stand-in for Shewchuk's `predicates.c`.

use super::compiler::Compiler;
use super::error::Error;
use crate::emit::c::stand_in::{DEFINITIONS, file};

/// One file of C99 and C++ that takes the place of Shewchuk's `predicates.c`, or of TetGen's
/// `predicates.cxx`.
///
/// # Errors
///
/// Only for a fault in the compiler, as the definitions are its own.
pub fn stand_in() -> Result<String, Error> {
    Compiler::new().source("stand_in.pred", DEFINITIONS)?.kernel(|all| Ok(file(all)))
}
