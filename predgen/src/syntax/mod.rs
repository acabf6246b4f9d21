//! From tokens to definitions. One grammar serves the macro and files.

pub mod ast;
mod grammar;
pub mod item;
mod literal;
pub mod options;
mod rules;
pub mod signature;
pub mod tokens;
