//! The column of a table that holds WKT or WKB, as GIS programs and databases export it.

use anyhow::{Context, Result, bail, ensure};
use predgen_rows::__private::{
    Doubts, is_marked_row, is_number, place, point_columns, quoted, records, starts_with_mark,
    uncommented,
};
use predgen_rows::Columns;

use super::cloud::Visit;
use super::well_known::{self, line_of};

/// The column is looked for in this many lines.
const MOST_LINES: usize = 1000;
const SEPARATORS: [char; 4] = ['\t', ';', '|', ','];
/// What programs write for a row without a geometry.
const MISSING: [&str; 7] = ["", "null", "\\N", "na", "n/a", "none", "nan"];
/// What programs call the column.
const NAMES: [&str; 10] =
    ["geo", "geom", "geometry", "geog", "geography", "shape", "wkt", "wkb", "ewkt", "ewkb"];

pub struct GeometryColumn<'t> {
    text: &'t str,
    separator: char,
    /// The position of the column, from 0.
    index: usize,
    /// The first rows that have a geometry and do not start like a comment.
    plain_rows: Vec<&'t str>,
    /// Whether `--columns` names it.
    pub is_chosen: bool,
}

impl<'t> GeometryColumn<'t> {
    /// `None` if there is no such column, or if the header or `--columns` chooses plain numbers.
    pub fn find(text: &'t str, chosen: Option<&Columns>) -> Option<Self> {
        let head: Vec<&str> = records(text).take(MOST_LINES).collect();
        let (comments, plain): (Vec<&str>, Vec<&str>) =
            head.iter().partition(|record| starts_with_mark(record));
        let (first, separator) = plain.iter().chain(&comments).find_map(|&record| {
            let above = &text[..place(text, record).start];
            Some((record, separator_of(record, above.lines().next_back().unwrap_or_default())?))
        })?;
        let row = cells(first, separator);
        let above = head.iter().take_while(|record| record.as_ptr() < first.as_ptr());
        let headers: Vec<_> = above.map(|record| cells(uncommented(record), separator)).collect();
        let headers = || headers.iter().map(Vec::as_slice).chain([[].as_slice()]);
        let mut choices = headers().filter_map(|names| match chosen {
            Some(columns) => columns.indices(names).ok(),
            None => point_columns(names).filter(|_| names.len() > 2),
        });
        let has_geometry = |at: usize| row.get(at).is_some_and(|cell| well_known::starts(cell));
        let (index, is_chosen) = match choices.next().as_deref() {
            Some(&[only]) if has_geometry(only) => (only, true),
            Some(columns) if !columns.iter().any(|&at| has_geometry(at)) => return None,
            _ => ((0..row.len()).find(|&at| has_geometry(at))?, false),
        };

        let cell = |record: &'t str| cells(record, separator).get(index).copied();
        let has_geometry = |record: &&'t str| cell(record).is_some_and(well_known::starts);
        let plain_rows: Vec<&str> = plain.iter().copied().filter(has_geometry).collect();
        // A title or a comment above a table of numbers may hold a geometry too.
        let has_numbers = |record: &&&'t str| {
            let words = record.split(|c: char| c.is_whitespace() || ",;|()[]".contains(c));
            cell(record).is_none_or(|cell| !is_missing(cell) && !well_known::starts(cell))
                && words.filter(|word| is_number(word)).count() > 1
        };
        let others = plain.iter().filter(|record| record.as_ptr() > first.as_ptr());
        let others = others.filter(has_numbers).count();
        (others < plain_rows.len().max(1)).then_some(Self {
            text,
            separator,
            index,
            plain_rows,
            is_chosen,
        })
    }

    /// Returns the warnings.
    pub fn read(&self, visit: Visit<'_>) -> Result<Vec<String>> {
        let Self { text, separator, index, .. } = *self;
        let (doubts, mut warnings, mut without_geometry) = (Doubts::default(), vec![], vec![]);
        let (mut is_below_header, mut is_below_a_row) = (false, false);
        for record in records(text).filter(|record| !is_decoration(record)) {
            let (row, line) = (cells(record, separator), || line_of(text, record));
            let geometry = row.get(index).filter(|cell| well_known::starts(cell));
            if starts_with_mark(record)
                && !(geometry.is_some() && is_marked_row(text, record, &self.plain_rows, &doubts))
            {
                continue;
            }
            match (geometry, row.get(index)) {
                (Some(geometry), _) => {
                    read_cell(geometry, visit).with_context(line)?;
                    if !self.is_chosen && warnings.is_empty() {
                        warnings.extend(self.doubt_other_columns(&row));
                    }
                    is_below_a_row = true;
                }
                (_, Some(cell)) if is_missing(cell) => {
                    // A spreadsheet pads its titles with empty cells.
                    let is_a_row = is_below_header || !cell.is_empty();
                    without_geometry.extend(is_a_row.then_some(record));
                    continue;
                }
                (_, Some(cell)) if is_below_a_row || resembles_a_geometry(cell) => {
                    bail!("{}: {} is neither WKT nor hexadecimal WKB", line(), quoted(cell));
                }
                (_, None) if is_below_a_row => {
                    bail!("{}: there is no column {}, which holds the geometry", line(), index + 1);
                }
                (_, None) => {
                    without_geometry.extend(is_below_header.then_some(record));
                    continue;
                }
                // This is the header under a title, or else a first row with text for a geometry.
                (_, Some(cell)) if is_below_header && !names_a_geometry(cell) => {
                    without_geometry.push(record);
                }
                _ => {}
            }
            is_below_header = true;
        }
        if let Some(first) = without_geometry.first() {
            let (line, count) = (line_of(text, first), without_geometry.len());
            warnings.push(format!(
                "{line}: this row has no geometry, and gives no point ({count} in all)"
            ));
        }
        warnings.extend(doubts.into_warnings());
        Ok(warnings)
    }

    fn doubt_other_columns(&self, row: &[&str]) -> Option<String> {
        let other = (0..row.len()).find(|&at| at != self.index && well_known::starts(row[at]))?;
        let (line, read, other) = (line_of(self.text, row[other]), self.index + 1, other + 1);
        let cause = format!("column {read} is read, but column {other} holds a geometry too");
        Some(format!("{line}: {cause}; `--columns {read}` or `--columns {other}` chooses"))
    }
}

fn read_cell(cell: &str, visit: Visit<'_>) -> Result<()> {
    let (geometry, rest) = well_known::split(cell)?;
    let is_alone = rest.trim().is_empty() || starts_with_mark(rest);
    ensure!(is_alone, "{} follows the geometry in its cell", quoted(rest.trim()));
    well_known::read(geometry, visit)
}

/// The separator that puts a geometry at the start of a cell. WKT has separators inside it, so the
/// earliest such cell counts. For the first cell, the line `above` and the geometry's end tell.
fn separator_of(record: &str, above: &str) -> Option<char> {
    let ranked = SEPARATORS.into_iter().filter_map(|separator| {
        let cell = cells(record, separator).into_iter().find(|cell| well_known::starts(cell))?;
        let goes_on = well_known::split(cell).is_ok_and(|(_, rest)| !rest.is_empty());
        Some(((place(record, cell).start, goes_on, !above.contains(separator)), separator))
    });
    ranked.min().map(|(_, separator)| separator)
}

/// The cells without their quotes. A geometry needs no quotes to hold a separator.
fn cells(record: &str, separator: char) -> Vec<&str> {
    let (mut cells, mut rest) = (Vec::new(), Some(record));
    while let Some(text) = rest.map(|text| text.trim_start_matches(' ')) {
        let geometry = well_known::starts(text).then(|| well_known::split(text));
        let start = geometry.map_or(0, |split| split.map_or(text.len(), |(it, _)| it.len()));
        let mut is_quoted = false;
        let end = text[start..].find(|character| {
            is_quoted ^= character == '"' && text.starts_with('"');
            character == separator && !is_quoted
        });
        let end = end.map_or(text.len(), |end| start + end);
        cells.push(text[..end].trim_matches(|c: char| c == '"' || c.is_whitespace()));
        rest = text.get(end + 1..);
    }
    cells
}

fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether it is blank, a rule, or the `(4 rows)` that psql prints under a table.
fn is_decoration(record: &str) -> bool {
    let is_footer =
        record.starts_with('(') && [" row)", " rows)"].iter().any(|end| record.ends_with(end));
    is_footer || !record.contains(char::is_alphanumeric)
}

/// Only whole words count, as in `the_geom`, so that `Georgia` does not pass for a header.
fn names_a_geometry(cell: &str) -> bool {
    let is_a_name = |word: &str| NAMES.iter().any(|name| word.eq_ignore_ascii_case(name));
    cell.split(|c: char| !c.is_alphabetic()).any(is_a_name)
}

/// A first row with a slip in its geometry must not pass for the header.
fn resembles_a_geometry(cell: &str) -> bool {
    let inside =
        cell.split_once('(').map_or("", |(_, inside)| inside.trim_start_matches(['(', ' ']));
    inside.split_once(' ').is_some_and(|(x, _)| is_number(x))
        || cell.split(|c: char| !c.is_ascii_hexdigit()).any(|digits| digits.len() >= 16)
}
