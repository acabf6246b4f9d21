//! Inputs at the edges of the proofs: signed zeros, underflow, overflow, and arms that are not taken.

use predgen_runtime::{Error, ErrorKind, Sign, construction, predicate};

const LEAST: f64 = 5e-324;

/// The argument that a call found not to be finite.
fn not_finite<R>(result: Result<R, Error>) -> Option<&'static str> {
    if let ErrorKind::NonFinite { argument, .. } = result.err()?.kind() {
        Some(argument)
    } else {
        None
    }
}

#[predicate]
fn root_of_minor(a: f64, b: f64, c: f64, d: f64, e: f64) -> Sign {
    sqrt(a * b - c * d) - e
}

#[predicate]
fn root_of_opposite(a: f64, b: f64, c: f64) -> Sign {
    sqrt(-(a * a - b)) - c
}

#[predicate]
fn choice_by_root(a: f64, b: f64, c: f64) -> Sign {
    1 + (if sqrt(-(a * a - b)) > c { a } else { -a })
}

/// The root of -0.0 is -0.0, and a size that is divided by it must not turn negative.
#[test]
fn a_radicand_of_minus_zero_decides_nothing() {
    assert_eq!(root_of_minor(-1.0, 0.0, 0.0, 1.0, 0.0), Sign::Zero);
    assert_eq!(root_of_opposite(3.0, 9.0, 0.0), Sign::Zero);
    // The square of 0.1 is rounded up, so the root is about 9e-10.
    assert_eq!(root_of_opposite(0.1, 0.1 * 0.1, 1e-12), Sign::Positive);
    assert!(root_of_opposite::estimate(0.1, 0.1 * 0.1, 1e-12) > 0.0);
    assert_eq!(choice_by_root(-3.1, 3.1 * 3.1, 1e-12), Sign::Negative);
}

#[predicate]
fn longer(a: [f64; 2], r: f64) -> Sign {
    norm(a) - r
}

#[construction]
fn length(a: [f64; 2]) -> f64 {
    norm(a)
}

#[test]
fn a_radicand_may_underflow_or_overflow() {
    for unit in [LEAST, 2_f64.powi(-540), 2_f64.powi(-500), 2_f64.powi(510), 2_f64.powi(1021)] {
        let (a, r) = ([3.0 * unit, -4.0 * unit], 5.0 * unit);
        let signs = [r.next_down(), r, r.next_up()].map(|r| longer(a, r));
        assert_eq!(signs, [Sign::Positive, Sign::Zero, Sign::Negative], "{unit:e}");
        assert_eq!(length::bounds(a), (r, r), "{unit:e}");
    }
    assert_eq!(length::bounds([LEAST; 2]), (LEAST, 2.0 * LEAST));
    assert_eq!(length::bounds([f64::MAX, 1.0]), (f64::MAX, f64::INFINITY));
    assert_eq!(length([f64::MAX, 1.0]), f64::MAX);
    assert_eq!(length([-0.0; 2]).to_bits(), 0);
}

#[predicate]
fn larger_minor(a: f64, b: f64, c: f64, d: f64) -> Sign {
    max(a * a - b * b, c) - d
}

#[construction]
fn larger_value(a: f64, b: f64, c: f64) -> f64 {
    max(a * a - b * b, c)
}

#[test]
fn a_maximum_drops_no_overflow_and_no_nan() {
    assert_eq!(larger_minor(2e200, 1e200, 1.0, 2.0), Sign::Positive);
    assert_eq!(larger_minor(1e200, 2e200, 1.0, 2.0), Sign::Negative);
    assert_eq!(larger_value(2e200, 1e200, 1.0), f64::INFINITY);
    assert_eq!(larger_value(1e200, 2e200, 1.0), 1.0);
    for bad in [f64::NAN, f64::NEG_INFINITY] {
        for ([a, b, c], argument) in [([bad, 1.0, 5.0], "a"), ([3.0, 1.0, bad], "c")] {
            assert_eq!(not_finite(larger_minor::try_call(a, b, c, 2.0)), Some(argument));
            assert_eq!(not_finite(larger_value::try_call(a, b, c)), Some(argument));
        }
    }
}

#[predicate]
fn guarded(t: f64, x: f64, y: f64) -> Sign {
    (if t > 0 { sqrt(x) / y } else { t }) + 2
}

#[construction]
fn guarded_value(t: f64, x: f64, y: f64) -> f32 {
    (if t > 0 { sqrt(x) / y } else { t }) + 2
}

#[test]
fn an_arm_that_is_not_taken_need_only_be_finite() {
    assert_eq!(guarded(-2.0, -1.0, 0.0), Sign::Zero);
    assert_eq!(guarded_value(-2.0, -1.0, 0.0).to_bits(), 0);
    assert_eq!(guarded_value(-0.0, -1.0, 0.0), 2.0);
    for (t, x, y, kind) in [
        (LEAST, -LEAST, 1.0, ErrorKind::NegativeRadicand),
        (LEAST, -0.0, -0.0, ErrorKind::ZeroDenominator),
    ] {
        assert_eq!(guarded::try_call(t, x, y).unwrap_err().kind(), kind);
        assert_eq!(guarded_value::try_call(t, x, y).unwrap_err().kind(), kind);
    }
    for (x, y, argument) in [(f64::NAN, 1.0, "x"), (1.0, f64::INFINITY, "y")] {
        assert_eq!(not_finite(guarded::try_call(-1.0, x, y)), Some(argument));
        assert_eq!(not_finite(guarded_value::try_call(-1.0, x, y)), Some(argument));
    }
}

#[predicate]
fn integer_root(a: i64, b: i64, c: i64) -> Sign {
    sqrt(abs(a - b)) - max(c, 0)
}

#[construction]
fn integer_half(a: i64, b: i64) -> i64 {
    (a - b) / 2.0
}

#[test]
fn integers_that_floats_round_stay_exact() {
    assert_eq!(integer_root(i64::MAX - 9, i64::MAX, 2), Sign::Positive);
    assert_eq!(integer_root(i64::MAX - 9, i64::MAX, 3), Sign::Zero);
    assert_eq!(integer_root(i64::MIN, i64::MAX, 1 << 32), Sign::Negative);
    assert_eq!(integer_half((1 << 53) + 3, 1 << 53), 2);
    assert_eq!(integer_half(i64::MIN, i64::MAX), i64::MIN);
    let too_large = integer_half::try_call(i64::MAX, i64::MIN).unwrap_err();
    assert_eq!(too_large.kind(), ErrorKind::IntegerOutOfRange);
}

#[predicate(cascade(semi_static(permanent), translation))]
fn minor(a: f64, b: f64, c: f64, d: f64) -> Sign {
    a * b - c * d
}

/// The filters are certain here, although their last subtraction overflows.
#[test]
fn estimates_and_sums_survive_a_value_that_overflows() {
    assert_eq!(minor::estimate(f64::MAX, 0.9, f64::MAX, -0.9), f64::MAX);
    assert_eq!(minor::estimate(LEAST, -0.1, 0.0, 0.0), -f64::MIN_POSITIVE);
    let (over, back) = ((f64::MAX, 0.9, f64::MAX, -0.9), (f64::MAX, -0.9, 0.0, 0.0));
    assert_eq!(minor::sum([over, back, back]), Sign::Zero);
    assert_eq!(minor::sum([over, back, back, (LEAST, LEAST, 1.0, LEAST)]), Sign::Negative);
}

/// Its halves cancel `a.y`, and its minors do not.
#[predicate]
fn repeated_entries(a: [f64; 3], b: [f64; 3], c: [f64; 3]) -> Sign {
    det![a; b.x, b.y, c.z; b.x, -b.y, c.z]
}

#[test]
fn nan_is_found_in_whatever_form_the_filter_takes() {
    let finite = [[1.5, 2.0, 7.0], [3.0, 5.0, 11.0], [13.0, 17.0, 19.0]];
    for at in 0..9 {
        let mut points = finite;
        points[at / 3][at % 3] = f64::NAN;
        assert!(repeated_entries::try_sign(points[0], points[1], points[2]).is_err(), "{at}");
    }
}
