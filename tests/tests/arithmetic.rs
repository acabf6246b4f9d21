//! The runtime's building blocks against the oracle, at their edges.

use predgen_runtime::__v1 as rt;
use predgen_runtime::{InstructionSet, Sign};
use predgen_tests::inputs::{EXTREMES, scaled};
use predgen_tests::oracle::Exact;
use predgen_workloads::{Random, seeded};
use rand::RngExt;
use rt::{Int, Products};

fn value<const L: usize>(Int(limbs): Int<L>) -> Exact {
    let top = Exact::from(i128::from(limbs[L - 1] as i64));
    limbs[..L - 1].iter().rfold(top, |high, &limb| high * (1_i128 << 64) + i128::from(limb))
}

fn assert_equal(found: Exact, expected: Exact, context: impl std::fmt::Debug) {
    assert_eq!((found - expected).sign(), Some(Sign::Zero), "{context:?}");
}

/// Limbs that provoke long carries.
fn int<const L: usize>(random: &mut Random) -> Int<L> {
    Int([0; L].map(|_| {
        [0, 1, u64::MAX, 1 << 63, (1 << 63) - 1, random.random()][random.random_range(0..6)]
    }))
}

#[test]
fn fixed_width_operations_are_exact() {
    let mut random = seeded(1);
    macro_rules! check {
        ($(($a:literal, $b:literal)),+) => {$(
            for _ in 0..400 {
                let (a, b) = (int::<$a>(&mut random), int::<$b>(&mut random));
                assert_equal(value(Int::<{ $a + $b }>::product(a, b)), value(a) * value(b), (a, b));
                assert_equal(value(Int::<{ $a + $b }>::sum(a, b)), value(a) + value(b), (a, b));
                assert_equal(value(Int::<{ $a + $b }>::difference(a, b)), value(a) - value(b), (a, b));
                assert_equal(value(Int::<{ $a + 1 }>::negation(a)), -value(a), a);
                assert_eq!(Some(a.sign()), value(a).sign());
                // A narrower result is the low limbs of the full one.
                let full = Int::<{ $a + $b }>::product(a, b).0;
                assert_eq!(Int::<{ $a + $b - 1 }>::product(a, b).0, full[..$a + $b - 1]);
                assert_eq!(Int::<1>::product(a, b).0, full[..1]);
            }
        )+};
    }
    check!((1, 1), (1, 2), (2, 1), (2, 2), (3, 2), (4, 1), (3, 4));
}

/// A float with up to 53 significant bits, whose top bit is about 2^exponent.
fn float(exponent: i32, random: &mut Random) -> f64 {
    let bits = random.random_range(1..=53);
    let significand =
        [(1 << bits) - 1, random.random_range(0..1_i64 << bits)][random.random_range(0..2)];
    scaled(significand as f64 * if random.random() { 1.0 } else { -1.0 }, exponent - bits)
}

#[test]
fn floats_become_integers_exactly_when_they_fit() {
    fn check<const L: usize>(weight: i32, random: &mut Random) {
        let mut outcomes = [0; 2];
        for exponent in -1080..=1024 {
            let bits = (64 * L as i32 - 2) / weight;
            let gaps = [
                0,
                random.random_range(0..80 * L as i32),
                if exponent % 7 == 0 { 1500 } else { 3 },
            ];
            let values = gaps.map(|gap| float(exponent - gap, random));
            let top = rt::top_exponent(values, weight);
            let least_bound = scaled(1.0, weight * (top - 1));
            assert!(
                values.iter().any(|x| x.abs() >= least_bound) || least_bound < f64::MIN_POSITIVE,
                "{values:?}"
            );
            let unit = weight * (top - bits);
            let quotients = values.map(|x| Exact::power_of_two(-unit as isize) * x);
            // The remainder of floats is exact, and every float is a multiple of 2⁻¹⁰⁷⁴.
            let fits = values.iter().all(|x| unit <= -1074 || x % scaled(1.0, unit) == 0.0);
            let ints = rt::to_ints::<L, 3>(values, unit);
            assert_eq!(ints.is_some(), fits, "{values:?}");
            outcomes[usize::from(fits)] += 1;
            for (int, quotient) in ints.into_iter().flatten().zip(quotients) {
                let limit = Exact::power_of_two((2 * weight * bits) as isize);
                assert_eq!((quotient.pow(2) - limit).sign(), Some(Sign::Negative), "{values:?}");
                assert_equal(value(int), quotient, values);
            }
            for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
                let values = [values[0], bad, values[1]];
                assert_eq!(
                    rt::to_ints::<L, 3>(values, weight * (rt::top_exponent(values, weight) - bits)),
                    None
                );
            }
        }
        assert!(outcomes.iter().all(|&count| count > 200), "{outcomes:?}");
    }
    let random = &mut seeded(2);
    check::<1>(1, random);
    check::<2>(1, random);
    check::<2>(2, random);
    check::<3>(3, random);
}

#[test]
fn rounding_errors_are_recovered_with_and_without_fusing() {
    fn product_error(&(a, b): &(f64, f64), products: impl Products) -> f64 {
        products.error(a, b)
    }
    let mut random = seeded(3);
    for &set in InstructionSet::ALL {
        InstructionSet::limit_to(set);
        for exponent in -1080..=1024 {
            let a = float(exponent, &mut random);
            let others = [
                exponent + random.random_range(-60..60),
                -exponent,
                -exponent - random.random_range(850..1100),
            ];
            for b in others
                .map(|other| float(other, &mut random))
                .into_iter()
                .chain([EXTREMES[exponent.rem_euclid(12) as usize]])
            {
                for (found, exact, rounded) in [
                    (rt::sum_error(a, b), Exact::from(a) + b, a + b),
                    (rt::difference_error(a, b), Exact::from(a) - b, a - b),
                ] {
                    if found.is_finite() || a.abs().max(b.abs()) < 1e300 {
                        assert_equal(found.into(), exact - rounded, (a, b));
                    }
                }
                let found = rt::with_best_products(&(a, b), product_error, product_error);
                if found.is_finite() || a.abs().max(b.abs()).max((a * b).abs()) < 1e290 {
                    let miss = Exact::from(a) * b - a * b - found;
                    let allowed =
                        Exact::power_of_two(-890) * f64::from((a * b).abs() < scaled(1.0, -900));
                    assert!(
                        matches!(
                            (miss.pow(2) - allowed.pow(2)).sign(),
                            Some(Sign::Negative | Sign::Zero)
                        ),
                        "{a:e} {b:e}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_table_of_big_numbers_is_exact() {
    use rt::Step::*;
    // -(x·y - z) + 0.1·w
    let steps = [
        Input(0),
        Input(1),
        Input(2),
        Input(3),
        Const(0.1),
        Mul(0, 1),
        Sub(5, 2),
        Neg(6),
        Mul(4, 3),
        Add(7, 8),
    ];
    let mut random = seeded(4);
    for exponent in -1080..=1024 {
        let (x, y) =
            (float(exponent, &mut random), float(random.random_range(-60..60), &mut random));
        let z = (x * y).clamp(f64::MIN, f64::MAX);
        let w = [0.0, 10.0 * x.mul_add(y, -z), float(exponent - 50, &mut random)]
            [random.random_range(0..3)]
        .clamp(f64::MIN, f64::MAX);
        let expected = Exact::from(z) - Exact::from(x) * y + Exact::from(w) * 0.1;
        assert_eq!(rt::evaluate(&steps, &[x, y, z, w]), expected.sign(), "{x:e} {y:e} {w:e}");
    }
    assert_eq!(rt::evaluate(&steps, &[1.0, 1.0, f64::INFINITY, 1.0]), None);
}

#[test]
fn the_small_float_operations_match_the_standard_library() {
    let values = EXTREMES.into_iter().chain([-3.0, 0.1, f64::INFINITY, f64::NEG_INFINITY]);
    for a in values.clone() {
        assert_eq!((Some(rt::sign_of(a)), rt::is_finite(a)), (Sign::of(a), a.is_finite()));
        for b in values.clone() {
            assert_eq!((rt::max(a, b), rt::flip_sign(a, b)), (a.max(b), a * b.signum()));
        }
    }
    assert!(!rt::is_finite(f64::NAN));
    assert_eq!([rt::require(true), rt::require(false)], [Some(()), None]);
    assert!(rt::is_short(rt::merge_bits(3.0, 5.4e6)) && !rt::is_short(rt::merge_bits(0.1, 0.1)));
}
