//! A C program of many cases, and what it must answer.

use predgen_runtime::Sign;
use predgen_tests::cases::Case;

use crate::c_program::{Program, dispatcher, header};

pub const NOT_FINITE: i8 = 2;
pub const ZERO_DENOMINATOR: i8 = 3;

pub fn code(sign: Option<Sign>) -> i8 {
    sign.map_or(ZERO_DENOMINATOR, |sign| sign as i8)
}

/// An input, and what C must return for it.
type Call = (Vec<f64>, i8);

pub struct Expectations(Vec<(Case, Vec<Call>)>);

impl Expectations {
    /// The hard inputs of each case, and as many again that are not finite.
    pub fn new(cases: Vec<Case>, rounds: usize, stride: usize) -> Self {
        let expect = |case: Case| {
            let inputs = case.hard_inputs(rounds, stride);
            let mut calls: Vec<Call> =
                inputs.iter().map(|x| (x.clone(), code((case.oracle)(x)))).collect();
            for (index, mut x) in inputs.into_iter().enumerate() {
                let bad = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY][index % 3];
                // A stride of 2 or 3 fills an axis, which then looks flat.
                let (start, stride) = (index / 12 % x.len(), [1, 2, 3, x.len()][index % 4]);
                x.iter_mut().skip(start).step_by(stride).for_each(|value| *value = bad);
                calls.push((x, NOT_FINITE));
            }
            (case, calls)
        };
        Self(cases.into_iter().map(expect).collect())
    }
}

pub struct Suite<'e> {
    expectations: &'e Expectations,
    /// The options under which each case is compiled.
    variants: fn(&Case) -> Vec<String>,
    pub source: String,
}

impl<'e> Suite<'e> {
    pub fn new(expectations: &'e Expectations, variants: fn(&Case) -> Vec<String>) -> Self {
        let (mut definitions, mut branches) = (String::new(), Vec::new());
        for (case, _) in &expectations.0 {
            let start = |parameter: usize| case.shape[..parameter].iter().sum::<usize>();
            let length = start(case.shape.len());
            let points = (0..case.points).map(|point| format!("x + {}", start(point)));
            let scalars = (start(case.points)..length).map(|index| format!("x[{index}]"));
            let arguments = points.chain(scalars).collect::<Vec<_>>().join(", ");
            let call = |(index, options): (usize, &String)| {
                definitions += &case.definition(&format!("{}_{index}", case.name), options);
                format!("{}_{index}({arguments})", case.name)
            };
            branches.push((length, variants(case).iter().enumerate().map(call).collect()));
        }
        let source = dispatcher(&header(&definitions, ""), "double", &branches);
        Self { expectations, variants, source }
    }

    /// `program` was built from the source, in the way that `how` describes.
    pub fn check(&self, program: &Program, how: &str) {
        for (index, (case, calls)) in self.expectations.0.iter().enumerate() {
            let mut records = Vec::new();
            for (x, _) in calls {
                records.push(index as u8);
                records.extend(x.iter().flat_map(|x| x.to_ne_bytes()));
            }
            let (output, variants) = (program.run(&records), (self.variants)(case));
            assert_eq!(output.len(), calls.len() * variants.len());
            for ((x, expected), answers) in calls.iter().zip(output.chunks(variants.len())) {
                for (options, &answer) in variants.iter().zip(answers) {
                    assert_eq!(
                        answer as i8, *expected,
                        "{how}: {} ({options}) at {x:?}",
                        case.name
                    );
                }
            }
        }
    }
}
