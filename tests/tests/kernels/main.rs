//! What is made from files, against the oracle and the macro: kernels, proofs and `eval`.

#[macro_use]
mod case;
mod c;
mod c_flags;
mod c_names;
mod c_program;
mod c_suite;
#[path = "../cascade/catalogue.rs"]
mod catalogue;
mod eval;
mod proofs;
mod rust;
mod stored;
