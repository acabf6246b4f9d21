//! Tells a comment from a cell of text that holds the mark of one, such as `#2 Oak St`.

use crate::comments::{starts_with_mark, uncommented};
use crate::error::{Doubt, Doubts, RowError, place, quoted};
use crate::header::{MOST_LINES, Selection};
use crate::line::{Line, Lines, Separator, longer_readings, records};
use crate::names::is_summary;

/// A table of which only some columns are read, so that the others may hold any text.
pub struct MarkedTable<'a, 't> {
    source: &'t str,
    selection: &'a Selection,
    separator: Option<Separator>,
    /// The offset at which the header ends. Above it, every mark starts a comment.
    body: usize,
    /// The first rows that start with no mark.
    plain_rows: Vec<&'t str>,
}

impl<'a, 't> MarkedTable<'a, 't> {
    pub fn new(source: &'t str, all: Lines<'_, 't>, selection: &'a Selection) -> Self {
        let Selection { columns, separator, skipped, .. } = selection;
        let header = all().take(*skipped).last();
        let rows = all().skip(*skipped).take(MOST_LINES);
        let rows = rows.map(|row| row.reaching(columns, *separator));
        let rows: Vec<Line<'t>> = rows.filter(|row| row.has_numbers_in(columns)).collect();
        Self {
            source,
            selection,
            separator: separator.or(rows.first().map(|row| row.separator)),
            body: header.map_or(0, |header| place(source, header.record).end),
            plain_rows: rows.iter().map(|row| row.record).collect(),
        }
    }

    /// The lines of the source, in which a mark is text if the numbers to read come after it.
    pub fn lines(&self, doubts: &Doubts) -> impl Iterator<Item = Line<'t>> {
        records(self.source).filter_map(move |record| self.line(record, doubts))
    }

    fn line(&self, record: &'t str, doubts: &Doubts) -> Option<Line<'t>> {
        let Selection { columns, separator, width, .. } = self.selection;
        let short = Line::before_comment(self.source, record).map(|line| line.cut_at(*separator));
        let is_settled = |line: &Line<'_>| !line.has_comment() || line.has_numbers_in(columns);
        if place(self.source, record).start < self.body || short.as_ref().is_some_and(is_settled) {
            return short;
        }
        let longer = || {
            longer_readings(self.source, record, *separator)
                .filter(|line| self.separator.is_none_or(|table| table == line.separator))
        };
        let row = longer().find(|line| line.has_numbers_in(columns));
        if starts_with_mark(record) {
            return row
                .filter(|row| width.is_none_or(|width| row.reach() <= width))
                .filter(|_| is_marked_row(self.source, record, &self.plain_rows, doubts));
        }
        // A row with a bad number is kept whole, so that the error can name that number.
        let whole = |short| longer().find(|line| Some(line.cells.len()) == *width).unwrap_or(short);
        row.or_else(|| short.map(whole))
    }
}

/// Decides whether `record`, which starts with a mark but has the cells of a row, is a row or was
/// commented out. Nothing in the file can prove either, so the choice comes with a warning.
pub fn is_marked_row(source: &str, record: &str, plain_rows: &[&str], doubts: &Doubts) -> bool {
    let record = record.trim();
    let mut cells = uncommented(record).split([',', ';', '|', '\t']);
    // Our own warnings tell the user to write these two kinds of comment.
    if record.starts_with("## ") || cells.any(|cell| is_summary(cell.trim_matches([' ', '"']))) {
        return false;
    }
    // `#1` is a name, unless other rows start with a digit, as this one may once have done.
    let starts_with_digit =
        |text: &str| text.trim_start_matches([' ', '"']).starts_with(|c: char| c.is_ascii_digit());
    let is_numbered = record.strip_prefix('#').is_some_and(starts_with_digit)
        && !record.starts_with("# ")
        && !plain_rows.iter().any(|row| starts_with_digit(row));
    let is_row = is_numbered || plain_rows.is_empty();
    let (doubt, reading) = if is_row {
        (Doubt::MarkedRow, "is read as a row, like any other such line, but may be a comment")
    } else {
        (Doubt::Comment, "is skipped as a comment, like any other such line, but may be a row")
    };
    let fix = "put the first cell of a row in quotes, and start a comment with `## `";
    doubts.raise(doubt, || {
        RowError::new(source, record, format!("{} {reading}; {fix}", quoted(record)))
    });
    is_row
}
