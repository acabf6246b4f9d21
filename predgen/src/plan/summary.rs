//! The headline figures of a plan: its degree, its error constant and its costs.

use super::cascade::Cascade;
use super::{Finish, Plan};
use crate::syntax::options::Stage;

pub struct Summary {
    /// The degree; with roots, the highest that the exact stage reaches.
    pub degree: u32,
    /// ε(1), or where there is none the largest constant of a float stage.
    pub epsilon: f64,
    pub textbook_epsilon: f64,
    /// The operations of one evaluation in plain floats.
    pub operations: usize,
    /// The operations and the rule of each stage that is present.
    pub stages: Vec<(Stage, usize, String)>,
}

impl Summary {
    /// A quotient is summarised by its numerator alone.
    pub fn of(plan: &Plan) -> Self {
        match &plan.finish {
            Finish::Quotient { quotient, .. } => {
                let cascade = &plan.cascades[quotient.numerator];
                Self {
                    degree: cascade.grading.degree,
                    epsilon: cascade.epsilon(),
                    textbook_epsilon: cascade.textbook_epsilon(),
                    operations: cascade.expression.operations(),
                    stages: cascade.stages(),
                }
            }
            Finish::Branches { approximation, .. } => {
                let cascades = || plan.cascades.iter();
                Self {
                    degree: cascades().map(|cascade| cascade.grading.degree).max().unwrap_or(0),
                    epsilon: cascades().map(Cascade::epsilon).fold(0.0, f64::max),
                    textbook_epsilon: cascades().map(Cascade::textbook_epsilon).fold(0.0, f64::max),
                    operations: approximation.program.cost(&approximation.outputs),
                    stages: merged(
                        &cascades().flat_map(Cascade::stages).collect::<Vec<_>>(),
                        "signs",
                    ),
                }
            }
            Finish::Assembled { parts, .. } => {
                let all: Vec<Self> = parts.iter().map(Self::of).collect();
                let stages: Vec<_> = all.iter().flat_map(|part| part.stages.clone()).collect();
                Self {
                    degree: all.iter().map(|part| part.degree).max().unwrap_or(0),
                    epsilon: all.iter().map(|part| part.epsilon).fold(0.0, f64::max),
                    textbook_epsilon: all
                        .iter()
                        .map(|part| part.textbook_epsilon)
                        .fold(0.0, f64::max),
                    operations: all.iter().map(|part| part.operations).sum(),
                    stages: merged(&stages, "parts"),
                }
            }
            Finish::Rounded { rounding, .. } => {
                let epsilon =
                    rounding.enclosure.as_ref().map_or(0.0, |enclosure| enclosure.epsilon);
                Self {
                    degree: rounding.degree(),
                    epsilon,
                    textbook_epsilon: epsilon,
                    operations: rounding
                        .approximation
                        .program
                        .cost(&rounding.approximation.outputs),
                    stages: rounding.stages(),
                }
            }
        }
    }
}

/// For each stage, the operations of all cascades, and the rule of the costliest.
fn merged(all: &[(Stage, usize, String)], noun: &str) -> Vec<(Stage, usize, String)> {
    let merged = |stage| {
        let own = || all.iter().filter(move |one| one.0 == stage);
        let (_, _, rule) = own().max_by_key(|one| one.1)?;
        let rule = match own().count() {
            1 => rule.clone(),
            count => format!("for the largest of {count} {noun}, {rule}"),
        };
        Some((stage, own().map(|one| one.1).sum(), rule))
    };
    Stage::ALL.into_iter().filter_map(merged).collect()
}
