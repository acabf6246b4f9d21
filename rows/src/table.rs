//! From text to rows of equal width.

use crate::count::{Count, naturals};
use crate::error::{Doubt, Doubts, RowError, place, quoted};
use crate::header::Selection;
use crate::line::{Line, Lines, Separator, lines};
use crate::marked::MarkedTable;
use crate::names::is_summary;
use crate::options::{FirstRow, RowOptions, Shape};
use crate::select::select;
use crate::{array, commas, tags, titles};

/// Visits the rows of `text`, each with only the cells to read. Returns whether a header or an
/// option chose them. `visit` is no generic, as each copy of this takes seconds to optimise.
pub fn for_each_row<'t>(
    text: &'t str,
    shape: Shape<'_>,
    options: &RowOptions,
    doubts: &Doubts,
    visit: &mut dyn FnMut(&Line<'t>) -> Result<(), RowError>,
) -> Result<bool, RowError> {
    let array = array::rows(text, shape, doubts)?;
    let all: Lines<'_, 't> = &|| match &array {
        Some(rows) => Box::new(rows.iter().cloned()),
        None => Box::new(lines(text, text)),
    };
    let count = Count::find(all);
    let counts = count.as_ref().map_or(0..0, |count| count.lines.clone());
    let offset = |line: &Line<'_>| place(text, line.text).start;
    let counts: Vec<usize> =
        all().take(counts.end).skip(counts.start).map(|l| offset(&l)).collect();
    let is_no_count = |line: &Line<'_>| !counts.contains(&offset(line));
    let all: Lines<'_, 't> = &|| Box::new(all().filter(is_no_count));
    let selection = select(all, shape, options.columns.as_ref(), doubts)?;
    let selection = selection.as_ref();
    let marked = selection.filter(|_| array.is_none()).map(|it| MarkedTable::new(text, all, it));
    let all: Lines<'_, 't> = &|| match &marked {
        Some(table) => Box::new(table.lines(doubts).filter(is_no_count)),
        None => {
            Box::new(all().map(|line| line.cut_at(selection.and_then(|chosen| chosen.separator))))
        }
    };

    let is_row = |line: &Line<'_>| match selection {
        Some(selection) => line.has_numbers_in(&selection.columns),
        None => line.is_numbers(),
    };
    let skipped = selection.map_or(0, |selection| selection.skipped);
    let Some((mut start, first)) = all().enumerate().skip(skipped).find(|(_, line)| is_row(line))
    else {
        return titles::without_rows(all, selection).map(|()| false);
    };
    titles::check(all().take(start), &first, selection, doubts)?;
    let has_header = count.is_some()
        || selection.is_some_and(|selection| selection.width.is_some())
        || all().take(start).last().is_some_and(|title| title.cells.len() == first.cells.len());
    let skips_first_row = options.first_row == Some(FirstRow::Header);
    start += usize::from(skips_first_row && !has_header);

    let rows = || all().skip(start);
    if text.contains(',') {
        commas::check(|| rows().map(|row| cells_to_read(row, selection)))?;
    }
    // If the next two rows agree against the first, the first is at fault.
    let head: Vec<Line<'_>> = rows().take(3).collect();
    let outline = |row: &Line<'_>| (selection.is_none().then(|| row.indent()), row.reach());
    let (model, which) = match head.as_slice() {
        [_, second, third] if is_row(second) && outline(second) == outline(third) => {
            (second, if outline(second) == outline(&head[0]) { "first row" } else { "next rows" })
        }
        _ => (head.first().unwrap_or(&first), "first row"),
    };
    let mut found = 0;
    for row in rows() {
        match selection {
            Some(selection) => check_selected(&row, (model, which), selection)?,
            None => check_whole(&row, (model, which))?,
        }
        if let Some(label) = row.cells.iter().find(|cell| selection.is_some() && is_summary(cell)) {
            let warning =
                "is read as a row like the others; if it is none, start its line with `#`";
            doubts.raise(Doubt::Summary, || row.error_at(label, warning));
        }
        visit(&cells_to_read(row, selection))?;
        found += 1;
    }
    // A header says that the lines are of one kind, and so does a count of them all.
    let is_unnamed = |chosen: &Selection| chosen.width.is_none() && !chosen.columns.contains(&0);
    if !has_header && selection.is_some_and(is_unnamed) {
        tags::doubt(rows(), doubts);
    }
    count.filter(|_| !skips_first_row).map_or(Ok(()), |count| count.check(found))?;
    if !has_header && options.first_row.is_none() && found > 1 {
        doubt_the_first_row(&first, found - 1, doubts);
    }
    Ok(selection.is_some())
}

fn cells_to_read<'t>(mut row: Line<'t>, selection: Option<&Selection>) -> Line<'t> {
    match selection {
        Some(chosen) => row.cells = chosen.columns.iter().map(|&at| row.cell(at)).collect(),
        None => drop(row.cells.drain(..row.indent())),
    }
    row
}

fn check_whole(row: &Line<'_>, (model, which): (&Line<'_>, &str)) -> Result<(), RowError> {
    let (expected, found) = (model.filled().len(), row.filled().len());
    if found != expected && !row.is_numbers() {
        Err(titles::no_row(row))
    } else if found != expected && row.cells.len() == model.cells.len() && found < expected {
        Err(row.error_at(row.cells[0], ""))
    } else if found != expected {
        let plural = if expected == 1 { "" } else { "s" };
        Err(row
            .error(format!("expected {expected} number{plural} as in the {which}, found {found}")))
    } else if row.indent() != model.indent() {
        Err(row.error(format!("this row starts in another column than the {which}")))
    } else {
        Ok(())
    }
}

/// A cell too many or too few would move others into the columns that are read.
fn check_selected(
    row: &Line<'_>,
    (model, which): (&Line<'_>, &str),
    selection: &Selection,
) -> Result<(), RowError> {
    let keeps_empty_cells = !matches!(row.separator, Separator::Blanks | Separator::Brackets);
    let (found, width) = (row.reach(), selection.width);
    let (expected, which) = match width {
        Some(width) if found <= width && keeps_empty_cells || row.cells.len() == width => {
            return Ok(());
        }
        Some(width) if keeps_empty_cells => (width, "header"),
        None if keeps_empty_cells && found <= model.cells.len() => return Ok(()),
        _ if found == model.reach() || row.cells.len() == model.cells.len() => return Ok(()),
        _ if found == 0 => return Err(titles::no_row(row)),
        _ => (model.cells.len(), which),
    };
    Err(row
        .error(format!("expected {expected} cells as in the {which}, found {}", row.cells.len())))
}

fn doubt_the_first_row(first: &Line<'_>, others: usize, doubts: &Doubts) {
    let other = match naturals(first).as_deref() {
        _ if first.numbers_its_columns() => "number the columns",
        Some(&[rows, 2] | &[2, rows]) if rows == others => "be the count and the dimension",
        Some(&[rows]) if rows == others && rows > 1 => "be the count",
        _ => return,
    };
    let cause = format!("{} is read as a row, but may {other}", quoted(first.text.trim()));
    let fix = "`--first-row header` skips it, and `--first-row data` keeps it";
    doubts.raise(Doubt::FirstRow, || first.error(format!("{cause}; {fix}")));
}
