//! Devillers and Pion's Tables 1 to 6.

use anyhow::{Context, Result};
use predgen_geometry::delaunay::relay::{Runner, digest, race};
use predgen_geometry::delaunay::space::triangulate;
use predgen_geometry::kernel::cascades::{
    AllStages, AlmostStatic, Exact, Interval, SemiStatic, Translation,
};
use predgen_geometry::kernel::{Floats, Predgen, Robust};
use predgen_geometry::point_sets;
use predgen_workloads::seeded;

use super::audit::{Audit, Failures};
use super::shrunk_side;
use super::table::{Table, beside, figures, grouped, percent, ratio};
use crate::progress::spinner;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Set {
    /// 500,000 random points in the unit cube.
    R5,
    /// 2,000,000 of them.
    R20,
    /// 500,000 points on an ellipsoid.
    E,
    /// A tilted 50×50×50 grid, which the paper does not have.
    Grid,
}

/// What was measured on one set.
struct Column {
    name: String,
    /// Its place among the published figures for R5, R20 and E.
    published: Option<usize>,
    points: u64,
    cells: u64,
    megabytes: u64,
    orient3d: Failures,
    insphere: Failures,
    /// For each of [`METHODS`], its seconds, or `None` if it did not reach the right result.
    times: Vec<Option<f64>>,
}

type Row = (&'static str, fn(&Column) -> String, [&'static str; 3]);

#[rustfmt::skip]
const COUNTS: [(&str, &[Row]); 5] = [
    ("Table 1: sizes", &[
        ("points", |c| grouped(c.points), ["500,000", "2,000,000", "500,000"]),
        ("tetrahedra", |c| grouped(c.cells), ["3,371,760", "13,504,330", "3,241,972"]),
        ("orient3d calls", |c| grouped(c.orient3d.calls), ["39,701,472", "166,623,287", "56,340,962"]),
        ("insphere calls", |c| grouped(c.insphere.calls), ["22,181,509", "89,033,404", "13,945,582"]),
        ("MB", |c| grouped(c.megabytes), ["153", "574", "148"]),
    ]),
    ("Table 2: wrong float signs", &[
        ("orient3d", |c| percent(c.orient3d.floats, c.orient3d.calls), ["0%"; 3]),
        ("insphere", |c| percent(c.insphere.floats, c.insphere.calls), ["0%"; 3]),
    ]),
    ("Table 3: failures of intervals", &[
        ("orient3d", |c| percent(c.orient3d.interval, c.orient3d.calls), ["0%"; 3]),
        ("insphere", |c| percent(c.insphere.interval, c.insphere.calls), ["0%"; 3]),
    ]),
    ("Table 4: failures of static filters", &[
        ("orient3d, almost static", |c| percent(c.orient3d.almost_static, c.orient3d.calls), ["0%", "0.000003%", "0.001%"]),
        ("orient3d, semi-static", |c| percent(c.orient3d.semi_static, c.orient3d.calls), ["0%", "0%", "0.0002%"]),
        ("insphere, almost static", |c| percent(c.insphere.almost_static, c.insphere.calls), ["7%", "37%", "39%"]),
        ("insphere, semi-static", |c| percent(c.insphere.semi_static, c.insphere.calls), ["0.6%", "4.6%", "20%"]),
    ]),
    ("Table 5: the translation filter of insphere", &[
        ("inexact differences among semi-static failures", |c| percent(c.insphere.inexact_differences, c.insphere.semi_static), ["0.06%", "0.04%", "21%"]),
        ("failures with inexact differences", |c| percent(c.insphere.inexact_failures, c.insphere.calls), [""; 3]),
        ("failures with exact differences", |c| percent(c.insphere.translation - c.insphere.inexact_failures, c.insphere.calls), ["0%"; 3]),
    ]),
];

/// A name, its kernel, and the published seconds. Every cascade ends with the exact stage.
type Method = (&'static str, &'static dyn Runner, Option<[f64; 3]>);

#[rustfmt::skip]
const METHODS: [Method; 9] = [
    ("floats", &Floats, Some([40.6, 176.5, 41.0])),
    ("exact alone", &Exact, Some([3063.0, 12524.0, 2777.0])),
    ("interval", &Interval, Some([137.2, 574.1, 133.6])),
    ("semi-static, interval", &SemiStatic, Some([51.8, 233.9, 61.0])),
    ("almost static, semi-static, interval", &AlmostStatic, Some([44.4, 210.1, 55.0])),
    ("almost static, translation, interval", &Translation, Some([43.6, 198.8, 52.2])),
    ("all four filters", &AllStages, Some([43.8, 195.8, 48.6])),
    ("robust", &Robust, Some([57.9, 249.2, 57.5])),
    ("predgen's default", &Predgen, None),
];

const FLOATS: usize = 0;
const ROBUST: usize = 7;
const SEED: u64 = 2;

pub fn run(sets: &[Set], scans: Vec<(String, Vec<[f64; 3]>)>, shrink: usize) -> Result<()> {
    let mut columns = Vec::new();
    for &set in sets {
        let random = &mut seeded(1);
        let (name, published, points) = match set {
            Set::R5 => ("R5", Some(0), point_sets::cube(500_000 / shrink, random)),
            Set::R20 => ("R20", Some(1), point_sets::cube(2_000_000 / shrink, random)),
            Set::E => ("E", Some(2), point_sets::ellipsoid(500_000 / shrink, random)),
            Set::Grid => {
                ("tilted grid", None, point_sets::tilted_grid(shrunk_side(50, 3, shrink), random))
            }
        };
        columns.push(measure(name, published, &points, shrink)?);
    }
    for (name, points) in scans {
        columns.push(measure(&name, None, &points, shrink)?);
    }

    let table = |title: &str| {
        Table::new(
            format!("Devillers and Pion, {title}"),
            columns.iter().map(|column| &column.name),
        )
    };
    for (title, rows) in COUNTS {
        let mut table = table(title);
        for (label, measured, published) in rows {
            let cell = |column: &Column| {
                beside(
                    measured(column),
                    column.published.map(|set| published[set]).filter(|text| !text.is_empty()),
                )
            };
            table.row(label, columns.iter().map(cell));
        }
        table.print()?;
    }
    let mut times =
        table("Table 6: seconds with floats, and multiples of that; seconds where floats fail");
    for (method, (name, ..)) in METHODS.iter().enumerate() {
        times.row(name, columns.iter().map(|column| time_cell(column, method)));
    }
    Ok(times.print()?)
}

fn time_cell(column: &Column, method: usize) -> String {
    let published = |method: usize| Some(METHODS[method].2?[column.published?]);
    match (column.times[method], column.times[FLOATS]) {
        (None, _) => "fails".into(),
        (Some(time), Some(floats)) if method != FLOATS => {
            ratio(time, floats, published(method).zip(published(FLOATS)))
        }
        (Some(time), _) => beside(format!("{} s", figures(time, 3)), published(method)),
    }
}

fn measure(
    name: &str,
    published: Option<usize>,
    points: &[[f64; 3]],
    shrink: usize,
) -> Result<Column> {
    let spinner = spinner(format!("{name}: counting"));
    let audit = Audit::default();
    let hierarchy = triangulate(points, &audit, SEED, |_| ()).with_context(|| name.to_owned())?;
    let (cells, bytes, right) = (hierarchy.cells().count(), hierarchy.bytes(), digest(&hierarchy));
    drop(hierarchy);

    spinner.set_message(format!("{name}: timing"));
    let runners = METHODS.map(|(_, runner, _)| runner);
    let rounds = (1_500_000 / shrink / points.len()).clamp(1, runners.len());
    // A small set gives only the first few runners a turn in each round.
    let rounds = if points.len() < 10_000 { runners.len() } else { rounds };
    // Floats may fail, and at extreme magnitudes `robust` may too.
    let times = [&[][..], &[FLOATS], &[FLOATS, ROBUST]].into_iter().find_map(|failing| {
        let left = (0..runners.len()).filter(|method| !failing.contains(method));
        let left: Vec<_> = left.map(|method| runners[method]).collect();
        let mut times = race(points, SEED, &left, rounds, right)?.into_iter();
        let time = |method| if failing.contains(&method) { None } else { times.next() };
        Some((0..runners.len()).map(time).collect())
    });
    Ok(Column {
        name: name.into(),
        published,
        points: points.len() as u64,
        cells: cells as u64,
        megabytes: bytes as u64 / 1_000_000,
        orient3d: audit.orient3d.take(),
        insphere: audit.insphere.take(),
        times: times.with_context(|| format!("{name}: the cascades disagree"))?,
    })
}
