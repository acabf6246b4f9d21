//! What roots, branches, constructions and sums mean, on cases whose answers are known by hand.

#![deny(warnings)]

use predgen_runtime::{ErrorKind, Point, Sign, Stage, construction, predicate};
use predgen_tests::oracle::Exact;
use predgen_workloads::{seeded, uniform};

#[construction]
fn meet(p: [f64; 2], q: [f64; 2], r: [f64; 2], s: [f64; 2]) -> [f64; 2] {
    p + (q - p) * cross(r - p, s - r) / cross(q - p, s - r)
}

#[construction]
fn nearest_i32(a: i64, b: &f32) -> i32 {
    a / b
}

#[construction]
fn unit(v: impl Point<2>) -> [f32; 2] {
    v / norm(v)
}

#[construction]
fn root(x: i64) -> f64 {
    sqrt(x)
}

#[test]
fn constructions_round_once() {
    let (p, q, r, s) = ([0.0, 0.0], [1.0, 1.0], [1.0, 0.0], [-1.0, 1.0]);
    let third = 1.0_f64 / 3.0;
    assert_eq!(meet::traced(p, q, r, s), ([third; 2], Stage::Interval));
    assert_eq!(meet::exact(p, q, r, s), [third; 2]);
    assert_eq!(meet::bounds(p, q, r, s), ([third; 2], [third.next_up(); 2]));
    assert_eq!(meet::traced(p, q, [1.0, -1.0], s), ([0.0; 2], Stage::Exact));
    assert_eq!([5, 7, -5].map(|a| nearest_i32(a, &2.0)), [2, 4, -2]);
    assert_eq!(nearest_i32::bounds(-5, &2.0), (-3, -2));
    assert_eq!([unit([3e-300, -4e-300]), unit((0, 7))], [[0.6, -0.8], [0.0, 1.0]]);
    assert_eq!(root::bounds(49), (7.0, 7.0));
    assert_eq!(
        [root(2), root::exact(2), root(i64::MAX)],
        [2_f64.sqrt(), 2_f64.sqrt(), 2_f64.powi(63).sqrt()]
    );
}

#[test]
fn each_error_names_its_cause() {
    let (p, q) = ([0.0, 0.0], [1.0, 1.0]);
    let messages = [
        meet::try_call(p, q, p, q).unwrap_err(),
        meet::try_call(p, q, p, [f64::NAN, 0.0]).unwrap_err(),
        nearest_i32::try_call((1 << 32) - 1, &2.0).unwrap_err(),
        nearest_i32::try_bounds((1 << 33) - 3, &4.0).unwrap_err(),
        unit::try_call(p).unwrap_err(),
        root::try_call(-1).unwrap_err(),
        root::try_batch(&[1, 4, -9], &mut [0.0; 3]).unwrap_err(),
        root::try_batch(&[1, 4], &mut [0.0; 3]).unwrap_err(),
        area::try_sum([(p, q), (q, [f64::INFINITY, 0.0])]).unwrap_err(),
    ];
    let expected = [
        "meet: a denominator is zero",
        "meet: argument `s` is not finite (it holds NaN or infinity)",
        "nearest_i32: the value is out of range for its integer type",
        "nearest_i32: the value is out of range for its integer type",
        "unit: a denominator is zero",
        "root: a radicand is negative",
        "root: at position 2 of the batch, a radicand is negative",
        "root: the batch has length 2, but the slice for its values has length 3",
        "area: at position 1 of the sum, argument `q` is not finite (it holds NaN or infinity)",
    ];
    assert_eq!(messages.map(|error| error.to_string()), expected);
}

#[construction]
fn area(p: impl Point<2>, q: impl Point<2>) -> f64 {
    cross(p, q) / 2
}

#[construction]
fn thirds(x: f64) -> [f64; 2] {
    [x, x * x] / -3
}

#[predicate]
fn turning(p: &[f64; 2], q: &impl Point<2>) -> Sign {
    cross(p, q) / (0.1 - 0.7)
}

#[test]
fn sums_are_exact_before_they_are_rounded() {
    let ring = [[1e15, 1e15], [1e15 + 1.0, 1e15], [1e15, 1e15 + 1.0]];
    let edges = || ring.iter().zip(ring.iter().cycle().skip(1));
    assert_eq!(area::sum(edges()), 0.5);
    assert_eq!(turning::sum(edges()), Sign::Negative);
    assert_eq!(turning::sum(edges().take(0)), Sign::Zero);
    assert_eq!(turning::sum([(&[1.0, 0.0], &[0.0, 1.0])]), Sign::Negative);
    assert_eq!(thirds::sum([1e300, 1.0, -1e300]), [-1.0 / 3.0, f64::NEG_INFINITY]);
    assert_eq!(thirds::sum([(1.0,), (2.0,)]), [-1.0, -5.0 / 3.0]);
    assert_eq!(thirds::sum([0.0; 0]).map(f64::to_bits), [0; 2]);
}

#[test]
fn long_sums_go_through_blocks() {
    let mut random = seeded(1);
    for length in [31, 32, 33, 95, 96, 97, 160, 1000] {
        for centre in [0.0, 5.4e6, 1e15] {
            let numbers: Vec<f64> =
                uniform(2 * length + 2, &mut random).iter().map(|x| x + centre).collect();
            let ring = numbers.as_chunks::<2>().0;
            let edges = || ring.iter().zip(&ring[1..]);
            let term = |(p, q): (&[f64; 2], &[f64; 2])| {
                Exact::from(p[0]) * q[1] - Exact::from(p[1]) * q[0]
            };
            let twice = edges().map(term).fold(Exact::from(0.0), |sum, term| sum + term);
            assert_eq!(area::sum(edges()).to_bits(), (twice / 2.0).to_f64().to_bits());

            let mut broken = numbers[..length].to_vec();
            broken[length - 20] = f64::NAN;
            assert_eq!(thirds::try_sum(broken).unwrap_err().position(), Some(length - 20));
        }
    }
}

#[predicate]
fn near_segment(p: [f64; 2], a: [f64; 2], b: [f64; 2], r: f64) -> bool {
    let d = b - a;
    let t = if norm2(d) == 0 { 0 } else { max(0, min(1, dot(p - a, d) / norm2(d))) };
    r >= 0 && norm2(a + d * t - p) <= r ^ 2
}

#[predicate]
fn farther_disc(p: [f64; 2], a: [f64; 2], ra: f64, b: [f64; 2], rb: f64) -> Sign {
    (norm(p - a) - ra) - (norm(p - b) - rb)
}

#[predicate]
fn identity(a: f64, b: f64) -> Sign {
    sqrt(a + b + 2 * sqrt(a * b)) - sqrt(a) - sqrt(b) + (sqrt(2) * sqrt(8) - 4)
}

#[test]
fn roots_and_branches_are_exact() {
    let (a, b) = ([0.0, 0.0], [8.0, 6.0]);
    assert!(
        near_segment([1.0, 7.0], a, b, 5.0) && !near_segment([1.0, 7.0], a, b, 5_f64.next_down())
    );
    assert!(near_segment([3.0, 4.0], a, a, 5.0) && !near_segment(a, a, b, -1.0));
    assert_eq!(near_segment::traced([1.0, 1.0], a, b, 5.0), (Sign::Positive, Stage::SemiStatic));
    assert_eq!(farther_disc::traced(a, [3.0, 4.0], 1.0, b, 6.0), (Sign::Zero, Stage::Exact));
    assert_eq!(
        farther_disc::traced(a, [1.0, 1.0], 2_f64.sqrt(), b, 10.0),
        (Sign::Negative, Stage::Interval)
    );
    assert!(
        (farther_disc::estimate(a, [3.0, 4.0], 5.0, [1e-200, 1.0], 1.0) / -f64::MIN_POSITIVE)
            == 1.0
    );
    assert!(
        (farther_disc::estimate(a, [3.0, 4.0], 5.0, [1e-100, 1.0], 1.0) / -5e-201 - 1.0).abs()
            < 1e-9
    );
    assert_eq!([identity(0.1, 0.7), identity(1e300, 5e-324), identity(0.0, 0.0)], [Sign::Zero; 3]);
}

#[predicate]
fn along(x: [f64; 2], a: [f64; 2]) -> Sign {
    dot(x, a) / norm(a)
}

#[predicate]
fn beyond(x: [f64; 2], a: [f64; 2]) -> Sign {
    (dot(x, a) + 1) / norm(a)
}

#[test]
fn a_length_needs_no_filter_only_where_the_numerator_vanishes_with_it() {
    let (x, tiny) = ([1e100, 0.0], [-1e-30, 0.0]);
    assert_eq!((along::filter(x, tiny), along::filter(x, [0.0; 2])), (Some(Sign::Negative), None));
    for error in [along::try_call(x, [0.0; 2]), beyond::try_call(x, [0.0; 2])] {
        assert_eq!(error.unwrap_err().kind(), ErrorKind::ZeroDenominator);
    }
    assert!(along::try_call(x, [1.0, f64::INFINITY]).is_err());
}

/// The squared length underflows, so only the exact stage finds the divisor's sign.
#[test]
fn such_a_length_counts_in_the_stage_only_where_the_numerator_is_zero() {
    let (far, tiny) = (1e200_f64, [1e-200; 2]);
    assert_eq!(along::traced([far, -far.next_up()], tiny), (Sign::Negative, Stage::Interval));
    assert_eq!(along::traced([far, -far], tiny), (Sign::Zero, Stage::Exact));
}

#[predicate]
fn lazy(x: f64, y: f64) -> bool {
    let unused = 1 / (x - x * y);
    let inverse = 1 / x;
    x == 0 || y > 0 && sqrt(inverse) > 1 || !(first_nonzero(y, sqrt(-x)) < 0)
}

#[predicate]
fn ordered(x: f64, y: f64) -> Sign {
    sqrt(y / x ^ 2) + 1 / sqrt(y) * 0
}

#[test]
fn what_is_not_reached_raises_no_error() {
    let outcome = |x, y| lazy::try_call(x, y).map_err(|error| error.kind());
    assert_eq!([outcome(0.0, 1.0), outcome(0.25, 1.0), outcome(4.0, 1.0)], [Ok(true); 3]);
    assert_eq!([outcome(-1.0, -1.0), outcome(-1.0, 0.0)], [Ok(false), Ok(true)]);
    assert_eq!([outcome(-1.0, 1.0), outcome(1.0, 0.0)], [Err(ErrorKind::NegativeRadicand); 2]);
    // But an argument that is not finite always does.
    assert!(matches!(outcome(0.0, f64::NAN), Err(ErrorKind::NonFinite { .. })));

    let cause = |x, y| ordered::try_sign(x, y).unwrap_err().kind();
    assert_eq!([cause(0.0, -1.0), cause(1.0, 0.0)], [ErrorKind::ZeroDenominator; 2]);
    assert_eq!(cause(1.0, -1.0), ErrorKind::NegativeRadicand);
}

#[predicate]
mod own_names {
    use predgen_runtime::Sign;

    #[formula]
    fn norm(v: [f64; 2]) -> f64 {
        norm2(v)
    }

    #[formula]
    fn max(a: f64) -> f64 {
        max(a, 0)
    }

    #[formula]
    fn is_small(a: f64) -> bool {
        abs(a) < 1
    }

    #[construction]
    pub fn third(x: f64) -> f64 {
        x / 3
    }

    #[predicate]
    pub fn sign(v: [f64; 2], sqrt: f64, min: f64) -> Sign {
        let abs = sqrt * min;
        if is_small(min) {
            let x = third(min);
            3 * x - min
        } else {
            norm(v) - max(abs)
        }
    }

    #[predicate]
    pub fn agree(a: f64, b: f64) -> bool {
        value(sign([a, 0], 0, 2)) == value(sign([b, 0], 0, 2))
    }
}

#[predicate]
fn same_side(a: f64, b: f64, c: f64) -> bool {
    sign(a * b - c) == sign(a - c)
}

#[test]
fn a_users_names_shadow_the_built_in_ones() {
    assert_eq!(own_names::sign([3.0, 4.0], 5.0, 5.0), Sign::Zero);
    assert_eq!(own_names::sign([3.0, 4.0], 5.0, 0.1), Sign::Zero);
    assert!(own_names::agree(2.0, -2.0) && !own_names::agree(2.0, 3.0));
}

#[test]
fn equal_signs_need_no_exact_stage() {
    assert!(same_side(2.0, 3.0, 1.0) && !same_side(2.0, -3.0, 1.0));
    assert_eq!(same_side::traced(2.0, 3.0, 1.0).1, Stage::SemiStatic);
}
