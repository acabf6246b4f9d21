//! The table of constructed points, beside plain floats and CGAL's Epeck.

use std::hint::black_box;

use predgen_runtime::InstructionSet;
use predgen_workloads::seeded;
use predgen_workloads::values::Placement;

use crate::driver::{Driver, EPECK};
use crate::timing::{CALLS, Contender, Mode, Pass, contender, print_heading, race, ratio, times};
use crate::{Selection, definitions, floats};

pub fn points(selection: &Selection) {
    let epeck = Driver::cpp(&EPECK, Mode::Throughput);
    print_heading(
        "Constructed points: nanoseconds a call.",
        &["predgen", "floats", "Epeck", "Epeck, exact", "predgen / floats", "lead", "over exact"],
    );
    macro_rules! rows {
        ($name:ident($($point:ident),+), $draw:ident) => {
            for placement in Placement::ALL {
                let label = format!("{} {}", stringify!($name), placement.name());
                if selection.includes(&label) {
                    let mut random = seeded(1);
                    let calls: Vec<_> = (0..CALLS).map(|_| placement.$draw(&mut random)).collect();
                    print_row(
                        &label,
                        placement,
                        [
                            contender!(&calls, |&[$($point),+]| definitions::$name($($point),+)),
                            contender!(&calls, |call| floats::$name(call)),
                            epeck.contender(stringify!($name), &calls),
                            epeck.contender(concat!(stringify!($name), "_exact"), &calls),
                        ],
                    );
                }
            }
        };
    }
    rows!(meet(p, q, r, s), lines);
    rows!(circumcentre2d(a, b, c), triangle);
    rows!(circumcentre3d(a, b, c, d), tetrahedron);
}

fn print_row<const N: usize>(
    label: &str,
    placement: Placement,
    mut contenders: [Contender<'_, [f64; N]>; 4],
) where
    [f64; N]: Default,
{
    let records = race(&mut contenders, CALLS);
    let check = |index: usize, name: &str, is_close: fn(f64, f64) -> bool| {
        if let (Some((_, theirs)), Some((_, exact))) = (&records[index], &records[3]) {
            let mut pairs = theirs.as_flattened().iter().zip(exact.as_flattened());
            assert!(pairs.all(|(&x, &exact)| is_close(x, exact)), "{label}: {name} is off");
        }
    };
    // Epeck's exact route gives one of the two floats around the value, and not always the nearer.
    check(0, "predgen", |x, exact| (exact.next_down()..=exact.next_up()).contains(&x));
    let roughly = |x: f64, exact: f64| (x - exact).abs() <= 1e-5 * exact.abs().max(1.0);
    check(2, "Epeck", roughly);
    if placement != Placement::Near {
        check(1, "the float formula", roughly);
    }
    let ratios =
        [(0, 1), (2, 0), (3, 0)].map(|(above, below)| ratio(&records[above], &records[below]));
    println!("| {label} | {} | {} |", times(&records), ratios.join(" | "));
}

pub fn batches(selection: &Selection) {
    print_heading(
        "Batches of constructed points, on uniform input: nanoseconds a point.",
        &["scalar loop", "portable", "AVX2", "AVX-512", "AVX2's lead", "AVX-512's lead"],
    );
    macro_rules! row {
        ($name:ident($($fixed:ident),+; $last:ident), $draw:ident) => {
            if selection.includes(stringify!($name)) {
                let mut random = seeded(1);
                let mut draw = || Placement::Uniform.$draw(&mut random);
                let [$($fixed),+, _] = black_box(draw());
                let others: &Vec<_> = &(0..CALLS).map(|_| draw()[0]).collect();
                let mut contenders = vec![
                    within(InstructionSet::Avx512, contender!(others, move |&$last| {
                        definitions::$name($($fixed,)+ $last)
                    })),
                ];
                for &set in InstructionSet::ALL {
                    InstructionSet::limit_to(set);
                    let mut passes: Contender<'_, _> = Vec::new();
                    if InstructionSet::current() == set {
                        passes.push(Box::new(move |points| definitions::$name::batch($($fixed,)+ others, points)));
                    }
                    contenders.push(within(set, passes));
                }
                let records = race(&mut contenders, CALLS);
                let points: Vec<_> = records.iter().flatten().map(|(_, points)| points).collect();
                assert!(points.iter().all(|&other| other == points[0]), "a batch differs from the loop");
                let leads = [2, 3].map(|index| ratio(&records[0], &records[index]));
                println!("| {} | {} | {} |", stringify!($name), times(&records), leads.join(" | "));
            }
        };
    }
    row!(meet(p, q, r; s), lines);
    row!(circumcentre2d(a, b; c), triangle);
    row!(circumcentre3d(a, b, c; d), tetrahedron);
}

/// The same passes, each of which runs with no set wider than `widest`.
fn within<'a, T: 'a>(widest: InstructionSet, passes: Contender<'a, T>) -> Contender<'a, T> {
    let limited = |mut pass: Pass<'a, T>| -> Pass<'a, T> {
        Box::new(move |results| {
            InstructionSet::limit_to(widest);
            pass(results);
            InstructionSet::limit_to(InstructionSet::Avx512);
        })
    };
    passes.into_iter().map(limited).collect()
}
