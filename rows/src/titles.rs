//! Tells titles from rows with a slip in them, which must not be dropped unnoticed.

use crate::error::{Doubt, Doubts, RowError, quoted};
use crate::header::Selection;
use crate::line::Line;
use crate::number::{is_number, starts_like_a_number};

/// Checks the lines above `first`, the first row, of which `width` cells are read.
pub fn check<'t>(
    titles: impl Iterator<Item = Line<'t>>,
    first: &Line<'_>,
    selection: Option<&Selection>,
    doubts: &Doubts,
) -> Result<(), RowError> {
    let width = selection.map_or(first.filled().len(), |selection| selection.columns.len());
    let (mut doubtful, mut count) = (None, 0);
    for (at, line) in titles.enumerate() {
        match selection {
            _ if matches!(line.filled(), [factor, "*"] if is_number(factor)) => {
                let fix = "print them with `format long g`, or save them with `writematrix`";
                return Err(line.error(format!("the rows are scaled and rounded; {fix}")));
            }
            Some(selection) if at + 1 == selection.skipped => continue,
            Some(selection) if at >= selection.skipped => check_columns(&line, first, selection)?,
            None if !is_title(&line, width) => return Err(no_row(&line)),
            _ => {}
        }
        if may_hold_a_row(&line, width) {
            count += 1;
            doubtful.get_or_insert(line);
        }
    }
    if let Some(line) = doubtful {
        let others =
            if count > 1 { format!(" ({count} such lines in all)") } else { String::new() };
        let cause = format!("{} is skipped as a title{others}", quoted(line.text.trim()));
        let fix = "if it is a row, name its numbers with `--columns`; if not, start it with `#`";
        doubts.raise(Doubt::Title, || line.error(format!("{cause}, but has numbers; {fix}")));
    }
    Ok(())
}

/// A line that is mostly words. One as wide as the rows is held to more.
fn is_title(line: &Line<'_>, columns: usize) -> bool {
    let cells = line.filled();
    let count = |test: fn(&str) -> bool| cells.iter().filter(|cell| test(cell)).count();
    if cells.len() == columns {
        2 * count(starts_like_a_number) < columns
    } else {
        2 * count(is_number) <= cells.len()
    }
}

/// Units may stand under a header, but a row with missing values may not pass for them.
fn check_columns(line: &Line<'_>, first: &Line<'_>, selection: &Selection) -> Result<(), RowError> {
    let cells = || selection.columns.iter().map(|&column| line.cell(column));
    let is_in_the_table = selection.width.is_some() || line.cells.len() == first.cells.len();
    let is_a_rule = !line.text.contains(char::is_alphanumeric);
    let lacks_values = selection.separator.is_some() && !is_a_rule && cells().all(str::is_empty);
    let has_values = cells().any(is_number) || cells().all(starts_like_a_number);
    match cells().find(|cell| !is_number(cell)) {
        Some(cell) if is_in_the_table && (lacks_values || has_values) => Err(no_number(line, cell)),
        _ => Ok(()),
    }
}

/// Whether it starts with a number, or has enough numbers for a row, between any punctuation.
fn may_hold_a_row(line: &Line<'_>, width: usize) -> bool {
    let pieces = line.text.split(|c: char| c.is_whitespace() || ",;|\"'=()[]{}<>".contains(c));
    is_number(line.filled().first().unwrap_or(&""))
        || pieces.filter(|piece| is_number(piece)).count() >= width
}

/// The error for a file in which no line is a row.
pub fn without_rows<'t, I: Iterator<Item = Line<'t>>>(
    lines: impl Fn() -> I,
    selection: Option<&Selection>,
) -> Result<(), RowError> {
    let Some(first) = lines().next() else { return Ok(()) };
    let has_digits = |line: &Line<'_>| line.cells.iter().any(|cell| starts_like_a_number(cell));
    let Some(selection) = selection else {
        let likeliest = lines().find(|line| !is_title(line, 0));
        return Err(match likeliest.or_else(|| lines().find(has_digits)) {
            Some(line) => no_row(&line),
            None => first.error_at(first.filled()[0], "is not a number, and no row follows"),
        });
    };
    let rows = || lines().skip(selection.skipped);
    let Some(row) = rows().find(has_digits).or_else(|| rows().next()) else {
        let header = lines().last().unwrap_or(first);
        return Err(header.error("there is a header, but no rows"));
    };
    Err(match selection.columns.iter().find(|&&column| !is_number(row.cell(column))) {
        Some(&column) if column < row.cells.len() => no_number(&row, row.cell(column)),
        column => row.error(format!("there is no column {}", column.map_or(0, |at| at + 1))),
    })
}

/// The error for a line with a cell that is no number.
pub fn no_row(line: &Line<'_>) -> RowError {
    let cells = line.filled();
    no_number(line, cells.iter().find(|cell| !is_number(cell)).unwrap_or(&cells[0]))
}

fn no_number(line: &Line<'_>, cell: &str) -> RowError {
    let is_several = cell.contains(' ') && cell.split(' ').all(starts_like_a_number);
    let complaint = if is_several {
        "is ambiguous, as the line has two kinds of separator; use one kind, and decimal points"
    } else {
        "is not a number; correct it, choose other `--columns`, or start the line with `#`"
    };
    line.error_at(cell, complaint)
}
