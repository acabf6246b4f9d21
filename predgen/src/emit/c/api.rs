//! Prints the public functions of a definition, after the private ones that they need.

use super::prototypes::{Job, Public};
use super::scope::Scope;
use super::signature::Signature;
use super::text::{comment, function};
use super::{assembly, batch, cascade, construction, exact, quotient, route, sum, ties};
use crate::body::Section;
use crate::ir::{Decision, Placement, Unit};
use crate::plan::Plan;

/// All the functions of one definition. The first of `publics` has the definition's name.
pub fn definition(plan: &Plan, unit: &Unit, publics: &[Public]) -> String {
    let (name, own) = (&publics[0].name, Signature::new(plan));
    // One array is cheaper to pass than every argument, where many calls are not inlined.
    let is_packed = unit.rounding.is_some()
        || unit.cascades.iter().any(|cascade| cascade.placement == Placement::Called);
    let packed = Signature::packed(own.carrier, plan.inputs.len());
    let signature = if is_packed { &packed } else { &own };
    let scope = Scope { plan, unit, name, signature, index: 0 };
    let rounder = unit
        .rounding
        .as_ref()
        .map(|rounding| construction::Emitter { scope: scope.at(unit.cascades.len()), rounding });

    let mut functions = cascades(scope);
    for (index, is_directed) in plan.section().map(Section::all_parts).unwrap_or_default() {
        let publics = Public::of_part(assembly::part_name(name, index), is_directed);
        functions.push(definition(&plan.parts()[index], &unit.parts[index], &publics));
    }
    functions.extend(unit.route().map(|all| route::sign(scope, all)));
    functions.extend(rounder.iter().flat_map(construction::Emitter::functions));
    let assembled =
        plan.section().map(|section| assembly::body(plan, name, section)).unwrap_or_default();
    for public in publics.iter().filter(|public| !public.is_left_out) {
        let (needed, rest) = match (public.job, &rounder, &unit.decision) {
            (Job::Batch, ..) => batch::of_calls(scope, &answer(plan)),
            _ if !assembled.is_empty() => (Vec::new(), assembled.clone()),
            (Job::Perturbed, _, Decision::Quotient(quotient)) => ties::of_quotient(scope, quotient),
            (Job::Sum, Some(rounder), _) => sum::of_values(rounder),
            (job, Some(rounder), _) => (Vec::new(), rounder.entry(job == Job::Bounds)),
            (Job::Sum, _, Decision::Quotient(quotient)) => sum::of_signs(scope, quotient),
            (Job::Estimate, ..) => estimate(scope),
            _ => (Vec::new(), sign(scope)),
        };
        let mut body = Vec::new();
        if !matches!(public.job, Job::Sum | Job::Batch) {
            let is_estimate = public.job == Job::Estimate;
            let failure = if is_estimate { "predgen3_nan()" } else { "PREDGEN_NOT_FINITE" };
            body = own.check_ignored(plan, &format!("return {failure};"));
            body.extend(own.read_inputs().filter(|_| is_packed));
        }
        functions.extend(needed);
        functions.push(function(&public.head(plan), &[body, rest].concat()));
    }
    format!("{}\n{}", comment([format!("==== {name} ====")]), functions.join("\n"))
}

/// The functions of every cascade, with the extra drivers that it needs for estimates, ties and
/// sums.
fn cascades(scope: Scope<'_>) -> Vec<String> {
    let (unit, mut functions) = (scope.unit, Vec::new());
    let answers = unit.answers();
    let breaks_ties = unit.ties.as_ref().is_some_and(|ties| ties.degrees.is_some());
    for (index, cascade) in unit.cascades.iter().enumerate() {
        let own = || answers.iter().filter(|answer| answer.cascades().any(|at| at == index));
        let is_alone = own().any(|answer| answer.divisors.is_empty());
        let is_divided = own().any(|answer| !answer.divisors.is_empty());
        let is_tied = breaks_ties && own().any(|answer| answer.numerator == index);
        let owner = cascade.twin.as_ref().map_or(index, |twin| twin.of);
        let rearranged = cascade.twin.as_ref().map(|twin| scope.signature.rearranged(&twin.inputs));
        let scope =
            Scope { signature: rearranged.as_ref().unwrap_or(scope.signature), ..scope.at(index) };
        let emitter = cascade::Emitter { scope, cascade: &unit.cascades[owner], owner };
        functions.extend(emitter.functions());
        if is_tied || is_divided || scope.plan.is_summable && owner == index {
            functions.push(exact::exact_stage(emitter.scope, &cascade.rest));
        }
        functions.extend(is_tied.then(|| emitter.nearby()));
        functions.extend(is_alone.then(|| emitter.estimate()));
        if is_divided {
            functions.extend(emitter.sharp_estimates());
        }
    }
    functions
}

fn sign(scope: Scope<'_>) -> Vec<String> {
    let mut body = match &scope.unit.decision {
        Decision::Quotient(quotient) => quotient::sign(scope, quotient),
        _ => vec![format!("int sign = {};", scope.call("path"))],
    };
    body.push(match scope.plan.relation {
        None => "return sign;".into(),
        Some(_) => format!("return sign > 1 ? sign : {};", answer(scope.plan)),
    });
    body
}

/// The C expression for a predicate's result, given a variable `sign` that holds no error code.
fn answer(plan: &Plan) -> String {
    plan.relation.map_or("sign".into(), |relation| format!("sign {} 0", relation.symbol()))
}

fn estimate(scope: Scope<'_>) -> (Vec<String>, Vec<String>) {
    let (functions, call) = match &scope.unit.decision {
        Decision::Quotient(quotient) => quotient::estimate(scope, quotient),
        _ => {
            let functions = scope.unit.route().map(|all| route::estimate(scope, all));
            (functions.unwrap_or_default(), scope.call("path_estimate"))
        }
    };
    (functions, vec![format!("return {call};")])
}
