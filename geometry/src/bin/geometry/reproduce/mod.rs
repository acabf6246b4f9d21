//! Reruns the papers' experiments.

mod audit;
mod cascades;
mod classroom;
mod one_sided;
mod structural;
mod table;

use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Result, bail};

use crate::points::{self, Points};

#[derive(clap::Args)]
pub struct Options {
    /// The experiments to run. [default: all]
    #[arg(value_enum)]
    experiments: Vec<Experiment>,
    /// Use a tenth of the points; short for `--shrink 10`.
    #[arg(long, conflicts_with = "shrink")]
    quick: bool,
    /// Divide the number of generated points by this.
    #[arg(long, value_name = "FACTOR", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=1000))]
    shrink: u16,
    /// The sets for `delaunay2d`.
    #[arg(long, value_enum, value_delimiter = ',', default_value = "random,grid,circle")]
    shapes: Vec<structural::Shape>,
    /// The generated sets for `delaunay3d`.
    #[arg(long, value_enum, value_delimiter = ',', default_value = "r5,r20,e,grid")]
    sets: Vec<cascades::Set>,
    /// A file of 3D points to add to `delaunay3d`; may be repeated.
    #[arg(long, value_name = "FILE")]
    scan: Vec<PathBuf>,
    #[command(flatten)]
    reading: points::Reading,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Experiment {
    /// Kettner et al.: the failures of a float hull, and the sign pictures.
    Classroom,
    /// Kettner and Welzl: Figures 4 and 5.
    Hulls,
    /// Funke, Mehlhorn and Näher: Table 1.
    Sorting,
    /// Funke, Mehlhorn and Näher: Tables 2 to 5.
    Delaunay2d,
    /// Devillers and Pion: Tables 1 to 6.
    Delaunay3d,
}

pub fn run(options: &Options) -> Result<()> {
    // A bad file should not surface only after minutes of other experiments.
    let mut scans = Vec::new();
    for path in &options.scan {
        let Points::Space(scan) = points::read(path, &options.reading)? else {
            bail!("{}: --scan needs 3D points, and these are 2D", points::name(path));
        };
        let name = path.file_stem().unwrap_or(path.as_os_str());
        scans.push((name.to_string_lossy().into_owned(), scan));
    }
    let shrink = if options.quick { 10 } else { usize::from(options.shrink) };
    table::say("Each cell holds the figure measured here, and in brackets the published one.")?;
    if shrink > 1 {
        table::say(&format!(
            "The large sets have 1/{shrink} of the papers' points, so counts and rates differ."
        ))?;
    }
    if cfg!(debug_assertions) {
        table::say("This build is not optimised, so its times say little: use `--release`.")?;
    }
    let wants =
        |experiment| options.experiments.is_empty() || options.experiments.contains(&experiment);
    if wants(Experiment::Classroom) {
        classroom::run()?;
    }
    if wants(Experiment::Hulls) {
        one_sided::run(shrink)?;
    }
    if wants(Experiment::Sorting) {
        structural::sorting(shrink)?;
    }
    if wants(Experiment::Delaunay2d) {
        structural::delaunay(&options.shapes, shrink)?;
    }
    if wants(Experiment::Delaunay3d) {
        cascades::run(&options.sets, scans, shrink)?;
    }
    Ok(())
}

/// The result of `work`, and the seconds that it took.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// The side of a grid with a `shrink`th of the points of one with `side`.
fn shrunk_side(side: usize, dimensions: u32, shrink: usize) -> usize {
    (side as f64 / (shrink as f64).powf(1.0 / f64::from(dimensions))).round() as usize
}
