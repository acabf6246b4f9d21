//! Compares the compiled forms of one definition with the oracle.

use predgen_runtime::{ErrorKind, Sign, Stage};
use predgen_workloads::{Random, Workload, seeded, uniform};
use rand::RngExt;

use super::definition::Definition;
use super::series::perturbed_sign;
use super::terms::evaluate;
use crate::inputs::{Generator, scaled};
use crate::oracle::{Exact, exact};

/// The calls of a definition that are also varied wildly, which is slow for the oracle.
const VARIED: usize = 24;

/// A coordinate type, whose values the floats of a test stand for in the same order.
pub trait Number: Copy {
    /// The value that `float` stands for.
    fn of(float: f64) -> Self;
}

macro_rules! numbers {
    ($($t:ty: |$float:ident| $value:expr;)+) => {$(
        impl Number for $t {
            fn of($float: f64) -> Self {
                $value
            }
        }
    )+};
}

numbers! {
    f64: |float| float;
    f32: |float| (float as f32).clamp(f32::MIN, f32::MAX);
    i32: |float| float as i32;
    u32: |float| float as u32;
    // The odd bits that a float would lose come from its own last ones.
    i64: |float| i128::of(float).clamp(i64::MIN.into(), i64::MAX.into()) as i64;
    i128: |float| (float as i128).saturating_add(if float.abs() < 1e17 { 0 } else { (float.to_bits() % 7) as i128 });
}

/// Takes the next `N` coordinates off a flat list.
pub fn take<T: Number, const N: usize>(rest: &mut &[f64]) -> [T; N] {
    crate::take(rest).map(T::of)
}

/// A form that always answers, with `None` for a zero denominator.
pub type Total = fn(&[f64]) -> Option<Sign>;

/// The compiled forms of the definition with this seed.
pub struct Subject {
    /// The seed.
    pub seed: u64,
    /// Whole cascades, in Rust and in C.
    pub cascades: Vec<(&'static str, Total)>,
    /// Filters, which may decline.
    pub filters: Vec<(&'static str, Total)>,
    /// Forms that need a call with a sign.
    pub traced: Vec<(&'static str, Traced)>,
    /// The batch over the given calls, which differ only in the last argument.
    pub batch: fn(&[Vec<f64>], &mut [Sign]) -> bool,
    /// The perturbed sign, with an id for each point.
    pub perturbed: fn(&[usize], &[f64]) -> Sign,
}

/// A form that gives a sign and its stage.
pub type Traced = fn(&[f64]) -> (Sign, Stage);

/// The result of `try_sign`, which may fail only for a zero denominator.
pub fn total(result: Result<Sign, predgen_runtime::Error>) -> Option<Sign> {
    result.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::ZeroDenominator)).ok()
}

/// The result of a C kernel, in which everything but a sign stands for an error.
pub fn from_c(result: i32) -> Option<Sign> {
    (-1..=1).contains(&result).then(|| result.cmp(&0).into())
}

/// What was compared with the oracle.
#[derive(Debug, Default)]
pub struct Tally {
    /// The calls.
    pub calls: u64,
    /// The signs, from all forms together.
    pub signs: u64,
    /// The perturbed signs of calls that are ties.
    pub ties: u64,
    /// The traced signs, by their stage.
    pub stages: [u64; 5],
}

struct Check<'a> {
    subject: &'a Subject,
    definition: &'a Definition,
    tally: &'a mut Tally,
}

/// Checks `subject` on `rounds` calls of each workload, and panics at the first wrong sign.
/// A homogeneous definition is also checked at `scales` scales of each call.
pub fn run(subject: &Subject, rounds: usize, scales: usize, tally: &mut Tally) {
    let definition = &Definition::draw(subject.seed);
    let shape = &definition.shape();
    let oracle = &|x: &[f64]| evaluate(&definition.terms, &exact_inputs(definition, x)).sign();
    let (generator, mut random) = (Generator { shape, figure: None, oracle }, seeded(subject.seed));
    let weights = homogeneous_weights(definition, &mut random);
    let mut check = Check { subject, definition, tally };
    for (round, workload) in Workload::ALL.repeat(rounds).into_iter().enumerate() {
        let call = generator.call(workload, &mut random);
        let sign = check.call(&call, oracle(&call));
        if round < VARIED {
            let mut batch = generator.variations(&call, &mut random);
            batch.iter().for_each(|x| _ = check.call(x, oracle(x)));
            let (fixed, chosen) = (call.len() - shape[shape.len() - 1], random.random_range(0..3));
            let head = batch[chosen][..fixed].to_vec();
            batch.iter_mut().for_each(|x| x[..fixed].copy_from_slice(&head));
            check.batch(&batch, batch.iter().map(|x| oracle(x)).collect());
            if sign == Some(Sign::Zero) {
                check.tie(&call, &mut random);
            }
        }
        if let Some(weights) = &weights {
            let first = random.random_range(0..2100);
            for exponent in
                (0..scales).map(|step| ((first + step * 2100 / scales) % 2100) as i32 - 1076)
            {
                rescaled(&call, weights, exponent)
                    .into_iter()
                    .for_each(|x| _ = check.call(&x, sign));
            }
        }
    }
}

/// `x` with coordinate i times 2^(weights[i]·exponent), if that is exact.
fn rescaled(x: &[f64], weights: &[i32], exponent: i32) -> Option<Vec<f64>> {
    let one = |(&value, weight): (&f64, &i32)| {
        Some(scaled(value, weight * exponent))
            .filter(|&new| new.abs() < f64::MAX && scaled(new, -weight * exponent) == value)
    };
    x.iter().zip(weights).map(one).collect()
}

/// Weights under which rescaling floats keeps the sign, as far as the oracle can tell. A wrong guess
/// could only fail the test.
fn homogeneous_weights(definition: &Definition, random: &mut Random) -> Option<Vec<i32>> {
    let parameters = &definition.parameters;
    let candidates = [1, 2].map(|scalar| {
        parameters
            .iter()
            .flat_map(|p| p.dimension.map_or(vec![scalar], |n| vec![1; n]))
            .collect::<Vec<i32>>()
    });
    let are_floats =
        parameters.iter().all(|parameter| ["f64", "Point"].contains(&parameter.number));
    candidates.into_iter().filter(|_| are_floats).find(|weights| {
        let x = uniform(weights.len(), random);
        let [once, twice, thrice] = [0, 1, 2].map(|exponent| {
            evaluate(&definition.terms, &exact(&rescaled(&x, weights, exponent).expect("moderate")))
        });
        (once * thrice - twice.pow(2)).sign() == Some(Sign::Zero)
    })
}

fn exact_inputs(definition: &Definition, x: &[f64]) -> Vec<Exact> {
    let numbers = definition
        .parameters
        .iter()
        .flat_map(|p| std::iter::repeat_n(p.number, p.dimension.unwrap_or(1)));
    let convert = |(number, &float): (&str, &f64)| match number {
        "f32" => f64::from(f32::of(float)).into(),
        "i32" => f64::from(i32::of(float)).into(),
        "u32" => f64::from(u32::of(float)).into(),
        "i64" => i128::from(i64::of(float)).into(),
        "i128" => i128::of(float).into(),
        _ => float.into(),
    };
    numbers.zip(x).map(convert).collect()
}

impl Check<'_> {
    fn expect(&mut self, form: &str, found: Option<Sign>, expected: Option<Sign>, x: &[f64]) {
        let (seed, body) = (self.subject.seed, &self.definition.body);
        assert_eq!(found, expected, "{form} of definition {seed}, {body}, at {x:?}");
        self.tally.signs += u64::from(found.is_some());
    }

    fn call(&mut self, x: &[f64], expected: Option<Sign>) -> Option<Sign> {
        self.tally.calls += 1;
        let subject = self.subject;
        subject.cascades.iter().for_each(|(form, sign)| self.expect(form, sign(x), expected, x));
        for (form, filter) in &subject.filters {
            filter(x).into_iter().for_each(|sign| self.expect(form, Some(sign), expected, x));
        }
        for (form, traced) in subject.traced.iter().filter(|_| expected.is_some()) {
            let (sign, stage) = traced(x);
            self.tally.stages[stage as usize] += 1;
            self.expect(form, Some(sign), expected, x);
        }
        if expected.is_some_and(|sign| !sign.is_zero()) {
            self.expect("perturbed", Some((subject.perturbed)(&[4, 0, 3, 1, 2], x)), expected, x);
        }
        expected
    }

    fn batch(&mut self, calls: &[Vec<f64>], expected: Vec<Option<Sign>>) {
        let mut signs = vec![Sign::Zero; calls.len()];
        let succeeded = (self.subject.batch)(calls, &mut signs);
        assert_eq!(
            succeeded,
            !expected.contains(&None),
            "batch of definition {} at {calls:?}",
            self.subject.seed
        );
        for ((x, sign), expected) in calls.iter().zip(signs).zip(expected) {
            if succeeded {
                self.expect("batch", Some(sign), expected, x);
            }
            self.call(x, expected);
        }
    }

    fn tie(&mut self, x: &[f64], random: &mut Random) {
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
        if let Some(expected) =
            perturbed_sign(&self.definition.terms, &exact_inputs(self.definition, x), &ranks)
        {
            self.tally.ties += 1;
            self.expect("perturbed", Some((self.subject.perturbed)(&ids, x)), Some(expected), x);
        }
    }
}
