//! The grammar of a body, in nom's combinators. It is Rust's, with `x^2` and `det!` added.
//!
//! Each file opens with its rules: `statements` for blocks and what holds them, `operators` and
//! `operands` for expressions, and `patterns`.

mod input;
mod operands;
mod operators;
mod patterns;
mod statements;

use proc_macro2::Group;

use super::ast::{Body, Pattern};
use crate::error::Result;

pub fn parse(block: &Group) -> Result<Body> {
    input::whole(block, statements::END, statements::body)
}

/// The pattern of one parameter.
pub fn parse_pattern(group: &Group) -> Result<Pattern> {
    input::whole(group, ("`:`", patterns::FIX), patterns::pattern)
}
