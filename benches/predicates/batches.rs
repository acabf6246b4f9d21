//! The tables of batches.

use std::hint::black_box;

use predgen_peers::robust;
use predgen_runtime::{InstructionSet, Sign};
use predgen_workloads::{seeded, uniform};
use rand::RngExt;

use crate::timing::{
    CALLS, Contender, Pass, agreeing_times, contender, figure, print_heading, race,
};
use crate::{Selection, definitions};

/// Enough points to be many times the last-level cache.
const MANY: usize = 1 << 24;

fn points<const N: usize>(count: usize, seed: u64) -> Vec<[f64; N]> {
    uniform(count * N, &mut seeded(seed)).as_chunks().0.to_vec()
}

/// A pass of a batch on one instruction set, if the processor has it.
fn on<'a>(set: InstructionSet, calls: usize, batch: impl Fn(&mut [Sign]) + 'a) -> Contender<'a> {
    InstructionSet::limit_to(set);
    let (mut signs, mut is_first) = (vec![Sign::Zero; calls], true);
    if InstructionSet::current() != set {
        return Vec::new();
    }
    vec![Box::new(move |copy| {
        InstructionSet::limit_to(set);
        batch(black_box(&mut signs));
        // Only the first pass, which is not timed, pays for handing the signs over.
        if std::mem::take(&mut is_first) {
            copy.iter_mut().zip(&signs).for_each(|(slot, sign)| *slot = *sign as i8);
        }
    })]
}

/// A loop in plain floats that writes the same bytes as a batch, vectorised for AVX2.
fn in_floats<'a, P>(points: &'a [P], value: impl Fn(&P) -> f64 + Copy + 'a) -> Contender<'a> {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn pass<P>(points: &[P], signs: &mut [i8], value: impl Fn(&P) -> f64) {
            for (point, sign) in points.iter().zip(signs) {
                let value = value(point);
                *sign = i8::from(value > 0.0) - i8::from(value < 0.0);
            }
        }
        // SAFETY: AVX2 was just detected.
        return vec![Box::new(move |signs| unsafe { pass(points, signs, value) })];
    }
    _ = (points, value);
    Vec::new()
}

/// Cells at random places, whose corners are in different cache lines.
fn scattered<const ARITY: usize>() -> Vec<[u32; ARITY]> {
    let mut random = seeded(3);
    let mut cell = || {
        let first = random.random_range(0..CALLS as u32);
        std::array::from_fn(|corner| (first + 7 * corner as u32) % CALLS as u32)
    };
    (0..CALLS).map(|_| cell()).collect()
}

/// Cells that follow the rows of a grid, as those of a sorted mesh share their corners.
fn mesh<const ARITY: usize>() -> Vec<[u32; ARITY]> {
    let cell = |at: u32| std::array::from_fn(|corner| at.div_ceil(2) + [0, 1, 90, 91, 180][corner]);
    (0..CALLS as u32).map(cell).collect()
}

/// The first contender is the baseline.
fn print_leads(label: &str, mut contenders: Vec<Contender<'_>>) {
    let times = agreeing_times(&mut contenders);
    let baseline = times[0].expect("the baseline always runs");
    let cell = |time: &Option<f64>| {
        time.map_or("-".into(), |time| format!("{} ({:.1}×)", figure(time), baseline / time))
    };
    println!(
        "| {label} | {} | {} |",
        figure(baseline),
        times[1..].iter().map(cell).collect::<Vec<_>>().join(" | ")
    );
}

macro_rules! for_the_four {
    ($row:ident) => {
        $row!(orient2d(a, b; c), 2);
        $row!(orient3d(a, b, c; d), 3);
        $row!(incircle(a, b, c; d), 2);
        $row!(insphere(a, b, c, d; e), 3);
    };
}

pub fn in_cache(selection: &Selection) {
    let title =
        "Batches in cache: nanoseconds for each sign, and the lead over a loop over robust.";
    print_heading(title, &["robust", "scalar loop", "portable", "AVX2", "AVX-512", "floats, AVX2"]);
    macro_rules! row {
        ($name:ident($($fixed:ident),+; $last:ident), $n:literal) => {
            if selection.includes(stringify!($name)) {
                let points = &points::<$n>(CALLS, 1);
                let &[$($fixed),+] = black_box(points.last_chunk().unwrap());
                let others = &self::points::<$n>(CALLS, 2);
                let mut contenders = vec![
                    contender!(others, move |&$last| robust!($name($($fixed,)+ $last))),
                    contender!(others, move |&$last| definitions::$name($($fixed,)+ $last) as i8),
                ];
                let batch = move |signs: &mut [Sign]| definitions::$name::batch($($fixed,)+ others, signs);
                contenders.extend(InstructionSet::ALL.iter().map(|&set| on(set, CALLS, batch)));
                contenders.push(in_floats(others, move |&$last| definitions::$name::approx($($fixed,)+ $last)));
                print_leads(stringify!($name), contenders);

                for (pattern, cells) in &[("scattered", scattered()), ("mesh", mesh())] {
                let mut contenders = vec![
                    contender!(cells, move |&[$($fixed,)+ $last]| {
                        robust!($name($(points[$fixed as usize],)+ points[$last as usize]))
                    }),
                    contender!(cells, move |&[$($fixed,)+ $last]| {
                        definitions::$name($(points[$fixed as usize],)+ points[$last as usize]) as i8
                    }),
                ];
                let batch = move |signs: &mut [Sign]| definitions::$name::batch_indexed(points, cells, signs);
                contenders.extend(InstructionSet::ALL.iter().map(|&set| on(set, CALLS, batch)));
                contenders.push(Vec::new());
                print_leads(&format!("{}, {pattern} cells", stringify!($name)), contenders);
                }
            }
        };
    }
    for_the_four!(row);
}

pub fn out_of_cache(selection: &Selection) {
    let title = "Batches out of cache: nanoseconds for each sign, and GB/s beside one thread that only reads the points.";
    print_heading(
        title,
        &["one thread", "GB/s", "reading alone", "share", "whole slice", "speed-up"],
    );
    let widest = InstructionSet::ALL[InstructionSet::ALL.len() - 1];
    InstructionSet::limit_to(widest);
    let set = InstructionSet::current();
    macro_rules! row {
        ($name:ident($($fixed:ident),+; $last:ident), $n:literal) => {
            if selection.includes(stringify!($name)) {
                let &[$($fixed),+] = black_box(points::<$n>(8, 1).last_chunk().unwrap());
                let many = &points::<$n>(MANY, 2);
                let read: Pass<'_> = Box::new(|_| {
                    black_box(many.as_flattened().iter().fold(0, |bits, x| bits ^ x.to_bits()));
                });
                // Pieces this short stay on the calling thread, with the feature `rayon` too.
                let in_pieces = move |signs: &mut [Sign]| {
                    let pieces = many.chunks(CALLS).zip(signs.chunks_mut(CALLS));
                    pieces.for_each(|(points, signs)| definitions::$name::batch($($fixed,)+ points, signs));
                };
                let whole = move |signs: &mut [Sign]| definitions::$name::batch($($fixed,)+ many, signs);
                let results = race(&mut [vec![read], on(set, MANY, in_pieces), on(set, MANY, whole)], MANY);
                let times: Vec<f64> = results.into_iter().flatten().map(|(time, _)| time).collect();
                let [reading, alone] = [0, 1].map(|index| size_of::<[f64; $n]>() as f64 / times[index]);
                println!(
                    "| {} | {} | {alone:.1} | {reading:.1} | {:.0}% | {} | {:.2}× |",
                    stringify!($name), figure(times[1]), 100.0 * alone / reading, figure(times[2]), times[1] / times[2]
                );
            }
        };
    }
    for_the_four!(row);
}
