//! Geometries in WKT or in hexadecimal WKB, which may stand wherever the other may.

use anyhow::{Context, Result};
use predgen_rows::__private::{place, starts_with_mark};

use super::cloud::Visit;
use super::{wkb, wkt};

pub fn starts(text: &str) -> bool {
    wkb::starts(text) || wkt::starts(text)
}

/// The geometry that `text` starts with, and what follows it.
pub fn split(text: &str) -> Result<(&str, &str)> {
    Ok(text.split_at(if wkb::has_type(text) { wkb::length(text) } else { wkt::length(text)? }))
}

pub fn read(geometry: &str, visit: Visit<'_>) -> Result<()> {
    if wkb::has_type(geometry) { wkb::read(geometry, visit) } else { wkt::read(geometry, visit) }
}

/// How a message names the place of `part`, a slice of `text`.
pub fn line_of(text: &str, part: &str) -> String {
    format!("line {}", text[..place(text, part).start].split('\n').count())
}

/// Skips separators and comments.
fn at_geometry(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || ",;\"".contains(c));
        if !text.starts_with(['#', '%', '/', '`']) {
            return text;
        }
        let (line, rest) = text.split_at(text.find('\n').unwrap_or(text.len()));
        if !starts_with_mark(line) {
            return text;
        }
        text = rest;
    }
}

/// Whether `text` is geometries alone, and no table with a column of them.
pub fn is_list(text: &str) -> bool {
    let text = at_geometry(text);
    let line_goes_on_with_a_cell = |(_, rest): (&str, &str)| {
        let line = rest.lines().next().unwrap_or_default();
        let cell = at_geometry(line);
        !cell.is_empty() && !starts(cell) && line.contains([',', ';', '|', '\t'])
    };
    starts(text) && !split(text).is_ok_and(line_goes_on_with_a_cell)
}

pub fn read_list(text: &str, visit: Visit<'_>) -> Result<()> {
    let mut rest = at_geometry(text);
    while !rest.is_empty() {
        let place = || line_of(text, rest);
        let (geometry, after) = split(rest).with_context(place)?;
        read(geometry, visit).with_context(place)?;
        rest = at_geometry(after);
    }
    Ok(())
}
