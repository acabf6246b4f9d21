//! The Delaunay hierarchy on plain floats, predgen and `robust`.
//!
//! The seconds and the memory are of a run with predgen alone, and the ratios of runs in which the
//! kernels take turns.

use std::io::Write;
use std::time::Instant;

use anyhow::{Context, Result, bail};
use predgen_geometry::delaunay::relay::{Runner, digest, race};
use predgen_geometry::delaunay::space::triangulate;
use predgen_geometry::kernel::{Floats, Predgen, Robust};

use crate::sets::{self, Points};

const SEED: u64 = 2;

/// The most memory that the process has held, where Linux tells.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0 / 1e6)
}

/// The named sets, or else the four generated ones.
pub fn run(names: &[String]) -> Result<()> {
    let generated = ["grid", "r5", "e", "r20"].map(String::from);
    let names = if names.is_empty() { &generated } else { names };
    let mut out = std::io::stdout();
    writeln!(out, "| | predgen | peak so far | predgen / floats | robust / predgen |")?;
    writeln!(out, "|---|---:|---:|---:|---:|")?;
    for name in names {
        let Points::Space(points) = sets::named(name).with_context(|| name.clone())? else {
            bail!("{name}: the points are not 3D")
        };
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
    Ok(writeln!(out)?)
}
