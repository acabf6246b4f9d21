//! Kettner and Welzl's Figures 4 and 5. As there, sorting and shuffling are not timed, and there
//! is no exact pass after the conservative one.

use std::cell::Cell;
use std::hint::black_box;

use anyhow::Result;
use predgen_geometry::hull::{history, local_repair};
use predgen_geometry::kernel::{Floats, Kernel, Predgen, Robust, cascades::Static, lexicographic};
use predgen_geometry::point_sets;
use predgen_runtime::{Bounded, Point as _};
use predgen_workloads::seeded;

use super::table::{Table, beside, figures, grouped, ratio};
use super::timed;
use crate::progress::spinner;

/// The bound makes the threshold a constant.
type Point = Bounded<2, 1>;

#[derive(Clone, Copy, Debug)]
enum Algorithm {
    LocalRepair,
    History,
}

const SIZES: [usize; 3] = [100, 10_000, 1_000_000];
const SHAPES: [&str; 3] = ["disc", "circle", "grid"];

/// Microseconds a point, by algorithm, shape and size, for ADHOC, CONS, SHE and FvW.
#[rustfmt::skip]
const TIMES: [[[[f64; 4]; 3]; 3]; 2] = [
    [
        [[0.86, 1.15, 1.64, 1.52], [0.82, 1.07, 1.00, 1.37], [0.72, 0.83, 1.05, 0.97]],
        [[0.62, 0.81, 1.18, 1.05], [0.70, 0.85, 1.10, 0.98], [0.70, 0.77, 0.94, 2.28]],
        [[0.78, 0.93, 1.02, 4.67], [0.73, 0.86, 0.97, 4.22], [0.71, 0.80, 0.83, 3.72]],
    ],
    [
        [[1.31, 1.24, 1.81, 2.83], [1.15, 1.31, 1.71, 1.54], [1.16, 1.24, 1.45, 1.41]],
        [[3.02, 2.79, 3.25, 3.73], [4.80, 4.59, 5.68, 4.94], [20.2, 19.2, 19.7, 23.6]],
        [[1.19, 1.30, 2.88, 5.52], [1.20, 1.24, 1.20, 1.83], [0.91, 0.98, 1.25, 1.20]],
    ],
];

/// All calls, and those within the threshold, by algorithm, shape and size.
#[rustfmt::skip]
const CALLS: [[[[u64; 2]; 3]; 3]; 2] = [
    [
        [[380, 4], [39_918, 4], [3_999_657, 4]],
        [[296, 4], [29_996, 28], [2_999_975, 962_603]],
        [[360, 179], [39_600, 19_799], [3_996_000, 1_997_999]],
    ],
    [
        [[539, 40], [53_145, 68], [5_292_522, 134]],
        [[926, 23], [182_184, 76], [27_356_644, 2_578_720]],
        [[556, 156], [44_778, 3_131], [4_442_407, 48_294]],
    ],
];

pub fn run(shrink: usize) -> Result<()> {
    let mut times = Table::new(
        "Kettner and Welzl, Figure 4: nanoseconds a point with floats, and multiples of that",
        ["floats", "conservative", "robust", "static, exact", "predgen"],
    );
    let mut calls =
        Table::new("Kettner and Welzl, Figure 5: calls", ["all", "within the threshold"]);
    for (algorithm, name) in [(Algorithm::LocalRepair, "SLR"), (Algorithm::History, "RIC")] {
        for (shape, size) in (0..3).flat_map(|shape| (0..3).map(move |size| (shape, size))) {
            let count = SIZES[size].min(SIZES[2] / shrink);
            let label = format!("{name}, {}, {}", SHAPES[shape], grouped(count as u64));
            let _spinner = spinner(label.clone());
            // Many small sets, so that the branch predictor cannot learn one by heart.
            let sets = (0..(SIZES[2] / shrink / count) as u64)
                .map(|seed| points(algorithm, SHAPES[shape], count, seed))
                .collect::<Result<Vec<_>>>()?;

            let [floats, others @ ..] = race(algorithm, &sets);
            let published = TIMES[algorithm as usize][shape][size];
            let nanoseconds = floats * 1e9 / (sets.len() * sets[0].len()) as f64;
            let first = beside(figures(nanoseconds, 3), Some(figures(published[0] * 1e3, 2)));
            let ratios = others.iter().enumerate().map(|(column, &time)| {
                ratio(time, floats, published.get(column + 1).map(|&time| (time, published[0])))
            });
            times.row(&label, [first].into_iter().chain(ratios));

            let counts = [Cell::new(0), Cell::new(0)];
            both_chains(algorithm, &sets[0], |a, b, c| {
                counts[0].update(|count| count + 1);
                counts[1].update(|count| count + u64::from(!Static::decides(a, b, c)));
                Static.orient2d(a, b, c).is_positive()
            });
            let published = CALLS[algorithm as usize][shape][size];
            calls.row(
                label,
                [0, 1].map(|i| {
                    beside(
                        grouped(counts[i].get()),
                        (count == SIZES[size]).then(|| grouped(published[i])),
                    )
                }),
            );
        }
    }
    times.print()?;
    Ok(calls.print()?)
}

fn points(algorithm: Algorithm, shape: &str, count: usize, seed: u64) -> Result<Vec<Point>> {
    let random = &mut seeded(seed);
    let mut points = match shape {
        "disc" => point_sets::disc(count, random),
        "circle" => point_sets::circle(count, random),
        _ => {
            let scale = count.isqrt().next_power_of_two() as f64;
            let grid = point_sets::grid(count.isqrt(), random);
            grid.into_iter().map(|point| point.map(|x| x / scale)).collect()
        }
    };
    if let Algorithm::LocalRepair = algorithm {
        points.sort_unstable_by(|a, b| lexicographic(a, b));
        points.dedup();
    }
    Ok(points.into_iter().map(Point::new).collect::<Result<_, _>>()?)
}

/// The best seconds of each predicate over all `sets`. They take turns, to meet the same noise.
fn race(algorithm: Algorithm, sets: &[Vec<Point>]) -> [f64; 5] {
    // A closure with several callers is inlined only if it is small, rare paths included. Forcing
    // it gives every predicate the same call site.
    macro_rules! time {
        (|$a:ident, $b:ident, $c:ident| $is_left:expr) => {
            time(
                algorithm,
                sets,
                #[inline(always)]
                |$a, $b, $c| $is_left,
            )
        };
    }
    #[inline(never)]
    fn time(
        algorithm: Algorithm,
        sets: &[Vec<Point>],
        is_left: impl Fn(Point, Point, Point) -> bool + Copy,
    ) -> f64 {
        timed(|| sets.iter().for_each(|points| both_chains(algorithm, points, is_left))).1
    }
    let mut best = [f64::INFINITY; 5];
    for _ in 0..3 {
        let times = [
            time!(|a, b, c| Floats.surely_left(a, b, c)),
            time!(|a, b, c| Static.surely_left(a, b, c)),
            time!(|a, b, c| Robust.orient2d(a, b, c).is_positive()),
            time!(|a, b, c| Static.orient2d(a, b, c).is_positive()),
            time!(|a, b, c| Predgen.orient2d(a.coords(), b.coords(), c.coords()).is_positive()),
        ];
        best = std::array::from_fn(|column| best[column].min(times[column]));
    }
    best
}

/// `is_left` is copied, since a call through `&mut` adds a function that may stay out of line.
#[inline]
fn both_chains(
    algorithm: Algorithm,
    points: &[Point],
    is_left: impl Fn(Point, Point, Point) -> bool + Copy,
) {
    black_box(match algorithm {
        Algorithm::LocalRepair => [
            local_repair::repair(points.iter().copied(), |a, b, c| is_left(a, c, b)),
            local_repair::repair(points.iter().rev().copied(), |a, b, c| is_left(a, c, b)),
        ],
        Algorithm::History => [
            history::chain(points, lexicographic, is_left),
            history::chain(points, |a, b| lexicographic(b, a), is_left),
        ],
    });
}
