//! Mistakes in a definition. Each names a cause and a fix, at a token.

use std::collections::HashSet;
use std::fmt::Display;

use proc_macro2::Span;

pub use syn::{Error, Result};

/// Separates the cause from the fix in a message.
pub const HELP: &str = "\nhelp: ";

pub fn mistake(span: Span, cause: impl Display, fix: impl Display) -> Error {
    Error::new(span, format!("{cause}{HELP}{fix}"))
}

/// Collects mistakes, so that one run reports all that are independent.
#[derive(Default)]
pub struct Mistakes(Option<Error>);

impl Mistakes {
    pub fn push(&mut self, error: Error) {
        match &mut self.0 {
            Some(first) => first.combine(error),
            None => self.0 = Some(error),
        }
    }

    /// The value, or `None` after recording the error.
    pub fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    /// Fails with each distinct mistake once. A mistake in a formula is recorded again by each of
    /// its callers.
    pub fn finish(self) -> Result<()> {
        let mut seen = HashSet::new();
        let mut distinct = Self::default();
        for error in self.0.into_iter().flatten() {
            if seen.insert(format!("{:?} {error}", error.span())) {
                distinct.push(error);
            }
        }
        distinct.0.map_or(Ok(()), Err)
    }
}

/// A count with its noun in the right number: "1 row", "2 rows".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A "did you mean" fix with the name that `written` most resembles, if any is close.
pub fn nearest<'n>(written: &str, names: impl Iterator<Item = &'n str>) -> Option<String> {
    // An edit distance takes time proportional to the product of the lengths, so skip long names.
    let names = names.filter(|name| name.len().max(written.len()) <= 64);
    let (distance, name) = names.map(|name| (strsim::osa_distance(written, name), name)).min()?;
    (distance <= written.len() / 3).then(|| format!("did you mean `{name}`?"))
}

// Fixes that more than one phase suggests, for things that plain Rust would allow.
pub const AS_A_NUMBER: &str =
    "a sign is a number here: test it as in `x > 0`, and give it as 1, 0 or -1";
pub const AS_AN_ARRAY: &str =
    "write the coordinates as `[x, y]`, and make your own type from them outside";
pub const ALWAYS_A_RESULT: &str = "test for the case without a result in a predicate of its own; \
    a zero divisor or a negative radicand is already an error from `try_call`";
