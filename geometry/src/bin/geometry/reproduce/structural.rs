//! Funke, Mehlhorn and Näher's Tables 1 to 5, on floats and on homogeneous integers.

use std::time::Instant;

use anyhow::{Result, ensure};
use predgen_geometry::delaunay::insertion_order;
use predgen_geometry::delaunay::plane::{Triangulation, Variant};
use predgen_geometry::kernel::{Floats, Homogeneous, Plane, Predgen};
use predgen_geometry::point_sets::{self, homogeneous};
use predgen_geometry::sorting::{quicksort, quicksort_with_repair};
use predgen_workloads::seeded;

use super::table::{Table, beside, figures, grouped, ratio};
use super::{shrunk_side, timed};
use crate::progress::spinner;

const BITS: [u32; 6] = [32, 40, 52, 80, 100, 128];
const VARIANTS: [Variant; 3] = [Variant::Exact, Variant::Search, Variant::Flip];
const ROUNDS: usize = 2;

/// Points, and the seconds of qs_exact and qs_repair.
const SORTING: [(usize, f64, f64); 5] = [
    (100_000, 2.58, 2.02),
    (200_000, 5.61, 4.39),
    (400_000, 12.2, 9.56),
    (800_000, 26.1, 20.4),
    (1_600_000, 63.4, 49.7),
];

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Shape {
    /// 400,000 random points, for Tables 2 and 4.
    Random,
    /// A 600×600 grid, for Tables 3 and 4.
    Grid,
    /// 100,000 points near a circle, for Table 5.
    Circle,
}

/// The seconds of each variant at each length, by shape.
#[rustfmt::skip]
const DELAUNAY: [[[f64; 6]; 3]; 3] = [
    [[194., 195., 192., 197., 194., 198.], [174., 170., 169., 171., 170., 175.], [204., 204., 201., 204., 206., 207.]],
    [[208., 216., 228., 268., 351., 462.], [177., 188., 197., 233., 314., 402.], [216., 232., 246., 290., 591., 645.]],
    [[75.4, 74.7, 74.8, 75.2, 75.1, 75.8], [73.0, 72.8, 73.0, 73.3, 73.1, 72.0], [48.2, 48.3, 48.4, 47.7, 48.3, 48.5]],
];

/// The seconds of exact and of cheap location at 40 bits, for the first two shapes.
const LOCATION: [[f64; 2]; 2] = [[86.0, 67.0], [90.0, 64.0]];

/// Calls a generic function on the points, in the narrowest type that holds their bits.
macro_rules! narrowest {
    ($function:ident($points:expr, $bits:expr)) => {
        match $bits {
            ..=32 => $function(&convert($points, |x| x as i32)),
            33..=64 => $function(&convert($points, |x| x as i64)),
            _ => $function(&convert($points, |x| x)),
        }
    };
}

fn convert<T>(points: Vec<[i128; 3]>, narrow: fn(i128) -> T) -> Vec<Homogeneous<T>> {
    points.into_iter().map(|point| Homogeneous(point.map(narrow))).collect()
}

pub fn sorting(shrink: usize) -> Result<()> {
    let mut table = Table::new(
        "Funke et al., Table 1: seconds of exact quicksort, and quicksort with repair as a multiple",
        SORTING.map(|(count, ..)| grouped((count / shrink) as u64)),
    );
    // Cartesian floats compare exactly as they are, so the floats here are homogeneous too.
    for bits in [None, Some(32), Some(52), Some(128)] {
        let name = bits.map_or("f64".into(), |bits| format!("{bits} bits"));
        let _spinner = spinner(format!("sorting, {name}"));
        let (mut exact_row, mut repair_row) = (Vec::new(), Vec::new());
        for (count, published_exact, published_repair) in SORTING {
            let points = homogeneous::square(count / shrink, bits.unwrap_or(52), &mut seeded(1));
            let [exact, repair] = match bits {
                None => time_sorts(&convert(points, |x| x as f64)),
                Some(bits) => narrowest!(time_sorts(points, bits)),
            }?;
            exact_row.push(beside(figures(exact, 3), Some(published_exact)));
            repair_row.push(ratio(repair, exact, Some((published_repair, published_exact))));
        }
        table.row(format!("{name}, exact"), exact_row);
        table.row(format!("{name}, repair"), repair_row);
    }
    Ok(table.print()?)
}

fn time_sorts<P: Copy>(points: &[P]) -> Result<[f64; 2]>
where
    Predgen: Plane<P>,
    Floats: Plane<P>,
{
    let (exact, cheap) = (|a, b| Predgen.compare(a, b), |a, b| Floats.compare(a, b));
    let mut best = [f64::INFINITY; 2];
    for _ in 0..ROUNDS {
        let (mut plain, mut repaired) = (points.to_vec(), points.to_vec());
        best[0] = best[0].min(timed(|| quicksort(&mut plain, &exact, &mut seeded(2))).1);
        let repair = || quicksort_with_repair(&mut repaired, &cheap, &exact, &mut seeded(2));
        best[1] = best[1].min(timed(repair).1);
        let is_same = plain.into_iter().zip(repaired).all(|(a, b)| exact(a, b).is_eq());
        ensure!(is_same, "the two sorts disagree");
    }
    Ok(best)
}

impl Shape {
    fn name(self) -> &'static str {
        ["random points", "a grid", "points near a circle"][self as usize]
    }

    fn floats(self, shrink: usize) -> Vec<[f64; 2]> {
        let random = &mut seeded(1);
        match self {
            Self::Random => point_sets::cube(400_000 / shrink, random),
            Self::Grid => point_sets::grid(shrunk_side(600, 2, shrink), random),
            Self::Circle => point_sets::circle(100_000 / shrink, random),
        }
    }

    fn integers(self, bits: u32, shrink: usize) -> Vec<[i128; 3]> {
        let random = &mut seeded(1);
        match self {
            Self::Random => homogeneous::square(400_000 / shrink, bits, random),
            Self::Grid => homogeneous::grid(shrunk_side(600, 2, shrink), bits, random),
            Self::Circle => homogeneous::near_circle(100_000 / shrink, bits, random),
        }
    }
}

/// The seconds of each variant.
#[derive(Default)]
struct Times {
    total: [f64; 3],
    location: [f64; 3],
}

pub fn delaunay(shapes: &[Shape], shrink: usize) -> Result<()> {
    let headings = || ["f64".into()].into_iter().chain(BITS.map(|bits| format!("{bits} bits")));
    let mut location = Table::new(
        "Funke et al., Table 4: seconds of location in `exact`, and `search` as a multiple",
        headings(),
    );
    for &shape in shapes {
        let (index, name) = (shape as usize, shape.name());
        let spinner = spinner(format!("triangulating {name}"));
        let floats = shape.floats(shrink);
        let mut columns = vec![time_variants(&floats)?];
        for bits in BITS {
            columns.push(narrowest!(time_variants(shape.integers(bits, shrink), bits))?);
        }
        drop(spinner);

        let (number, count) = ([2, 3, 5][index], grouped(floats.len() as u64));
        let title = format!(
            "Funke et al., Table {number}: {name}, n = {count}; seconds of `exact`, and multiples of that"
        );
        let mut table = Table::new(title, headings());
        for (row, label) in ["exact", "search", "flip"].into_iter().enumerate() {
            let cells = columns.iter().enumerate().map(|(column, times)| {
                cell(row, times.total, |row| Some(DELAUNAY[index][row][column.checked_sub(1)?]))
            });
            table.row(label, cells);
            if row < 2 {
                let cells = columns.iter().zip(headings()).map(|(times, heading)| {
                    let published = LOCATION.get(index).filter(|_| heading == "40 bits");
                    cell(row, times.location, |row| Some(published?[row]))
                });
                location.row(format!("{name}, {label}"), cells);
            }
        }
        table.print()?;
    }
    Ok(location.print()?)
}

fn cell(row: usize, times: [f64; 3], published: impl Fn(usize) -> Option<f64>) -> String {
    match row {
        0 => beside(figures(times[0], 3), published(0)),
        _ => ratio(times[row], times[0], published(row).zip(published(0))),
    }
}

/// The variants advance in step, so that all meet the same noise.
fn time_variants<P: Copy>(points: &[P]) -> Result<Times>
where
    Predgen: Plane<P>,
    Floats: Plane<P>,
{
    // Each has its own copy, lest one bring the points into the cache for the next.
    let copies = VARIANTS.map(|_| points.to_vec());
    let mut triangulations = (copies.iter().zip(VARIANTS))
        .map(|(points, variant)| Triangulation::new(points, variant, (&Predgen, &Floats)))
        .collect::<Result<Vec<_>, _>>()?;
    let mut times = Times::default();
    for stretch in insertion_order(points.len(), 2)?.chunks(4096) {
        for (variant, triangulation) in triangulations.iter_mut().enumerate() {
            let start = Instant::now();
            for &point in stretch {
                let (place, seconds) = timed(|| triangulation.locate(point));
                triangulation.insert(point, place?);
                times.location[variant] += seconds;
            }
            times.total[variant] += start.elapsed().as_secs_f64();
        }
    }
    for (triangulation, total) in triangulations.into_iter().zip(&mut times.total) {
        let (cells, seconds) = timed(|| triangulation.finish());
        *total += cells.map(|_| seconds)?;
    }
    Ok(times)
}
