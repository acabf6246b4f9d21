//! Reads rows as points of two or three coordinates.

use crate::error::{Doubt, Doubts, RowError};
use crate::floats::{Float, float};
use crate::header::counts_up;
use crate::line::Line;
use crate::number::{integer_digits, plain};
use crate::options::{Integers, RowOptions, Shape};
use crate::table::for_each_row;

/// The dimension, which is 0 without points, and the coordinates.
pub fn read(
    text: &str,
    options: &RowOptions,
    doubts: &Doubts,
) -> Result<(usize, Vec<f64>), RowError> {
    let (mut first, mut values) = (None, Vec::new());
    // Every cell as an integer, and the first in each column that no float holds.
    let (mut integers, mut too_long) = (Vec::new(), Vec::<(usize, Line<'_>)>::new());
    let are_chosen = for_each_row(text, Shape::Point, options, doubts, &mut |row| {
        first.get_or_insert_with(|| row.clone());
        for (column, cell) in row.cells.iter().enumerate() {
            let value = float(row, cell, Float::F64, options, doubts)?;
            if value.is_none() && too_long.iter().all(|(other, _)| *other != column) {
                too_long.push((column, row.clone()));
            }
            values.push(value.unwrap_or_default());
            integers.extend((options.integers == Some(Integers::Exact)).then(|| integer(cell)));
        }
        Ok(())
    })?;
    let Some(first) = first else { return Ok((0, values)) };
    let width = first.cells.len();
    for (column, row) in too_long {
        let moved =
            centred(integers.iter().copied().skip(column).step_by(width)).ok_or_else(|| {
                let cause =
                    "cannot be kept exact: its column must be integers within 2^54 of each other";
                row.error_at(row.cells[column], cause)
            })?;
        values.iter_mut().skip(column).step_by(width).zip(moved).for_each(|(old, new)| *old = new);
    }

    let rows = || values.chunks(width);
    let has_ids = !are_chosen && rows().len() > 2 && counts_up(rows().map(|row| row[0]));
    if width == 3 && has_ids {
        let cause = "the first column is read as x, but counts the rows as ids do";
        let fix = "`--columns 2,3` leaves it out, and `--columns 1-3` keeps it";
        doubts.raise(Doubt::Columns, || first.error(format!("{cause}; {fix}")));
    }
    if matches!(width, 2 | 3) {
        return Ok((width, values));
    }
    let is_pair = |part: &str| part.split_whitespace().count() == 2;
    if !are_chosen && first.text.split(',').all(is_pair) {
        let cause = "commas part pairs of numbers here, as in WKT";
        return Err(first.error(format!("{cause}; write each point on a line of its own")));
    }
    let ends_with = |test: fn(&[f64]) -> bool| rows().all(|row| test(&row[width - 3..]));
    if matches!(width, 6 | 7)
        && !are_chosen
        && !has_ids
        && (ends_with(is_colour) || ends_with(is_normal))
    {
        let cause =
            format!("the first 3 of {width} columns are read, as a colour or a normal follows");
        doubts
            .raise(Doubt::Columns, || first.error(format!("{cause}; `--columns` chooses others")));
        return Ok((3, rows().flat_map(|row| &row[..3]).copied().collect()));
    }
    let cause = "a point has 2 or 3 coordinates";
    Err(first.error(match (are_chosen, width) {
        (true, _) => format!("{cause}, but `--columns` names {width}"),
        (false, 1) => format!("{cause}, but each row has 1"),
        (false, _) => {
            let example = if has_ids { "2-4" } else { "1-3" };
            format!("{cause}, but each row has {width}; choose some, as with `--columns {example}`")
        }
    }))
}

fn is_colour(values: &[f64]) -> bool {
    values.iter().all(|&value| f64::from(value as u8) == value)
}

/// The tolerance admits components that are printed with two decimals.
fn is_normal(values: &[f64]) -> bool {
    (values.iter().map(|value| value * value).sum::<f64>() - 1.0).abs() < 0.02
}

fn integer(cell: &str) -> Option<i128> {
    let text = plain(cell);
    let magnitude: i128 = integer_digits(&text)?.parse().ok()?;
    Some(if text.starts_with('-') { -magnitude } else { magnitude })
}

/// The integers less the middle of their range, if `f64` holds all of those. Moving every point
/// alike changes no orientation and no circle test.
fn centred(integers: impl Iterator<Item = Option<i128>>) -> Option<Vec<f64>> {
    let integers: Vec<i128> = integers.collect::<Option<_>>()?;
    let (least, greatest) = (*integers.iter().min()?, *integers.iter().max()?);
    // Rounded towards zero, without overflow.
    let floor = (least & greatest) + ((least ^ greatest) >> 1);
    let middle = floor + ((least ^ greatest) & i128::from(floor < 0));
    let moved = integers.iter().map(|integer| integer - middle);
    moved.map(|moved| (moved.unsigned_abs() <= 1 << 53).then_some(moved as f64)).collect()
}
