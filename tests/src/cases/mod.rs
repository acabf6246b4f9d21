//! The one list of cases that drives the tests of every back end: Rust, C, `eval` and Gappa.
//!
//! To add a case, add it to `list.rs`. [`all`] gives each as text, with its oracle and its hard
//! inputs. [`with_cases!`](crate::with_cases) and its two siblings give its tokens to a test that
//! compiles it as Rust, so this library compiles no predicate.

mod case;
#[macro_use]
mod reader;
mod list;
#[cfg(test)]
mod tests;
mod ties;

pub use case::{Case, Output};
pub use list::all;

/// The case of this name.
pub fn named(name: &str) -> Case {
    all().into_iter().find(|case| case.name == name).expect("the name of a case")
}
