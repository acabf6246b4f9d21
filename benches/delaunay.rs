//! 3D Delaunay triangulation on plain floats, predgen and `robust`.
//!
//! `cargo bench --bench delaunay -- [r5] [r20] [e] [grid] [FILE]...` picks sets; the default is
//! the four generated ones. The seconds and the memory are of a run with predgen alone, and the
//! ratios of runs in which the kernels take turns.

use std::io::Write;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use predgen::rows::{RowOptions, Rows};
use predgen_geometry::delaunay::relay::{Runner, digest, race};
use predgen_geometry::delaunay::space::triangulate;
use predgen_geometry::kernel::{Floats, Predgen, Robust};
use predgen_geometry::point_sets;
use predgen_workloads::seeded;

const SEED: u64 = 2;

fn points(name: &str) -> Result<Vec<[f64; 3]>> {
    let random = &mut seeded(1);
    Ok(match name {
        "r5" => point_sets::cube(500_000, random),
        "r20" => point_sets::cube(2_000_000, random),
        "e" => point_sets::ellipsoid(500_000, random),
        "grid" => point_sets::tilted_grid(50, random),
        path => {
            let rows = Rows::points(&std::fs::read(path)?, &RowOptions::default())?;
            rows.warnings().iter().for_each(|warning| eprintln!("warning: {path}: {warning}"));
            ensure!(rows.columns() == 3, "the points are not 3D");
            rows.values().as_chunks().0.to_vec()
        }
    })
}

/// The most memory that the process has held, where Linux tells.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0 / 1e6)
}

fn main() -> Result<()> {
    let mut names: Vec<String> =
        std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if names.is_empty() {
        names = ["grid", "r5", "e", "r20"].map(String::from).into();
    }
    let mut out = std::io::stdout();
    writeln!(out, "| | predgen | peak so far | predgen / floats | robust / predgen |")?;
    writeln!(out, "|---|---:|---:|---:|---:|")?;
    for name in names {
        let points = points(&name).with_context(|| name.clone())?;
        let start = Instant::now();
        let hierarchy =
            triangulate(&points, &Predgen, SEED, |_| ()).with_context(|| name.clone())?;
        let (seconds, expected) = (start.elapsed().as_secs_f64(), digest(&hierarchy));
        let peak = peak_megabytes().map_or("unknown".into(), |peak| format!("{peak:.0} MB"));
        drop(hierarchy);

        let rounds = if points.len() > 1_000_000 { 1 } else { 3 };
        let runners: [&dyn Runner; 3] = [&Predgen, &Robust, &Floats];
        let times = race(&points, SEED, &runners, rounds, expected)
            .or_else(|| race(&points, SEED, &runners[..2], 2, expected))
            .with_context(|| format!("{name}: `robust` gives another result"))?;
        let overhead = times
            .get(2)
            .map_or("floats fail".into(), |floats| format!("{:.2}×", times[0] / floats));
        let gain = times[1] / times[0];
        writeln!(out, "| {name} | {seconds:.2} s | {peak} | {overhead} | {gain:.2}× |")?;
    }
    Ok(())
}
