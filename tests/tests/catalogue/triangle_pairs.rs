//! Pairs of triangles, against Fourier-Motzkin elimination on the weights of a shared point.

use std::collections::HashSet;

use predgen_runtime::Sign;
use predgen_runtime::predicates::{TriangleTriangle, triangle_triangle, triangles_meet2d};
use predgen_tests::oracle::*;
use predgen_workloads::{Random, seeded};
use rand::RngExt;

use crate::calls::moved;

const PAIRS: usize = if cfg!(debug_assertions) { 1200 } else { 12_000 };

/// The coefficients of the unknowns, and then a constant.
type Row = Vec<Exact>;

/// Whether four unknowns can make all of `zero` vanish, and none of `not_negative` negative.
fn is_feasible(mut zero: Vec<Row>, mut not_negative: Vec<Row>) -> bool {
    for unknown in 0..4 {
        let sign = |row: &Row| row[unknown].sign().unwrap();
        let without =
            |row: &Row, pivot: &Row| moved(row, pivot, &-(&row[unknown] / &pivot[unknown]));
        if let Some(index) = zero.iter().position(|row| !sign(row).is_zero()) {
            let pivot = zero.remove(index);
            zero.iter_mut().chain(&mut not_negative).for_each(|row| *row = without(row, &pivot));
        } else {
            let with = |wanted| not_negative.iter().filter(move |row| sign(row) == wanted);
            let pairs = with(Sign::Positive)
                .flat_map(|low| with(Sign::Negative).map(|high| without(high, low)));
            not_negative = pairs.chain(with(Sign::Zero).cloned()).collect();
        }
    }
    let constant = |row: &Row| row[4].sign().unwrap();
    zero.iter().all(|row| constant(row).is_zero())
        && !not_negative.iter().any(|row| constant(row).is_negative())
}

/// Whether a + s·ab + t·ac = p + u·pq + v·pr for weights within both triangles.
fn share_a_point<const N: usize>(points: [[f64; N]; 6]) -> bool {
    let along = |axis: usize| {
        let [a, b, c, p, q, r] = &points.map(|point| Exact::from(point[axis]));
        vec![b - a, c - a, p - q, p - r, a - p]
    };
    let within = [
        [1, 0, 0, 0, 0],
        [0, 1, 0, 0, 0],
        [-1, -1, 0, 0, 1],
        [0, 0, 1, 0, 0],
        [0, 0, 0, 1, 0],
        [0, 0, -1, -1, 1],
    ];
    is_feasible((0..N).map(along).collect(), within.map(|row| exact(&row.map(f64::from))).into())
}

/// Whether the scatter matrix of the points is singular.
fn are_coplanar(points: [[f64; 3]; 6]) -> bool {
    let along = |axis: usize| points.map(|point| Exact::from(point[axis]) - points[0][axis]);
    let columns = [0, 1, 2].map(along);
    let scatter = columns.each_ref().map(|u| columns.iter().map(|v| dot(u, v)).collect());
    det(&scatter).sign() == Some(Sign::Zero)
}

/// Six points of a small lattice with `rank` dimensions. Each triangle is often a segment or a
/// point, and a unit of 0.1 bends what was straight.
fn pair<const N: usize>(rank: usize, random: &mut Random) -> [[f64; N]; 6] {
    let basis: Vec<[i32; N]> =
        (0..rank).map(|_| [(); N].map(|()| random.random_range(-2..=2))).collect();
    let mut points = [[0; N]; 6];
    for point in &mut points {
        for vector in &basis {
            let steps = random.random_range(0..4);
            point.iter_mut().zip(vector).for_each(|(x, step)| *x += steps * step);
        }
    }
    for triangle in points.chunks_mut(3) {
        let [a, b] = [triangle[0], triangle[1]];
        match random.random_range(0..8) {
            0 => triangle.fill(a),
            1 => triangle[1] = a,
            2 => triangle[2] = std::array::from_fn(|axis| 2 * b[axis] - a[axis]),
            _ => {}
        }
    }
    let unit = [1.0, 1.0, 1.0, 0.1, 0.1, 5e-324, 2_f64.powi(1015)][random.random_range(0..7)];
    points.map(|point| point.map(|x| f64::from(x) * unit))
}

fn orders<T: Copy>([a, b, c, p, q, r]: [T; 6]) -> [[T; 6]; 4] {
    [[a, b, c, p, q, r], [b, a, c, q, r, p], [r, q, p, c, a, b], [p, r, q, b, c, a]]
}

#[test]
fn in_the_plane() {
    let (mut random, mut seen) = (seeded(1), HashSet::new());
    for round in 0..PAIRS {
        let points = pair::<2>([1, 2, 2, 2][round % 4], &mut random);
        let expected = share_a_point(points);
        for [a, b, c, p, q, r] in orders(points) {
            assert_eq!(triangles_meet2d(a, b, c, p, q, r), expected, "{points:?}");
        }
        seen.insert(expected);
    }
    assert_eq!(seen.len(), 2);
}

#[test]
fn in_space() {
    let (mut random, mut seen) = (seeded(2), HashSet::new());
    for round in 0..PAIRS {
        let points = pair::<3>([1, 2, 3, 3, 3][round % 5], &mut random);
        let expected = match share_a_point(points).then(|| are_coplanar(points)) {
            None => TriangleTriangle::Disjoint,
            Some(false) => TriangleTriangle::Meeting,
            Some(true) => TriangleTriangle::Coplanar,
        };
        for [a, b, c, p, q, r] in orders(points) {
            assert_eq!(triangle_triangle(a, b, c, p, q, r), expected, "{points:?}");
        }
        seen.insert(expected);
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn skew_segments_are_disjoint_though_all_their_shadows_meet() {
    let (a, b, p, q) = ([0, 0, 0], [9, 9, 9], [9, 0, 4], [0, 9, 6]);
    assert_eq!(triangle_triangle(a, a, b, p, q, q), TriangleTriangle::Disjoint);
}

#[test]
#[should_panic(expected = "triangle_triangle: argument `r` is not finite")]
fn nan_is_refused() {
    let o = [0.0; 3];
    let _ = triangle_triangle(o, o, o, o, o, [0.0, 0.0, f64::NAN]);
}
