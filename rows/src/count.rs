//! The lines above the rows that say how many there are.

use std::ops::Range;

use crate::error::RowError;
use crate::line::{Line, Lines};
use crate::number::is_number;

pub struct Count<'t> {
    /// Their indices among all lines.
    pub lines: Range<usize>,
    rows: usize,
    /// The one with the count.
    line: Line<'t>,
}

/// The cells of a line that holds only natural numbers.
pub fn naturals(line: &Line<'_>) -> Option<Vec<usize>> {
    line.filled().iter().map(|cell| cell.parse().ok()).collect()
}

impl<'t> Count<'t> {
    /// Finds a count that cannot be a row, as it is not as wide as the rows.
    pub fn find(all: Lines<'_, 't>) -> Option<Self> {
        let (at, line) = all().enumerate().find(|(_, line)| line.is_numbers())?;
        // Under a header, a short line is a row with a cell missing.
        let above = at.checked_sub(1).and_then(|above| all().nth(above));
        let mut below = all().skip(at + 1).filter(|line| line.reach() > 0);
        let next = below.next()?;
        let width = next.filled().len();
        // In `3,#f00,0,0`, what looks like a count with a comment is the start of a row.
        let numbers = |line: &Line<'_>| line.cells.iter().filter(|cell| is_number(cell)).count();
        let widths: Vec<_> = next.longer(None).map(|row| row.cells.len()).chain([width]).collect();
        if line.longer(None).any(|row| widths.contains(&row.cells.len()) && numbers(&row) > 1) {
            return None;
        }
        let found = |lines, rows, line| Some(Self { lines, rows, line });
        let is_qhull_title = |above: &Line<'_>| above.cell(0).parse() == Ok(width);
        let is_off = above.as_ref().is_some_and(|above| above.cells == ["OFF"]);
        match *naturals(&line).filter(|_| line.indent() == 0)? {
            [rows, _, _] if is_off => found(at..at + 1, rows, line),
            // Qhull has the dimension, perhaps with a comment, and then the count.
            [rows] if width > 1 && above.as_ref().is_some_and(is_qhull_title) => {
                found(at - 1..at + 1, rows, line)
            }
            _ if above.is_some_and(|above| above.cells.len() == width && above.reach() == 0)
                && line.cells[0] != (all().count() - at - 1).to_string() =>
            {
                None
            }
            [rows] if width > 1 => found(at..at + 1, rows, line),
            [first] => match (&*naturals(&next)?, below.next()?.filled().len()) {
                (_, 1) => None,
                (&[rows], width) if first == width => found(at..at + 2, rows, next),
                (&[second], width) if second == width => found(at..at + 2, first, line),
                _ => None,
            },
            [rows, dimension] | [dimension, rows] if dimension == width && width > 2 => {
                found(at..at + 1, rows, line)
            }
            _ => None,
        }
    }

    pub fn check(&self, found: usize) -> Result<(), RowError> {
        if found == self.rows {
            return Ok(());
        }
        let cause = format!("this is not as wide as a row, and as a count it says {}", self.rows);
        let fix = "correct it, or skip it with `--first-row header`";
        Err(self.line.error(format!("{cause} where the rows number {found}; {fix}")))
    }
}
