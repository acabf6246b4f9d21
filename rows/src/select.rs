//! Chooses the columns to read, by the option or by the header.

use crate::error::{Doubt, Doubts, RowError, quoted};
use crate::header::{Candidate, MOST_LINES, Selection, candidates};
use crate::line::{Line, Lines, Separator};
use crate::names;
use crate::options::{Columns, Shape};

/// `None` stands for every column.
pub fn select(
    all: Lines<'_, '_>,
    shape: Shape<'_>,
    chosen: Option<&Columns>,
    doubts: &Doubts,
) -> Result<Option<Selection>, RowError> {
    let head: Vec<Line<'_>> = all().take(MOST_LINES).collect();
    let missing = match chosen.map(|columns| columns.indices(&[])) {
        Some(Ok(columns)) => {
            let has_tabs = head.iter().any(|line| line.text.contains('\t') && !line.is_numbers());
            let separator = has_tabs.then_some(Separator::Tabs);
            return Ok(Some(Selection { columns, separator, skipped: 0, width: None }));
        }
        Some(Err(name)) => Some(name),
        None => None,
    };
    let Some(first) = head.first() else { return Ok(None) };
    let candidates = candidates(&head);
    let mut misfit = None;
    let fit = |candidate: &Candidate<'_, '_>| {
        let columns = match chosen {
            Some(columns) => columns.indices(&candidate.names).ok(),
            None => names::choose(&candidate.names, shape),
        };
        columns.map(|columns| candidate.selection(columns))
    };
    for candidate in &candidates {
        match fit(candidate) {
            Some(Some(selection)) => {
                // `x,y,Unit #,z` names a plane up to its mark, but more as a whole.
                let names_more = |longer: &Candidate<'_, '_>| {
                    longer.holds_mark
                        && std::ptr::eq(longer.line.record, candidate.line.record)
                        && fit(longer)
                            .flatten()
                            .is_some_and(|other| other.columns.len() > selection.columns.len())
                };
                if candidates.iter().any(names_more) {
                    continue;
                }
                if chosen.is_none() && shape == Shape::Point {
                    candidate.doubt_the_plane(&selection, doubts);
                }
                return Ok(Some(selection));
            }
            Some(None) if candidate.skipped > 0 && !candidate.holds_mark => {
                misfit = misfit.or(Some(&candidate.line))
            }
            _ => {}
        }
    }
    let unfit = "these names do not line up with the rows";
    match (misfit, chosen.zip(missing)) {
        (Some(header), Some(_)) => {
            Err(header.error(format!("{unfit}; give `--columns` positions")))
        }
        (None, Some((columns, name))) => {
            let header = head.iter().take_while(|line| line.reach() == 0).last().unwrap_or(first);
            let name = quoted(columns.indices(&header.cells).err().unwrap_or(name));
            let fix = "give `--columns` names from the header, or positions from 1";
            Err(header.error(format!("{name} is not the name of exactly one column; {fix}")))
        }
        (Some(header), None) => {
            let warning = format!("{unfit}, so every column is read; `--columns` chooses some");
            doubts.raise(Doubt::Header, || header.error(warning));
            Ok(None)
        }
        (None, None) => {
            let sure = || candidates.iter().filter(|candidate| candidate.is_sure());
            let rest = sure().find_map(|one| one.selection(names::without_ids(&one.names, shape)?));
            let width = head[head.len() - 1].cells.len();
            let header = sure().find(|one| one.names.len() == width);
            let header = header.filter(|_| rest.is_none() && shape != Shape::Table);
            let id = header
                .and_then(|one| one.names.iter().find(|id| !id.is_empty() && names::is_id(id)));
            if let Some((header, id)) = header.zip(id) {
                let warning = "is read as a coordinate; `--columns` chooses others";
                doubts.raise(Doubt::Header, || header.line.error_at(id, warning));
            }
            Ok(rest)
        }
    }
}
