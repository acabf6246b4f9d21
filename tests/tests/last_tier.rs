//! Long division, rounding, the search and estimates of the last exact tier, against the oracle.

use std::cell::Cell;
use std::cmp::Ordering;

use predgen_exact::{Estimate, Format, MOST_LIMBS, Rounded, Step, Truncated, search};
use predgen_tests::oracle::{self, Direction, Exact};
use predgen_workloads::{Random, seeded};
use rand::RngExt;
use rand::seq::IndexedRandom;

const FORMATS: [(Format, oracle::Format); 3] = [
    (Format::Double, oracle::Format::F64),
    (Format::Single, oracle::Format::F32),
    (Format::Integer, oracle::Format::I64),
];

/// The exponents at which a format runs out of bits or of range.
const EDGES: [isize; 17] =
    [-1200, -1076, -1075, -1074, -1023, -151, -150, -127, -2, 0, 52, 62, 64, 66, 127, 1023, 1200];

fn value(limbs: &[u64]) -> Exact {
    limbs.iter().rfold(Exact::from(0.0), |high, &limb| high * (1_i128 << 64) + i128::from(limb))
}

fn leading_exponent(value: &Exact) -> isize {
    value.digits().unwrap().leading_exponent().unwrap_or(0)
}

/// Limbs that provoke long carries, and guesses of a digit that are too large.
fn limbs(most: usize, random: &mut Random) -> Vec<u64> {
    let length = *[1, 2, 3, 4, most].choose(random).unwrap();
    let limb = |_| {
        let any = random.random();
        *[0, 1, u64::MAX, u64::MAX - 1, 1 << 63, (1 << 63) - 1, any].choose(random).unwrap()
    };
    (0..length).map(limb).collect()
}

/// a·factor + addend.
fn multiple(a: &[u64], factor: u64, addend: u64) -> Vec<u64> {
    let mut carry = u128::from(addend);
    let limb = |&limb: &u64| {
        let sum = u128::from(limb) * u128::from(factor) + carry;
        carry = sum >> 64;
        sum as u64
    };
    a.iter().chain(&[0]).map(limb).collect()
}

/// A power of two, or an odd number near one that is a value or a midpoint of some format.
fn significand(random: &mut Random) -> u64 {
    let bits = *[1, 2, 24, 25, 53, 54, 64].choose(random).unwrap();
    let any: u64 = random.random();
    [1 << 63, u64::MAX, any | 1 << 63].choose(random).unwrap() >> (64 - bits) | 1
}

#[track_caller]
fn assert_rounds(found: Rounded, exact: &Exact, format: oracle::Format, context: &str) {
    let is_negative = found.is_negative();
    let of_rank = |rank: i128| match format {
        oracle::Format::F64 => {
            Some(oracle::Rounded::F64(rank.unsigned_abs() as u64 | u64::from(is_negative) << 63))
        }
        oracle::Format::F32 => {
            Some(oracle::Rounded::F32(rank.unsigned_abs() as u32 | u32::from(is_negative) << 31))
        }
        _ => rank.try_into().ok().map(oracle::Rounded::Integer),
    };
    let ([down, up], digits) = (found.bounds(), exact.digits().unwrap());
    let expected = [Direction::Nearest, Direction::Down, Direction::Up]
        .map(|direction| digits.round(format, direction).ok());
    assert_eq!([found.rank, down, up].map(of_rank), expected, "{format:?} of {context}");
}

#[test]
fn both_divisions_round_correctly() {
    let (mut random, mut ties) = (seeded(1), 0);
    for _ in 0..6000 {
        let below = limbs(MOST_LIMBS, &mut random);
        let above = match random.random_range(0..3) {
            0 => limbs(2 * MOST_LIMBS, &mut random),
            rest => multiple(&below, significand(&mut random), rest - 1),
        };
        let (is_negative, quotient) = (random.random(), value(&above) / value(&below));
        if quotient.sign().is_none() {
            assert!(Truncated::of_limbs(is_negative, &above, &below, 0).is_none());
            continue;
        }
        let exponent = EDGES.choose(&mut random).unwrap() + random.random_range(0..2_i16) as isize
            - leading_exponent(&quotient);
        let exact = quotient * Exact::power_of_two(exponent) * Exact::from(!is_negative);
        let numerator = predgen_exact::Exact::of_limbs(is_negative, &above, exponent as i64);
        let results = [
            Truncated::of_limbs(is_negative, &above, &below, exponent as i64),
            Truncated::of_exact(&numerator, &predgen_exact::Exact::of_limbs(false, &below, 0)),
            Truncated::of_exact(&numerator.over(&below), &predgen_exact::Exact::new(1, 0)),
        ]
        .map(Option::unwrap);
        let context = format!("{above:x?} / {below:x?} · 2^{exponent}");
        // All 126 bits must agree, and not only those that are kept.
        if !exact.sign().unwrap().is_zero() {
            assert_eq!(format!("{:?}", results[0]), format!("{:?}", results[1]), "{context}");
        }
        for (format, same) in FORMATS {
            ties += usize::from(exact.digits().unwrap().is_tie(same));
            for truncated in results {
                assert_rounds(format.round(truncated), &exact, same, &context);
            }
        }
    }
    assert!(ties > 100, "{ties}");
}

#[test]
fn the_search_finds_every_neighbour_from_any_estimate() {
    let mut random = seeded(2);
    for _ in 0..1500 {
        let nudge = Exact::power_of_two(-200) * f64::from(random.random_range(-1..=1));
        let unscaled = Exact::from(i128::from(significand(&mut random))) + nudge;
        let exponent = EDGES.choose(&mut random).unwrap() - leading_exponent(&unscaled);
        let unscaled = unscaled * Exact::from(random.random::<bool>());
        let exact = &unscaled * Exact::power_of_two(exponent);
        let off = *[0, 0, 0, 1, -1, 3000, -3000].choose(&mut random).unwrap();
        let estimate = Estimate::new(unscaled.to_f64(), exponent as i64 + off);
        for (format, same) in FORMATS {
            let comparisons = Cell::new(0);
            let found = search(format, estimate, &|[near, step]| {
                comparisons.set(comparisons.get() + 1);
                (&exact - near - Exact::from(step) / 2.0).sign().unwrap().into()
            });
            let context = format!("{unscaled:?} · 2^{exponent} from {estimate:?}");
            assert_rounds(found, &exact, same, &context);
            let most = if off == 0 && format != Format::Integer { 4 } else { 2 * 67 };
            assert!(comparisons.get() <= most, "{context}: {}", comparisons.get());
        }
    }
    let zero = search(Format::Double, Estimate::new(-0.0, 7), &|_| unreachable!());
    assert_eq!(zero, Rounded { rank: 0, side: Ordering::Equal });
}

#[test]
fn the_estimate_of_a_surd_is_close_whatever_cancels() {
    use Step::{Input, Mul, Sub, Surd};
    let steps = [
        Input(0),
        Input(1),
        Input(2),
        Mul(0, 0),
        Mul(1, 1),
        Mul(4, 2),
        Sub(3, 5),
        Surd(0, 1, 2, 6),
    ];
    let (mut random, mut zeros) = (seeded(3), 0);
    for _ in 0..1500 {
        let [b, r] = [-9.0, 0.0].map(|least| {
            let any: f64 = random.random_range(least..9.0);
            [any, any.trunc()].choose(&mut random).unwrap()
                * [1.0, 2.0, 2_f64.powi(-400), 2_f64.powi(401)].choose(&mut random).unwrap()
        });
        let near = -b * r.sqrt();
        let a = *[near, near, near.next_up(), -near, 0.0, 1.0].choose(&mut random).unwrap();
        let found =
            predgen_exact::value(&steps, &|input| predgen_exact::Exact::of_float([a, b, r][input]));
        let (found, exact) = (Estimate::of_exact(&found).clamped(), Exact::from(r).sqrt() * b + a);
        let expected = exact.to_f64();
        zeros += usize::from(expected == 0.0 && a != 0.0);
        let error = (found - expected).abs();
        assert!(
            expected.is_subnormal() || error <= expected.abs() * 2_f64.powi(-49),
            "{a} + {b}·√{r}: {found}"
        );
    }
    assert!(zeros > 20, "{zeros}");
}

#[test]
fn an_estimate_is_clamped_into_the_normal_range() {
    for (value, exponent, clamped) in [
        (5e-324, 1074, 1.0),
        (-5e-324, 0, -f64::MIN_POSITIVE),
        (1.5, -1022, 1.5 * f64::MIN_POSITIVE),
        (1.5, -1023, f64::MIN_POSITIVE),
        (f64::MIN, 0, f64::MIN),
        (1.0, 1024, f64::MAX),
        (f64::NEG_INFINITY, 0, f64::MIN),
        (-0.0, 5000, 0.0),
    ] {
        assert_eq!(Estimate::new(value, exponent).clamped().to_bits(), clamped.to_bits());
    }
}
