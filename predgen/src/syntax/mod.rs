//! From tokens to definitions. One grammar serves the macro and files.

pub mod ast;
pub mod grammar;
pub mod item;
pub mod layout;
pub mod literal;
mod number;
pub mod options;
mod patterns;
mod rules;
pub mod signature;
pub mod tokens;
mod types;
