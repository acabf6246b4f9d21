//! The commands that read points and print indices.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use predgen_geometry::delaunay::{self, plane, plane::Variant, sorted, space};
use predgen_geometry::hull::{self, Algorithm, local_repair};
use predgen_geometry::kernel::{Counted, Floats, Kernel, Perturbed, Predgen, Robust};
use predgen_geometry::{check, check::Flaw};

use crate::points::{self, Points};
use crate::{progress, svg};

#[derive(clap::Args)]
pub struct Common {
    /// The points: rows, an array, OFF, OBJ, PLY, STL, .node, WKT or GeoJSON. `-` reads standard input.
    file: PathBuf,
    /// Whose predicates to call.
    #[arg(long, value_enum, default_value = "predgen")]
    predicates: Predicates,
    /// Verify the result with independent exact arithmetic, and fail if it is wrong.
    #[arg(long)]
    check: bool,
    /// Print which stages decided the calls, on standard error.
    #[arg(long)]
    stats: bool,
    /// Draw a 2D result into this file.
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Sets the order of random insertion.
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    reading: points::Reading,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Predicates {
    /// Exact for every finite input.
    Predgen,
    /// Shewchuk's, from the `robust` crate: exact unless a product overflows or underflows.
    Robust,
    /// Plain floats, which may give a wrong result or none.
    Floats,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Insertion {
    /// Random rounds along a Hilbert curve, with a walk. The fastest by far.
    Sorted,
    /// A random order, with a history graph in 2D and the Delaunay hierarchy in 3D.
    Exact,
    /// As `exact`, but floats search the history; an exact walk follows. Only in 2D.
    Search,
    /// Floats also decide the flips; exact flips follow at the end. Only in 2D.
    Flip,
}

#[derive(Clone, Copy)]
pub enum Problem {
    Hull(Algorithm),
    Triangulation,
    Delaunay { insertion: Insertion, perturb: bool },
}

enum Solution<'a> {
    Hull(&'a [[f64; 2]], Vec<usize>),
    Triangles(&'a [[f64; 2]], Vec<[u32; 3]>),
    Tetrahedra(&'a [[f64; 3]], Vec<[u32; 4]>),
}

pub fn run(problem: Problem, options: &Common) -> Result<()> {
    let is_perturbed = matches!(problem, Problem::Delaunay { perturb: true, .. });
    for (flag, is_set) in [("--stats", options.stats), ("--perturb", is_perturbed)] {
        ensure!(
            !is_set || options.predicates == Predicates::Predgen,
            "{flag} needs `--predicates predgen`"
        );
    }
    let source = options.file.canonicalize().ok();
    if let Some(path) = options.svg.as_ref().filter(|_| source.is_some()) {
        let name = path.display();
        ensure!(path.canonicalize().ok() != source, "--svg would replace the points in {name}");
    }
    let (points, name) =
        (points::read(&options.file, &options.reading)?, points::name(&options.file));
    let is_planar = matches!(points, Points::Plane(_));
    ensure!(is_planar || options.svg.is_none(), "{name}: --svg needs 2D points, and these are 3D");

    let (counted, seed) = (Counted::default(), options.seed);
    let solution = match (options.predicates, options.stats, is_perturbed) {
        (Predicates::Floats, ..) => solve(problem, &points, &Floats, seed),
        (Predicates::Robust, ..) => solve(problem, &points, &Robust, seed),
        (Predicates::Predgen, false, false) => solve(problem, &points, &Predgen, seed),
        (Predicates::Predgen, false, true) => solve(problem, &points, &Perturbed(&Predgen), seed),
        (Predicates::Predgen, true, false) => solve(problem, &points, &counted, seed),
        (Predicates::Predgen, true, true) => solve(problem, &points, &Perturbed(&counted), seed),
    };
    let solution = solution.with_context(|| name.clone())?;

    // A wrong result is the one most worth drawing, so the check comes after the picture.
    if let Some(path) = &options.svg {
        let picture = match &solution {
            Solution::Hull(points, corners) => svg::draw(points, [corners.iter().copied()]),
            Solution::Triangles(points, cells) => {
                svg::draw(points, cells.iter().map(|cell| cell.map(|vertex| vertex as usize)))
            }
            Solution::Tetrahedra(..) => unreachable!("refused above"),
        };
        std::fs::write(path, picture)
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    // Remarks must not cost the result, should standard error be closed.
    let _ = print_stages(&counted);
    if options.check {
        verify(problem, &solution).with_context(|| format!("{name}: the result is wrong"))?;
        let _ = writeln!(io::stderr(), "checked: the result is right");
    }
    match &solution {
        Solution::Hull(_, corners) => print_rows(corners.as_chunks::<1>().0),
        Solution::Triangles(_, cells) => print_rows(cells),
        Solution::Tetrahedra(_, cells) => print_rows(cells),
    }
    .context("cannot write the result")
}

fn solve<'a>(
    problem: Problem,
    points: &'a Points,
    kernel: &impl Kernel,
    seed: u64,
) -> Result<Solution<'a>> {
    let mut solution = match (problem, points) {
        (Problem::Hull(algorithm), Points::Plane(points)) => {
            let _spinner = progress::spinner("finding the hull");
            Solution::Hull(points, hull::convex_hull(points, algorithm, kernel, seed)?)
        }
        (Problem::Triangulation, Points::Plane(points)) => {
            let _spinner = progress::spinner("triangulating");
            Solution::Triangles(points, local_repair::triangulate(points, kernel)?)
        }
        (Problem::Delaunay { insertion, .. }, Points::Plane(points)) => {
            let bar = progress::insertions(points.len());
            let random =
                |variant| plane::triangulate(points, variant, (kernel, &Floats), seed, &bar);
            let cells = match insertion {
                Insertion::Sorted => sorted::triangles(points, kernel, seed, &bar),
                Insertion::Exact => random(Variant::Exact),
                Insertion::Search => random(Variant::Search),
                Insertion::Flip => random(Variant::Flip),
            };
            Solution::Triangles(points, cells?)
        }
        (Problem::Delaunay { insertion, .. }, Points::Space(points)) => {
            let bar = progress::insertions(points.len());
            let cells = match insertion {
                Insertion::Sorted => sorted::tetrahedra(points, kernel, seed, bar)?,
                Insertion::Exact => {
                    space::triangulate(points, kernel, seed, bar)?.cells().collect()
                }
                Insertion::Search | Insertion::Flip => {
                    bail!("the algorithms `search` and `flip` need 2D points, and these are 3D")
                }
            };
            Solution::Tetrahedra(points, cells)
        }
        (_, Points::Space(_)) => {
            bail!("this command needs 2D points, and these are 3D; `--columns 1,2` takes two axes")
        }
    };
    match &mut solution {
        Solution::Hull(..) => {}
        Solution::Triangles(_, cells) => delaunay::normalise(cells),
        Solution::Tetrahedra(_, cells) => delaunay::normalise(cells),
    }
    Ok(solution)
}

fn verify(problem: Problem, solution: &Solution<'_>) -> Result<(), Flaw> {
    let _spinner = progress::spinner("checking");
    match (solution, problem) {
        (Solution::Hull(points, corners), _) => check::hull(points, corners),
        (Solution::Triangles(points, cells), Problem::Triangulation) => {
            check::triangulation(points, cells)
        }
        (Solution::Triangles(points, cells), _) => check::delaunay(points, cells),
        (Solution::Tetrahedra(points, cells), _) => check::delaunay(points, cells),
    }
}

fn print_rows<const K: usize>(rows: &[[impl itoa::Integer; K]]) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut digits = itoa::Buffer::new();
    for row in rows {
        for (column, &index) in row.iter().enumerate() {
            out.write_all(digits.format(index).as_bytes())?;
            out.write_all(&[if column + 1 < K { b' ' } else { b'\n' }])?;
        }
    }
    out.flush()
}

fn print_stages(counted: &Counted) -> io::Result<()> {
    let mut out = io::stderr().lock();
    for (predicate, tally) in counted.tallies() {
        let calls: u64 = tally.values().sum();
        writeln!(out, "{predicate}: {calls} calls")?;
        for (stage, count) in tally {
            let stage = stage.map_or("undecided".into(), |stage| stage.to_string());
            writeln!(
                out,
                "  {stage:<12} {count:>12} {:>9.4}%",
                100.0 * count as f64 / calls as f64
            )?;
        }
    }
    Ok(())
}
