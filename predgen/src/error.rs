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

    /// A mistake in a formula is found again by each caller, and is reported once.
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

/// "1 row", "2 rows".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The fix that suggests the one of `names` that `written` most resembles, if it is close.
pub fn nearest<'n>(written: &str, names: impl Iterator<Item = &'n str>) -> Option<String> {
    // A distance takes time in the product of the lengths.
    let names = names.filter(|name| name.len().max(written.len()) <= 64);
    let (distance, name) = names.map(|name| (strsim::osa_distance(written, name), name)).min()?;
    (distance <= written.len() / 3).then(|| format!("did you mean `{name}`?"))
}

// The fixes for habits that several phases meet.
pub const AS_A_NUMBER: &str =
    "a sign is a number here: test it as in `x > 0`, and give it as 1, 0 or -1";
pub const AS_AN_ARRAY: &str =
    "write the coordinates as `[x, y]`, and make your own type from them outside";
pub const ALWAYS_A_RESULT: &str = "test for the case without a result in a predicate of its own; \
    a zero divisor or a negative radicand is already an error from `try_call`";
