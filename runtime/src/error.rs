//! Why a call has no result.

use core::fmt;

/// A call that has no result. It names the predicate or the construction, and the cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Error {
    predicate: &'static str,
    kind: ErrorKind,
    position: Option<usize>,
    group: Group,
}

/// The kind of batch or sum that a failed call belongs to. It only chooses the words of the
/// message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Signs,
    Values,
    Sum,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument holds NaN or an infinity.
    #[non_exhaustive]
    NonFinite {
        /// The name of the first such parameter.
        argument: &'static str,
    },
    /// The definition divides by something that is exactly zero for these arguments.
    ZeroDenominator,
    /// The definition takes the square root of something that is negative for these arguments.
    NegativeRadicand,
    /// A construction's value, rounded, does not fit its integer type.
    IntegerOutOfRange,
    /// The definition indexes an array outside its bounds, as with an axis that does not exist.
    IndexOutOfBounds,
    /// An `unwrap`, an `assert!` or a `panic!` in the definition fails.
    AssertionFailed,
    /// A variable that started as an infinity is still one where the definition needs a number.
    Infinite,
    /// A batch has not exactly one slot for each result.
    #[non_exhaustive]
    LengthMismatch {
        /// The number of calls in the batch.
        calls: usize,
        /// The length of the slice for the results.
        signs: usize,
    },
    /// A cell of an indexed batch names a point that does not exist.
    #[non_exhaustive]
    IndexOutOfRange {
        /// The name of the parameter that the index is for.
        argument: &'static str,
        /// The index, unless it is negative or too large for `usize`.
        index: Option<usize>,
        /// The number of points.
        points: usize,
    },
}

impl Error {
    pub(crate) const fn new(predicate: &'static str, kind: ErrorKind) -> Self {
        Self { predicate, kind, position: None, group: Group::Signs }
    }

    pub(crate) const fn at(self, position: usize) -> Self {
        Self { position: Some(position), ..self }
    }

    pub(crate) const fn among(self, group: Group) -> Self {
        Self { group, ..self }
    }

    /// In a batch or a sum, the position of the first call that has no result.
    #[must_use]
    pub const fn position(&self) -> Option<usize> {
        self.position
    }

    /// The name of the definition that was called.
    #[must_use]
    pub const fn predicate(&self) -> &'static str {
        self.predicate
    }

    /// What went wrong.
    #[must_use]
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.predicate)?;
        if let Some(position) = self.position {
            let whole = if self.group == Group::Sum { "sum" } else { "batch" };
            write!(f, "at position {position} of the {whole}, ")?;
        }
        match self.kind {
            ErrorKind::NonFinite { argument } => {
                write!(f, "argument `{argument}` is not finite (it holds NaN or infinity)")
            }
            ErrorKind::ZeroDenominator => f.write_str("a denominator is zero"),
            ErrorKind::NegativeRadicand => f.write_str("a radicand is negative"),
            ErrorKind::IndexOutOfBounds => f.write_str("an index is out of bounds"),
            ErrorKind::AssertionFailed => f.write_str("an assertion fails"),
            ErrorKind::Infinite => f.write_str("an infinity is used as a number"),
            ErrorKind::IntegerOutOfRange => {
                f.write_str("the value is out of range for its integer type")
            }
            ErrorKind::LengthMismatch { calls, signs } => {
                let results = if self.group == Group::Signs { "signs" } else { "values" };
                write!(
                    f,
                    "the batch has length {calls}, but the slice for its {results} has length {signs}"
                )
            }
            ErrorKind::IndexOutOfRange { argument, index: Some(index), points } => {
                write!(f, "index {index} for `{argument}` is out of range for {points} points")
            }
            ErrorKind::IndexOutOfRange { argument, index: None, .. } => {
                write!(f, "the index for `{argument}` is negative or too large")
            }
        }
    }
}

impl core::error::Error for Error {}
