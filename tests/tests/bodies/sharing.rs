//! A loop costs nothing at run time, and a formula that is called twice is compiled once.

use predgen::{COptions, RustOptions};
use predgen_runtime::{ErrorKind, predicate};

use crate::answers::compiled;

/// The steps of a kernel's exact stages, and the operators and constants of all its stages. Variables
/// change which values get a name, and so the order of the text, which is why those are sorted.
fn arithmetic(function: &str) -> Vec<String> {
    let code = compiled(function).unwrap().rust(&RustOptions::default()).unwrap();
    let lines = code.lines().filter(|line| !line.trim().starts_with("//"));
    let code = lines.collect::<String>();
    let is_arithmetic = |word: &&str| {
        ["+", "-", "*", "f64::abs", "rt::select"].contains(word) || word.ends_with("_f64")
    };
    let mut words: Vec<&str> =
        code.split([' ', '(', ')', ',', ';']).filter(is_arithmetic).collect();
    words.sort_unstable();
    let steps = code.split("const STEPS").skip(1).filter_map(|rest| rest.split(';').next());
    words.into_iter().chain(steps).map(str::to_owned).collect()
}

#[test]
fn a_loop_emits_the_arithmetic_of_its_unrolled_twin() {
    let of = |returns: &str, body: &str| {
        arithmetic(&format!("(a: [f64; 3], b: [f64; 3]) -> {returns} {{ {body} }}"))
    };
    let unrolled = of("Sign", "a[0] * b[0] + a[1] * b[1] + a[2] * b[2]");
    assert!(
        unrolled.len() > 20 && unrolled != of("Sign", "a[0] * b[0] + a[1] * b[1] - a[2] * b[2]")
    );
    for body in [
        "let mut total = 0.0; for i in 0..3 { total += a[i] * b[i]; } total",
        "a.iter().zip(b).map(|(x, y)| x * y).sum()",
        "(0..3).fold(0.0, |total, i| total + a[i] * b[i])",
    ] {
        assert_eq!(of("Sign", body), unrolled, "{body}");
    }
    let unrolled = of("bool", "a[0] < b[0] * b[0] && a[1] < b[1] * b[1] && a[2] < b[2] * b[2]");
    for body in [
        "for i in 0..3 { if !(a[i] < b[i] * b[i]) { return false; } } true",
        "a.iter().zip(b).all(|(x, y)| *x < y * y)",
    ] {
        assert_eq!(of("bool", body), unrolled, "{body}");
    }
}

#[test]
fn calls_of_one_formula_share_a_cascade() {
    let of = |second: &str| {
        let function = format!(
            "(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: {second}) -> bool {{
                let turn = |p: [f64; 2], q: [f64; 2], r: [f64; 2]| cross(q - p, r - p);
                turn(a, b, c) > 0.0 && turn(d, c, b) > 0.0 && turn(c, d, a) > 0.0
            }}"
        );
        let compiled = compiled(&function).unwrap();
        let rust = compiled.rust(&RustOptions::default()).unwrap();
        (rust.matches("Rearranged<").count(), compiled.c(&COptions::default()).unwrap().len())
    };
    let (alike, mixed) = (of("[f64; 2]"), of("[i32; 2]"));
    // Stages that were planned for floats do not take the place of those for integers.
    assert_eq!([alike.0, mixed.0], [2, 1]);
    assert!(alike.1 < mixed.1);
}

#[predicate]
fn all_turn_left(p: [[f64; 2]; 4]) -> bool {
    (0..4).all(|i| cross(p[(i + 1) % 4] - p[i], p[(i + 2) % 4] - p[i]) > 0.0)
}

#[test]
fn a_nan_is_found_though_only_a_twin_that_is_skipped_reads_it() {
    let square = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    assert!(all_turn_left(square));
    for start in [square, [[0.0; 2]; 4]] {
        for at in 0..8 {
            let mut points = start;
            points[at / 2][at % 2] = f64::NAN;
            let kind = all_turn_left::try_call(points).unwrap_err().kind();
            assert!(matches!(kind, ErrorKind::NonFinite { .. }));
        }
    }
}
