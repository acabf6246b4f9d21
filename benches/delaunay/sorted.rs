//! Sorted insertion: beside spade and TetGen, with ties broken, and on ten times the points.
//!
//! The contenders of a row take turns, and each keeps its best time. A time runs from the points in
//! memory to the cells in memory.

use std::io::{Write, stdout};
use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use peak_alloc::PeakAlloc;
use predgen_geometry::delaunay::sorted;
use predgen_geometry::kernel::{Kernel, Perturbed, Predgen};
use predgen_geometry::point_sets::{cube, ellipsoid, grid, tilted_grid};
use predgen_workloads::seeded;

use crate::peers::{self, Run};
use crate::sets::{self, Points, Points::*};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const TURNS: usize = 3;

fn run(points: &Points, kernel: &impl Kernel) -> Result<Run> {
    let start = Instant::now();
    let cells = match points {
        Plane(points) => sorted::triangles(points, kernel, 1, |_| ())?.len(),
        Space(points) => sorted::tetrahedra(points, kernel, 1, |_| ())?.len(),
    };
    Ok(Run { seconds: start.elapsed().as_secs_f64(), cells })
}

fn race<const K: usize>(
    turns: usize,
    contenders: [&dyn Fn() -> Result<Run>; K],
) -> Result<[Run; K]> {
    let mut best = [Run { seconds: f64::INFINITY, cells: 0 }; K];
    for turn in 0..turns * K {
        let run = contenders[turn % K]()?;
        if run.seconds < best[turn % K].seconds {
            best[turn % K] = run;
        }
    }
    Ok(best)
}

/// The generated sets, and then those that are named.
pub fn beside_peers(names: &[String]) -> Result<()> {
    let mut sets = vec![
        ("2D, 400,000 random".into(), Plane(cube(400_000, &mut seeded(1)))),
        ("2D, 600×600 grid".into(), Plane(grid(600, &mut seeded(1)))),
        ("3D, 125,000 random".into(), Space(cube(125_000, &mut seeded(1)))),
        ("3D, 50,000 on an ellipsoid".into(), Space(ellipsoid(50_000, &mut seeded(1)))),
        ("3D, 40×40×40 grid".into(), Space(grid(40, &mut seeded(1)))),
        ("3D, 40×40×40 tilted grid".into(), Space(tilted_grid(40, &mut seeded(1)))),
    ];
    for name in names {
        let label = Path::new(name).file_name().unwrap_or_default().to_string_lossy();
        sets.push((label, sets::named(name).with_context(|| name.clone())?));
    }
    let spade = peers::spade().inspect_err(|cause| eprintln!("spade is left out: {cause:#}"));
    let tetgen = peers::tetgen().inspect_err(|cause| eprintln!("TetGen is left out: {cause:#}"));

    writeln!(
        stdout(),
        "| | cells | predgen | spade or TetGen | lead |\n|---|---:|---:|---:|---:|"
    )?;
    for (label, points) in &sets {
        let peer: &dyn Fn() -> Result<Run> = match (points, &spade, &tetgen) {
            (Plane(points), Ok(spade), _) => &move || spade.run(points),
            (Space(points), _, Ok(tetgen)) => &move || tetgen.run(points),
            _ => continue,
        };
        let [own, peer] =
            race(TURNS, [&|| run(points, &Predgen), peer]).with_context(|| label.to_string())?;
        // In space, the number of cells depends on how ties are broken.
        let slack = if matches!(points, Space(_)) { own.cells / 20 } else { 0 };
        ensure!(
            own.cells.abs_diff(peer.cells) <= slack,
            "{label}: the peer has {} cells",
            peer.cells
        );
        let (cells, [own, peer]) = (own.cells, [own.seconds * 1e3, peer.seconds * 1e3]);
        writeln!(
            stdout(),
            "| {label} | {cells} | {own:.0} ms | {peer:.0} ms | {:.1}× |",
            peer / own
        )?;
    }
    Ok(writeln!(stdout())?)
}

pub fn ties() -> Result<()> {
    writeln!(stdout(), "| | `--perturb` / plain |\n|---|---:|")?;
    for (label, points) in [
        ("2D, 600×600 grid", Plane(grid(600, &mut seeded(1)))),
        ("3D, 40×40×40 grid", Space(grid(40, &mut seeded(1)))),
        ("3D, 40×40×40 tilted grid", Space(tilted_grid(40, &mut seeded(1)))),
    ] {
        let perturbed = || run(&points, &Perturbed(&Predgen));
        let [plain, perturbed] = race(2 * TURNS, [&|| run(&points, &Predgen), &perturbed])?;
        writeln!(stdout(), "| {label} | {:.2}× |", perturbed.seconds / plain.seconds)?;
    }
    Ok(writeln!(stdout())?)
}

pub fn growth() -> Result<()> {
    writeln!(stdout(), "| | time | most bytes a point |\n|---|---:|---:|")?;
    let plane: fn(usize) -> Points = |count| Plane(cube(count, &mut seeded(1)));
    let space: fn(usize) -> Points = |count| Space(cube(count, &mut seeded(1)));
    for (dimension, points, count) in [(2, plane, 200_000), (3, space, 100_000)] {
        let (few, many) = (points(count), points(10 * count));
        let bytes = |points, count: usize| -> Result<usize> {
            let before = HEAP.current_usage();
            HEAP.reset_peak_usage();
            run(points, &Predgen).map(|_| (HEAP.peak_usage() - before) / count)
        };
        let (first, second) = (bytes(&few, count)?, bytes(&many, 10 * count)?);
        let [few, many] = race(TURNS, [&|| run(&few, &Predgen), &|| run(&many, &Predgen)])?;
        let (label, ratio) = (format!("{count} to {}", 10 * count), many.seconds / few.seconds);
        writeln!(stdout(), "| {dimension}D, {label} random | {ratio:.1}× | {first} to {second} |")?;
    }
    Ok(writeln!(stdout())?)
}
