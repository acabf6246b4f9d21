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
    let all: Vec<Proof> = definitions.iter().flat_map(|definition| proofs(definition)).collect();
    assert!(all.len() > definitions.len());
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
