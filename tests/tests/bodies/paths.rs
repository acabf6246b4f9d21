//! The checks and the exits of a path hold on that path, and on no other.

use crate::answers::{check, compiled};

/// Rounding would find a zero denominator by itself, so only a quotient that is tested needs its check.
const TESTED: &str = "if x / d > 0.25 { 1.0 } else { 2.0 }";

#[test]
fn a_guard_covers_only_its_own_path() {
    let unguarded = "1 0 0 => ZeroDenominator; 1 2 0 => 1.0; 1 2 1 => 1.0";
    for guard in [
        "if c { if d == 0.0 { return 7.0; } }",
        "if c && d == 0.0 { return 7.0; }",
        "if c { assert!(d != 0.0); }",
        "for _ in 0..2 { if d == 0.0 { break; } }",
        "for _ in 0..2 { if d == 0.0 { continue; } }",
        "let g = || { if d == 0.0 { return 1.0; } 2.0 }; g();",
        "match (c, d == 0.0) { (true, true) => return 7.0, _ => {} }",
        "if !c {} else if d == 0.0 { return 7.0; }",
        "let Some(_) = (!c || d != 0.0).then_some(x) else { return 7.0 };",
    ] {
        check(&format!("(x: f64, d: f64, c: bool) -> f64 {{ {guard} {TESTED} }}"), unguarded);
    }
}

#[test]
fn a_test_that_lets_zero_through_is_no_guard() {
    for test in [
        "d >= 0.0",
        "d <= 0.0",
        "d > -1.0",
        "d < 1.0",
        "-d < 1.0",
        "d + 1.0 > 0.0",
        "d - x != 0.0",
        "d * x >= 0.0",
        "d * x == 0.0",
        "d.abs() >= 0.0",
        "d.max(x) > 0.0",
        "d / x >= 0.0",
        "d != 0.0 || x > 0.0",
        "(if x > 0.0 { x } else { d }) > 0.0",
        "(d > 0.0) != (x > 0.0)",
    ] {
        let function =
            format!("(x: f64, d: f64) -> f64 {{ if {test} {{ {TESTED} }} else {{ 7.0 }} }}");
        check(&function, "1 0 => ZeroDenominator");
    }
}

#[test]
fn a_test_that_lets_a_negative_through_does_not_guard_a_root() {
    for test in ["r != 0.0", "r * d > 0.0", "r / d > 0.0", "r.abs() > 1.0", "-r >= 1.0", "r > -5.0"]
    {
        let function =
            format!("(r: f64, d: f64) -> f64 {{ if {test} {{ r.sqrt() }} else {{ 7.0 }} }}");
        check(&function, "-4 -1 => NegativeRadicand");
    }
    check(
        "(r: f64) -> f64 { if r >= 0.0 { (-r).sqrt() } else { (-r).sqrt() } }",
        "4 => NegativeRadicand; -4 => 2.0; 0 => 0.0",
    );
}

#[test]
fn a_quotient_that_leaves_its_guard_is_not_used_outside_it() {
    check(
        "(x: f64, d: f64) -> f64 { let mut t = x; if d != 0.0 { t = x / d; } t + 1.0 }",
        "3 0 => 4.0; 3 2 => 2.5",
    );
    check(
        "(x: f64, d: f64) -> f64 { let t = x / d; let u = if d != 0.0 { t } else { 0.0 }; u + t }",
        "3 0 => ZeroDenominator; 3 2 => 3.0",
    );
    check(
        "(x: f64, d: f64, e: f64) -> Option<f64> {
            let (a, b) = ((d != 0.0).then(|| x / d), (e != 0.0).then(|| x / e));
            if a == b { None } else { a.or(b) }
        }",
        "4 0 0 => none; 4 0 2 => 2.0; 4 -1 0 => -4.0; 4 2 2 => none",
    );
}

#[test]
fn a_choice_checks_the_divisors_of_the_chosen_arm() {
    check(
        "(c: f64, d: f64, e: f64) -> f64 { if c > 0.0 { 1.0 / d } else if c < 0.0 { 1.0 / (d * e) } else { e } }",
        "1 0 1 => ZeroDenominator; 1 2 0 => 0.5; -1 2 0 => ZeroDenominator; -1 0 2 => ZeroDenominator;
         -1 -2 2 => -0.25; 0 0 0 => 0.0",
    );
    check(
        "(c: f64, d: f64, e: f64) -> f64 { if (if c > 0.0 { 1.0 / d } else { 1.0 / e }) > 0.25 { 1.0 } else { 2.0 } }",
        "1 0 1 => ZeroDenominator; 1 1 0 => 1.0; 0 1 0 => ZeroDenominator; 0 0 8 => 2.0",
    );
    // A divisor that cancels is in no denominator, and is still checked.
    check(
        "(c: f64, d: f64, e: f64) -> f64 { if c > 0.0 { 1.0 / (e / d) } else { 1.0 / e } }",
        "1 0 1 => ZeroDenominator; -1 0 1 => 1.0; 1 1 0 => ZeroDenominator",
    );
    check(
        "(c: f64, d: f64, r: f64) -> f64 { if c > 0.0 { 1.0 / d + r.sqrt() } else { r.sqrt() + 2.0 / d } }",
        "1 0 1 => ZeroDenominator; -1 1 -1 => NegativeRadicand; -1 1 4 => 4.0",
    );
    // Only one arm knows that the root exists. The other must check that before it divides by it.
    for arms in ["r >= 0.0 { t } else { t + 1.0 }", "r < 0.0 { t + 1.0 } else { t }"] {
        check(
            &format!("(r: f64, d: f64) -> f64 {{ let t = 1.0 / (r.sqrt() - d); if {arms} }}"),
            "-4 2 => NegativeRadicand; -4 0 => NegativeRadicand; -4 -2 => NegativeRadicand;
             4 2 => ZeroDenominator; 4 1 => 1.0",
        );
    }
}

#[test]
fn the_extremes_of_quotients_mind_the_signs_of_their_divisors() {
    check(
        "(a: f64, b: f64, c: f64, d: f64) -> [f64; 2] { [(a / b).max(c / d), (a / b).min(c / d)] }",
        "1 2 1 4 => 0.5 0.25; 1 -2 1 4 => 0.25 -0.5; 1 -2 1 -4 => -0.25 -0.5; -1 -2 2 4 => 0.5 0.5;
         1 0 1 1 => ZeroDenominator; 9 1 0 0 => ZeroDenominator",
    );
}

#[test]
fn the_first_exit_wins() {
    check(
        "(a: [f64; 2], x: f64, k: usize) -> f64 {
            if x == 1.0 { return 1.0; }
            assert!(x != 2.0);
            if x <= 3.0 { return 3.0; }
            let y = a[k];
            if x == 4.0 { panic!(); }
            y
        }",
        "5 6 1 9 => 1.0; 5 6 2 9 => AssertionFailed; 5 6 3 9 => 3.0; 5 6 4 9 => IndexOutOfBounds;
         5 6 4 0 => AssertionFailed; 5 6 5 1 => 6.0",
    );
    check(
        "(a: [f64; 3]) -> f64 {
            let mut total = 0.0;
            'outer: for x in a {
                for y in [1.0, 2.0] {
                    if x < 0.0 { break 'outer; } else if x == y { continue 'outer; }
                    if x == 0.0 { break; }
                    if x > 8.0 { return -total; }
                    total += y;
                }
                assert!(x != 5.0);
                total += 10.0;
            }
            total
        }",
        "-1 5 9 => 0.0; 1 2 0 => 11.0; 3 9 5 => -13.0; 3 5 9 => AssertionFailed; 2 -1 5 => 1.0",
    );
}

#[test]
fn a_sign_that_is_tested_again_takes_the_same_way() {
    let function = "(x: f64, y: f64) -> Sign {
        if x / y > 0.0 { if x > 0.0 { y - 2.0 } else { y + 2.0 } }
        else if x == 0.0 { y } else if y < 0.0 { x - 3.0 } else { x + 3.0 }
    }";
    check(
        function,
        "1 1 => -1; 1 3 => 1; -1 -1 => 1; -1 -2 => 0; 0 -1 => -1; 0 1 => 1; 3 -1 => 0; -4 1 => -1;
         0 0 => ZeroDenominator; 1 0 => ZeroDenominator",
    );
}

#[test]
fn an_option_that_is_none_either_way_has_nothing_to_map() {
    check(
        "(x: f64, d: f64) -> f64 {
            let o: Option<f64> = if x / d > 0.0 { None } else { None };
            o.map_or(x, |u| u + 1.0)
        }",
        "3 1 => 3.0",
    );
}

#[test]
fn a_quotient_by_zero_is_not_called_finite() {
    check(
        "(x: f64, d: f64) -> bool { (x / d).is_finite() }",
        "1 0 => ZeroDenominator; 1 1 => true",
    );
    check("(x: f64) -> bool { x.sqrt().is_nan() }", "-1 => NegativeRadicand; 1 => false");
}

#[test]
fn a_pattern_that_never_fits_binds_nothing() {
    for body in [
        "let Some(x) = o else { return x }; x + 1.0",
        "if let (true, Some(x)) = (x / d > 0.0, o) { x + 1.0 } else { x }",
        "match (o, Some(x)) { (Some(x), _) | (_, Some(x)) => x, _ => d }",
    ] {
        check(
            &format!("(x: f64, d: f64) -> f64 {{ let o: Option<f64> = None; {body} }}"),
            "3 1 => 3.0",
        );
    }
}

#[test]
fn a_quotient_by_zero_is_not_below_infinity() {
    check(
        "(x: f64, d: f64) -> bool { x / d < f64::INFINITY }",
        "1 2 => true; 1 0 => ZeroDenominator",
    );
}

#[test]
fn a_declared_integer_warns_when_it_is_divided() {
    let warnings =
        |body: &str| compiled(&format!("(x: f64) -> f64 {{ {body} }}")).unwrap().warnings().len();
    assert_eq!(warnings("let k: usize = 3; x * (k / 2) as f64"), 1);
    assert_eq!(warnings("let k: usize = 3; x * (k as f64 / 2.0)"), 0);
}
