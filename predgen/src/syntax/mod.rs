//! From tokens to definitions. One grammar serves the macro and files.

pub mod ast;
pub mod declared;
pub mod grammar;
pub mod item;
pub mod layout;
pub mod libraries;
pub mod literal;
mod number;
pub mod options;
pub mod signature;
pub mod tokens;
mod types;
