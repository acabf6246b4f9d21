//! 3D Delaunay triangulation on plain floats, predgen and `robust`.
//!
//! `cargo bench --bench delaunay -- [r5] [r20] [e] [grid] [FILE]...` picks sets; the default is
//! the four generated ones. The kernels take turns, and each keeps its best round.

use std::time::Instant;

use anyhow::{Context, Result, ensure};
use predgen::rows::Rows;
use predgen_examples::delaunay::space::triangulate;
use predgen_examples::kernel::{Floats, Kernel, Predgen, Robust};
use predgen_examples::{point_sets, workloads::seeded};

fn points(name: &str) -> Result<Vec<[f64; 3]>> {
    let random = &mut seeded(1);
    Ok(match name {
        "r5" => point_sets::cube(500_000, random),
        "r20" => point_sets::cube(2_000_000, random),
        "e" => point_sets::ellipsoid(500_000, random),
        "grid" => point_sets::tilted_grid(50, random),
        path => {
            let rows = Rows::parse(&std::fs::read(path)?)?;
            ensure!(rows.columns() == 3, "the points are not 3D");
            rows.values().as_chunks().0.to_vec()
        }
    })
}

/// The seconds, or NaN if wrong signs stopped the run.
fn time(points: &[[f64; 3]], kernel: &impl Kernel) -> f64 {
    let start = Instant::now();
    let hierarchy = std::hint::black_box(triangulate(points, kernel, 2, |_| ()));
    let seconds = start.elapsed().as_secs_f64();
    hierarchy.map_or(f64::NAN, |_| seconds)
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
    println!("| | predgen | predgen / floats | robust / predgen | peak so far |");
    println!("|---|---:|---:|---:|---:|");
    for name in names {
        let points = points(&name).with_context(|| name.clone())?;
        let [mut floats, mut predgen, mut robust] = [f64::NAN; 3];
        for _ in 0..if points.len() > 1_000_000 { 2 } else { 5 } {
            floats = floats.min(time(&points, &Floats));
            predgen = predgen.min(time(&points, &Predgen));
            robust = robust.min(time(&points, &Robust));
        }
        let ratio =
            |ratio: f64| if ratio.is_nan() { "fails".into() } else { format!("{ratio:.2}×") };
        let (overhead, gain) = (ratio(predgen / floats), ratio(robust / predgen));
        let peak = peak_megabytes().map_or("unknown".into(), |peak| format!("{peak:.0} MB"));
        println!("| {name} | {predgen:.2} s | {overhead} | {gain} | {peak} |");
    }
    Ok(())
}
