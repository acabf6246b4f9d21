//! Draws calls of one definition, and compares its compiled forms with the oracle on them.

use predgen_runtime::Sign;
use predgen_workloads::{Random, Workload, seeded};
use rand::RngExt;

use super::definition::Definition;
use super::series::perturbed_sign;
use super::subject::{Forms, Subject};
use super::tally::Tally;
use super::terms::{Evaluator, degrees};
use crate::cases::Output;
use crate::expected::Constructed;
use crate::forms::{cause, check_batch};
use crate::inputs::{Generator, scaled};
use crate::oracle::{Digits, Exact, Undefined};

/// The calls of a homogeneous definition that are also varied wildly, which is slow for the oracle.
/// Any other definition has no cheaper way to other scales, so all of its calls are.
const VARIED: usize = 24;

/// The digits of each component.
type Expected = Result<Vec<Digits>, Undefined>;

struct Check<'a> {
    subject: &'a Subject,
    definition: &'a Definition,
    tally: &'a mut Tally,
}

/// Checks `subject` on `rounds` calls of each workload, and panics at the first wrong answer.
/// A homogeneous definition is also checked at `scales` scales of each call.
pub fn run(subject: &Subject, rounds: usize, scales: usize, tally: &mut Tally) {
    let definition = &Definition::draw(subject.seed);
    let shape = &definition.shape();
    let oracle = &|x: &[f64]| values(subject, definition, x).0[0].sign();
    let (generator, mut random) = (Generator { shape, figure: None, oracle }, seeded(subject.seed));
    let homogeneous = homogeneous(definition);
    let mut check = Check { subject, definition, tally };
    for (round, workload) in Workload::ALL.repeat(rounds).into_iter().enumerate() {
        let mut call = generator.call(workload, &mut random);
        let is_gridded = matches!(workload, Workload::Grid | Workload::Decimal);
        let format =
            if let Output::Rounded(format, _) = definition.output { Some(format) } else { None };
        if let Some(format) = format.filter(|_| is_gridded && random.random()) {
            // Products of short integers often have just one bit too many.
            let most =
                1_i64 << (format.limits().0.min(52) / random.random_range(1..=3_i32) as isize + 1);
            call.fill_with(|| random.random_range(-most..=most) as f64);
        }
        let expected = check.fresh(&call);
        if round < VARIED || homogeneous.is_none() {
            let mut batch = generator.variations(&call, &mut random);
            batch.iter().for_each(|x| _ = check.fresh(x));
            let start = random.random_range(0..batch.len());
            check.sum(&batch[start..batch.len().min(start + 3)]);
            let (fixed, chosen) = (call.len() - shape[shape.len() - 1], random.random_range(0..3));
            let head = batch[chosen][..fixed].to_vec();
            batch.iter_mut().for_each(|x| x[..fixed].copy_from_slice(&head));
            check.batch(&batch);
        }
        if round < VARIED && oracle(&call) == Some(Sign::Zero) {
            check.tie(&call, &mut random);
        }
        if let Some((weights, degrees)) = &homogeneous {
            let first = random.random_range(0..2100);
            for step in 0..scales {
                let exponent = ((first + step * 2100 / scales) % 2100) as i32 - 1076;
                let Some(x) = rescaled(&call, weights, exponent) else { continue };
                let one =
                    |(digits, degree): (&Digits, &i32)| digits.scaled((degree * exponent) as isize);
                let all = |all: &Vec<Digits>| all.iter().zip(degrees).map(one).collect();
                check.call(&x, &expected.as_ref().map(all).map_err(|&cause| cause));
            }
        }
    }
}

/// The value of each component, and the causes of the failures that it reached.
fn values(subject: &Subject, definition: &Definition, x: &[f64]) -> (Vec<Exact>, Vec<Undefined>) {
    let inputs = (subject.arguments)(x);
    let mut evaluator = Evaluator::new(&definition.terms, &inputs);
    (definition.results.iter().map(|&term| evaluator.value(term)).collect(), evaluator.failures)
}

/// `x` with coordinate i times 2^(weights[i]·exponent), if that is exact.
fn rescaled(x: &[f64], weights: &[i32], exponent: i32) -> Option<Vec<f64>> {
    let one = |(&value, weight): (&f64, &i32)| {
        Some(scaled(value, weight * exponent))
            .filter(|&new| new.abs() < f64::MAX && scaled(new, -weight * exponent) == value)
    };
    x.iter().zip(weights).map(one).collect()
}

/// Weights under which rescaling floats only rescales each component, and the degrees of those.
fn homogeneous(definition: &Definition) -> Option<(Vec<i32>, Vec<i32>)> {
    let parameters = &definition.parameters;
    let are_floats =
        parameters.iter().all(|parameter| ["f64", "Point"].contains(&parameter.number));
    [1, 2].into_iter().filter(|_| are_floats).find_map(|scalar| {
        let weights: Vec<i32> = parameters
            .iter()
            .flat_map(|p| p.dimension.map_or(vec![scalar], |n| vec![1; n]))
            .collect();
        let all = degrees(&definition.terms, &weights);
        Some((weights, definition.results.iter().map(|&term| all[term]).collect::<Option<_>>()?))
    })
}

impl Check<'_> {
    /// Asks the oracle, and checks the call.
    fn fresh(&mut self, x: &[f64]) -> Expected {
        let (values, failures) = values(self.subject, self.definition, x);
        let mut expected: Expected = values.iter().map(Exact::digits).collect();
        // Of two failures that are both reached, either may be the cause.
        if let Err(first) = &mut expected {
            *first = self
                .subject
                .forms
                .failure(x)
                .filter(|own| failures.contains(own))
                .unwrap_or(*first);
        }
        self.tally.fresh += 1;
        self.call(x, &expected);
        expected
    }

    fn constructed(&self, expected: &Expected) -> Constructed {
        let Output::Rounded(format, _) = self.definition.output else { unreachable!() };
        Constructed::of_digits(expected, format)
    }

    fn call(&mut self, x: &[f64], expected: &Expected) {
        self.tally.calls += 1;
        match (expected, self.definition.output) {
            (Err(cause), _) => {
                self.tally.errors[usize::from(*cause == Undefined::NegativeRadicand)] += 1
            }
            (Ok(all), Output::Rounded(format, _)) => {
                self.tally.halves += all.iter().filter(|one| one.is_tie(format)).count() as u64;
            }
            _ => {}
        }
        match &self.subject.forms {
            Forms::Predicate(forms) => {
                let stages = forms.check(x, only(expected));
                stages.into_iter().for_each(|stage| self.tally.signs[stage as usize] += 1);
            }
            Forms::Construction(forms) => {
                let stages = forms.check(x, &self.constructed(expected));
                stages.into_iter().for_each(|stage| self.tally.values[stage as usize - 3] += 1);
            }
        }
    }

    fn batch(&mut self, calls: &[Vec<f64>]) {
        let expected: Vec<Expected> = calls.iter().map(|x| self.fresh(x)).collect();
        let name = format!("batch of definition {}", self.subject.seed);
        match &self.subject.forms {
            Forms::Predicate(forms) => {
                let signs: Vec<_> =
                    expected.iter().map(|one| only(one).map(Digits::sign)).collect();
                check_batch(&name, forms.batch, calls, &signs)
            }
            Forms::Construction(forms) => {
                let values: Vec<_> =
                    expected.iter().map(|one| self.constructed(one).value).collect();
                check_batch(&name, forms.batch, calls, &values)
            }
        };
    }

    fn sum(&mut self, calls: &[Vec<f64>]) {
        let total = || -> Expected {
            let each = calls.iter().map(|x| values(self.subject, self.definition, x).0);
            let total = each.reduce(|a, b| a.iter().zip(b).map(|(a, b)| a + b).collect());
            total.iter().flatten().map(Exact::digits).collect()
        };
        let place = format!("sum of definition {} over {calls:?}", self.subject.seed);
        match &self.subject.forms {
            Forms::Predicate(forms) => {
                let Some(sum) = forms.sum else { return };
                assert_eq!(sum(calls).map_err(cause), only(&total()).map(Digits::sign), "{place}");
            }
            Forms::Construction(forms) => {
                let Some(sum) = forms.sum else { return };
                assert_eq!(sum(calls).map_err(cause), self.constructed(&total()).value, "{place}");
            }
        }
        self.tally.sums += 1;
    }

    fn tie(&mut self, x: &[f64], random: &mut Random) {
        let Forms::Predicate(forms) = &self.subject.forms else { return };
        let Some(perturbed) = forms.perturbed else { return };
        let first = random.random_range(0..5);
        let ids: Vec<usize> = (0..5).map(|point| (first + 2 * point) % 5).collect();
        let points: Vec<usize> =
            self.definition.parameters.iter().filter_map(|parameter| parameter.dimension).collect();
        let rank = |input: usize| {
            let (point, axis) = (input / points[0], input % points[0]);
            (point < points.len()).then(|| {
                ids[..points.len()].iter().filter(|&&id| id < ids[point]).count() * points[0] + axis
            })
        };
        let ranks: Vec<_> = (0..x.len()).map(rank).collect();
        let terms = &self.definition.terms[..=self.definition.results[0]];
        if let Some(expected) = perturbed_sign(terms, &(self.subject.arguments)(x), &ranks) {
            self.tally.ties += 1;
            assert_eq!(perturbed(&ids, x), expected, "perturbed {} at {x:?}", self.subject.seed);
        }
    }
}

/// The value of a predicate.
fn only(expected: &Expected) -> Result<Digits, Undefined> {
    expected.as_ref().map(|all| all[0]).map_err(|&cause| cause)
}
