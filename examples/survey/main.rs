//! Defines two predicates, prints their derived bounds, and counts the signs that floats get wrong.
//!
//! Without an argument it runs on the classroom failure sets; with one, on that file of 2D or 3D
//! points, which the options of `predgen eval` may follow.

use std::collections::BTreeMap;
use std::error::Error;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use predgen_rows::{RowOptions, Rows};
use predgen_runtime::{Point, PointSet, Report, Sign, Stage, predicate};
use predgen_workloads::classroom::FAILURE_SETS;

/// Positive when `a`, `b`, `c` turn left.
#[predicate]
fn turn(a: impl Point<2>, b: impl Point<2>, c: impl Point<2>) -> Sign {
    det![
        a, 1;
        b, 1;
        c, 1;
    ]
}

/// Positive when `d` is below the plane of the counterclockwise `a`, `b`, `c`.
#[predicate]
fn below(a: impl Point<3>, b: impl Point<3>, c: impl Point<3>, d: impl Point<3>) -> Sign {
    dot(a - d, cross(b - d, c - d))
}

/// Each point meets this many of those after it: neighbours in a file tend to be neighbours in
/// space, as the arguments of real calls are.
const WINDOW: usize = 9;

#[derive(Default)]
struct Tally {
    wrong: usize,
    stages: BTreeMap<Stage, usize>,
}

impl Tally {
    fn count(&mut self, (sign, stage): (Sign, Stage), float: f64) {
        self.wrong += usize::from(Sign::of(float) != Some(sign));
        *self.stages.entry(stage).or_default() += 1;
    }

    fn plane(&mut self, set: &PointSet<2>) {
        for [i, j, k] in tuples(set.len()) {
            // The three rotations have one exact sign, but floats often disagree with themselves.
            for [a, b, c] in
                [[i, j, k], [j, k, i], [k, i, j]].map(|call| call.map(|index| set.point(index)))
            {
                self.count(turn::traced(a, b, c), turn::approx(a, b, c));
            }
        }
    }

    fn space(&mut self, set: &PointSet<3>) {
        for [a, b, c, d] in tuples(set.len()).map(|call| call.map(|index| set.point(index))) {
            self.count(below::traced(a, b, c, d), below::approx(a, b, c, d));
        }
    }
}

/// The increasing tuples of indices below `count` that fit in a window.
fn tuples<const K: usize>(count: usize) -> impl Iterator<Item = [usize; K]> {
    let offsets: Vec<[usize; K]> = (1..1_u32 << WINDOW)
        .step_by(2)
        .filter_map(|set| {
            (0..WINDOW).filter(|bit| set >> bit & 1 == 1).collect::<Vec<_>>().try_into().ok()
        })
        .collect();
    let from = move |first| {
        offsets.clone().into_iter().map(move |tuple| tuple.map(|offset| first + offset))
    };
    (0..count).flat_map(from).filter(move |tuple: &[usize; K]| tuple[K - 1] < count)
}

fn point_set<const N: usize>(coordinates: &[f64]) -> PointSet<N> {
    let mut set = PointSet::new();
    for point in coordinates.as_chunks::<N>().0 {
        set.push(point).expect("rows are finite");
    }
    set
}

/// `--columns`, `--first-row`, `--hex` and `--integers`, each with its value.
fn row_options() -> Result<RowOptions, Box<dyn Error>> {
    let arguments = std::env::args_os().skip(2).map(|one| one.to_string_lossy().into_owned());
    let (mut options, arguments) = (RowOptions::default(), arguments.collect::<Vec<_>>());
    let mut words = arguments.iter().flat_map(|argument| argument.splitn(2, '='));
    while let Some(flag) = words.next() {
        match (flag, words.next()) {
            ("--columns", Some(value)) => options.columns = Some(value.parse()?),
            ("--first-row", Some(value)) => options.first_row = Some(value.parse()?),
            ("--hex", Some(value)) => options.hex = Some(value.parse()?),
            ("--integers", Some(value)) => options.integers = Some(value.parse()?),
            _ => return Err(format!("`{flag}` is not an option with its value").into()),
        }
    }
    Ok(options)
}

fn survey(file: Option<&Path>) -> Result<(Report, Tally), Box<dyn Error>> {
    let mut tally = Tally::default();
    let Some(file) = file else {
        FAILURE_SETS.iter().for_each(|(_, points)| tally.plane(&point_set(points.as_flattened())));
        return Ok((turn::REPORT, tally));
    };
    let rows = Rows::points(&std::fs::read(file)?, &row_options()?)?;
    rows.warnings().iter().for_each(|warning| eprintln!("warning: {}: {warning}", file.display()));
    match rows.columns() {
        0 => return Err("there are no points".into()),
        2 => tally.plane(&point_set(rows.values())),
        _ => tally.space(&point_set(rows.values())),
    }
    Ok((if rows.columns() == 2 { turn::REPORT } else { below::REPORT }, tally))
}

fn print(source: &str, report: &Report, tally: &Tally) -> io::Result<()> {
    let (mut out, calls) = (io::stdout().lock(), tally.stages.values().sum::<usize>());
    writeln!(out, "{report}\n\n{calls} calls on {source}")?;
    writeln!(out, "plain floats get {} signs wrong\n\ndecided by", tally.wrong)?;
    Stage::ALL.iter().try_for_each(|stage| {
        writeln!(out, "  {stage:<12} {:>9}", tally.stages.get(stage).unwrap_or(&0))
    })
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    let file = argument.as_deref().map(Path::new);
    let source =
        file.map_or("the classroom failure sets".into(), |file| file.display().to_string());
    match survey(file) {
        Ok((report, tally)) => {
            print(&source, &report, &tally).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
        }
        Err(error) => {
            eprintln!("error: {source}: {error}");
            ExitCode::FAILURE
        }
    }
}
