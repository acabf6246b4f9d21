//! Errors, which stop the reading, and doubts, which do not.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

/// Why a file is not a table of numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RowError {
    line: usize,
    /// The bytes of the decoded text that are at fault.
    #[doc(hidden)]
    pub place: Range<usize>,
    #[doc(hidden)]
    pub cause: String,
}

/// Where `part`, a slice of `source`, lies in it.
pub fn place(source: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - source.as_ptr().addr();
    start..start + part.len()
}

/// A message quotes no more of a file than this.
const QUOTED_CHARACTERS: usize = 40;

/// `text` in backticks, short and safe to print.
pub fn quoted(text: &str) -> String {
    let printable = |c: char| match c {
        '\t' | '\n' => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    let mut characters = text.chars().map(printable);
    let start: String = characters.by_ref().take(QUOTED_CHARACTERS).collect();
    format!("`{start}{}`", if characters.next().is_some() { "…" } else { "" })
}

impl RowError {
    /// An error about `part`, a slice of `source`.
    pub(crate) fn new(source: &str, part: &str, cause: impl fmt::Display) -> Self {
        let place = place(source, part);
        let line = 1 + source[..place.start].matches('\n').count();
        Self { line, place, cause: cause.to_string() }
    }
}

impl fmt::Display for RowError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.cause)
    }
}

impl std::error::Error for RowError {}

/// A way in which a file may mean something else than what is read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    Unclosed,
    BesideTheArray,
    Title,
    Header,
    FirstRow,
    Columns,
    Summary,
    MarkedRow,
    Comment,
    Tags,
    BitPattern,
    RoundedInteger,
}

/// The first warning of each kind.
#[derive(Default)]
pub struct Doubts(RefCell<BTreeMap<Doubt, RowError>>);

impl Doubts {
    pub(crate) fn raise(&self, doubt: Doubt, warning: impl FnOnce() -> RowError) {
        self.0.borrow_mut().entry(doubt).or_insert_with(warning);
    }

    /// Each starts with its line.
    pub fn into_warnings(self) -> Vec<String> {
        self.0.into_inner().values().map(RowError::to_string).collect()
    }
}
