//! What is made from files, against the oracle and the macro: kernels, proofs and `eval`.

mod assembled;
mod c;
mod c_arguments;
mod c_expected;
mod c_flags;
mod c_library;
mod c_limits;
mod c_names;
mod c_numbers;
mod c_program;
mod c_stand_in;
mod c_suite;
mod c_ties;
mod eval;
mod proofs;
mod rust;
mod stored;
mod stored_interface;
mod target_jobs;
mod targets;
