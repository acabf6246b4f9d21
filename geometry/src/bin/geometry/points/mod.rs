//! Reads point files.

mod binary_stl;
mod cloud;
mod geojson;
mod geometry_column;
mod maps;
mod off;
mod ply;
mod text_meshes;
mod well_known;
mod wkb;
mod wkt;

use std::io::{self, Read, Write};
use std::path::Path;

use anyhow::{Context, Result, bail};
use predgen_rows::__private::decode;
use predgen_rows::{Columns, FirstRow, Hex, Integers, RowOptions, Rows};

use cloud::Cloud;

pub enum Points {
    Plane(Vec<[f64; 2]>),
    Space(Vec<[f64; 3]>),
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading points")]
pub struct Reading {
    /// The columns to read, by name or by position from 1, as in lon,lat or 2-4.
    #[arg(long)]
    columns: Option<Columns>,
    /// What a first row of numbers is. [default: data]
    #[arg(long, value_name = "data|header")]
    first_row: Option<FirstRow>,
    /// What 0x3f800000 is. [default: value]
    #[arg(long, value_name = "value|f32-bits|f64-bits")]
    hex: Option<Hex>,
    /// What becomes of an integer that f64 does not hold. [default: round]
    #[arg(long, value_name = "round|exact")]
    integers: Option<Integers>,
}

/// How messages name the input.
pub fn name(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

/// Reads a file, or standard input for `-`, and prints its warnings.
pub fn read(path: &Path, reading: &Reading) -> Result<Points> {
    let name = name(path);
    let bytes = if path == "-" {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    };
    let bytes = bytes.with_context(|| format!("cannot read {name}"))?;
    let mut options = RowOptions::default();
    (options.columns, options.first_row) = (reading.columns.clone(), reading.first_row);
    (options.hex, options.integers) = (reading.hex, reading.integers);
    let cloud = parse(path, &bytes, &options).with_context(|| name.clone())?;
    for warning in &cloud.warnings {
        let _ = writeln!(io::stderr(), "warning: {name}: {warning}");
    }
    Ok(match cloud.dimension {
        2 => Points::Plane(cloud.values.as_chunks().0.to_vec()),
        3 => Points::Space(cloud.values.as_chunks().0.to_vec()),
        _ => bail!("{name}: there are no points"),
    })
}

/// The contents tell the format, so that a pipe is read as a file is. Each reader gives `None` for
/// what is not its own.
fn parse(path: &Path, bytes: &[u8], options: &RowOptions) -> Result<Cloud> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let text = || decode(bytes).text;
    let mesh = ply::read(bytes, options)
        .or_else(|| binary_stl::read(bytes, &extension, options))
        .or_else(|| text_meshes::read(&text(), &extension, options));
    match mesh {
        Some(cloud) => cloud?.with_axes(options.columns.as_ref()),
        None => {
            maps::read(&text(), options).unwrap_or_else(|| Ok(Rows::points(bytes, options)?.into()))
        }
    }
}
