//! The program `geometry`: hulls and triangulations on generated predicates.

mod pictures;
mod points;
mod progress;
mod reproduce;
mod solve;
mod svg;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use predgen_geometry::hull::Algorithm;

use solve::{Common, Insertion, Problem};

/// Convex hulls and Delaunay triangulations on exact, generated predicates.
#[derive(Parser)]
#[command(name = "geometry", version)]
enum Command {
    /// Print the extreme points of a 2D set, counterclockwise, one 0-based index a line.
    Hull {
        /// How to find the hull.
        #[arg(long, value_enum, default_value = "local-repair")]
        algorithm: Algorithm,
        #[command(flatten)]
        common: Common,
    },
    /// Print the Delaunay cells of a 2D or 3D set, one positively oriented cell a line.
    Delaunay {
        /// How to insert the points.
        #[arg(long, value_enum, default_value = "sorted")]
        algorithm: Insertion,
        /// Break ties symbolically, so that no order of insertion or input changes the result.
        #[arg(long)]
        perturb: bool,
        #[command(flatten)]
        common: Common,
    },
    /// Print the triangles that successive local repair cuts from a 2D set.
    Triangulate(Common),
    /// Draw the signs of float and exact orientation tests as PNG files.
    Pictures {
        /// The folder to write to.
        folder: PathBuf,
    },
    /// Rerun the papers' experiments, and print them beside the published figures.
    Reproduce(reproduce::Options),
}

fn run(command: Command) -> anyhow::Result<()> {
    match command {
        Command::Hull { algorithm, common } => solve::run(Problem::Hull(algorithm), &common),
        Command::Delaunay { algorithm, perturb, common } => {
            solve::run(Problem::Delaunay { insertion: algorithm, perturb }, &common)
        }
        Command::Triangulate(common) => solve::run(Problem::Triangulation, &common),
        Command::Pictures { folder } => pictures::write_all(&folder),
        Command::Reproduce(options) => reproduce::run(&options),
    }
}

fn main() -> ExitCode {
    let Err(error) = run(Command::parse()) else { return ExitCode::SUCCESS };
    let kind = error.downcast_ref::<io::Error>().map(io::Error::kind);
    if kind == Some(io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    // If standard error is closed too, the exit code is all that is left.
    let _ = writeln!(io::stderr(), "error: {error:#}");
    ExitCode::FAILURE
}
