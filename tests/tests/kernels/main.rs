//! What is made from files, against the oracle and the macro: C kernels, Rust kernels and `eval`.

#[macro_use]
mod case;
mod c;
mod c_program;
#[path = "../cascade/catalogue.rs"]
mod catalogue;
mod eval;
mod rust;
