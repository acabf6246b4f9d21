//! Reads rows of numbers, such as point files, as people and spreadsheets save them.
//!
//! ```
//! use predgen_rows::Rows;
//!
//! let rows = Rows::parse(b"x;y\r\n# surveyed\r\n1,5;-2\r\n0x1.8p1;4e1\r\n")?;
//! assert_eq!((rows.columns(), rows.values()), (2, [1.5, -2.0, 3.0, 40.0].as_slice()));
//! # Ok::<(), predgen_rows::RowError>(())
//! ```

#![forbid(unsafe_code)]

mod line;
mod number;
mod table;
mod text;

/// What `predgen` needs to read each cell as its own type. It may change with any version.
#[doc(hidden)]
pub mod __private {
    pub use crate::line::Line;
    pub use crate::number::{double, single};
    pub use crate::table::for_each_row;
    pub use crate::text::{Decoded, decode};
}

use std::fmt;
use std::ops::Range;

use crate::text::decode;

/// A table of finite numbers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rows {
    columns: usize,
    values: Vec<f64>,
}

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

impl Rows {
    /// Parses the contents of a file.
    ///
    /// It may be in UTF-8 or UTF-16, and have titles, a header, comments and blank lines. Spaces,
    /// tabs, commas or semicolons separate the numbers, which are decimal or hexadecimal.
    ///
    /// # Errors
    ///
    /// At the first row that is not finite numbers, as many as in the rows before it, or that
    /// could be read in two ways.
    pub fn parse(bytes: &[u8]) -> Result<Self, RowError> {
        let mut rows = Self::default();
        table::for_each_row(&decode(bytes).text, |row| {
            rows.columns = row.cells.len();
            for cell in &row.cells {
                rows.values.push(row.read(cell, number::double)?);
            }
            Ok(())
        })?;
        Ok(rows)
    }

    /// The numbers in each row; 0 if there are no rows.
    #[must_use]
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Every number, row after row.
    #[must_use]
    pub fn values(&self) -> &[f64] {
        &self.values
    }
}

impl fmt::Display for RowError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.cause)
    }
}

impl std::error::Error for RowError {}
