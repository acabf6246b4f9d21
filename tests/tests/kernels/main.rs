//! What is made from files, against the oracle and the macro: kernels, proofs and `eval`.

mod c;
mod c_expected;
mod c_flags;
mod c_limits;
mod c_names;
mod c_numbers;
mod c_program;
mod c_suite;
mod eval;
mod proofs;
mod rust;
mod stored;
