//! A wide integer that only selects is clamped as it is read, which must change no answer.

use predgen_runtime::{ErrorKind, construction, predicate};

use crate::answers::check;

#[construction]
fn coordinate(p: [f64; 3], axis: u64) -> f64 {
    p[axis as usize]
}

#[predicate]
fn chosen(x: f64, k: i128) -> bool {
    if k < -16_000 || k == 16_000 { x > 0.0 } else { x < 0.0 }
}

#[test]
fn a_selector_does_not_wrap() {
    for axis in [3, 1 << 15, 1 << 16, (1 << 16) + 1, 1 << 32, 1 << 63, u64::MAX] {
        let error = coordinate::try_call([1.0, 2.0, 3.0], axis).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::IndexOutOfBounds);
    }
    assert_eq!(coordinate([1.0, 2.0, 3.0], 2), 3.0);
    for k in [i128::MIN, -(1 << 64), -65_536, -16_001, -16_000, 16_000, 81_536, i128::MAX] {
        assert_eq!(chosen(1.0, k), k < -16_000 || k == 16_000);
    }
}

#[test]
fn an_integer_that_does_more_than_select_is_not_clamped() {
    for (test, [passes, fails]) in [
        ("k > 40000", [40_001, 40_000]),
        ("k - 16000 - 16000 - 16000 > 0", [48_001, 48_000]),
        ("k + k > 100000", [50_001, 50_000]),
        ("k.abs() > 40000", [-40_001, -40_000]),
        ("k.min(50000) > 40000", [40_001, 40_000]),
        ("(if x > 0.0 { k } else { 0 }) > 40000", [40_001, 40_000]),
        ("k as f64 > x * 40000.0", [40_001, 40_000]),
        ("k > j", [70_001, 70_000]),
    ] {
        let function = format!(
            "(x: f64, k: i64, j: i64) -> bool {{ if {test} {{ x > 0.0 }} else {{ x < 0.0 }} }}"
        );
        check(&function, &format!("1 {passes} 70000 => true; 1 {fails} 70000 => false"));
    }
    check(
        "(x: f64, k: i64) -> Option<(f64, i64)> { (k > 0).then_some((x, k)) }",
        "1 9007199254740993 => 1.0 9007199254740993",
    );
}
