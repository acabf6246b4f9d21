//! Gappa accepts the bound of every form of filter, and rejects half of it.

use std::io::Write;
use std::process::Command;

use predgen::{Compiler, Proof};
use predgen_runtime::predicates::orient3d;
use predgen_tests::cases;

fn proofs(definitions: &str) -> Vec<Proof> {
    Compiler::new().source("test.pred", definitions).unwrap().proofs()
}

/// An error holds Gappa's messages.
fn gappa(script: &str) -> Result<(), String> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(script.as_bytes()).unwrap();
    let output = Command::new("gappa").arg(file.path()).output().unwrap();
    output.status.success().then_some(()).ok_or(String::from_utf8_lossy(&output.stderr).into())
}

/// The script up to its goal's constant, and the significand and the exponent of that.
fn split_goal(script: &str) -> (&str, u64, i32) {
    let (before, goal) = script.rsplit_once("<= ").unwrap();
    let (significand, exponent) = goal.trim_end_matches(['}', '\n']).split_once('b').unwrap();
    (before, significand.parse().unwrap(), exponent.parse().unwrap())
}

fn orient3d_with(options: &str, point: &str) -> String {
    let parameters = ["a", "b", "c", "d"].map(|name| format!("{name}: {point}")).join(", ");
    format!("#[predicate({options})] fn f({parameters}) -> Sign {{ det![a, 1; b, 1; c, 1; d, 1] }}")
}

/// Bodies, and how many of the signs that each takes have a filter that rounds.
const PIECEWISE: [(&str, usize); 7] = [
    ("norm(a - b) - r", 1),
    ("sqrt(r) - a.x", 1),
    ("sqrt(cross(a, b)) * r - a.x", 2),
    ("sqrt(norm(a) + r) - b.x", 2),
    ("max(abs(cross(a, b)), r, 0) - min(a.x, b.x)^2", 1),
    ("(if r > 0 { dot(a, b) } else { sign(a.x) }) - r * r", 1),
    ("r > a.x && (norm(a) < r || cross(a, b) > 0)", 2),
];

fn piecewise(body: &str) -> String {
    let output = if body.contains("&&") { "bool" } else { "Sign" };
    format!(
        "#[predicate(cascade(semi_static))] fn f(a: [f64; 2], b: [f64; 2], r: f64) -> {output} {{ {body} }}"
    )
}

#[test]
fn a_sign_that_needs_no_rounding_has_no_script() {
    let names = |body| {
        proofs(&piecewise(body)).into_iter().map(|proof| proof.file_name).collect::<Vec<_>>()
    };
    assert_eq!(names("a.x < b.x && max(a.y, b.y) < r"), [""; 0]);
    assert_eq!(names("a.x < b.x && norm(a) < r"), ["f.sign1.semi_static.g"]);
}

#[test]
fn the_goal_is_the_constant_of_the_macro() {
    let proof = &proofs(&orient3d_with("", "impl Point<3>"))[0];
    assert_eq!(proof.file_name, "f.conservative.g");
    let (_, significand, exponent) = split_goal(&proof.script);
    assert_eq!(significand as f64 * 2_f64.powi(exponent), orient3d::REPORT.epsilon);
}

#[test]
#[ignore = "needs gappa"]
fn a_halved_constant_is_rejected() {
    let forms = ["paper", "permanent", "axes", "maximum", "lifts"];
    let mut definitions = forms
        .map(|form| orient3d_with(&format!("cascade(semi_static({form}))"), "[f64; 3]"))
        .to_vec();
    definitions.push(orient3d_with("cascade(conservative, translation)", "impl Point<3>"));
    definitions.push(orient3d_with("cascade(semi_static)", "[i128; 3]"));
    definitions
        .push(piecewise("dot(a, b) - r * norm(a)").replace("semi_static", "semi_static(lifts)"));
    let all: Vec<Proof> = definitions.iter().flat_map(|definition| proofs(definition)).collect();
    assert!(all.len() > definitions.len());
    only_the_whole_constant_holds(all);
}

#[test]
#[ignore = "needs gappa"]
fn so_it_is_with_roots_maxima_and_branches() {
    for (body, scripts) in PIECEWISE {
        let all = proofs(&piecewise(body));
        assert_eq!(all.len(), scripts, "{body}");
        only_the_whole_constant_holds(all);
    }
}

fn only_the_whole_constant_holds(all: Vec<Proof>) {
    for Proof { script, .. } in all {
        assert_eq!(gappa(&script), Ok(()), "{script}");
        let (before, significand, exponent) = split_goal(&script);
        let halved = gappa(&format!("{before}<= {significand}b{}\n}}\n", exponent - 1));
        assert!(halved.unwrap_err().contains("some properties were not satisfied"), "{script}");
    }
}

#[test]
#[ignore = "needs gappa"]
fn unusual_polynomials_are_proved_in_every_form() {
    // The ready-made predicates have a run of their own, and large ones take seconds each.
    let is_small = |proof: &Proof| proof.script.matches("_rel<53>").count() < 50;
    for case in cases::all().into_iter().filter(cases::Case::is_quotient) {
        let forms = case.forms.iter();
        let forms =
            forms.map(|form| case.definition(form, &format!("cascade(semi_static({form}))")));
        let definitions =
            forms.collect::<String>() + &case.definition("translated", "cascade(translation)");
        for proof in proofs(&definitions).into_iter().filter(is_small) {
            assert_eq!(gappa(&proof.script), Ok(()), "{}: {}", case.name, proof.script);
        }
    }
}

#[test]
#[ignore = "needs gappa"]
fn every_sign_of_the_other_cases_is_proved_and_not_for_nothing() {
    let others = cases::all().into_iter().filter(|case| !case.is_quotient() && !case.is_summed);
    let all: Vec<Proof> = others.flat_map(|case| proofs(&case.definition(case.name, ""))).collect();
    assert!(all.iter().filter(|proof| proof.script.contains("sqrt(")).count() > 10);
    for Proof { file_name, script, .. } in all {
        assert_eq!(gappa(&script), Ok(()), "{file_name}: {script}");
        // Hypotheses that contradict each other would prove this too.
        let no_error = format!("{}<= 1b-60\n}}\n", split_goal(&script).0);
        assert!(gappa(&no_error).is_err(), "{file_name}: {script}");
    }
}
