//! Reads rows of numbers, such as point files.

use std::fmt;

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
    cause: String,
}

impl Rows {
    /// Parses the contents of a file.
    ///
    /// # Errors
    ///
    /// At the first row that is not finite numbers, as many as in the rows before it.
    pub fn parse(bytes: &[u8]) -> Result<Self, RowError> {
        let mut rows = Self::default();
        for (index, line) in String::from_utf8_lossy(bytes).lines().enumerate() {
            let refuse = |cause| RowError { line: index + 1, cause };
            let number = |word: &str| {
                let value = word.parse().ok().filter(|value: &f64| value.is_finite());
                value.ok_or_else(|| refuse(format!("`{word}` is not a finite number")))
            };
            let row: Vec<f64> = line.split_whitespace().map(number).collect::<Result<_, _>>()?;
            if rows.values.is_empty() {
                rows.columns = row.len();
            } else if !row.is_empty() && row.len() != rows.columns {
                return Err(refuse(format!(
                    "expected {} numbers, found {}",
                    rows.columns,
                    row.len()
                )));
            }
            rows.values.extend(row);
        }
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
