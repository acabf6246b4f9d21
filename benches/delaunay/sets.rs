//! Point sets by name.

use anyhow::{Result, bail, ensure};
use predgen::rows::{RowOptions, Rows};
use predgen_geometry::point_sets;
use predgen_workloads::seeded;

pub enum Points {
    Plane(Vec<[f64; 2]>),
    Space(Vec<[f64; 3]>),
}

/// One of the paper's sets, or the rows of a file.
pub fn named(name: &str) -> Result<Points> {
    let random = &mut seeded(1);
    Ok(Points::Space(match name {
        "r5" => point_sets::cube(500_000, random),
        "r20" => point_sets::cube(2_000_000, random),
        "e" => point_sets::ellipsoid(500_000, random),
        "grid" => point_sets::tilted_grid(50, random),
        path => {
            let rows = Rows::points(&std::fs::read(path)?, &RowOptions::default())?;
            rows.warnings().iter().for_each(|warning| eprintln!("warning: {path}: {warning}"));
            ensure!(!rows.values().is_empty(), "there are no points");
            match rows.columns() {
                2 => return Ok(Points::Plane(rows.values().as_chunks().0.to_vec())),
                3 => rows.values().as_chunks().0.to_vec(),
                _ => bail!("the points are neither 2D nor 3D"),
            }
        }
    }))
}
