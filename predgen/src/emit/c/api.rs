//! Prints the public functions of a definition, after the private ones that they need.

use std::collections::BTreeSet;

use super::inlining::Inlining;
use super::prototypes::{Job, Public};
use super::scope::Scope;
use super::signature::Signature;
use super::text::{comment, function};
use super::{batch, branches, construction, exact, kernel, quotient, sum, ties};
use crate::plan::{Finish, Plan, Quotient};
use crate::syntax::ast::Relation;

/// The first of `publics` has the definition's name.
pub fn definition(plan: &Plan, publics: &[Public]) -> String {
    let (name, own, inlining) = (&publics[0].name, Signature::new(plan), Inlining::of(plan));
    let packed = Signature::packed(own.carrier, plan.inputs.len());
    let signature = if inlining.signs && plan.rounding().is_none() { &own } else { &packed };
    let scope = Scope { plan, variables: &plan.inputs, name, signature, inlining, index: 0 };
    let rounder = plan
        .rounding()
        .map(|rounding| construction::Emitter { scope: scope.at(plan.cascades.len()), rounding });

    let mut functions = kernels(scope);
    functions.extend(plan.branches().map(|all| branches::sign(scope, all)));
    functions.extend(rounder.iter().flat_map(construction::Emitter::functions));
    for public in publics.iter().filter(|public| !public.is_left_out) {
        let (needed, rest) = match (public.job, &rounder, &plan.finish) {
            (Job::Batch, ..) => batch::of_calls(scope, &answer(plan)),
            (Job::Perturbed, _, Finish::Quotient { quotient, .. }) => {
                ties::of_quotient(scope, quotient)
            }
            (Job::Sum, Some(rounder), _) => sum::of_values(rounder),
            (job, Some(rounder), _) => (Vec::new(), rounder.entry(job == Job::Bounds)),
            (Job::Sum, _, Finish::Quotient { quotient, .. }) => sum::of_signs(scope, quotient),
            (Job::Estimate, ..) => estimate(scope),
            _ => (Vec::new(), sign(scope)),
        };
        let mut body = Vec::new();
        if !matches!(public.job, Job::Sum | Job::Batch) {
            let is_estimate = public.job == Job::Estimate;
            let failure = if is_estimate { "predgen3_nan()" } else { "PREDGEN_NOT_FINITE" };
            body = own.check_ignored(plan, &format!("return {failure};"));
            body.extend(own.read_inputs().filter(|_| signature.is_packed()));
        }
        functions.extend(needed);
        functions.push(function(&public.head(plan), &[body, rest].concat()));
    }
    format!("{}\n{}", comment([format!("==== {name} ====")]), functions.join("\n"))
}

/// Each kernel, with what its place in the answers asks of it.
fn kernels(scope: Scope<'_>) -> Vec<String> {
    let (alone, divided): (Vec<_>, Vec<_>) = branches::answers(scope.plan)
        .into_iter()
        .partition(|quotient| quotient.divisors.is_empty());
    let [alone, divided]: [BTreeSet<usize>; 2] =
        [alone, divided].map(|all| all.into_iter().flat_map(Quotient::cascades).collect());
    let mut functions = Vec::new();
    for (index, kernel) in scope.plan.cascades.iter().enumerate() {
        let emitter = kernel::Emitter { scope: scope.at(index), kernel };
        let is_perturbed = ties::perturbed(scope.plan).is_some_and(|one| one.numerator == index);
        let breaks_ties = is_perturbed && scope.plan.degrees.is_some();
        functions.extend(emitter.functions(breaks_ties));
        functions.extend(alone.contains(&index).then(|| emitter.estimate()));
        if !breaks_ties && (divided.contains(&index) || scope.plan.is_summable) {
            functions.push(exact::stage(emitter.scope, kernel.tiers()));
        }
        if divided.contains(&index) {
            functions.extend(emitter.sharp_estimates());
        }
    }
    functions
}

fn sign(scope: Scope<'_>) -> Vec<String> {
    let mut body = match &scope.plan.finish {
        Finish::Quotient { quotient, .. } => quotient::sign(scope, quotient),
        _ => vec![format!("sign = {};", scope.call("path"))],
    };
    body[0].insert_str(0, "int ");
    body.push(match scope.plan.relation {
        None => "return sign;".into(),
        Some(_) => format!("return sign > 1 ? sign : {};", answer(scope.plan)),
    });
    body
}

/// What a predicate gives for a `sign` that is no error.
fn answer(plan: &Plan) -> String {
    plan.relation.map_or("sign".into(), |relation| format!("sign {} 0", operator(relation)))
}

fn estimate(scope: Scope<'_>) -> (Vec<String>, Vec<String>) {
    let (functions, call) = match &scope.plan.finish {
        Finish::Quotient { quotient, .. } => quotient::estimate(scope, quotient),
        _ => {
            let all = scope.plan.branches().into_iter();
            let functions = all.flat_map(|all| branches::estimate(scope, all));
            (functions.collect(), scope.call("path_estimate"))
        }
    };
    (functions, vec![format!("return {call};")])
}

fn operator(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => "<",
        Relation::LessOrEqual => "<=",
        Relation::Greater => ">",
        Relation::GreaterOrEqual => ">=",
        Relation::Equal => "==",
        Relation::NotEqual => "!=",
    }
}
