//! Compares the compiled forms of one definition with the oracle.

use predgen_runtime::Sign;
use predgen_workloads::{Workload, seeded};
use rand::RngExt;

use super::c_kernel::{Answer, Kernel};
use super::calls::{Call, Calls};
use super::definition::Definition;
use super::rescaling::Rescaling;
use super::subject::{Construction, Forms, Predicate, Subject};
use super::tally::Tally;
use crate::expected::{Constructed, check_estimates};
use crate::forms::{Coordinate, Signs, Values, cause, check_batch};
use crate::oracle::{Digits, Exact, Undefined};

/// The calls of a homogeneous definition that are also varied wildly, which is slow for the oracle.
/// Any other definition has no cheaper way to other scales, so all of its calls are.
const VARIED: usize = 24;

/// The digits of each component.
type Expected = Result<Vec<Digits>, Undefined>;

struct Check<'a> {
    subject: &'a Subject,
    definition: &'a Definition,
    in_c: Vec<Kernel<'a>>,
    /// What messages call the definition.
    name: String,
    /// The ids for `perturbed`.
    ids: Vec<usize>,
    tally: &'a mut Tally,
}

/// Checks `subject` on `rounds` calls of each workload, and panics at the first wrong answer.
/// A homogeneous definition is also checked at `scales` scales of each call.
pub fn run(subject: &Subject, rounds: usize, scales: usize, tally: &mut Tally) {
    let definition = &Definition::draw(subject.seed);
    let (mut calls, rescaling) =
        (Calls::new(definition, seeded(subject.seed)), Rescaling::of(definition));
    let in_c = subject.in_c.iter().map(|&function| Kernel { function, definition }).collect();
    let name = format!("definition {}", subject.seed);
    let mut check = Check { subject, definition, in_c, name, ids: Vec::new(), tally };
    for (round, workload) in Workload::ALL.repeat(rounds).into_iter().enumerate() {
        check.ids = definition.draw_ids(&mut calls.random);
        let call = calls.draw(workload);
        let expected = check.fresh(&call);
        if round < VARIED || rescaling.is_none() {
            let mut varied = calls.variations(&call);
            check.batch(&varied, false);
            let start = calls.random.random_range(0..varied.len());
            check.sum(&varied[start..varied.len().min(start + 3)]);
            if round < VARIED {
                varied.iter().for_each(|x| check.tie(x));
            }
            let fixed = definition.signature.fixed_coordinates();
            let head = varied[[0, 1, start][round / 6 % 3]][..fixed].to_vec();
            varied.iter_mut().for_each(|x| x[..fixed].clone_from_slice(&head));
            check.batch(&varied, true);
        }
        if let Some(rescaling) = &rescaling {
            let first = calls.random.random_range(0..2100);
            for step in 0..scales {
                let exponent = ((first + step * 2100 / scales) % 2100) as i32 - 1076;
                let Some(x) = rescaling.call(&call, exponent) else { continue };
                check.call(&x, &expected.clone().map(|all| rescaling.components(&all, exponent)));
            }
        }
    }
}

impl Check<'_> {
    /// Asks the oracle, and checks the call.
    fn fresh(&mut self, x: &[Coordinate]) -> Expected {
        let (values, failures) = self.definition.values(x);
        let mut expected: Expected = values.iter().map(Exact::digits).collect();
        // Of two failures that are both reached, either may be the cause.
        if let Err(first) = &mut expected {
            let own = self.subject.forms.failure(x);
            *first = own.filter(|own| failures.contains(own)).unwrap_or(*first);
        }
        self.tally.fresh += 1;
        self.call(x, &expected);
        expected
    }

    fn constructed(&self, expected: &Expected) -> Constructed {
        Constructed::of_digits(expected, self.definition.format().expect("a construction"))
    }

    fn answer_in_c(&self, expected: &Expected) -> Result<Answer, Undefined> {
        match self.definition.format() {
            Some(_) => self.constructed(expected).value.map(Answer::Value),
            None => sign(expected).map(|sign| Answer::Decided(self.definition.answer(sign))),
        }
    }

    fn call(&mut self, x: &[Coordinate], expected: &Expected) {
        self.tally.calls += 1;
        match (expected, self.definition.format()) {
            (Err(cause), _) => {
                self.tally.errors[usize::from(*cause == Undefined::NegativeRadicand)] += 1
            }
            (Ok(all), Some(format)) => {
                self.tally.halves += all.iter().filter(|one| one.is_tie(format)).count() as u64;
            }
            _ => {}
        }
        for kernel in &self.in_c {
            assert_eq!(kernel.call(x), self.answer_in_c(expected), "{} in C at {x:?}", self.name);
        }
        match &self.subject.forms {
            Forms::Predicate(forms) => self.predicate(forms, x, only(expected)),
            Forms::Construction(forms) => self.construction(forms, x, &self.constructed(expected)),
        }
    }

    fn predicate(&mut self, forms: &Predicate, x: &[Coordinate], value: Result<Digits, Undefined>) {
        let name = &self.name;
        let mut stages = Signs::check_all(&forms.variants, x, value);
        for (is_sure, side) in
            (forms.one_sided)(x).into_iter().zip([Sign::Negative, Sign::Positive])
        {
            assert!(!is_sure || value.map(Digits::sign) == Ok(side), "{name} is {side} at {x:?}");
        }
        let mut estimates = self.in_c.iter().map(|kernel| kernel.estimate(x));
        let Ok(value) = value else {
            return assert!(estimates.all(f64::is_nan), "estimate of {name} in C at {x:?}");
        };
        check_estimates(&format!("{name} in C"), estimates, x, value);
        for function in &forms.functions {
            assert_eq!(function(x), [self.definition.answer(value.sign()); 2], "{name} at {x:?}");
        }
        if let Some((sign, stage)) = forms.bounded.map(|bounded| bounded(x)) {
            assert_eq!(sign, value.sign(), "{name} with a bound at {x:?}");
            stages.push(stage);
        }
        if !value.sign().is_zero() {
            self.perturbed(x, value.sign());
        }
        stages.into_iter().for_each(|stage| self.tally.signs[stage as usize] += 1);
    }

    fn construction(&mut self, forms: &Construction, x: &[Coordinate], expected: &Constructed) {
        let name = &self.name;
        for kernel in &self.in_c {
            assert_eq!(kernel.bounds(x), expected.bounds, "bounds of {name} in C at {x:?}");
        }
        let stages = Values::check_all(&forms.variants, x, expected);
        stages.into_iter().for_each(|stage| self.tally.values[stage as usize - 3] += 1);
        let Ok(value) = &expected.value else { return };
        for found in forms.functions.iter().flat_map(|function| function(x)) {
            assert_eq!(&found, value, "{name} at {x:?}");
        }
    }

    /// Checks each call alone, and then all in the batches that can take them.
    fn batch(&mut self, calls: &[Call], differ_only_in_the_last: bool) {
        let expected: Vec<Expected> = calls.iter().map(|x| self.fresh(x)).collect();
        let name = format!("batch of {}", self.name);
        if let Some(kernel) = self.in_c.first().filter(|_| differ_only_in_the_last) {
            let answers: Vec<_> = expected.iter().map(|one| self.answer_in_c(one)).collect();
            let first_error = answers.iter().find_map(|one| one.clone().err());
            assert_eq!(kernel.batch(calls), (first_error, answers), "{name} in C at {calls:?}");
        }
        if !differ_only_in_the_last && !self.subject.batch_varies_every_argument {
            return;
        }
        match &self.subject.forms {
            Forms::Predicate(forms) => check_batch(
                &name,
                forms.batch,
                calls,
                &expected.iter().map(sign).collect::<Vec<_>>(),
            ),
            Forms::Construction(forms) => {
                let values: Vec<_> =
                    expected.iter().map(|one| self.constructed(one).value).collect();
                check_batch(&name, forms.batch, calls, &values)
            }
        };
    }

    fn sum(&mut self, calls: &[Call]) {
        if !self.definition.has_sum() {
            return;
        }
        let each = calls.iter().map(|x| self.definition.values(x).0);
        let total = each.reduce(|a, b| a.iter().zip(b).map(|(a, b)| a + b).collect());
        let total: Expected = total.iter().flatten().map(Exact::digits).collect();
        let place = format!("sum of {} over {calls:?}", self.name);
        match &self.subject.forms {
            Forms::Predicate(forms) => {
                assert_eq!(
                    forms.sum.expect("a sum")(calls).map_err(cause),
                    sign(&total),
                    "{place}"
                );
            }
            Forms::Construction(forms) => {
                let found = forms.sum.expect("a sum")(calls).map_err(cause);
                assert_eq!(found, self.constructed(&total).value, "{place}");
            }
        }
        if let Some(kernel) = self.in_c.first() {
            // The sum of a comparison is a sign, and not a truth value.
            let expected = match self.definition.format() {
                Some(_) => self.answer_in_c(&total),
                None => sign(&total).map(|sign| Answer::Decided(sign as i8)),
            };
            assert_eq!(kernel.sum(calls), expected, "{place} in C");
        }
        self.tally.sums += 1;
    }

    /// Checks how the tie is broken, if `x` is one.
    fn tie(&mut self, x: &[Coordinate]) {
        if self.definition.has_perturbed()
            && self.definition.sign(x) == Some(Sign::Zero)
            && let Some(expected) = self.definition.perturbed_sign(&self.ids, x)
        {
            self.tally.ties += 1;
            self.perturbed(x, expected);
        }
    }

    fn perturbed(&self, x: &[Coordinate], expected: Sign) {
        let Forms::Predicate(Predicate { perturbed: Some(perturbed), .. }) = self.subject.forms
        else {
            return;
        };
        let Self { name, ids, .. } = self;
        assert_eq!(perturbed(ids, x), expected, "{name} with the ids {ids:?} at {x:?}");
        if let Some(kernel) = self.in_c.first() {
            let found = kernel.perturbed(ids, x);
            assert_eq!(found, Ok(expected), "{name} in C with the ids {ids:?} at {x:?}");
        }
    }
}

/// The value of a predicate.
fn only(expected: &Expected) -> Result<Digits, Undefined> {
    expected.as_ref().map(|all| all[0]).map_err(|&cause| cause)
}

fn sign(expected: &Expected) -> Result<Sign, Undefined> {
    only(expected).map(Digits::sign)
}
