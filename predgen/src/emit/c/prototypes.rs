//! The public functions of a definition: their names, their heads and what they return.

use std::collections::HashSet;

use super::names::{declared, is_free};
use super::outputs::Out;
use super::signature::Signature;
use super::sum;
use super::text::{comment, error_code};
use super::workspace::Workspace;
use crate::emit::located::Located;
use crate::graph::Demand;
use crate::ir::Unit;
use crate::plan::{Carrier, Plan};
use crate::syntax::layout::Layout;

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
            Some(_) => Some((Job::Bounds, "_bounds")),
            None => plan.section().is_none().then_some((Job::Estimate, "_estimate")),
        };
        let jobs = [(Job::Call, "")].into_iter().chain(second);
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

    /// The functions of one part of an assembled result, which only that calls.
    pub fn of_part(name: String, is_directed: bool) -> Vec<Self> {
        let bounds =
            Self { job: Job::Bounds, name: format!("{name}_bounds"), is_left_out: !is_directed };
        vec![Self { job: Job::Call, name, is_left_out: is_directed }, bounds]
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
        for out in Out::all_of(plan) {
            let names =
                if self.job == Job::Bounds { vec!["below", "above"] } else { vec![&*out.name] };
            parameters
                .extend(names.into_iter().map(|name| out.parameter(name, self.job == Job::Batch)));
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
                let unless = if !Out::all_of(plan).is_empty() { ", unless it is NULL," } else { "" };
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
        let takes_arrays = !Out::all_of(plan).is_empty()
            || parameters.iter().any(|one| one.shape.dimension().is_some());
        comment(lines) + &declared(&format!("{};", self.head(plan)), &self.name, takes_arrays)
    }
}

fn results(plan: &Plan, unit: &Unit) -> Vec<&'static str> {
    let mut results = vec![match (plan.rounding(), plan.relation) {
        (Some(_), _) => "0 once `out` holds the nearest value",
        _ if plan.section().is_some() => "0 once the outputs hold the result",
        (None, Some(_)) => "1 for true or 0 for false",
        (None, None) => "-1, 0 or 1",
    }];
    results.extend(
        matches!(plan.definition.returned.layout, Layout::Option(_)).then_some("PREDGEN_NONE"),
    );
    results.extend((plan.carrier == Carrier::F64).then_some("PREDGEN_NOT_FINITE"));
    let demands = Demand::ALL.into_iter();
    results.extend(demands.filter(|&demand| plan.may_fail(demand)).map(error_code));
    results.extend(plan.may_be_out_of_range().then_some("PREDGEN_OUT_OF_RANGE"));
    let allocates = unit
        .parts
        .iter()
        .chain([unit])
        .flat_map(Unit::attempts)
        .any(|one| Workspace::of_table(&one.table).allocates());
    results.extend(allocates.then_some("PREDGEN_OUT_OF_MEMORY"));
    results
}
