//! Reads rows of numbers, such as point files, as people, spreadsheets and programs save them.
//!
//! ```
//! use predgen_rows::{RowOptions, Rows};
//!
//! let rows = Rows::parse(b"x;y\r\n# surveyed\r\n1,5;-2\r\n0x1.8p1;4e1\r\n")?;
//! assert_eq!((rows.columns(), rows.values()), (2, [1.5, -2.0, 3.0, 40.0].as_slice()));
//!
//! let points = Rows::points(b"name,lat,lon\nOslo,59.9,10.7\n", &RowOptions::default())?;
//! assert_eq!(points.values(), [10.7, 59.9]);
//! assert!(points.warnings().is_empty());
//! # Ok::<(), predgen_rows::RowError>(())
//! ```

#![forbid(unsafe_code)]

mod array;
mod commas;
mod comments;
mod count;
mod entries;
mod error;
mod floats;
mod header;
mod hexadecimal;
mod line;
mod marked;
mod names;
mod number;
mod options;
mod points;
mod select;
mod table;
mod tags;
mod text;
mod titles;
mod tokens;

pub use error::RowError;
pub use options::{Columns, FirstRow, Hex, Integers, RowOptions};

/// What `predgen` and `geometry` need to read cells as their own types. It may change with any
/// version.
#[doc(hidden)]
pub mod __private {
    pub use crate::comments::{starts_with_mark, uncommented};
    pub use crate::error::{Doubts, place, quoted};
    pub use crate::floats::{Float, float};
    pub use crate::hexadecimal::Hexadecimal;
    pub use crate::line::{Line, records};
    pub use crate::marked::is_marked_row;
    pub use crate::names::point as point_columns;
    pub use crate::number::is_number;
    pub use crate::options::Shape;
    pub use crate::table::for_each_row;
    pub use crate::text::{Decoded, decode};
}

use error::Doubts;
use floats::{Float, float};
use options::Shape;
use text::decode;

/// A table of finite numbers. Two are equal if their numbers are.
#[derive(Clone, Debug, Default)]
pub struct Rows {
    columns: usize,
    values: Vec<f64>,
    warnings: Vec<String>,
}

impl Rows {
    /// Parses every column in the contents of a file.
    ///
    /// It may be in UTF-8 or UTF-16, and have titles, a header, a count, comments and blank lines.
    /// Spaces, tabs, commas or semicolons separate the numbers, which are decimal or hexadecimal.
    /// It may also be an array in brackets.
    ///
    /// # Errors
    ///
    /// At the first row that is not finite numbers, as many as in the other rows, or whose commas
    /// could be read in two ways.
    pub fn parse(bytes: &[u8]) -> Result<Self, RowError> {
        let (mut rows, options, doubts) =
            (Self::default(), RowOptions::default(), Doubts::default());
        table::for_each_row(&decode(bytes).text, Shape::Table, &options, &doubts, &mut |row| {
            rows.columns = row.cells.len();
            for cell in &row.cells {
                rows.values.extend(float(row, cell, Float::F64, &options, &doubts)?);
            }
            Ok(())
        })?;
        Ok(Self { warnings: doubts.into_warnings(), ..rows })
    }

    /// Parses the 2D or 3D points in such a file. The names in its header choose the columns: x, y
    /// and z, longitude and latitude, or easting and northing.
    ///
    /// # Errors
    ///
    /// As [`Self::parse`], in the columns that are read; or when these are not two or three.
    pub fn points(bytes: &[u8], options: &RowOptions) -> Result<Self, RowError> {
        let doubts = Doubts::default();
        let (columns, values) = points::read(&decode(bytes).text, options, &doubts)?;
        Ok(Self { columns, values, warnings: doubts.into_warnings() })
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

    /// Where the file has a second reading: the line, the cause, and the option that selects it.
    /// Show these to the user.
    #[must_use]
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl PartialEq for Rows {
    fn eq(&self, other: &Self) -> bool {
        (self.columns, &self.values) == (other.columns, &other.values)
    }
}
