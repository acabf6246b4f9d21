//! Files as people save them read the same as clean ones, and doubtful ones are announced.

mod arrays;
mod comments;
mod damage;
mod headers;
mod numbers;
mod tables;

use predgen_rows::{RowError, RowOptions, Rows};

/// `flags` are written as on a command line.
fn read(text: &str, flags: &str) -> Result<Rows, RowError> {
    let mut options = RowOptions::default();
    for flag in flags.split("--").skip(1) {
        match flag.trim().split_once(' ').unwrap() {
            ("columns", value) => options.columns = Some(value.parse().unwrap()),
            ("first-row", value) => options.first_row = Some(value.parse().unwrap()),
            ("hex", value) => options.hex = Some(value.parse().unwrap()),
            ("integers", value) => options.integers = Some(value.parse().unwrap()),
            other => panic!("{other:?}"),
        }
    }
    Rows::points(text.as_bytes(), &options)
}

/// `warning` is the start of the only warning, or empty if there must be none.
#[track_caller]
fn assert_points<const N: usize>(text: &str, flags: &str, points: &[[f64; N]], warning: &str) {
    let rows = read(text, flags).unwrap_or_else(|error| panic!("{text:?}: {error}"));
    assert_eq!((rows.columns(), rows.values()), (N, points.as_flattened()), "{text:?}");
    let warnings = rows.warnings();
    assert_eq!(warnings.len(), usize::from(!warning.is_empty()), "{text:?}: {warnings:?}");
    assert!(warnings.iter().all(|one| one.starts_with(warning)), "{text:?}: {warnings:?}");
}

#[track_caller]
fn assert_refused(text: &str, flags: &str, start: &str) {
    match read(text, flags) {
        Ok(rows) => panic!("{text:?}: {rows:?}"),
        Err(error) => assert!(error.to_string().starts_with(start), "{text:?}: {error}"),
    }
}

const PLANE: [[f64; 2]; 3] = [[5.0, 6.0], [7.0, 8.5], [9.0, -1.0]];
const SPACE: [[f64; 3]; 2] = [[5.0, 6.0, 7.0], [8.5, 9.0, -1.0]];
