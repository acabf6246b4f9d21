//! The ways to write one number.

use predgen_rows::Rows;

use crate::{assert_points, assert_refused};

fn number(text: &str) -> Option<f64> {
    Some(Rows::parse(text.as_bytes()).ok()?.values()[0])
}

#[test]
fn fortran_exponents() {
    for (text, value) in
        [("1.5D+02", 150.0), ("-2d-1", -0.2), (".5Q1", 5.0), ("0.25-100", 0.25e-100)]
    {
        assert_eq!(number(text), Some(value));
    }
    assert!(["3D", "10-100", "1.5-3", "D5", "1D999"].iter().all(|text| number(text).is_none()));
}

#[test]
fn a_hexadecimal_float_is_read_however_it_is_padded() {
    let zeros = "0".repeat(300);
    for value in [1.0, -0.1, 5e-324, -3e-310, f64::MIN_POSITIVE, f64::MAX, 2f64.powi(64)] {
        let (field, fraction) = (value.to_bits() >> 52 & 0x7ff, value.to_bits() % (1 << 52));
        let whole = fraction + (u64::from(field > 0) << 52);
        let (sign, unit) = (if value < 0.0 { "-" } else { "+" }, field.max(1) as i64 - 1075);
        for shift in 0..4 {
            let (digits, exponent) = (format!("{:016x}", whole << shift), unit - shift);
            for text in [
                format!("{sign}0x{zeros}{digits}.{zeros}p{exponent}"),
                format!("{sign}0x{digits}{zeros}p{}", exponent - 1200),
                format!("{sign}0X.{zeros}{digits}P{:+}", exponent + 1264),
            ] {
                assert_eq!(number(&text), Some(value), "{text}");
            }
            assert_eq!(number(&format!("0x{digits}.{zeros}1p{exponent}")), None);
        }
    }
    assert_eq!(number("0x10000000000000000p0"), Some(2f64.powi(64)));
    assert_eq!(number("-0x0p99999999999999999999").map(f64::to_bits), Some(1 << 63));
}

#[test]
fn any_other_is_refused() {
    let inexact =
        ["0x20000000000001", "0x1p1024", "0x1p-1075", "0x3p-1075", "0x1p-99999999999999999999"];
    let malformed = ["0x", "0x.p0", "0x1p", "0x1p+-1", "0x1.2.3", "0x-1", "0xg"];
    for text in inexact.into_iter().chain(malformed) {
        assert_eq!(number(text), None, "{text}");
    }
}

#[test]
fn bit_patterns_take_an_option() {
    let (text, integers) = ("0x3f800000 0x0", [[1_065_353_216.0, 0.0]]);
    assert_points(text, "", &integers, "line 1: `0x3f800000` is read as an integer");
    assert_points(text, "--hex value", &integers, "");
    assert_points(text, "--hex f32-bits", &[[1.0, 0.0]], "");
    assert_points("0xbfb999999999999a 0x1", "--hex f64-bits", &[[-0.1, 5e-324]], "");
    assert_refused("0x7fc00000 0x0", "--hex f32-bits", "line 1: `0x7fc00000` is the bits of NaN");
    assert_refused(
        "0x3ff0000000000000 0",
        "--hex f32-bits",
        "line 1: `0x3ff0000000000000` has more",
    );
}

#[test]
fn long_integers_are_rounded_aloud_or_kept() {
    let (text, power) =
        ("9007199254740992 7\n9007199254740993 8\n9007199254740994 9", 2f64.powi(53));
    let rounded = [[power, 7.0], [power, 8.0], [power + 2.0, 9.0]];
    assert_points(text, "", &rounded, "line 2: `9007199254740993` is rounded");
    assert_points(text, "--integers round", &rounded, "");
    assert_points(text, "--integers exact", &[[-1.0, 7.0], [0.0, 8.0], [1.0, 9.0]], "");
    assert_refused(
        "0 0\n90071992547409931 0",
        "--integers exact",
        "line 2: `90071992547409931` cannot",
    );
}
