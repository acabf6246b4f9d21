//! Cuts a pasted array into rows, however it is laid out in lines.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::entries::{Array, Entry, Joint};
use crate::error::{Doubt, Doubts, RowError, place, quoted};
use crate::line::{Line, Separator, lines};
use crate::number::is_number;
use crate::options::Shape;
use crate::tokens::OPENERS;

/// The titles and the rows of `source`; `None` if its lines are its rows.
pub fn rows<'t>(
    source: &'t str,
    shape: Shape<'_>,
    doubts: &Doubts,
) -> Result<Option<Vec<Line<'t>>>, RowError> {
    let array = Array::find(source, doubts);
    let Some(mut array) = array.filter(|array| !has_a_row_a_line(source, array, shape)) else {
        return Ok(None);
    };
    let is_of_objects = !array.entries.iter().any(|one| one.key.is_none() && is_number(one.text));
    let depth = commonest_depth(&array.entries);
    let belongs = |one: &Entry<'_>| match one.key {
        Some(_) => is_of_objects && one.depth == depth,
        None => !is_of_objects,
    };
    keep(source, &mut array.entries, belongs, doubts);
    if let Some([first, other]) = array.entries.windows(2).find(|two| two[0].array != two[1].array)
    {
        let [a, b] =
            [first, other].map(|one| one.array.map_or("one without a name".into(), quoted));
        let cause =
            format!("there are two arrays, {a} and {b}; keep one, with a row for each point");
        return Err(RowError::new(source, other.text, cause));
    }
    let mut rows: Vec<Line<'t>> = lines(source, array.titles).collect();
    if is_of_objects {
        rows.extend(objects(source, &array.entries, depth)?);
    } else {
        rows.extend(lists(&array, shape).map(|row| line(source, row)));
    }
    Ok(Some(rows))
}

/// Lines such as `[1,5; 2]` have brackets only as padding, and may have decimal commas.
fn has_a_row_a_line(source: &str, array: &Array<'_>, shape: Shape<'_>) -> bool {
    let lines = || lines(source, &source[array.titles.len()..]);
    let has_one_list = |line: Line<'_>| line.text.matches(OPENERS).count() <= 1;
    // In `[1; 2]` a semicolon ends no row of a matrix, as each would have one number.
    if array.has_semicolons && array.entries.iter().all(|entry| !entry.joint.is_unbroken) {
        return lines().last().is_some_and(|line| line.is_numbers());
    }
    !array.spans_lines
        && lines().nth(1).is_some_and(|line| line.is_numbers())
        && (shape != Shape::Point || lines().all(has_one_list))
}

fn commonest_depth(entries: &[Entry<'_>]) -> usize {
    let mut counts = BTreeMap::<usize, usize>::new();
    for entry in entries.iter().filter(|entry| is_number(entry.text)) {
        *counts.entry(entry.depth).or_default() += 1;
    }
    counts.into_iter().max_by_key(|&(_, count)| count).map_or(0, |(depth, _)| depth)
}

/// Removes what only describes the array, such as `dtype=float32` or `"count": 3`.
fn keep(
    source: &str,
    entries: &mut Vec<Entry<'_>>,
    belongs: impl Fn(&Entry<'_>) -> bool,
    doubts: &Doubts,
) {
    let mut weakest: Option<Joint> = None;
    entries.retain_mut(|entry| {
        entry.joint = weakest.take().map_or(entry.joint, |joint| joint.min(entry.joint));
        if !belongs(entry) {
            weakest = Some(entry.joint);
            if let Some(key) = entry.key.filter(|_| is_number(entry.text)) {
                let cause =
                    format!("{} is not in a row of the array, and is not read", quoted(key));
                doubts.raise(Doubt::BesideTheArray, || RowError::new(source, key, cause));
            }
        }
        weakest.is_none()
    });
}

/// The innermost lists, or the lines of a matrix. A call may take several of them.
fn lists<'a, 't>(array: &'a Array<'t>, shape: Shape<'_>) -> impl Iterator<Item = &'a [Entry<'t>]> {
    let entries = array.entries.as_slice();
    let cut = move |least: Joint| entries.chunk_by(move |_, next| next.joint >= least);
    let depth = entries.iter().map(|entry| entry.depth).max().unwrap_or(0);
    let is_one_list = entries.iter().skip(1).all(|entry| entry.joint.depth == depth);
    let innermost = Joint { depth, is_unbroken: is_one_list || array.has_semicolons };
    let joints: BTreeSet<Joint> = entries.iter().map(|entry| entry.joint).collect();
    // Nesting beyond this is no table, and each try takes a pass.
    let mut outer = joints.range(..innermost).rev().copied().take(8);
    let is_one_line = |row: &[Entry<'_>]| {
        !row[0].joint.is_unbroken && row[1..].iter().all(|entry| entry.joint.is_unbroken)
    };
    let width = |least| cut(least).last().map_or(0, <[_]>::len);
    let least = match shape {
        Shape::Call(inputs) if width(innermost) < inputs.len() => {
            outer.find(|&least| width(least) == inputs.len())
        }
        Shape::Table if !array.has_semicolons => outer.find(|&least| {
            let width = width(least);
            width < entries.len() && cut(least).all(|row| row.len() == width && is_one_line(row))
        }),
        _ => None,
    };
    cut(least.unwrap_or(innermost))
}

/// The keys of the first object as a header, and then each object's values in their order.
fn objects<'t>(
    source: &'t str,
    entries: &[Entry<'t>],
    depth: usize,
) -> Result<Vec<Line<'t>>, RowError> {
    let objects = || entries.chunk_by(|_, next| next.joint.depth >= depth);
    let Some(first) = objects().next() else { return Ok(Vec::new()) };
    let keys: Vec<&str> = first.iter().filter_map(|entry| entry.key).collect();
    let columns: HashMap<&str, usize> = keys.iter().copied().zip(0..).collect();
    let mut rows = vec![Line { cells: keys.clone(), ..line(source, first) }];
    for object in objects() {
        let mut row = line(source, object);
        row.cells = vec![&row.text[..0]; keys.len()];
        for entry in object {
            let key = entry.key.unwrap_or(entry.text);
            match columns.get(key) {
                Some(&column) if row.cells[column].is_empty() => row.cells[column] = entry.text,
                Some(_) => return Err(row.error_at(key, "occurs twice in one object")),
                None if is_number(entry.text) => {
                    return Err(row.error_at(key, "is not a key of the first object"));
                }
                None => {}
            }
        }
        rows.push(row);
    }
    Ok(rows)
}

fn line<'t>(source: &'t str, entries: &[Entry<'t>]) -> Line<'t> {
    let cells: Vec<&str> = entries.iter().map(|entry| entry.text).collect();
    let text = &source[place(source, cells[0]).start..place(source, cells[cells.len() - 1]).end];
    Line { source, record: text, text, cells, separator: Separator::Brackets }
}
