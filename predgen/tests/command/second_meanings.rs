//! No text means two things in silence.

use predgen::Compiler;

use crate::Folder;

/// `{c}` and `{d}` stand for the sides of those points, and `n`, `m` and `v` are integers.
fn warnings(body: &str) -> Vec<String> {
    let body = body.replace("{c}", "predicates::orient2d(a, b, c)");
    let body = body.replace("{d}", "predicates::orient2d(a, b, d)");
    let source = format!(
        "#[formula] fn half(x: f64) -> f64 {{ x / 2 }}
        #[formula] fn twice(n: i32) -> i32 {{ 2 * n }}
        #[predicate] fn side(x: f64) -> Sign {{ sign(x) }}
        #[predicate] fn f([a, b, c, d]: [[f64; 2]; 4], (x, n): (f64, i32), m: u64, v: [i64; 2]) -> bool {{ {body} }}"
    );
    Compiler::new().source("f.pred", source).unwrap().warnings().to_vec()
}

#[track_caller]
fn each_warns(bodies: &[&str], expected: &[&str]) {
    for body in bodies {
        let found = warnings(body);
        let has_all = |warning: &String| expected.iter().all(|part| warning.contains(part));
        assert!(found.len() == 1 && has_all(&found[0]), "{body}: {found:?}");
    }
}

#[test]
fn comparing_called_predicates_gives_both_spellings() {
    let bodies = [
        "{c} != {d}",
        "{c} < {d}",
        "let [s, t] = [{c}, -{d}]; s == t",
        "{c} * {d} == -1",
        "{c} >= 1",
        "sign(x) <= {c}",
        "{c} == x",
        "{c} > n",
        "{c}.cmp(&{d}) > 0",
        "max({c}, {d}) == 1",
        "(if x > 0 { {c} } else { {d} }) == 1",
        "let s: i8 = {c}.into(); s + n > 0",
    ];
    each_warns(&bodies, &["`sign(f(…))`", "`value(f(…))`"]);
}

#[test]
fn dividing_integers_gives_both_spellings() {
    let bodies = [
        "n / 16 == 1",
        "(n + 1) / (m * 2) > x",
        "let w = v * 3; w.x^2 / -v[1] > 1",
        "cross(v, [1, 2]) / 2 > 1",
        "abs(n).max(3) / 2 > 1",
        "twice(n) / 4 > 1",
        "let w: i64 = n.into(); w / 2 > 1",
        "(if x > 0 { n } else { 1 }) / 2 > 1",
        "n * (1 / 3) > 1",
        "n.midpoint(3) > 1",
    ];
    each_warns(&bodies, &[" as f64", "plain Rust"]);
}

#[test]
fn what_has_one_meaning_gives_no_warning() {
    for body in [
        "sign({c}) != sign({d})",
        "value({c}) != value({d})",
        "{c} * {d} < 0 && {c} == 0.0",
        "{c} > 0.5 || {c} < x || {c} + {d} > 1",
        "side(x) == side(a.x)",
        "n as f64 / 16 as f64 == m as f64 / 16",
        "n / 16.0 > x / 3 + f64::from(n) / 3",
        "let w: f64 = n.into(); w / 3 > half(n)",
    ] {
        assert_eq!(warnings(body), [""; 0], "{body}");
    }
}

#[test]
fn the_spellings_give_their_readings_and_every_command_warns() {
    let folder = Folder::new();
    let definition = |name: &str, spelling: &str| {
        format!(
            "#[predicate] fn {name}(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> bool {{
                {spelling}(predicates::orient2d(a, b, c)) != {spelling}(predicates::orient2d(a, b, d))
            }}\n"
        )
    };
    let source = [("bare", ""), ("signs", "sign"), ("values", "value")];
    folder.write("f.pred", source.map(|(name, spelling)| definition(name, spelling)).concat());
    folder.write("stdin", "0 0  1 0  5 1  6 3");
    for (name, expected) in [("bare", "true"), ("signs", "false"), ("values", "true")] {
        let answer = folder.warns(&format!("eval f.pred {name}"), "f.pred:2:");
        assert!(answer.trim_end().ends_with(expected), "{name}: {answer}");
    }
    for command in ["report f.pred", "emit f.pred --lang c", "prove f.pred -o proofs"] {
        folder.warns(command, "compares the determinant");
    }
}

#[test]
fn a_warning_in_an_included_file_is_shown_at_the_call() {
    let folder = Folder::new();
    folder.write("cells.pred", "#[formula] fn cell(n: i32) -> i32 { n / 16 }");
    folder
        .write("f.pred", r#"#[predicate(include("cells.pred"))] fn f(n: i32) -> Sign { cell(n) }"#);
    folder.warns("report f.pred", "in `cell` of `cells.pred`: this divides integers");
}

#[test]
fn an_included_name_never_replaces_another() {
    let folder = Folder::new();
    let shared =
        |value| format!("const EPS: f64 = {value}; #[formula] fn g(x: f64) -> f64 {{ x }}");
    folder.write("one.pred", shared("1.0")).write("two.pred", shared("2.0")).write("stdin", "3");
    let with = |around: &str, files: &str, body: &str| {
        let definition =
            format!("#[predicate(include({files}))] fn f(x: f64) -> Sign {{ {body} }}");
        folder.write("f.pred", around.replace('@', &definition))
    };
    let (one, both) = (r#""one.pred""#, r#""one.pred", "two.pred""#);
    assert_eq!(with("@", one, "g(x) - EPS").output("eval f.pred f"), "1\t2.0\n");
    assert_eq!(
        with("const EPS: f64 = 5.0; @", both, "x - EPS").output("eval f.pred f"),
        "-1\t-2.0\n"
    );
    let unrelated = "const EPS: f64 = 5.0; mod m { @ }";
    assert_eq!(with(unrelated, one, "x - EPS").output("eval f.pred f"), "1\t2.0\n");
    for around in [
        "const EPS: f64 = 2.0 + 3.0; @",
        "#[cfg(test)] const EPS: f64 = 5.0; @",
        "static EPS: f64 = 5.0; @",
        "use crate::{units::{EPS, M}, K}; @",
        "use crate::TOLERANCE as EPS; @",
        "const EPS: f64 = 5.0; mod m { use super::*; @ }",
        "const EPS: f64 = 5.0; fn main() { @ }",
    ] {
        with(around, one, "x - EPS")
            .refuses("report f.pred", "the value of `EPS` is not known here");
    }
    for (around, files, body) in [
        ("@", both, "x - EPS"),
        ("@", both, "g(x)"),
        ("const EPS: f64 = 5.0; const EPS: f64 = 6.0; @", one, "x - EPS"),
        ("fn g(x: f64) -> f64 { -x } @", one, "g(x)"),
    ] {
        with(around, files, body).refuses("report f.pred", "is defined more than once");
    }
}
