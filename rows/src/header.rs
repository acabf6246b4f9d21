//! The lines that may be the header, and whether their names line up with the rows.

use crate::comments::{starts_with_mark, uncommented};
use crate::error::{Doubt, Doubts, place};
use crate::line::{Line, Separator, longer_readings};
use crate::names;
use crate::number::is_number;

/// A header is looked for in this many lines, and is no wider than this.
pub const MOST_LINES: usize = 100;
const MOST_NAMES: usize = 2000;

/// The columns to read, where they are not simply all.
pub struct Selection {
    pub columns: Vec<usize>,
    /// Holds for every row, since cells of text may have other separators in them.
    pub separator: Option<Separator>,
    /// The lines up to and with the header.
    pub skipped: usize,
    /// The columns under the header, if there is one.
    pub width: Option<usize>,
}

/// A line that may be the header.
pub struct Candidate<'a, 't> {
    pub line: Line<'t>,
    pub names: Vec<&'t str>,
    /// As in [`Selection`]; 0 for a comment.
    pub skipped: usize,
    /// Whether a mark in it is taken for a part of a name, as in `Site #,x,y`.
    pub holds_mark: bool,
    rows: &'a [Line<'t>],
}

/// The lines above the first numbers, the nearest first, and then the comments.
pub fn candidates<'a, 't>(head: &'a [Line<'t>]) -> Vec<Candidate<'a, 't>> {
    let titles = head.iter().take_while(|line| !line.is_numbers() || is_pandas_header(line, head));
    // Rows can hold such names too, as `59.9,N,10.7,E` does.
    let numbers =
        |line: &Line<'_>| line.cells.iter().map(|cell| is_number(cell)).collect::<Vec<_>>();
    let is_a_row = |&at: &usize| {
        let mut neighbours = [at.wrapping_sub(1), at + 1].into_iter().filter_map(|at| head.get(at));
        head[at].reach() > 0 && neighbours.any(|other| numbers(other) == numbers(&head[at]))
    };
    let titles = (0..titles.count()).rev().filter(|at| !is_a_row(at));
    let lines = titles.map(|at| (head[at].clone(), at + 1)).chain(comments(head));
    let readings = |(line, skipped): (Line<'t>, usize)| {
        let longer = line.longer(None).filter(|longer| longer.reach() == 0);
        let longer: Vec<_> = longer.map(|longer| (longer, skipped, true)).collect();
        [(line, skipped, false)].into_iter().chain(longer)
    };
    let both_cuts = |(line, skipped, holds_mark): (Line<'t>, usize, bool)| {
        [line.clone().cut_at(Some(Separator::Tabs)), line].map(|line| {
            let (mut names, rows) = (names_of(&line), &head[skipped..]);
            if has_unnamed_index(&names, &line, rows) {
                names.insert(0, "");
            }
            Candidate { line, names, skipped, holds_mark, rows }
        })
    };
    lines.flat_map(readings).flat_map(both_cuts).collect()
}

/// `,0,1` above rows that start with their index.
fn is_pandas_header(line: &Line<'_>, head: &[Line<'_>]) -> bool {
    line.indent() == 1 && line.numbers_its_columns() && head[head.len() - 1].indent() == 0
}

/// The comments above the first numbers, the nearest first: `numpy.savetxt` puts its header there.
fn comments<'t>(head: &[Line<'t>]) -> impl Iterator<Item = (Line<'t>, usize)> + use<'t> {
    let row = head.iter().find(|line| line.reach() > 0).unwrap_or(&head[0]);
    let source = row.source;
    let above = source[..place(source, row.text).start].lines().rev().take(MOST_LINES);
    let header = move |record: &'t str| match Line::before_comment(source, record) {
        _ if starts_with_mark(record) => Line::before_comment(source, uncommented(record)),
        // Only empty cells stand before the mark, as in `,#,x,y`.
        None => longer_readings(source, record, None).last().filter(|line| line.reach() == 0),
        Some(_) => None,
    };
    above.filter_map(header).map(|line| (line, 0))
}

/// Between spaces, the unit in `x [m]` is no column.
fn names_of<'t>(header: &Line<'t>) -> Vec<&'t str> {
    let is_unit = |cell: &str| {
        let before = &header.source[..place(header.source, cell).start];
        let is_bracketed = cell.starts_with('(') || before.ends_with(" [");
        header.separator == Separator::Blanks && is_bracketed
    };
    header.cells.iter().copied().filter(|cell| !is_unit(cell)).take(MOST_NAMES).collect()
}

/// R and pandas print a column of row numbers without a name above it.
fn has_unnamed_index(names: &[&str], header: &Line<'_>, rows: &[Line<'_>]) -> bool {
    let has_one_more = |row: &Line<'_>| row.cells.len() == names.len() + 1;
    let is_wider = |row: &Line<'_>| {
        has_one_more(row)
            || row.cells.len() < names.len() && row.longer(None).any(|row| has_one_more(&row))
    };
    let starts_with_text = |row: &Line<'_>| !is_number(row.cell(0));
    let numbers: Option<Vec<f64>> = rows.iter().map(|row| row.cell(0).parse().ok()).collect();
    let is_index = rows.iter().all(starts_with_text) || numbers.is_some_and(counts_up);
    header.indent() == 0 && rows.len() > 1 && rows.iter().all(is_wider) && is_index
}

/// Whether they run 0, 1, 2, … or 1, 2, 3, ….
pub fn counts_up(numbers: impl IntoIterator<Item = f64>) -> bool {
    let mut numbers = numbers.into_iter();
    let first = numbers.next().filter(|&first| first == 0.0 || first == 1.0);
    first.is_some_and(|first| numbers.zip(1_u32..).all(|(x, at)| x == first + f64::from(at)))
}

impl Candidate<'_, '_> {
    /// Whether it is a header even if no axis is named in it. Any three words can be a title, so
    /// between spaces that takes an `id`.
    pub fn is_sure(&self) -> bool {
        let has_numbers = self.line.text.split([',', ';', '|', ' ', '\t']).any(is_number);
        let starts_with_id = self.names.first().is_some_and(|name| name.eq_ignore_ascii_case("id"));
        (self.line.separator != Separator::Blanks || starts_with_id)
            && self.names.len() <= self.line.cells.len()
            && (!has_numbers || self.line.numbers_its_columns())
    }

    /// `None` unless the names line up with the rows. A title can hold the words `x` and `y` too,
    /// but seldom one word for each column.
    pub fn selection(&self, columns: Vec<usize>) -> Option<Selection> {
        let (width, skipped) = (self.names.len(), self.skipped);
        let separator = (columns.len() < width).then_some(self.line.separator);
        let rows = self.rows.iter().map(|row| row.clone().reaching(&columns, separator));
        let rows: Vec<Line<'_>> = rows.filter(|row| row.reach() > 0).collect();
        let needed = columns.iter().max().map_or(0, |last| last + 1);
        let lines_up = |row: &Line<'_>| {
            if columns.iter().any(|&column| column < row.indent())
                || self.holds_mark && !row.has_numbers_in(&columns)
            {
                false
            } else if skipped == 0 {
                row.cells.len() == width
            } else if [&self.line, row].iter().any(|line| line.separator == Separator::Blanks) {
                row.cells.len() == width || needed == columns.len() && row.reach() == needed
            } else {
                row.reach() <= width && rows.iter().any(|row| row.cells.len() >= needed)
            }
        };
        // The first row may be the one with a slip.
        let fits = rows.iter().take(2).any(lines_up) || rows.is_empty() && skipped > 0;
        fits.then_some(Selection { columns, separator, skipped, width: Some(width) })
    }

    /// Beside `x` and `y`, a column of numbers under an unknown name may be the third axis.
    pub fn doubt_the_plane(&self, selection: &Selection, doubts: &Doubts) {
        let (&[x, y], Some(row)) = (selection.columns.as_slice(), self.rows.last()) else { return };
        let row = row.clone().cut_at(selection.separator);
        let whole = row.longer(selection.separator).find(|row| row.cells.len() == self.names.len());
        let row = whole.unwrap_or(row);
        let may_be_z = |&at: &usize| {
            at != x && at != y && !names::is_id(self.names[at]) && is_number(row.cell(at))
        };
        if let Some(z) = (0..self.names.len()).find(may_be_z) {
            let [x, y, position] = [x, y, z].map(|column| column + 1);
            let fix = format!("`--columns {x},{y},{position}` reads it as z");
            let warning = format!("is left out, and the points are 2D; {fix}");
            doubts.raise(Doubt::Columns, || self.line.error_at(self.names[z], warning));
        }
    }
}
