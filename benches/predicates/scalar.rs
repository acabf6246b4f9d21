//! The tables of single calls.

use predgen_runtime::{Bounded, PointSet};
use predgen_workloads::{Figure, Workload, seeded, uniform};

use crate::driver::{Driver, EPICK};
use crate::timing::{
    CALLS, Contender, Mode, agreeing_times, contender, figure, print_heading, race,
};
use crate::{Selection, definitions};

pub fn calls<const N: usize, const K: usize>(
    mut call: impl FnMut() -> Vec<f64>,
) -> Vec<[[f64; N]; K]> {
    let grouped =
        |x: Vec<f64>| std::array::from_fn(|point| std::array::from_fn(|axis| x[point * N + axis]));
    (0..CALLS).map(|_| grouped(call())).collect()
}

pub fn throughput(selection: &Selection) {
    against_peers(
        "Throughput: nanoseconds for each of many independent calls.",
        Mode::Throughput,
        selection,
    );
}

pub fn latency(selection: &Selection) {
    against_peers(
        "Latency: nanoseconds for a call whose sign chooses the next call.",
        Mode::Latency,
        selection,
    );
}

fn against_peers(title: &str, mode: Mode, selection: &Selection) {
    let columns = [
        "predgen",
        "floats",
        "robust",
        "geometry-predicates",
        "apfp",
        "CGAL",
        "lead over the first two peers",
        "over all",
    ];
    let (rust, cgal) = (Driver::rust(mode), Driver::cpp(&EPICK, mode));
    print_heading(title, &columns);
    macro_rules! rows {
        ($name:ident($($point:ident),+), $figure:expr, $n:literal) => {
            for workload in Workload::ALL {
                let label = format!("{} {}", stringify!($name), workload.name());
                if selection.includes(&label) {
                    let mut random = seeded(1);
                    let calls = calls::<$n, _>(|| workload.call($figure, $n, &mut random));
                    print_race(&label, &mut [
                        contender!(mode, &calls, |&[$($point),+]| definitions::$name($($point),+) as i8),
                        contender!(mode, &calls, |&[$($point),+]| definitions::$name::approx($($point),+)),
                        rust.contender(concat!("robust_", stringify!($name)), &calls),
                        rust.contender(concat!("geometry_predicates_", stringify!($name)), &calls),
                        rust.contender(concat!("apfp_", stringify!($name)), &calls),
                        cgal.contender(stringify!($name), &calls),
                    ]);
                }
            }
        };
    }
    rows!(orient2d(a, b, c), Figure::Flat, 2);
    rows!(orient3d(a, b, c, d), Figure::Flat, 3);
    rows!(incircle(a, b, c, d), Figure::Round, 2);
    rows!(insphere(a, b, c, d, e), Figure::Round, 3);
}

/// The contenders are predgen, plain floats, and then the peers.
fn print_race(label: &str, contenders: &mut [Contender<'_>]) {
    let results = race(contenders, CALLS);
    let (own, signs) = results[0].as_ref().expect("predgen always runs");
    let differing = |theirs: &[i8]| theirs.iter().zip(signs).filter(|(a, b)| a != b).count();
    let exact_peers = results[2..4].iter().chain(results.last()).flatten();
    assert!(
        exact_peers.map(|(_, theirs)| differing(theirs)).all(|count| count == 0),
        "{label}: signs differ"
    );
    let cell = |(index, result): (usize, &Option<(f64, Vec<i8>)>)| match result {
        None => "not installed".into(),
        Some((time, theirs)) if index == 1 || theirs == signs => figure(*time),
        Some((time, theirs)) => format!("{} ({} wrong)", figure(*time), differing(theirs)),
    };
    let cells: Vec<String> = results.iter().enumerate().map(cell).collect();
    let lead = |peers: &[Option<(f64, _)>]| {
        peers.iter().flatten().map(|(time, _)| time / own).fold(f64::INFINITY, f64::min)
    };
    println!(
        "| {label} | {} | {:.2}× | {:.2}× |",
        cells.join(" | "),
        lead(&results[2..4]),
        lead(&results[2..])
    );
}

pub fn overhead(selection: &Selection) {
    let title =
        "Overhead on uniform input: nanoseconds in plain floats, and predgen's time over that.";
    print_heading(title, &["floats", "no bound", "static bound", "almost static bound"]);
    macro_rules! row {
        ($name:ident($($point:ident),+), $n:literal) => {
            if selection.includes(stringify!($name)) {
                let mut random = seeded(1);
                let calls = calls::<$n, _>(|| uniform(5 * $n, &mut random));
                let bounded: Vec<_> = calls.iter().map(|call| call.map(|p| Bounded::<$n, 1>::new(p).unwrap())).collect();
                let mut set = PointSet::new();
                let cells: Vec<_> = calls.iter().map(|call| call.map(|p| set.push(p).unwrap() as u32)).collect();
                let (set, points) = (&set, set.as_slice());
                let times: Vec<f64> = race(&mut [
                    contender!(&calls, |&[$($point),+]| definitions::$name::approx($($point),+)),
                    contender!(&calls, |&[$($point),+]| definitions::$name($($point),+) as i8),
                    contender!(&bounded, |&[$($point),+]| definitions::$name($($point),+) as i8),
                    // A set is reached through indices, and so is its baseline.
                    contender!(&cells, move |&[$($point),+]| definitions::$name::approx($(points[$point as usize]),+)),
                    contender!(&cells, move |&[$($point),+]| definitions::$name($(set.point($point as usize)),+) as i8),
                ], CALLS).into_iter().flatten().map(|(time, _)| time).collect();
                let ratios = [times[1] / times[0], times[2] / times[0], times[4] / times[3]].map(|ratio| format!("{ratio:.2}×"));
                println!("| {} | {} | {} |", stringify!($name), figure(times[0]), ratios.join(" | "));
            }
        };
    }
    row!(orient2d(a, b, c), 2);
    row!(orient3d(a, b, c, d), 3);
    row!(incircle(a, b, c, d), 2);
    row!(insphere(a, b, c, d, e), 3);
    row!(orient4d(a, b, c, d, e), 4);
    row!(power2d(a, b, c, d), 3);
    row!(closer(p, a, b), 3);
}

pub fn estimates(selection: &Selection) {
    print_heading(
        "An estimate beside a sign: nanoseconds a call.",
        &["sign", "estimate", "estimate / sign"],
    );
    macro_rules! rows {
        ($name:ident($($point:ident),+), $figure:expr, $n:literal) => {
            for workload in [Workload::Uniform, Workload::Near, Workload::Grid] {
                let label = format!("{} {}", stringify!($name), workload.name());
                if selection.includes(&label) {
                    let mut random = seeded(1);
                    let calls = calls::<$n, _>(|| workload.call($figure, $n, &mut random));
                    let times = agreeing_times(&mut [
                        contender!(&calls, |&[$($point),+]| definitions::$name($($point),+) as i8),
                        contender!(&calls, |&[$($point),+]| definitions::$name::estimate($($point),+)),
                    ]);
                    let [sign, estimate] = [0, 1].map(|index| times[index].expect("both run"));
                    println!("| {label} | {} | {} | {:.2}× |", figure(sign), figure(estimate), estimate / sign);
                }
            }
        };
    }
    rows!(orient2d(a, b, c), Figure::Flat, 2);
    rows!(orient3d(a, b, c, d), Figure::Flat, 3);
    rows!(incircle(a, b, c, d), Figure::Round, 2);
    rows!(insphere(a, b, c, d, e), Figure::Round, 3);
}

pub fn integers(selection: &Selection) {
    print_heading(
        "orient2d on the same whole numbers in three types: nanoseconds a call.",
        &["f64", "i32", "i64"],
    );
    for (workload, scale) in [(Workload::Uniform, 2e9), (Workload::Grid, 1.0)] {
        if selection.includes(&workload.name()) {
            let mut random = seeded(1);
            let floats = calls::<2, 3>(|| {
                workload
                    .call(Figure::Flat, 2, &mut random)
                    .iter()
                    .map(|x| (x * scale).trunc())
                    .collect()
            });
            let narrow: Vec<_> =
                floats.iter().map(|call| call.map(|point| point.map(|x| x as i32))).collect();
            let wide: Vec<_> =
                narrow.iter().map(|call| call.map(|point| point.map(i64::from))).collect();
            let times = agreeing_times(&mut [
                contender!(&floats, |&[a, b, c]| definitions::orient2d(a, b, c) as i8),
                contender!(&narrow, |&[a, b, c]| definitions::orient2d_i32(a, b, c) as i8),
                contender!(&wide, |&[a, b, c]| definitions::orient2d_i64(a, b, c) as i8),
            ]);
            println!(
                "| {} | {} |",
                workload.name(),
                times.into_iter().flatten().map(figure).collect::<Vec<_>>().join(" | ")
            );
        }
    }
}
