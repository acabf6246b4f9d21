//! A definition, its oracle and its hard inputs.

use predgen_runtime::Sign;
use predgen_workloads::{Figure, Workload, seeded};

use crate::inputs::Generator;

/// One entry of the list. An input is the coordinates of all its arguments.
pub struct Case {
    /// Its name in the list.
    pub name: &'static str,
    /// The number of coordinates of each parameter.
    pub shape: &'static [usize],
    /// How many parameters are points. The scalars follow them.
    pub points: usize,
    /// The function, from its parameters on.
    pub(super) function: &'static str,
    /// The semi-static forms that fit.
    pub forms: &'static [&'static str],
    /// What its zero set is, where the workloads can construct that directly.
    pub(super) figure: Option<Figure>,
    /// The exact sign, or `None` where a divisor is zero.
    pub oracle: fn(&[f64]) -> Option<Sign>,
}

impl Case {
    /// Its source text, as the predicate `name` with these options.
    pub fn definition(&self, name: &str, options: &str) -> String {
        format!("#[predicate({options})] fn {name}{}\n", self.function)
    }

    /// Makes inputs of its shape.
    pub fn generator(&self) -> Generator<'_> {
        Generator { shape: self.shape, figure: self.figure, oracle: &self.oracle }
    }

    /// `rounds` calls of each workload with their variations, then every `stride`th scale, since
    /// each guard has its edge at one.
    pub fn hard_inputs(&self, rounds: usize, stride: usize) -> Vec<Vec<f64>> {
        let (generator, mut random, mut inputs) = (self.generator(), seeded(1), Vec::new());
        for (index, workload) in Workload::ALL.into_iter().enumerate() {
            for round in index..index + rounds {
                let call = generator.call(workload, &mut random);
                let calls = match round % 4 {
                    0 => generator.across_zero(call, &mut random),
                    _ => vec![call],
                };
                inputs
                    .extend(calls.iter().flat_map(|call| generator.variations(call, &mut random)));
            }
        }
        let calls = Workload::ALL.map(|workload| generator.call(workload, &mut random));
        for (call, exponent) in calls.iter().cycle().zip((-1080..=1024).step_by(stride)) {
            inputs.push(generator.scaled_by_axis(call, |_| exponent));
            let skewed = |axis| if axis == 0 { exponent } else { -exponent / 2 };
            inputs.push(generator.scaled_by_axis(call, skewed));
        }
        inputs
    }
}
