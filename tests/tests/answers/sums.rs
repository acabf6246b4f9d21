//! Sums are exact before they are rounded.

use std::fmt::Debug;

use predgen_tests::cases::Case;
use predgen_tests::expected::Constructed;
use predgen_tests::forms::cause;
use predgen_tests::oracle::{Exact, Undefined};
use predgen_workloads::{Workload, seeded};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::compiled::{self, Compiled};
use crate::instructions::on_each_set;

/// A call whose value is minus that of `x`, if changing signs or the order gives one.
fn opposite(case: &Case, x: &[f64]) -> Option<Vec<f64>> {
    let (first, last) = (case.shape[0], x.len() - 1);
    let negated = |is_negated: &dyn Fn(usize) -> bool| -> Vec<f64> {
        (0..=last).map(|at| if is_negated(at) { -x[at] } else { x[at] }).collect()
    };
    let mut swapped = x.to_vec();
    swapped[..last.min(2 * first - 1) + 1].rotate_left(first);
    let cancels = |other: &Vec<f64>| {
        let mut pairs = case.values(x).into_iter().zip(case.values(other));
        pairs.all(|(a, b)| (a + b).sign().is_some_and(|sign| sign.is_zero()))
    };
    [swapped, negated(&|at| at == 0 || at == last)].into_iter().find(cancels)
}

/// Lists of calls: neighbours among the hard inputs, long ones of one workload, and calls that
/// cancel but for one, which may be a tie or far smaller.
fn lists(case: &Case) -> Vec<Vec<Vec<f64>>> {
    let (mut random, inputs) = (seeded(3), case.hard_inputs(2, 23));
    let mut lists = vec![Vec::new()];
    lists.extend([1, 2, 7].into_iter().flat_map(|length| inputs.chunks(length)).map(Vec::from));
    for workload in [Workload::Uniform, Workload::Offset] {
        lists.push((0..600).map(|_| case.generator().call(workload, &mut random)).collect());
    }
    for round in 0..120 {
        let mut draw = || match round % 3 {
            0 => inputs.choose(&mut random).unwrap().clone(),
            1 => case.tie(&mut random).unwrap(),
            _ => case.generator().call(Workload::Uniform, &mut random),
        };
        let mut list: Vec<_> = (0..round % 5).map(|_| draw()).collect();
        list.extend(list.clone().iter().map(|x| opposite(case, x).expect(case.name)));
        list.extend(case.tie(&mut random).filter(|_| random.random_bool(0.8)));
        list.shuffle(&mut random);
        lists.push(list);
    }
    lists
}

fn check<Forms, A: Debug + PartialEq>(
    compiled: &Compiled<Forms, A>,
    finish: impl Fn(Vec<Exact>) -> Result<A, Undefined>,
) {
    let (case, sum) = (&compiled.case, compiled.sum.unwrap());
    let origin = vec![0.0; case.shape.iter().sum()];
    let total = |list: &Vec<Vec<f64>>| {
        let add = |sum: Vec<Exact>, x: &Vec<f64>| {
            sum.iter().zip(case.values(x)).map(|(a, b)| a + b).collect()
        };
        finish(list.iter().fold(vec![0.0.into(); case.values(&origin).len()], add))
    };
    let lists = lists(case);
    let expected: Vec<_> = lists.iter().map(total).collect();
    on_each_set(|set| {
        for (list, expected) in lists.iter().zip(&expected) {
            assert_eq!(
                &sum(list).map_err(cause),
                expected,
                "{} on {set:?} over {list:?}",
                case.name
            );
        }
        for at in 0..origin.len() {
            for (other, bad) in [(0.0, f64::NAN), (0.0, f64::INFINITY), (0.3, f64::NEG_INFINITY)] {
                let mut list = vec![vec![other; origin.len()]; 4];
                list[2][at] = bad;
                let error = sum(&list).unwrap_err();
                assert_eq!((error.position(), cause(error)), (Some(2), Undefined::NotFinite));
            }
        }
    });
}

#[test]
fn signs_of_sums_agree_with_the_oracle() {
    for compiled in compiled::predicates().iter().filter(|compiled| compiled.case.is_summed) {
        check(compiled, |total| total[0].try_sign());
    }
}

#[test]
fn values_of_sums_agree_with_the_oracle() {
    for compiled in compiled::constructions().iter().filter(|compiled| compiled.case.is_summed) {
        check(compiled, |total| Constructed::of(&total, compiled.case.format().unwrap()).value);
    }
}
