//! A comma inside a number is its decimal mark, if the file leaves no doubt about that.

use crate::error::RowError;
use crate::line::{Line, Separator};
use crate::number::is_number;

pub fn check<'t, I: Iterator<Item = Line<'t>>>(rows: impl Fn() -> I) -> Result<(), RowError> {
    let find = |test: &dyn Fn(&str) -> bool| {
        rows().find_map(|row| {
            let cell = *row.cells.iter().find(|cell| test(cell) && is_number(cell))?;
            Some((row, cell))
        })
    };
    let Some((row, cell)) = find(&|text| text.contains(',')) else { return Ok(()) };
    let is_split_at_commas = |row: &Line<'_>| row.separator == Separator::Commas;
    let doubt = if find(&|text| text.contains('.') && !text.contains(['x', 'X'])).is_some() {
        "other numbers have a decimal point"
    } else if rows().any(|other| is_split_at_commas(&other) != is_split_at_commas(&row)) {
        "commas separate the numbers of some rows"
    } else if find(&|text| text.contains(',') && !could_be_thousands(text)).is_none() {
        "its comma may mark decimals or thousands"
    } else {
        return Ok(());
    };
    let fix = "write decimal points, and no thousands separators";
    Err(row.error_at(cell, format!("is ambiguous, as {doubt}; {fix}")))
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
