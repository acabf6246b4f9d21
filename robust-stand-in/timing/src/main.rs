//! Prints the best time of `spade` and `delaunator` on each point set, in milliseconds.

use std::error::Error;
use std::time::Instant;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use spade::{DelaunayTriangulation, Point2, Triangulation};

const SIDE: u32 = 400;

fn time(label: &str, triangles: impl Fn() -> usize) {
    let run = |_| {
        let start = Instant::now();
        let count = triangles();
        (start.elapsed(), count)
    };
    let (best, count) = (0..7).map(run).min().expect("several runs");
    println!("{label} | {count} | {:.1}", best.as_secs_f64() * 1e3);
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut random = StdRng::seed_from_u64(1);
    let grid = |step: f64| (0..SIDE * SIDE).map(|at| [at % SIDE, at / SIDE].map(|x| f64::from(x) * step)).collect();
    let mut sets: Vec<(String, Vec<[f64; 2]>)> = vec![
        ("random".into(), (0..SIDE * SIDE).map(|_| random.random()).collect()),
        ("integer grid".into(), grid(1.0)),
        ("decimal grid".into(), grid(0.1)),
    ];
    for file in std::env::args().skip(1) {
        let rows = predgen::rows::Rows::points(&std::fs::read(&file)?, &Default::default())?;
        rows.warnings().iter().for_each(|warning| eprintln!("warning: {file}: {warning}"));
        let points = rows.values().chunks(rows.columns()).map(|row| [row[0], row[1]]).collect();
        sets.push((file.rsplit('/').next().unwrap_or_default().into(), points));
    }
    for (name, points) in sets {
        let theirs: Vec<_> = points.iter().map(|&[x, y]| Point2 { x, y }).collect();
        time(&format!("spade, {name}"), || {
            DelaunayTriangulation::<Point2<f64>>::bulk_load(theirs.clone()).expect("valid points").num_inner_faces()
        });
        let theirs: Vec<_> = points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect();
        time(&format!("delaunator, {name}"), || delaunator::triangulate(&theirs).len());
    }
    Ok(())
}
