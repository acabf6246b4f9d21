//! Symbolic perturbation, against explicit tiny rationals and against the laws of a real
//! configuration.

use predgen_runtime::predicates::*;
use predgen_runtime::{Sign, predicate};
use predgen_tests::oracle::*;
use predgen_workloads::{Random, seeded};
use rand::RngExt;
use rand::seq::SliceRandom;

/// `K` points of a grid so small that many coincide, and `K` distinct ids in any order.
fn crowded<const N: usize, const K: usize>(random: &mut Random) -> ([[f64; N]; K], [usize; K]) {
    let side = random.random_range(1..=3);
    let mut ids = std::array::from_fn(|id| 10 * id);
    ids.shuffle(random);
    ([[0; N]; K].map(|point| point.map(|_| random.random_range(0..side).into())), ids)
}

/// The points, each coordinate moved by a power of two that is far below the `degree`-th power of
/// the one before it. The coefficients on this grid are below 2¹².
fn moved<const N: usize, const K: usize>(
    points: [[f64; N]; K],
    ids: [usize; K],
    degree: isize,
) -> [Vec<Exact>; K] {
    let exponent = |rank: usize| (0..rank).fold(14, |exponent, _| exponent * degree + 14);
    std::array::from_fn(|index| {
        let first = N * ids.iter().filter(|&&id| id < ids[index]).count();
        (0..N)
            .map(|axis| Exact::power_of_two(-exponent(first + axis)) + points[index][axis])
            .collect()
    })
}

#[predicate]
fn cubic(a: [f64; 2], b: [f64; 2], k: f64) -> Sign {
    ((a.x - b.y) ^ 3 + k * a.y ^ 2 * (b.x - 1)) / (k - 3)
}

#[test]
fn equals_explicit_tiny_rationals() {
    let mut random = seeded(1);
    for round in 0..120 {
        let (points @ [a, b, c], ids) = crowded(&mut random);
        let [x, y, z] = &moved(points, ids, 2);
        assert_eq!(Some(orient2d::perturbed(ids, a, b, c)), orientation(&[x, y, z]).sign());
        assert_eq!(
            Some(compare_distance2d::perturbed(ids, a, b, c)),
            (distance2(x, y) - distance2(x, z)).sign()
        );

        let (points @ [a, b], ids) = crowded(&mut random);
        let ([x, y], k) = (moved(points, ids, 3), f64::from(round % 3 * 2));
        let expected = ((&x[0] - &y[1]).pow(3) + x[1].pow(2) * (&y[0] - 1.0) * k) / (k - 3.0);
        assert_eq!(Some(cubic::perturbed(ids, a, b, k)), expected.sign());
    }
    for _ in 0..12 {
        let (points @ [a, b, c, d], ids) = crowded(&mut random);
        let all = moved(points, ids, 4);
        assert_eq!(
            Some(incircle::perturbed(ids, a, b, c, d)),
            in_sphere(&all.each_ref().map(Vec::as_slice)).sign()
        );

        // No coordinate occurs twice in a term, so squares are small enough.
        let (points @ [a, b, c, d], ids) = crowded(&mut random);
        let all = moved(points, ids, 2);
        assert_eq!(
            Some(orient3d::perturbed(ids, a, b, c, d)),
            orientation(&all.each_ref().map(Vec::as_slice)).sign()
        );
    }
}

#[test]
fn named_parameters_alone_move() {
    let mut random = seeded(2);
    for _ in 0..300 {
        let (points @ [a, b, c, d], ids) = crowded::<2, 4>(&mut random);
        let (points, weights) = (points.map(|point| exact(&point)), moved([[0.0]; 4], ids, 1));
        let expected = power_test(
            &points.each_ref().map(Vec::as_slice),
            &weights.each_ref().map(|weight| &weight[0]),
        );
        assert_eq!(Some(power2d::perturbed(ids, a, b, c, d, 0.0, 0.0, 0.0, 0.0)), expected.sign());
    }
}

#[test]
fn keeps_signs_is_never_zero_and_is_antisymmetric() {
    let mut random = seeded(3);
    for _ in 0..60 {
        let (mut points, mut ids) = crowded::<3, 5>(&mut random);
        let perturbed =
            |ids, [a, b, c, d, e]: [[f64; 3]; 5]| insphere::perturbed(ids, a, b, c, d, e);
        let (sign, [a, b, c, d, e]) = (perturbed(ids, points), points);
        assert!(!sign.is_zero() && [sign, Sign::Zero].contains(&insphere(a, b, c, d, e)));
        let other = random.random_range(1..5);
        points.swap(0, other);
        ids.swap(0, other);
        assert_eq!(perturbed(ids, points), -sign);
    }
    // One point passed twice is still one point.
    assert_eq!(orient2d::perturbed([4, 7, 4], [0, 0], [1, 1], [0, 0]), Sign::Zero);
}

/// [ab][cd] - [ac][bd] + [ad][bc] = 0, so the three terms cannot have one sign.
fn assert_grassmann_pluecker(bracket: impl Fn(usize, usize) -> Sign) {
    let terms = [
        bracket(0, 1) * bracket(2, 3),
        -bracket(0, 2) * bracket(1, 3),
        bracket(0, 3) * bracket(1, 2),
    ];
    assert!(
        terms.contains(&Sign::Positive)
            && terms.contains(&Sign::Negative)
            && !terms.contains(&Sign::Zero)
    );
}

#[test]
fn satisfies_the_grassmann_pluecker_relations() {
    let mut random = seeded(4);
    for _ in 0..200 {
        let (p, id) = crowded::<2, 6>(&mut random);
        assert_grassmann_pluecker(|i, j| {
            orient2d::perturbed([id[4], id[i], id[j]], p[4], p[i], p[j])
        });
        assert_grassmann_pluecker(|i, j| {
            incircle::perturbed([id[4], id[5], id[i], id[j]], p[4], p[5], p[i], p[j])
        });
        let (p, id) = crowded::<3, 6>(&mut random);
        assert_grassmann_pluecker(|i, j| {
            orient3d::perturbed([id[4], id[5], id[i], id[j]], p[4], p[5], p[i], p[j])
        });
    }
}

#[test]
fn different_predicates_describe_one_configuration() {
    // A point strictly inside a triangle is inside its circumcircle.
    let (mut random, mut inside) = (seeded(5), 0);
    for _ in 0..600 {
        let (p, id) = crowded::<2, 4>(&mut random);
        let turn =
            |i: usize, j: usize| orient2d::perturbed([id[i], id[j], id[3]], p[i], p[j], p[3]);
        if turn(0, 1) == turn(1, 2) && turn(1, 2) == turn(2, 0) {
            assert_eq!(incircle::perturbed(id, p[0], p[1], p[2], p[3]), turn(0, 1));
            inside += 1;
        }
    }
    assert!(inside > 20);
}
