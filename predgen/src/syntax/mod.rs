//! From tokens to definitions. One grammar serves the macro and files.

pub mod ast;
mod cursor;
pub mod grammar;
pub mod item;
pub mod layout;
pub mod literal;
mod number;
pub mod options;
mod patterns;
pub mod signature;
pub mod tokens;
mod types;
