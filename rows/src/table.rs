//! Tells rows from the titles above them, and refuses what could be read in two ways.

use super::RowError;
use super::line::{Cell, Line, lines};
use super::number::{is_number, starts_like_a_number};

/// Visits the rows of `text`, which all have as many cells as the first.
pub fn for_each_row(
    text: &str,
    mut visit: impl FnMut(&Line<'_>) -> Result<(), RowError>,
) -> Result<(), RowError> {
    let is_row = |line: &Line<'_>| line.cells.iter().all(|cell| is_number(cell.text));
    let Some((titles, first)) = lines(text).enumerate().find(|(_, line)| is_row(line)) else {
        let has_digits = |line: &Line<'_>| line.cells.iter().any(|c| starts_like_a_number(c.text));
        let likeliest = lines(text).find(|line| !is_title(line, 0));
        let likeliest = likeliest.or_else(|| lines(text).find(has_digits));
        return likeliest.or_else(|| lines(text).next()).map_or(Ok(()), |line| Err(no_row(&line)));
    };
    let columns = first.cells.len();
    if let Some(line) = lines(text).take(titles).find(|line| !is_title(line, columns)) {
        return Err(no_row(&line));
    }
    if text.contains(',') {
        check_decimal_commas(|| lines(text).skip(titles))?;
    }
    for row in lines(text).skip(titles) {
        if row.cells.len() != columns && !is_row(&row) {
            return Err(no_row(&row));
        } else if row.cells.len() != columns {
            let (expected, found) = (
                format!("{columns} number{}", if columns == 1 { "" } else { "s" }),
                row.cells.len(),
            );
            return Err(
                row.error(format!("expected {expected} as in the first row, found {found}"))
            );
        } else if row.indent != first.indent {
            return Err(row.error("this row starts in another column than the first row"));
        }
        visit(&row)?;
    }
    Ok(())
}

/// A line that is mostly words. One as wide as the rows may be a row with a slip, which must not
/// be dropped unnoticed, so it is held to more.
fn is_title(line: &Line<'_>, columns: usize) -> bool {
    let count = |test: fn(&str) -> bool| line.cells.iter().filter(|cell| test(cell.text)).count();
    if line.cells.len() == columns {
        2 * count(starts_like_a_number) < columns
    } else {
        2 * count(is_number) <= line.cells.len()
    }
}

fn no_row(line: &Line<'_>) -> RowError {
    let cell = line.cells.iter().find(|cell| !is_number(cell.text)).unwrap_or(&line.cells[0]);
    let is_several = cell.text.contains(' ') && cell.text.split(' ').all(starts_like_a_number);
    let complaint = if is_several {
        "is ambiguous, as the line has two kinds of separator; use one kind, and decimal points"
    } else {
        "is not a number; correct it, or start the line with `#` if it is no row"
    };
    line.error_at(cell, complaint)
}

/// A comma inside a number is its decimal mark, if the file leaves no doubt about that.
fn check_decimal_commas<'t, I: Iterator<Item = Line<'t>>>(
    rows: impl Fn() -> I,
) -> Result<(), RowError> {
    let find = |test: &dyn Fn(&str) -> bool| {
        rows().find_map(|row| {
            let cell: Cell<'t> = *row.cells.iter().find(|c| test(c.text) && is_number(c.text))?;
            Some((row, cell))
        })
    };
    let Some((row, cell)) = find(&|text| text.contains(',')) else { return Ok(()) };
    let doubt = if find(&|text| text.contains('.') && !text.contains(['x', 'X'])).is_some() {
        "other numbers have a decimal point"
    } else if rows().any(|other| other.is_split_at_commas != row.is_split_at_commas) {
        "commas separate the numbers of some rows"
    } else if find(&|text| text.contains(',') && !could_be_thousands(text)).is_none() {
        "its comma may mark decimals or thousands"
    } else {
        return Ok(());
    };
    let fix = "write decimal points, and no thousands separators";
    Err(row.error_at(&cell, format!("is ambiguous, as {doubt}; {fix}")))
}

fn could_be_thousands(text: &str) -> bool {
    let unsigned = text.trim_start_matches(|c: char| !c.is_ascii_digit() && c != ',');
    unsigned.split_once(',').is_some_and(|(high, low)| {
        (1..=3).contains(&high.len())
            && !high.starts_with('0')
            && low.len() == 3
            && low.bytes().all(|byte| byte.is_ascii_digit())
    })
}
