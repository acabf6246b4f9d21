//! A definition, its oracle and its hard inputs.

use predgen_runtime::Sign;
use predgen_workloads::{Figure, Random, Workload, seeded};
use rand::RngExt;

use crate::expected::Constructed;
use crate::inputs::{Generator, scaled};
use crate::oracle::{Exact, Format, exact};

/// What a case returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    /// A sign.
    Sign,
    /// A condition with `&&`, `||` or `if`. Its value is 1 where it holds, and -1 elsewhere.
    Bool,
    /// A number, or an array of this length.
    Rounded(Format, Option<usize>),
}

impl Output {
    pub(super) fn of(written: &str) -> Self {
        let length = written.split_once(';').map(|(_, end)| end.trim_matches([' ', ']']).parse());
        match Format::ALL.into_iter().find(|format| written.contains(&format.name())) {
            Some(format) => Self::Rounded(format, length.map(|read| read.expect("a length"))),
            None if written == "bool" => Self::Bool,
            None => Self::Sign,
        }
    }
}

/// One entry of the list. An input is the coordinates of all its arguments.
pub struct Case {
    /// Its name in the list.
    pub name: &'static str,
    /// The number of coordinates of each parameter.
    pub shape: &'static [usize],
    /// How many parameters are points. The scalars follow them.
    pub points: usize,
    /// What it returns.
    pub output: Output,
    /// The function, from its parameters on.
    pub(super) function: &'static str,
    /// The semi-static forms that fit, for a case in the list's part `quotients`.
    pub forms: &'static [&'static str],
    /// Whether its `sum` is tested.
    pub is_summed: bool,
    /// What its zero set is, where the workloads can construct that directly.
    pub(super) figure: Option<Figure>,
    /// Draws an input that is degenerate by construction.
    pub(super) ties: Option<fn(&mut Random) -> Vec<f64>>,
    /// The exact value of each component. A predicate has one.
    pub(super) values: fn(&[Exact]) -> Vec<Exact>,
    /// The exact sign of a predicate, where it has one.
    pub oracle: fn(&[f64]) -> Option<Sign>,
}

impl Case {
    /// Its source text, as the function `name` with these options.
    pub fn definition(&self, name: &str, options: &str) -> String {
        let attribute = if self.format().is_some() { "construction" } else { "predicate" };
        format!("#[{attribute}({options})] fn {name}{}\n", self.function)
    }

    /// Whether it is in the list's part `quotients`: the sign of a quotient of polynomials.
    pub fn is_quotient(&self) -> bool {
        self.ties.is_none()
    }

    /// The type of a construction's components.
    pub fn format(&self) -> Option<Format> {
        if let Output::Rounded(format, _) = self.output { Some(format) } else { None }
    }

    /// The exact value of each component, or why it has none. A predicate has one component.
    pub fn values(&self, x: &[f64]) -> Vec<Exact> {
        let mut values = (self.values)(&exact(x));
        if let Some(&bad) = x.iter().find(|value| !value.is_finite()) {
            values.fill(bad.into());
        }
        values
    }

    /// The exact value of a predicate.
    pub fn value(&self, x: &[f64]) -> Exact {
        self.values(x).swap_remove(0)
    }

    /// What a construction must give.
    pub fn constructed(&self, x: &[f64]) -> Constructed {
        Constructed::of(&self.values(x), self.format().expect("a construction"))
    }

    /// An input that is degenerate by construction, unless the case is a quotient.
    pub fn tie(&self, random: &mut Random) -> Option<Vec<f64>> {
        self.ties.map(|draw| draw(random))
    }

    /// Makes inputs of its shape.
    pub fn generator(&self) -> Generator<'_> {
        Generator { shape: self.shape, figure: self.figure, oracle: &self.oracle }
    }

    /// `rounds` calls of each workload, and four times as many ties, with their variations. Then
    /// every `stride`th scale, since each guard has its edge at one.
    pub fn hard_inputs(&self, rounds: usize, stride: usize) -> Vec<Vec<f64>> {
        let (mut random, mut inputs) = (seeded(1), Vec::new());
        // For a construction too, the hard places are where it vanishes or stops being defined.
        let generator = Generator { oracle: &|x| self.value(x).sign(), ..self.generator() };
        for (index, workload) in Workload::ALL.into_iter().enumerate() {
            for round in index..index + rounds {
                let mut call = generator.call(workload, &mut random);
                if !self.is_quotient() && self.value(&call).sign().is_none() {
                    call.iter_mut().for_each(|value| *value = value.abs());
                }
                let calls = match round % 4 {
                    0 => generator.across_zero(call, &mut random),
                    _ => vec![call],
                };
                inputs
                    .extend(calls.iter().flat_map(|call| generator.variations(call, &mut random)));
            }
        }
        let mut calls =
            Workload::ALL.map(|workload| generator.call(workload, &mut random)).to_vec();
        for round in 0..4 * rounds {
            let Some(tie) = self.tie(&mut random) else { break };
            inputs.extend(generator.variations(&tie, &mut random));
            inputs.extend(self.at_the_edges(&tie).into_iter().skip(round % 2).step_by(2));
            calls.push(tie);
        }
        // Signed zeros, and terms that only overflow together, need several coordinates to agree.
        for pool in [[0.0, 0.0, 1.0], [0.0, 1.0, f64::MAX], [0.0, 1e154, 1e154]] {
            let mut draw =
                |_| pool[random.random_range(0..3)] * [1.0, -1.0][random.random_range(0..2)];
            inputs.extend((0..16 * rounds).map(|_| (0..calls[0].len()).map(&mut draw).collect()));
        }
        for (call, exponent) in calls.iter().cycle().zip((-1080..=1024).step_by(stride)) {
            inputs.push(generator.scaled_by_axis(call, |_| exponent));
            let skewed = |axis| if axis == 0 { exponent } else { -exponent / 2 };
            inputs.push(generator.scaled_by_axis(call, skewed));
        }
        inputs
    }

    /// `x` rescaled to bring a construction's last component to the ends of its type.
    fn at_the_edges(&self, x: &[f64]) -> Vec<Vec<f64>> {
        let rescaled =
            |exponent: isize| x.iter().map(|&one| scaled(one, exponent as i32)).collect();
        let size = |x: Vec<f64>| self.values(&x).pop()?.digits().ok()?.leading_exponent();
        let (Some(format), Some(own), Some(larger)) =
            (self.format(), size(rescaled(0)), size(rescaled(16)))
        else {
            return Vec::new();
        };
        let (precision, least, beyond) = format.limits();
        let targets = [-2, -1, 0, 1, 3, precision - 2, precision - 1].map(|above| least + above);
        let targets = targets.into_iter().chain([beyond - 1, beyond]);
        targets
            .filter_map(|target| (16 * (target - own)).checked_div(larger - own))
            .map(rescaled)
            .collect()
    }
}
