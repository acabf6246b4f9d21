//! Notices lines whose first word says what kind of line they are, so that only some may be rows.

use crate::error::{Doubt, Doubts, quoted};
use crate::line::Line;

/// A column with more different words than this holds names.
const MOST_TAGS: usize = 12;

/// Warns if the rows start with a few different words, of which some repeat.
pub fn doubt<'t>(rows: impl Iterator<Item = Line<'t>>, doubts: &Doubts) {
    let (mut first_of_each, mut repeats) = (Vec::<Line<'t>>::new(), false);
    for row in rows {
        if first_of_each.iter().any(|other| other.cell(0) == row.cell(0)) {
            repeats = true;
        } else if row.cell(0).starts_with(char::is_alphabetic) && first_of_each.len() < MOST_TAGS {
            first_of_each.push(row);
        } else {
            return;
        }
    }
    if repeats && first_of_each.len() > 1 {
        let tags: Vec<String> = first_of_each.iter().map(|row| quoted(row.cell(0))).collect();
        let cause = format!("the lines that start with {} are all read as rows", tags.join(", "));
        let fix = "if only some are, remove the others; if all are, add a header";
        doubts.raise(Doubt::Tags, || first_of_each[0].error(format!("{cause}; {fix}")));
    }
}
