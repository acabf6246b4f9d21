//! Cuts one line into cells.

use std::fmt::Display;
use std::ops::Range;

use super::RowError;

/// What a spreadsheet writes for a failed formula. These are no comments.
const FAILED_FORMULAS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"];
/// A message quotes no more of a cell than this.
const QUOTED_CHARACTERS: usize = 40;

/// A line with at least one cell. The first and the last are not empty.
pub struct Line<'t> {
    number: usize,
    /// From left to right.
    pub cells: Vec<Cell<'t>>,
    /// The empty cells before the first, as when a table starts in a later column.
    pub indent: usize,
    pub(crate) is_split_at_commas: bool,
}

#[derive(Clone, Copy)]
pub struct Cell<'t> {
    pub text: &'t str,
    /// Where it starts in the whole text.
    start: usize,
}

/// The lines of `text` that hold more than a comment or separators.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    text.split('\n').enumerate().filter_map(move |(index, line)| {
        let line = without_comment(line);
        let separators = separators(line);
        let mut is_quoted = false;
        let pieces = line.split(|character| {
            is_quoted ^= character == '"';
            !is_quoted && separators.contains(&character)
        });
        let mut cells: Vec<Cell<'_>> = pieces
            .map(|piece| piece.trim_matches(is_padding))
            .filter(|cell| !(cell.is_empty() && separators.contains(&' ')))
            .map(|cell| Cell { text: cell, start: cell.as_ptr().addr() - text.as_ptr().addr() })
            .collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.text.is_empty())? + 1);
        let indent = cells.iter().take_while(|cell| cell.text.is_empty()).count();
        cells.drain(..indent);
        Some(Line { number: index + 1, cells, indent, is_split_at_commas: separators == [','] })
    })
}

/// Square brackets are padding, so that arrays can be pasted as programs print them.
fn is_padding(character: char) -> bool {
    character.is_whitespace() || matches!(character, '"' | '[' | ']' | '\u{feff}' | '\u{200b}')
}

fn without_comment(line: &str) -> &str {
    if line.trim_start().starts_with('%') {
        return "";
    }
    let starts_comment = |&(at, _): &(usize, &str)| {
        let (before, rest) = line.split_at(at);
        // `1.#INF` is how some C libraries print infinity.
        let is_hash = rest.starts_with('#')
            && !before.ends_with('.')
            && !FAILED_FORMULAS.iter().any(|word| rest.starts_with(word));
        is_hash || rest.starts_with("//")
    };
    line.match_indices(['#', '/']).find(starts_comment).map_or(line, |(at, _)| &line[..at])
}

/// Where semicolons or tabs separate, a comma is left to be a decimal mark.
fn separators(line: &str) -> &'static [char] {
    let unquoted: String = line.split('"').step_by(2).collect::<Vec<_>>().join("q");
    let unquoted = unquoted.trim().trim_end_matches(';');
    let has_spaced_comma = [",\t", "\t,", ", "].iter().any(|comma| unquoted.contains(comma));
    if unquoted.contains([';', '|']) {
        &[';', '|']
    } else if unquoted.contains(',') && (has_spaced_comma || !unquoted.contains('\t')) {
        &[',']
    } else {
        &[' ', '\t', ';']
    }
}

impl Cell<'_> {
    fn place(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

impl Line<'_> {
    /// An error about the whole line.
    pub fn error(&self, cause: impl Display) -> RowError {
        let place = self.cells[0].start..self.cells[self.cells.len() - 1].place().end;
        RowError { line: self.number, place, cause: cause.to_string() }
    }

    /// An error that quotes `cell`, and goes on with `complaint`.
    pub fn error_at(&self, cell: &Cell<'_>, complaint: impl Display) -> RowError {
        let mut characters = cell.text.chars().map(|c| if c.is_control() { '\u{fffd}' } else { c });
        let quoted: String = characters.by_ref().take(QUOTED_CHARACTERS).collect();
        let cause = match characters.next() {
            _ if quoted.is_empty() => "a cell is empty; fill it in, or remove its row".into(),
            Some(_) => format!("`{quoted}…` {complaint}"),
            None => format!("`{quoted}` {complaint}"),
        };
        RowError { line: self.number, place: cell.place(), cause }
    }

    /// Converts `cell`, whose decimal mark may be a comma, and whose minus may be typeset.
    pub fn read<T>(
        &self,
        cell: &Cell<'_>,
        convert: impl Fn(&str) -> Result<T, String>,
    ) -> Result<T, RowError> {
        convert(&super::number::plain(cell.text)).map_err(|why| self.error_at(cell, why))
    }
}
