//! The public functions of a definition: their names, their heads and what they return.

use std::collections::HashSet;

use super::names::{declared, is_free};
use super::signature::{Signature, number_type};
use super::sum;
use super::text::{comment, error_code};
use super::workspace::Workspace;
use crate::emit::located::Located;
use crate::graph::Demand;
use crate::ir::Unit;
use crate::plan::{Carrier, Plan};
use crate::syntax::signature::Format;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    /// The function that has the definition's name.
    Call,
    Estimate,
    Bounds,
    Sum,
    Perturbed,
    Batch,
}

pub struct Public {
    pub job: Job,
    pub name: String,
    /// Whether this helper is omitted because its name is taken. That is better than refusing the
    /// whole header.
    pub is_left_out: bool,
}

impl Public {
    /// The public functions of the definition `name`. `functions` holds the names of all
    /// definitions, which no helper may take.
    pub fn all_of(plan: &Plan, name: &str, functions: &HashSet<&str>) -> Vec<Self> {
        let second = match plan.rounding() {
            Some(_) => (Job::Bounds, "_bounds"),
            None => (Job::Estimate, "_estimate"),
        };
        let jobs = [(Job::Call, ""), second].into_iter();
        let public = |(job, suffix)| {
            let name = format!("{name}{suffix}");
            Self { job, is_left_out: job != Job::Call && !is_free(&name, functions), name }
        };
        jobs.chain(plan.is_summable.then_some((Job::Sum, "_sum")))
            .chain((!plan.perturbed.is_empty()).then_some((Job::Perturbed, "_perturbed")))
            .chain([(Job::Batch, "_batch")])
            .map(public)
            .collect()
    }

    pub fn head(&self, plan: &Plan) -> String {
        let mut parameters = match self.job {
            Job::Sum => Signature::of_sum(plan).parameters,
            Job::Batch => Signature::of_batch(plan).parameters,
            Job::Perturbed => {
                format!(
                    "const size_t ids[{}], {}",
                    plan.perturbed.len(),
                    Signature::new(plan).parameters
                )
            }
            _ => Signature::new(plan).parameters,
        };
        if let Some((rounding, number)) = plan.rounding().zip(result_type(plan)) {
            let results: &[&str] = match self.job {
                Job::Bounds => &["below", "above"],
                Job::Batch if plan.returns_array() => &["out[]"],
                _ => &["out"],
            };
            parameters.extend(results.iter().map(|name| match plan.returns_array() {
                true => format!(", {number} {name}[{}]", rounding.parts.len()),
                false => format!(", {number} *{name}"),
            }));
        }
        if self.job == Job::Batch {
            parameters += ", int8_t *results";
        }
        let returns = if self.job == Job::Estimate { "double" } else { "int" };
        format!("static inline {returns} {}({parameters})", self.name)
    }

    pub fn prototype(&self, located: &Located, unit: &Unit) -> String {
        let plan = &located.plan;
        if self.is_left_out {
            return comment([format!(
                "Its helper `{}` is left out, as that name is taken.",
                self.name
            )]);
        }
        let lines = match self.job {
            Job::Call => {
                let mut lines = located.documentation();
                lines.extend((!lines.is_empty()).then(String::new));
                lines.push(format!("Returns {}.", results(plan, unit).join(", or ")));
                lines
            }
            Job::Estimate => vec![
                "Its value, with the exact sign and an error below its magnitude. NaN stands for an error."
                    .into(),
            ],
            Job::Bounds => vec!["The same, rounded down and rounded up.".into()],
            Job::Perturbed => {
                let names = plan.perturbed.iter().map(|&at| plan.definition.parameters[at].label());
                vec![format!(
                    "The sign, with ties broken by moving {}. It may return PREDGEN_OUT_OF_MEMORY.",
                    names.collect::<Vec<_>>().join(", ")
                )]
            }
            Job::Batch => {
                let unless = if plan.rounding().is_some() { ", unless it is NULL," } else { "" };
                vec![format!(
                    "`count` calls, in which the last argument varies. `results`{unless} gets what each returns. \
                     Returns 0 or the first error."
                )]
            }
            Job::Sum => {
                let what = if plan.rounding().is_some() { "The same for" } else { "The sign of" };
                let more = if sum::workspace(unit).allocates() { " It may return PREDGEN_OUT_OF_MEMORY." } else { "" };
                vec![format!("{what} the exact sum over `count` calls.{more}")]
            }
        };
        let parameters = &plan.definition.parameters;
        let takes_arrays = plan.rounding().is_some()
            || parameters.iter().any(|one| one.shape.dimension().is_some());
        comment(lines) + &declared(&format!("{};", self.head(plan)), &self.name, takes_arrays)
    }
}

/// The type of a construction's components.
pub fn result_type(plan: &Plan) -> Option<&'static str> {
    plan.rounding().map(|rounding| number_type(rounding.format.number()))
}

fn results(plan: &Plan, unit: &Unit) -> Vec<&'static str> {
    let mut results = vec![match (plan.rounding(), plan.relation) {
        (Some(_), _) => "0 once `out` holds the nearest value",
        (None, Some(_)) => "1 for true or 0 for false",
        (None, None) => "-1, 0 or 1",
    }];
    results.extend((plan.carrier == Carrier::F64).then_some("PREDGEN_NOT_FINITE"));
    let demands = [Demand::NonZero, Demand::NonNegative].into_iter();
    results.extend(demands.filter(|&demand| plan.may_fail(demand)).map(error_code));
    let is_integer =
        plan.rounding().is_some_and(|one| matches!(one.format, Format::I32 | Format::I64));
    results.extend(is_integer.then_some("PREDGEN_OUT_OF_RANGE"));
    let allocates = unit.attempts().iter().any(|one| Workspace::of_table(&one.table).allocates());
    results.extend(allocates.then_some("PREDGEN_OUT_OF_MEMORY"));
    results
}
