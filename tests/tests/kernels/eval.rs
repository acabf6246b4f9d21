//! `eval` against the oracle, and against the code that the macro makes of this same file.

use predgen::{Compiler, Component, EvalOptions, Evaluation, Predicates};
use predgen_runtime::{Sign, predicate};
use predgen_tests::cases::{self, Case, Output};
use predgen_tests::oracle::{Rounded, Undefined};
use predgen_workloads::seeded;
use rand::RngExt;

fn row(x: &[f64]) -> String {
    x.iter().map(|value| format!("{value:e} ")).collect::<String>() + "\n"
}

fn cause(undefined: predgen::Undefined) -> Undefined {
    match undefined {
        predgen::Undefined::ZeroDenominator => Undefined::ZeroDenominator,
        predgen::Undefined::NegativeRadicand => Undefined::NegativeRadicand,
        predgen::Undefined::IntegerOutOfRange => Undefined::OutOfRange,
        other => panic!("{other}"),
    }
}

fn rounded(component: &Component) -> Rounded {
    match *component {
        Component::F64(value) => value.into(),
        Component::F32(value) => value.into(),
        Component::Integer(value) => value.into(),
        other => panic!("{other}"),
    }
}

/// The case as `f`, its inputs, and their rows.
fn prepared(case: &Case) -> (Predicates, Vec<Vec<f64>>, String) {
    let predicates = Compiler::new().source("case.pred", case.definition("f", ""));
    let inputs = case.hard_inputs(1, 97);
    let rows = inputs.iter().map(|x| row(x)).collect();
    (predicates.unwrap_or_else(|error| panic!("{error}")), inputs, rows)
}

#[test]
fn signs_agree_with_the_oracle() {
    for case in cases::all().into_iter().filter(|case| case.format().is_none()) {
        let (predicates, inputs, rows) = prepared(&case);
        let answers = predicates.evaluate("f", rows, &EvalOptions::default()).unwrap();
        assert_eq!(answers.len(), inputs.len());
        for (x, Evaluation { sign, holds, undefined, .. }) in inputs.iter().zip(answers) {
            let expected = case.value(x).try_sign();
            let truth =
                expected.ok().filter(|_| case.output == Output::Bool).map(Sign::is_positive);
            assert_eq!(
                (sign.map(Sign::from), undefined.map(cause), holds),
                (expected.ok(), expected.err(), truth),
                "{} at {x:?}",
                case.name
            );
        }
    }
}

#[test]
fn constructions_agree_with_the_oracle() {
    for case in cases::all().into_iter().filter(|case| case.format().is_some()) {
        let (predicates, inputs, rows) = prepared(&case);
        let (answers, _) = predicates.construct("f", rows, &EvalOptions::default()).unwrap();
        assert_eq!(answers.len(), inputs.len());
        for (x, answer) in inputs.iter().zip(answers) {
            let value = answer.value.map(|all| all.iter().map(rounded).collect()).map_err(cause);
            assert_eq!(value, case.constructed(x).value, "{} at {x:?}", case.name);
        }
    }
}

#[predicate(perturb(p, q, w))]
fn tilted(p: [f64; 2], q: [f64; 2], w: f64, t: f64) -> Sign {
    (cross(p, q) * w + norm2(p - q) * 0.1) / t ^ 3
}

#[test]
fn values_and_broken_ties_are_those_of_the_macro() {
    let predicates = Compiler::new().source(file!(), include_str!("eval.rs")).unwrap();
    let (mut random, mut ties) = (seeded(6), 0);
    for _ in 0..500 {
        let x: [f64; 5] = std::array::from_fn(|_| f64::from(random.random_range(0..2)) * 0.3);
        let (p, q, w, t) =
            ([x[0], x[1]], [x[2], x[3]], x[4], [-0.7, 3.0][random.random_range(0..2)]);
        let ids: [usize; 3] = std::array::from_fn(|_| random.random_range(0..4));
        let mut options = EvalOptions::default();
        options.ids = ids.into();
        let answers =
            predicates.evaluate("tilted", row(&[&x[..], &[t]].concat()), &options).unwrap();
        let Evaluation { sign, value, .. } = answers[0];
        assert_eq!(sign.map(Sign::from), Some(tilted::perturbed(ids, p, q, w, t)), "{ids:?} {x:?}");
        assert_eq!(value, tilted::approx(p, q, w, t));
        ties += usize::from(tilted(p, q, w, t).is_zero());
    }
    assert!(ties > 50);
}
