//! Rays against linear programming and chords, and closest points against a search of all faces.

use predgen_runtime::{ErrorKind, Sign, constructions};
use predgen_tests::inputs::Generator;
use predgen_tests::oracle::*;
use predgen_tests::{flat, take};
use predgen_workloads::{Random, Workload, seeded};
use rand::RngExt;

use crate::calls::{moved, small_integers};

const ROUNDS: usize = if cfg!(debug_assertions) { 1500 } else { 15_000 };

/// Calls on small grids, which are full of ties, and their variations over the range of `f64`.
/// The grids are often a plane or a line through zero, which need not follow the axes.
fn calls(shape: &[usize]) -> Vec<Vec<f64>> {
    let (generator, mut random) = (Generator { shape, figure: None, oracle: &|_| None }, seeded(1));
    let mut calls = Vec::new();
    for round in 0..ROUNDS {
        let basis = small_integers(9, &mut random);
        let argument = |length: usize, random: &mut Random| {
            let weights = small_integers(length, random);
            let rank = [3, 3, 2, 2, 2, 1][round % 6];
            if rank >= length {
                return weights;
            }
            let along = |axis: usize| (0..rank).map(|i| weights[i] * basis[3 * i + axis]).sum();
            (0..length).map(along).collect()
        };
        let call: Vec<f64> = shape.iter().flat_map(|&n| argument(n, &mut random)).collect();
        match random.random_range(0..100) {
            0 => calls.extend(generator.variations(&call, &mut random)),
            1..10 => calls.push(generator.call(Workload::Uniform, &mut random)),
            10..30 => calls.push(call.iter().map(|x| x * 0.1).collect()),
            _ => {}
        }
        calls.push(call);
    }
    calls
}

fn sign(value: &Exact) -> Sign {
    value.sign().unwrap()
}

/// The coefficients of the unknowns, and then a constant.
type Row = Vec<Exact>;

/// The least last unknown, not below 0, with which all of `zero` can vanish and none of
/// `not_negative` be negative. Fourier-Motzkin elimination removes the other unknowns.
fn least(mut zero: Vec<Row>, mut not_negative: Vec<Row>) -> Option<Exact> {
    let last = not_negative[0].len() - 2;
    for unknown in 0..last {
        let without =
            |row: &Row, pivot: &Row| moved(row, pivot, &-(&row[unknown] / &pivot[unknown]));
        if let Some(index) = zero.iter().position(|row| !sign(&row[unknown]).is_zero()) {
            let pivot = zero.remove(index);
            zero.iter_mut().chain(&mut not_negative).for_each(|row| *row = without(row, &pivot));
        } else {
            let with =
                |wanted| not_negative.iter().filter(move |row| sign(&row[unknown]) == wanted);
            let pairs = with(Sign::Positive)
                .flat_map(|low| with(Sign::Negative).map(|high| without(high, low)));
            not_negative = pairs.chain(with(Sign::Zero).cloned()).collect();
        }
    }
    let negated: Vec<Row> = zero.iter().map(|row| row.iter().map(|x| -x).collect()).collect();
    let rows = [zero, negated, not_negative].concat();
    let lower_bounds = rows.iter().filter(|row| sign(&row[last]).is_positive());
    let t = lower_bounds.fold(Exact::from(0.0), |t, row| t.max(-&row[last + 1] / &row[last]));
    rows.iter().all(|row| !sign(&(&row[last] * &t + &row[last + 1])).is_negative()).then_some(t)
}

/// Compares bits. Misses, hits at the origin and hits further on must all be common.
fn check_ray(
    calls: Vec<Vec<f64>>,
    own: impl Fn(&[f64]) -> Option<f64>,
    oracle: impl Fn(&[Exact]) -> Option<Exact>,
) {
    let mut counts = [0; 3];
    for call in calls {
        let expected = oracle(&exact(&call));
        let rounded = expected.as_ref().map(Exact::to_f64);
        assert_eq!(own(&call).map(f64::to_bits), rounded.map(f64::to_bits), "at {call:?}");
        counts[expected.map_or(0, |t| if sign(&t).is_zero() { 1 } else { 2 })] += 1;
    }
    assert!(counts.iter().all(|&count| count > ROUNDS / 30), "{counts:?}");
}

#[test]
fn ray_triangle() {
    // The unknowns are u, v and t in a + u·ab + v·ac = origin + t·direction.
    let oracle = |x: &[Exact]| {
        let along = |axis: usize| {
            let [origin, direction, a, b, c] = [0, 3, 6, 9, 12].map(|start| &x[start + axis]);
            vec![b - a, c - a, -direction, a - origin]
        };
        let [ab, ac] = [9, 12].map(|start| minus(&x[start..][..3], &x[6..9]));
        if sign(&(dot(&ab, &ab) * dot(&ac, &ac) - dot(&ab, &ac).pow(2))).is_zero() {
            return None;
        }
        let within = [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [-1.0, -1.0, 0.0, 1.0]];
        least((0..3).map(along).collect(), within.map(|row| exact(&row)).into())
    };
    // Few rays hit by chance, so every other one is aimed at a point of the triangle.
    let (mut calls, mut random) = (calls(&[3; 5]), seeded(2));
    for call in calls.iter_mut().step_by(2) {
        let weights = [6, 9, 12].map(|start| (start, f64::from(random.random_range(0..3))));
        for axis in 0..3 {
            let pull = |&(start, weight): &(usize, f64)| weight * (call[start + axis] - call[axis]);
            let aim: f64 = weights.iter().map(pull).sum();
            call[3 + axis] = if aim.is_finite() { aim } else { 1.0 };
        }
    }
    check_ray(calls, flat!(constructions::ray_triangle, (o: 3, d: 3, a: 3, b: 3, c: 3;)), oracle);
}

#[test]
fn ray_box() {
    let oracle = |x: &[Exact]| {
        let along = |axis: usize| {
            let [origin, direction, low, high] = [0, 3, 6, 9].map(|start| &x[start + axis]);
            [vec![direction.clone(), origin - low], vec![-direction, high - origin]]
        };
        least(Vec::new(), (0..3).flat_map(along).collect())
    };
    // Most boxes would be empty, so a sorted and a grown copy go with each.
    let with_copies = |call: Vec<f64>| {
        let grown = |margin: f64| {
            let mut copy = call.clone();
            for axis in 0..3 {
                copy[6 + axis] = call[6 + axis].min(call[9 + axis]) - margin;
                copy[9 + axis] = call[6 + axis].max(call[9 + axis]);
            }
            copy
        };
        [grown(0.0), grown(1.0), call]
    };
    let calls = calls(&[3; 4]).into_iter().flat_map(with_copies).collect();
    check_ray(calls, flat!(constructions::ray_box, (o: 3, d: 3, low: 3, high: 3;)), oracle);
}

#[test]
fn ray_sphere() {
    // The line meets the sphere in a chord, whose middle is its closest point to the centre.
    let oracle = |x: &[Exact]| {
        let (origin, direction, centre, radius) = (&x[..3], &x[3..6], &x[6..9], &x[9]);
        if !sign(&(radius - distance(origin, centre))).is_negative() {
            return Some(0.0.into());
        }
        let middle = dot(&minus(centre, origin), direction) / dot(direction, direction);
        let slack = radius * radius - distance2(&moved(origin, direction, &middle), centre);
        let t = middle - (slack / dot(direction, direction)).sqrt();
        (t.sign()?.is_positive() && !sign(radius).is_negative()).then_some(t)
    };
    let own = flat!(constructions::ray_sphere, (o: 3, d: 3, centre: 3; radius));
    check_ray(calls(&[3, 3, 3, 1]), own, oracle);
}

/// Projects `p` on the span of each subset of the corners, and takes the closest of the
/// projections that have no negative weight. It also gives the size of that subset.
fn closest(p: &[Exact], corners: &[&[Exact]]) -> (Vec<Exact>, usize) {
    let projection = |subset: usize| {
        let mut chosen = (0..corners.len()).filter(|i| subset >> i & 1 == 1).map(|i| corners[i]);
        let first = chosen.next()?;
        let edges: Vec<_> = chosen.map(|corner| minus(corner, first)).collect();
        let equation =
            |u: &Row| (edges.iter().map(|v| dot(u, v)).collect(), dot(u, &minus(p, first)));
        let equations: Vec<_> = edges.iter().map(equation).collect();
        let weights = if edges.is_empty() { Vec::new() } else { solve(&equations) };
        let rest = weights.iter().fold(Exact::from(1.0), |rest, weight| rest - weight);
        let is_within = |weight: &Exact| weight.sign().is_some_and(Sign::is_positive);
        let steps = edges.iter().zip(&weights);
        let point = steps.fold(first.to_vec(), |at, (edge, weight)| moved(&at, edge, weight));
        weights.iter().chain([&rest]).all(is_within).then_some((point, edges.len() + 1))
    };
    let closer = |best: (Row, usize), other: (Row, usize)| {
        let gain = distance2(p, &best.0) - distance2(p, &other.0);
        if sign(&gain).is_positive() { other } else { best }
    };
    (1..1 << corners.len()).filter_map(projection).reduce(closer).unwrap()
}

/// Compares bits. Corners, edges and the face must all be common answers.
fn check_closest<const N: usize>(corners: usize, own: impl Fn(&[f64]) -> [f64; N]) {
    let mut counts = vec![0; corners];
    for call in calls(&vec![N; corners + 1]) {
        let x = exact(&call);
        let (point, size) = closest(&x[..N], &x[N..].chunks(N).collect::<Vec<_>>());
        let expected: Vec<u64> = point.iter().map(|x| x.to_f64().to_bits()).collect();
        assert_eq!(own(&call).map(f64::to_bits)[..], expected, "at {call:?}");
        counts[size - 1] += 1;
    }
    assert!(counts.iter().all(|&count| count > ROUNDS / 30), "{counts:?}");
}

#[test]
fn closest_on_segment() {
    check_closest(2, flat!(constructions::closest_on_segment2d, (p: 2, a: 2, b: 2;)));
    check_closest(2, flat!(constructions::closest_on_segment3d, (p: 3, a: 3, b: 3;)));
}

#[test]
fn closest_on_triangle() {
    check_closest(3, flat!(constructions::closest_on_triangle, (p: 3, a: 3, b: 3, c: 3;)));
}

#[test]
fn an_early_miss_does_not_hide_a_nan() {
    for index in 0..15 {
        // The ray points away from the triangle, the box is empty, and the radius is negative.
        let mut call = [0., 0., 0., -1., -1., -1., 1., 0., 0., -1., 1., 0., 0., 0., 1.];
        call[index] = f64::NAN;
        let mut rest = &call[..];
        let [o, d, a, b, c] = [(); 5].map(|()| take::<3>(&mut rest));
        let results = [
            (15, constructions::ray_triangle::try_call(o, d, a, b, c)),
            (12, constructions::ray_box::try_call(o, d, a, b)),
            (10, constructions::ray_sphere::try_call(o, d, a, b[0])),
        ];
        for (length, result) in results {
            let found = result.map_err(|error| matches!(error.kind(), ErrorKind::NonFinite { .. }));
            assert_eq!(found, if index < length { Err(true) } else { Ok(None) }, "at {index}");
        }
    }
}
