//! Batches give the scalar signs, for every length and on every instruction set.

use std::sync::atomic::{AtomicUsize, Ordering};

use predgen_runtime::predicates::{incircle, insphere, orient2d, orient3d};
use predgen_runtime::{InstructionSet, Sign, predicate};
use predgen_tests::inputs::{EXTREMES, scaled};
use predgen_workloads::{Figure, Workload, seeded};
use rand::RngExt;

#[predicate]
fn slope_order(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> bool {
    (b.y - a.y) / (b.x - a.x + 0.3) < (c.y - a.y) / (c.x - a.x + 0.3)
}

#[predicate]
fn is_above(level: f64, p: &[f64; 3]) -> Sign {
    p.z - level
}

#[predicate]
fn exceeds(p: [i64; 2], limit: i64) -> Sign {
    norm2(p) - limit
}

#[predicate]
fn orient4d(a: [f64; 4], b: [f64; 4], c: [f64; 4], d: [f64; 4], e: [f64; 4]) -> Sign {
    det![a, 1; b, 1; c, 1; d, 1; e, 1]
}

#[predicate]
fn turn(a: [i32; 2], b: [i32; 2], c: [i32; 2]) -> Sign {
    det![a, 1; b, 1; c, 1]
}

#[predicate]
fn circle(a: [i32; 2], b: [i32; 2], c: [i32; 2], d: [i32; 2]) -> Sign {
    predicates::incircle(a, b, c, d)
}

/// The fixed arguments of one call, and last arguments that are easy, degenerate and extreme.
fn mixed_points<const N: usize>(
    workload: Workload,
    figure: Figure,
    exponent: i32,
) -> Vec<[f64; N]> {
    let mut random = seeded(exponent.unsigned_abs().into());
    let mut points = workload.call(figure, N, &mut random).as_chunks::<N>().0.to_vec();
    let call = points.len();
    while points.len() < 1100 {
        let mut point = points[random.random_range(0..call)];
        let axis = random.random_range(0..N);
        match random.random_range(0..12) {
            0 => {}
            1 => point[axis] = point[axis].next_up(),
            2 => point[axis] = EXTREMES[random.random_range(0..EXTREMES.len())],
            _ => point = point.map(|x| x + random.random_range(-1.0..1.0)),
        }
        points.push(point);
    }
    points.iter().map(|point| point.map(|x| scaled(x, exponent))).collect()
}

macro_rules! check {
    ($name:ident($($fixed:ident),+; $last:ident), $n:literal, $figure:expr $(, $convert:expr)?) => {
        for (workload, exponent) in Workload::ALL.into_iter().zip([0, 0, 0, 0, -340, 200]) {
            let points = mixed_points::<$n>(workload, $figure, exponent);
            $(let points: Vec<_> = points.iter().map(|point| point.map($convert)).collect();)?
            let &[$($fixed),+] = points.first_chunk().unwrap();
            let expected: Vec<Sign> = points.iter().map(|&last| $name::exact($($fixed,)+ last)).collect();
            let cells: Vec<[u32; _]> = (0..points.len() as u32).map(|at| std::array::from_fn(|k| (at + k as u32) % 1100)).collect();
            let of_cell = |&[$($fixed,)+ $last]: &[u32; _]| $name::exact($(points[$fixed as usize],)+ points[$last as usize]);
            let expected_of_cells: Vec<Sign> = cells.iter().map(of_cell).collect();
            for &set in InstructionSet::ALL {
                InstructionSet::limit_to(set);
                assert!(InstructionSet::current() <= set);
                for length in (0..36).chain([129, 1024, 1025, 1100]) {
                    let mut signs = vec![Sign::Positive; length];
                    $name::batch($($fixed,)+ &points[..length], &mut signs);
                    assert_eq!(signs, expected[..length], "{} {workload:?} {set:?}", stringify!($name));
                    $name::batch_indexed(&points, &cells[..length], &mut signs);
                    assert_eq!(signs, expected_of_cells[..length], "{} {workload:?} {set:?}", stringify!($name));
                }
            }
        }
    };
}

// One test, because the limit on instruction sets is shared by the process.
#[test]
fn batches_equal_single_calls() {
    check!(orient2d(a, b; c), 2, Figure::Flat);
    check!(orient3d(a, b, c; d), 3, Figure::Flat);
    check!(incircle(a, b, c; d), 2, Figure::Round);
    check!(insphere(a, b, c, d; e), 3, Figure::Round);
    check!(slope_order(a, b; c), 2, Figure::Flat);
    check!(orient4d(a, b, c, d; e), 4, Figure::Flat);
    check!(orient3d(a, b, c; d), 3, Figure::Flat, |x| x.clamp(-1e38, 1e38) as f32);
    check!(orient2d(a, b; c), 2, Figure::Flat, |x| (x * 1e15) as i64);
    check!(turn(a, b; c), 2, Figure::Flat, |x| (x * 100.0) as i32);
    check!(circle(a, b, c; d), 2, Figure::Round, |x| (x * 100.0) as i32);
}

#[test]
fn a_bad_index_is_found_in_any_place() {
    let points = [[0, 0], [1, 0], [0, 1]];
    for bad in [3, (1 << 31) - 1, 1 << 31, (1 << 31) + 3, u64::from(u32::MAX), 1 << 32] {
        for (length, corner) in (1..10).chain(127..131).zip((0..3).cycle()) {
            for at in [0, length / 2, length - 1] {
                let (mut cells, signs) = (vec![[0, 1, 2]; length], &mut vec![Sign::Zero; length]);
                cells[at][corner] = bad;
                let on_lanes = orient2d::try_batch_indexed(&points, &cells, signs);
                assert_eq!(on_lanes.unwrap_err().position(), Some(at));
                let one_by_one = turn::try_batch_indexed(&points, &cells, signs);
                assert_eq!(one_by_one.unwrap_err().position(), Some(at));
            }
        }
    }
}

#[test]
fn any_type_can_be_the_last() {
    let mut signs = [Sign::Zero; 3];
    exceeds::batch([3 << 29, 4 << 29], &[0, 25 << 58, i64::MAX], &mut signs);
    assert_eq!(signs, [Sign::Positive, Sign::Zero, Sign::Negative]);
    is_above::batch(1.0, &[[0.0, 0.0, 0.5], [0.0, 0.0, 1.0], [0.0, 0.0, 2.0]], &mut signs);
    assert_eq!(signs, [Sign::Negative, Sign::Zero, Sign::Positive]);
}

#[test]
fn errors_name_the_first_bad_position() {
    let (a, b) = ([0.0, 0.0], [1.0, 1.0]);
    // Long enough for threads, with the feature `rayon`.
    let mut points = vec![[0.0, 1.0]; 70_000];
    let mut signs = vec![Sign::Zero; points.len()];
    orient2d::batch(a, b, &points, &mut signs);
    assert!(signs.iter().all(|sign| sign.is_positive()));

    let message = |result: Result<(), predgen_runtime::Error>| result.unwrap_err().to_string();
    assert_eq!(
        message(orient2d::try_batch(a, b, &points[..3], &mut signs[..2])),
        "orient2d: the batch has length 3, but the slice for its signs has length 2"
    );
    (points[40_001], points[69_000]) = ([f64::INFINITY, 0.0], [0.0, f64::NAN]);
    assert_eq!(
        message(orient2d::try_batch(a, b, &points, &mut signs)),
        "orient2d: at position 40001 of the batch, argument `c` is not finite (it holds NaN or infinity)"
    );
    assert_eq!(
        message(orient2d::try_batch_indexed(&points, &[[0, 1, 2], [0, -1, 2]], &mut signs[..2])),
        "orient2d: at position 1 of the batch, the index for `b` is negative or too large"
    );
    assert_eq!(
        message(orient2d::try_batch_indexed(&points[..0], &[[0_usize; 3]], &mut signs[..1])),
        "orient2d: at position 0 of the batch, index 0 for `a` is out of range for 0 points"
    );
    let first =
        orient2d::try_batch_indexed(&points, &[[69_000, 1, 2], [0, 1, 70_000]], &mut signs[..2]);
    assert_eq!(first.unwrap_err().position(), Some(0));
    // The polynomial does not use this coordinate.
    assert!(is_above::try_batch(0.0, &[[f64::NAN, 0.0, 1.0]; 40], &mut signs[..40]).is_err());
}

#[test]
#[should_panic(expected = "orient2d: at position 0 of the batch, argument `a` is not finite")]
fn batch_panics_where_try_batch_fails() {
    orient2d::batch([f64::NAN, 0.0], [1.0, 1.0], &[[0.0, 1.0]], &mut [Sign::Zero]);
}

/// An index that grows each time that it is converted.
#[derive(Clone, Copy)]
struct Restless<'a>(&'a AtomicUsize);

impl From<Restless<'_>> for usize {
    fn from(index: Restless<'_>) -> Self {
        index.0.fetch_add(1, Ordering::Relaxed)
    }
}

#[test]
fn the_index_that_was_checked_is_the_one_that_is_read() {
    let (next, mut signs) = (AtomicUsize::new(0), [Sign::Zero]);
    turn::batch_indexed(&[[0, 0], [1, 0], [0, 1]], &[[Restless(&next); 3]], &mut signs);
    assert_eq!(signs, [Sign::Positive]);
}
