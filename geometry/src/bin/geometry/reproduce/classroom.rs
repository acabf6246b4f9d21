//! Kettner, Mehlhorn, Pion, Schirra and Yap: what floats do to a hull and to a line.

use std::io;

use predgen_geometry::check;
use predgen_geometry::hull::{Algorithm, convex_hull};
use predgen_geometry::kernel::{Floats, Kernel, Predgen};
use predgen_geometry::sign_pictures::{Pivot, SCENES};
use predgen_workloads::classroom::FAILURE_SETS;

use super::table::{Table, grouped};

pub fn run() -> io::Result<()> {
    let mut hulls = Table::new("Classroom examples: the incremental hull", ["floats", "predgen"]);
    for (name, points) in FAILURE_SETS {
        hulls.row(name, [outcome(points, &Floats), outcome(points, &Predgen)]);
    }
    hulls.print()?;

    let title = "Classroom examples: pixels that are right / wrongly zero / of the wrong sign";
    let mut pictures = Table::new(title, ["pivot p", "pivot q", "pivot r"]);
    for (letter, scene) in SCENES {
        let score = |pivot| scene.score(pivot).map(|count| grouped(count as u64)).join(" / ");
        pictures.row(letter, [Pivot::P, Pivot::Q, Pivot::R].map(score));
    }
    pictures.print()
}

fn outcome(points: &[[f64; 2]], kernel: &impl Kernel) -> String {
    match convex_hull(points, Algorithm::Incremental, kernel, 0) {
        Ok(hull) => {
            check::hull(points, &hull).map_or_else(|flaw| flaw.to_string(), |()| "right".into())
        }
        Err(error) => error.to_string(),
    }
}
