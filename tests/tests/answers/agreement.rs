//! No form, stage or batch ever contradicts the oracle.

use std::fmt::Debug;
use std::panic::catch_unwind;

use predgen_runtime::InstructionSet;
use predgen_tests::cases::Case;
use predgen_tests::forms::{Signs, Values, cause, check_batch};
use predgen_tests::inputs::EXTREMES;
use predgen_tests::oracle::{Digits, Undefined};
use predgen_workloads::{Workload, seeded};

use crate::compiled::{self, Compiled, Construction, Predicate};
use crate::instructions::on_each_set;

/// An optimised build has time for more.
fn hard_inputs(case: &Case) -> Vec<Vec<f64>> {
    if cfg!(debug_assertions) { case.hard_inputs(2, 23) } else { case.hard_inputs(12, 1) }
}

macro_rules! a_test_for_each_predicate {
    ($($name:ident $parameters:tt -> $output:tt $sum:tt $body:tt)*) => {$(
        #[test]
        fn $name() {
            let compiled = compiled::$name::compiled();
            check_predicate(&compiled, &hard_inputs(&compiled.case));
        }
    )*};
}

macro_rules! a_test_for_each_construction {
    ($($name:ident $parameters:tt -> $output:tt $sum:tt $body:tt)*) => {$(
        #[test]
        fn $name() {
            let compiled = compiled::$name::compiled();
            check_construction(&compiled, &hard_inputs(&compiled.case));
        }
    )*};
}

with_predicates!(a_test_for_each_predicate);
with_constructions!(a_test_for_each_construction);

fn check_predicate(compiled: &Predicate, inputs: &[Vec<f64>]) {
    let values: Vec<_> = inputs.iter().map(|x| compiled.case.value(x).digits()).collect();
    let signs: Vec<_> = values.iter().map(|value| value.map(Digits::sign)).collect();
    on_each_set(|set| {
        for (x, &value) in inputs.iter().zip(&values).filter(|_| has_own_products(set)) {
            Signs::check_all(&compiled.variants, x, value);
        }
        check_default(compiled, inputs, &signs, set);
    });
}

pub fn check_construction(compiled: &Construction, inputs: &[Vec<f64>]) {
    let expected: Vec<_> = inputs.iter().map(|x| compiled.case.constructed(x)).collect();
    let values: Vec<_> = expected.iter().map(|one| one.value.clone()).collect();
    on_each_set(|set| {
        for (x, expected) in inputs.iter().zip(&expected).filter(|_| has_own_products(set)) {
            Values::check_all(&compiled.variants, x, expected);
        }
        check_default(compiled, inputs, &values, set);
    });
}

/// Single calls split their products, or fuse them.
fn has_own_products(set: InstructionSet) -> bool {
    set <= InstructionSet::Avx2
}

/// The forms that only the default cascade has.
fn check_default<Forms, A: Clone + Debug + PartialEq>(
    compiled: &Compiled<Forms, A>,
    inputs: &[Vec<f64>],
    expected: &[Result<A, Undefined>],
    set: InstructionSet,
) {
    let (case, name) = (&compiled.case, &format!("{} on {set:?}", compiled.case.name));
    let single = |x: &Vec<f64>| (compiled.try_call)(x).map_err(cause);
    for (x, expected) in inputs.iter().zip(expected).filter(|_| !has_own_products(set)) {
        assert_eq!(&single(x), expected, "{name} at {x:?}");
        if let Ok(expected) = expected {
            assert_eq!(&(compiled.bounded)(x).0, expected, "{name} with a bound at {x:?}");
        }
    }
    if let Some(batch) = compiled.batch_indexed {
        check_batch(name, batch, inputs, expected);
    }
    // Each length has its own tail. The head is that of a hard input, which the batch holds.
    let fixed = inputs[0].len() - case.shape[case.shape.len() - 1];
    for (length, start) in (1..).zip((0..inputs.len()).step_by(inputs.len().div_ceil(20))) {
        let with_head = |x: &Vec<f64>| [&inputs[start][..fixed], &x[fixed..]].concat();
        let calls: Vec<_> = inputs[start..].iter().take(length).map(with_head).collect();
        check_batch(name, compiled.batch, &calls, &calls.iter().map(single).collect::<Vec<_>>());
    }
}

/// NaN or an infinity in each coordinate, alone or filling an axis, whichever branch is taken.
fn spoiled_inputs(case: &Case) -> Vec<Vec<f64>> {
    let (mut random, length) = (seeded(2), case.shape.iter().sum());
    let mut calls = vec![case.generator().call(Workload::Uniform, &mut random)];
    calls.extend((0..4).filter_map(|_| case.tie(&mut random)));
    calls.extend([EXTREMES[0], 1.0, -1.0, f64::MAX].map(|value| vec![value; length]));
    let mut spoiled = Vec::new();
    for (start, stride) in (0..length).flat_map(|start| [2, length].map(|stride| (start, stride))) {
        for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            for mut x in calls.clone() {
                x.iter_mut().skip(start).step_by(stride).for_each(|value| *value = bad);
                spoiled.push(x);
            }
        }
    }
    spoiled
}

/// A batch looks no further than its first error, so each call gets one that fills the lanes.
fn refuses_in_every_form<Forms, A: Clone + Debug + PartialEq>(
    compiled: &Compiled<Forms, A>,
    check: impl Fn(&[f64]),
) {
    let (name, inputs) = (compiled.case.name, spoiled_inputs(&compiled.case));
    let run_exact = compiled.run_exact;
    assert!(catch_unwind(|| run_exact(&inputs[0])).is_err(), "{name}");
    on_each_set(|set| {
        for x in inputs.iter().skip(set as usize).step_by(2) {
            check(x);
            let calls = vec![x.clone(); 8];
            for batch in [Some(compiled.batch), compiled.batch_indexed].into_iter().flatten() {
                check_batch(name, batch, &calls, &[const { Err(Undefined::NotFinite) }; 8]);
            }
        }
    });
}

#[test]
fn nan_and_infinity_never_yield_a_sign() {
    for compiled in compiled::predicates() {
        refuses_in_every_form(&compiled, |x| {
            Signs::check_all(&compiled.variants, x, Err(Undefined::NotFinite));
        });
    }
}

#[test]
fn nan_and_infinity_never_yield_a_value() {
    for compiled in compiled::constructions() {
        let expected = compiled.case.constructed(&vec![f64::NAN; compiled.case.shape.iter().sum()]);
        refuses_in_every_form(&compiled, |x| {
            Values::check_all(&compiled.variants, x, &expected);
        });
    }
}
