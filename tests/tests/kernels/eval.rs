//! `eval` against the oracle, and against the code that the macro makes of this same file.

use predgen::{Compiler, EvalOptions, Evaluation};
use predgen_runtime::{Sign, predicate};
use predgen_tests::cases;
use predgen_workloads::seeded;
use rand::RngExt;

fn row(x: &[f64]) -> String {
    x.iter().map(|value| format!("{value:e} ")).collect::<String>() + "\n"
}

#[test]
fn signs_agree_with_the_oracle() {
    for case in cases::all() {
        let predicates = Compiler::new().source("case.pred", case.definition("f", "")).unwrap();
        let inputs = case.hard_inputs(1, 97);
        let rows: String = inputs.iter().map(|x| row(x)).collect();
        let answers = predicates.evaluate("f", rows, &EvalOptions::default()).unwrap();
        assert_eq!(answers.len(), inputs.len());
        for (x, answer) in inputs.iter().zip(answers) {
            assert_eq!(answer.sign.map(Sign::from), (case.oracle)(x), "{} at {x:?}", case.name);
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
