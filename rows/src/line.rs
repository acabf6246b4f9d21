//! Cuts one line into cells.

use std::fmt::Display;

use crate::comments::{marks, starts_with_mark, without_comment};
use crate::error::{RowError, quoted};
use crate::number::{has_thousands, is_number, plain};

/// A line is tried with its comment starting at no more marks than this, as each try takes a pass.
const MOST_MARKS: usize = 16;

/// A line, or a row of an array, with at least one cell. All its text is sliced from the source.
#[derive(Clone)]
pub struct Line<'t> {
    pub(crate) source: &'t str,
    /// The whole line, with its comment.
    pub(crate) record: &'t str,
    pub(crate) text: &'t str,
    /// From left to right.
    pub cells: Vec<&'t str>,
    pub(crate) separator: Separator,
}

/// Lines that can be read more than once.
pub type Lines<'a, 't> = &'a dyn Fn() -> Box<dyn Iterator<Item = Line<'t>> + 'a>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    /// Runs of spaces and tabs, so that no cell is empty.
    Blanks,
    Tabs,
    Commas,
    /// Or bars.
    Semicolons,
    /// The cells come from an array.
    Brackets,
}

impl Separator {
    /// Where semicolons or tabs separate, a comma is left to be a decimal mark.
    fn of(line: &str) -> Self {
        let unquoted: String = line.split('"').step_by(2).collect::<Vec<_>>().join("q");
        let unquoted = unquoted.trim().trim_end_matches(';');
        let has_spaced_comma = [",\t", "\t,", ", "].iter().any(|comma| unquoted.contains(comma));
        if unquoted.contains([';', '|']) {
            Self::Semicolons
        } else if unquoted.contains(',') && (has_spaced_comma || !unquoted.contains('\t')) {
            Self::Commas
        } else {
            Self::Blanks
        }
    }

    fn characters(self) -> &'static [char] {
        match self {
            Self::Blanks => &[' ', '\t', ';'],
            Self::Tabs => &['\t'],
            Self::Commas => &[','],
            Self::Semicolons => &[';', '|'],
            Self::Brackets => &[],
        }
    }
}

/// The lines of `part`, a slice of `source`, that hold more than a comment or separators.
pub fn lines<'t>(source: &'t str, part: &'t str) -> impl Iterator<Item = Line<'t>> {
    records(part).filter_map(move |record| Line::before_comment(source, record))
}

/// The lines of `text`, of which those that share a cell in quotes count as one.
pub fn records(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let end = end_of_record(text);
        rest = text.get(end + 1..);
        Some(&text[..end])
    })
}

/// What `record` holds if its first mark is text, then if its second is too, and so on. Between
/// blanks, a mark at the start of a word is never text.
pub fn longer_readings<'t>(
    source: &'t str,
    record: &'t str,
    separator: Option<Separator>,
) -> impl Iterator<Item = Line<'t>> {
    let ends = marks(record).take(MOST_MARKS).chain([record.len()]).skip(1);
    ends.filter_map(move |end| Some(Line::up_to(source, record, end)?.cut_at(separator))).filter(
        |line| {
            line.separator != Separator::Blanks
                || !line.text.split_whitespace().any(starts_with_mark)
        },
    )
}

/// The end of the first line, or of a later one if a cell in quotes goes on to there.
fn end_of_record(text: &str) -> usize {
    const SEPARATORS: [char; 4] = [',', ';', '\t', '\n'];
    let end_after = |from: usize| text[from..].find('\n').map_or(text.len(), |end| from + end);
    let (mut at, mut end) = (0, end_after(0));
    while let Some(found) = text[at..end].find('"') {
        let (before, inside) = (&text[..at + found], at + found + 1);
        // A doubled quote stands for one.
        let mut close = inside;
        while let Some(quote) = text[close..].find('"').map(|quote| close + quote) {
            close = quote + if text[quote + 1..].starts_with('"') { 2 } else { 1 };
            if close == quote + 1 {
                break;
            }
        }
        let is_a_cell = close > inside
            && (before.is_empty() || before.ends_with(SEPARATORS))
            && (close == text.len() || text[close..].starts_with(SEPARATORS));
        // A quote in a comment must not swallow the next lines, but `#2` may be in a cell.
        let is_in_a_comment = || {
            let is_apart = |at: usize| before[at + 1..].trim_start_matches('/').starts_with(' ');
            starts_with_mark(before) || marks(before).any(is_apart)
        };
        if !is_a_cell || close > end && is_in_a_comment() {
            break;
        }
        at = close;
        end = if close > end { end_after(close) } else { end };
    }
    end
}

/// Square brackets are padding, so that arrays can be pasted as programs print them.
fn is_padding(character: char) -> bool {
    character.is_whitespace() || matches!(character, '"' | '[' | ']' | '\u{feff}' | '\u{200b}')
}

/// The inside of a line that is one tuple. A lone `(5)` stays, as it may be an accountant's -5.
fn without_parentheses(line: &str) -> &str {
    let inside = line.trim_start().strip_prefix('(').and_then(|rest| {
        rest.trim_end_matches(|c: char| c.is_whitespace() || c == ',' || c == ';').strip_suffix(')')
    });
    let is_tuple = |inside: &&str| !inside.contains('(') && inside.contains([',', ';', ' ', '\t']);
    inside.filter(is_tuple).unwrap_or(line)
}

impl<'t> Line<'t> {
    /// The cells of `record` if its first mark starts a comment.
    pub(crate) fn before_comment(source: &'t str, record: &'t str) -> Option<Self> {
        Self::up_to(source, record, without_comment(record).len())
    }

    fn up_to(source: &'t str, record: &'t str, end: usize) -> Option<Self> {
        let text = without_parentheses(&record[..end]);
        Self::cut(source, record, text, Separator::of(text))
    }

    fn cut(source: &'t str, record: &'t str, text: &'t str, separator: Separator) -> Option<Self> {
        let mut is_quoted = false;
        let pieces = text.trim_end().trim_end_matches(';').split(|character| {
            is_quoted ^= character == '"';
            !is_quoted && separator.characters().contains(&character)
        });
        let mut cells: Vec<&str> = pieces
            .map(|piece| piece.trim_matches(is_padding))
            .filter(|cell| !(cell.is_empty() && separator == Separator::Blanks))
            .collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        Some(Self { source, record, text, cells, separator })
    }

    /// The line as cut at `separator`, if it has one: a cell of text may hold any other.
    pub(crate) fn cut_at(self, separator: Option<Separator>) -> Self {
        let applies = |other: &Separator| {
            ![*other, Separator::Brackets].contains(&self.separator)
                && self.text.contains(other.characters())
        };
        let cut = |at| Self::cut(self.source, self.record, self.text, at);
        separator.filter(applies).and_then(cut).unwrap_or(self)
    }

    pub(crate) fn has_comment(&self) -> bool {
        self.text.len() < self.record.len() && marks(self.record).next().is_some()
    }

    /// The line with more and more of its comment taken for text.
    pub(crate) fn longer(&self, separator: Option<Separator>) -> impl Iterator<Item = Self> {
        let readings = || longer_readings(self.source, self.record, separator);
        self.has_comment().then(readings).into_iter().flatten()
    }

    /// The line as cut at `separator`, and longer if only then it has numbers in all `columns`.
    pub(crate) fn reaching(self, columns: &[usize], separator: Option<Separator>) -> Self {
        let line = self.cut_at(separator);
        let is_row = |line: &Self| line.has_numbers_in(columns);
        let longer = (!is_row(&line)).then(|| line.longer(separator).find(is_row));
        longer.flatten().unwrap_or(line)
    }

    pub(crate) fn has_numbers_in(&self, columns: &[usize]) -> bool {
        columns.iter().all(|&column| is_number(self.cell(column)))
    }

    /// The empty cells before the first, as when a table starts in a later column.
    pub(crate) fn indent(&self) -> usize {
        self.cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0)
    }

    /// The cells after the indent.
    pub(crate) fn filled(&self) -> &[&'t str] {
        &self.cells[self.indent()..]
    }

    /// Beyond the end of the line, cells are empty.
    pub(crate) fn cell(&self, column: usize) -> &'t str {
        self.cells.get(column).unwrap_or(&&self.text[self.text.len()..])
    }

    pub(crate) fn is_numbers(&self) -> bool {
        self.filled().iter().all(|cell| is_number(cell))
    }

    /// How many cells there are up to the last number; those after it are notes.
    pub(crate) fn reach(&self) -> usize {
        self.cells.iter().rposition(|cell| is_number(cell)).map_or(0, |last| last + 1)
    }

    /// Whether it reads 0, 1, 2, …, as the header of a table whose columns have no names.
    pub(crate) fn numbers_its_columns(&self) -> bool {
        let cells = self.filled();
        cells.len() > 1 && cells.iter().zip(0_usize..).all(|(cell, at)| *cell == at.to_string())
    }

    /// An error about the whole line.
    pub fn error(&self, cause: impl Display) -> RowError {
        RowError::new(self.source, self.text.trim(), cause)
    }

    /// An error that quotes `cell`, and goes on with `complaint`.
    pub(crate) fn error_at(&self, cell: &str, complaint: impl Display) -> RowError {
        let cause = match cell {
            "" => "a cell is empty; fill it in, or remove its row".into(),
            "..." | ".." | "…" | "⋮" => {
                format!("`{cell}` stands for numbers that were not printed; save them all")
            }
            _ if has_thousands(cell) => {
                format!("{} has separators of thousands; remove them", quoted(cell))
            }
            _ => format!("{} {complaint}", quoted(cell)),
        };
        RowError::new(self.source, cell, cause)
    }

    /// Converts `cell`, once it is written plainly. An error continues a sentence that starts with
    /// the cell.
    pub fn read<T>(
        &self,
        cell: &str,
        convert: impl Fn(&str) -> Result<T, String>,
    ) -> Result<T, RowError> {
        convert(&plain(cell)).map_err(|why| self.error_at(cell, why))
    }
}
