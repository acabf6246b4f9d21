//! Reads point files.

use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail};
use predgen_rows::Rows;

pub enum Points {
    Plane(Vec<[f64; 2]>),
    Space(Vec<[f64; 3]>),
}

/// How messages name the input.
pub fn name(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

/// Reads a file, or standard input for `-`.
pub fn read(path: &Path) -> Result<Points> {
    let name = name(path);
    let bytes = if path == "-" {
        let mut bytes = Vec::new();
        std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    };
    let bytes = bytes.with_context(|| format!("cannot read {name}"))?;
    let rows = Rows::parse(&bytes).with_context(|| name.clone())?;
    Ok(match rows.columns() {
        0 => bail!("{name}: there are no points"),
        2 => Points::Plane(rows.values().as_chunks().0.to_vec()),
        3 => Points::Space(rows.values().as_chunks().0.to_vec()),
        columns => bail!("{name}: a point has 2 or 3 coordinates, but each row has {columns}"),
    })
}
