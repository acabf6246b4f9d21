//! Ties that are broken by values of the cascade, against the circuits that break any tie.

use predgen_exact::{Exact, Move, Step, perturbed_sign};
use predgen_runtime::predicates::*;
use predgen_runtime::{Sign, predicate};
use predgen_workloads::{Figure, Random, Workload, seeded};
use rand::RngExt;
use rand::seq::SliceRandom;

#[derive(Default)]
struct Table(Vec<Step>);

impl Table {
    fn push(&mut self, step: Step) -> u16 {
        self.0.push(step);
        self.0.len() as u16 - 1
    }

    /// By cofactors of the first row.
    fn determinant(&mut self, rows: &[Vec<u16>]) -> u16 {
        let Some((first, rest)) = rows.split_first() else { return self.push(Step::Const(1.0)) };
        let mut sum = self.push(Step::Const(0.0));
        for (column, &entry) in first.iter().enumerate() {
            let without = |row: &Vec<u16>| [&row[..column], &row[column + 1..]].concat();
            let minor = self.determinant(&rest.iter().map(without).collect::<Vec<_>>());
            let term = self.push(Step::Mul(entry, minor));
            sum = self.push(if column % 2 == 0 {
                Step::Add(sum, term)
            } else {
                Step::Sub(sum, term)
            });
        }
        sum
    }

    /// An orientation, or with one more point a sphere test.
    fn classic(dimension: u16, points: u16) -> Vec<Step> {
        let mut table = Self((0..dimension * points).map(Step::Input).collect());
        let mut row = |point: u16| {
            let last = (points - 1) * dimension;
            let difference = |axis| Step::Sub(point * dimension + axis, last + axis);
            let mut row: Vec<u16> =
                (0..dimension).map(|axis| table.push(difference(axis))).collect();
            if points == dimension + 2 {
                let squares: Vec<u16> = row.iter().map(|&x| table.push(Step::Mul(x, x))).collect();
                row.extend(squares.into_iter().reduce(|a, b| table.push(Step::Add(a, b))));
            }
            row
        };
        let rows: Vec<_> = (0..points - 1).map(&mut row).collect();
        table.determinant(&rows);
        table.0
    }
}

fn shuffled<const K: usize>(random: &mut Random) -> [usize; K] {
    let mut ids = std::array::from_fn(|id| id * (usize::MAX / K));
    ids.shuffle(random);
    ids
}

fn grouped<const N: usize, const K: usize>(x: &[f64]) -> [[f64; N]; K] {
    std::array::from_fn(|point| std::array::from_fn(|axis| x[point * N + axis]))
}

/// Each axis has few values, of every kind and size, so that most calls are ties.
fn crowded(dimension: usize, points: usize, random: &mut Random) -> Vec<f64> {
    let scale = [1.0, 1.0, 0.1, 5e-324, 1e-300, 1e150, f64::MAX / 4.0][random.random_range(0..7)];
    let mut value = || match random.random_range(0..6) {
        0 => random.random_range(-4.0..4.0),
        1 => random.random_range(-4.0..4.0) * 1e-30,
        2 => 4.0 - f64::from(random.random_range(0..3)) * 2.0 * f64::EPSILON,
        _ => f64::from(random.random_range(-2..=2)),
    };
    let ends: Vec<[f64; 2]> = (0..dimension).map(|_| [value() * scale, value() * scale]).collect();
    (0..points * dimension).map(|at| ends[at % dimension][random.random_range(0..2)]).collect()
}

/// `sign` and `perturbed` are those of [`Table::classic`].
fn assert_agreement<const N: usize, const K: usize>(
    rounds: usize,
    sign: fn([[f64; N]; K]) -> Sign,
    perturbed: fn([usize; K], [[f64; N]; K]) -> Sign,
) {
    let (steps, mut random, mut ties) = (Table::classic(N as u16, K as u16), seeded(1), 0);
    let figure = if K == N + 1 { Figure::Flat } else { Figure::Round };
    for round in 0..rounds {
        let x = match round % 4 {
            0 => Workload::Grid.call(figure, N, &mut random),
            1 => Workload::Decimal.call(figure, N, &mut random),
            _ => crowded(N, K, &mut random),
        };
        let ids = shuffled::<K>(&mut random);
        if sign(grouped(&x)).is_zero() {
            let moves = (0..N * K).map(|input| Move { id: ids[input / N], axis: input % N, input });
            let inputs: Vec<Exact> = x.iter().copied().map(Exact::of_float).collect();
            let expected = Sign::from(perturbed_sign(&steps, &inputs, moves.collect()));
            let mut found = Sign::Zero;
            let allocations = allocation_counter::measure(|| found = perturbed(ids, grouped(&x)));
            assert_eq!(found, expected, "{ids:?} {x:?}");
            assert!(round % 4 > 1 || allocations.count_total == 0, "{ids:?} {x:?} allocates");
            ties += 1;
        }
    }
    assert!(ties > rounds / 2);
}

/// Its degree in `d` looks like 4, so each coefficient takes more values.
#[predicate]
fn incircle_by_hand(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Sign {
    norm2(a - d) * cross(b - d, c - d)
        + norm2(b - d) * cross(c - d, a - d)
        + norm2(c - d) * cross(a - d, b - d)
}

macro_rules! agree {
    ($($name:ident($($point:ident),+) in $n:literal, $rounds:literal;)+) => {$(
        assert_agreement::<$n, { [$(stringify!($point)),+].len() }>(
            $rounds,
            |[$($point),+]| $name($($point),+),
            |ids, [$($point),+]| $name::perturbed(ids, $($point),+),
        );
    )+};
}

#[test]
fn values_give_what_circuits_give_and_allocate_nothing_on_grids() {
    agree! {
        orient2d(a, b, c) in 2, 2000;
        orient3d(a, b, c, d) in 3, 1000;
        incircle(a, b, c, d) in 2, 1000;
        incircle_by_hand(a, b, c, d) in 2, 500;
        insphere(a, b, c, d, e) in 3, 300;
    }
}

#[predicate]
fn incircle_u8(a: [u8; 2], b: [u8; 2], c: [u8; 2], d: [u8; 2]) -> Sign {
    det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1]
}

#[predicate]
fn incircle_i64(a: [i64; 2], b: [i64; 2], c: [i64; 2], d: [i64; 2]) -> Sign {
    det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1]
}

#[test]
fn integers_step_within_their_type() {
    let mut random = seeded(2);
    for _ in 0..300 {
        let mut end = || [0_u8, 1, 254, 255][random.random_range(0..4)];
        let points @ [a, b, c, d] = [0; 4].map(|_| [end(), end()]);
        let ids = shuffled(&mut random);
        let expected = incircle::perturbed(ids, a, b, c, d);
        assert_eq!(incircle_u8::perturbed(ids, a, b, c, d), expected);
        for origin in [i64::MIN, i64::MAX - 255, 0] {
            let [a, b, c, d] = points.map(|point| point.map(|x| origin + i64::from(x)));
            assert_eq!(incircle_i64::perturbed(ids, a, b, c, d), expected);
            assert_eq!(incircle::perturbed(ids, a, b, c, d), expected);
        }
    }
}

#[test]
fn moving_weights_allocates_nothing() {
    let mut random = seeded(3);
    for workload in [Workload::Grid, Workload::Decimal].repeat(100) {
        let [a, b, c, d, e] = grouped(&workload.call(Figure::Round, 3, &mut random));
        let ids = shuffled(&mut random);
        let sign = || _ = power3d::perturbed(ids, a, b, c, d, e, 0.0, 0.0, 0.0, 0.0, 0.0);
        assert_eq!(allocation_counter::measure(sign).count_total, 0);
    }
}
