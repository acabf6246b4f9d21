//! Prints branches. They stand in a row and lead only forwards, so nothing nests or repeats.

use std::collections::HashMap;

use super::exact::require_finite;
use super::quotient;
use super::scope::Scope;
use super::text::{braced, double, function};
use crate::graph::Demand;
use crate::plan::finish::branches::{Branches, Fork, Target};
use crate::plan::{Finish, Plan, Quotient};

/// The targets that are not forks, each once.
fn ends(branches: &Branches) -> Vec<&Target> {
    let mut ends = Vec::new();
    for target in branches.targets().filter(|target| !matches!(target, Target::Fork(_))) {
        if !ends.contains(&target) {
            ends.push(target);
        }
    }
    ends
}

/// The quotients that a call may end in.
pub fn answers(plan: &Plan) -> Vec<&Quotient> {
    if let Finish::Quotient { quotient, .. } = &plan.finish {
        return vec![quotient];
    }
    let ends = plan.branches().into_iter().flat_map(ends);
    ends.filter_map(
        |end| if let Target::Answer { quotient, .. } = end { Some(quotient) } else { None },
    )
    .collect()
}

/// The function `path`, which returns a sign or an error.
pub fn sign(scope: Scope<'_>, branches: &Branches) -> String {
    let end = |_, target: &Target| match target {
        Target::Constant(constant) => {
            let value = constant.value();
            vec![format!("return {};", i8::from(value > 0.0) - i8::from(value < 0.0))]
        }
        Target::Answer { quotient, is_negated } => {
            let result = if *is_negated { "predgen3_times(sign, -1)" } else { "sign" };
            [quotient::sign(scope, quotient), vec![format!("return {result};")]].concat()
        }
        // An argument that is not finite outranks the failure, even if this path has not read it.
        Target::Fail(demand) => {
            let check = require_finite(scope).into_iter();
            let check =
                check.flat_map(|check| scope.signature.read_inputs().into_iter().chain([check]));
            check.chain([format!("return {};", error_code(*demand))]).collect()
        }
        Target::Fork(_) => Vec::new(),
    };
    walk(scope, branches, "int", "path", "sign", end)
}

/// The function `path_estimate`, after those that it needs.
pub fn estimate(scope: Scope<'_>, branches: &Branches) -> Vec<String> {
    let mut functions = Vec::new();
    let end = |index, target: &Target| {
        let value = match target {
            Target::Constant(constant) if constant.value().is_subnormal() => {
                double(f64::MIN_POSITIVE.copysign(constant.value()))
            }
            Target::Constant(constant) => double(constant.value()),
            Target::Answer { quotient, is_negated } => {
                let (needed, call) = quotient::estimate(scope.at(index), quotient);
                functions.extend(needed);
                if *is_negated { format!("predgen3_negated({call})") } else { call }
            }
            Target::Fail(_) | Target::Fork(_) => "predgen3_nan()".into(),
        };
        vec![format!("return {value};")]
    };
    let walk = walk(scope, branches, "double", "path_estimate", "predgen3_nan()", end);
    functions.push(walk);
    functions
}

pub fn error_code(demand: Demand) -> &'static str {
    match demand {
        Demand::NonZero => "PREDGEN_ZERO_DENOMINATOR",
        Demand::NonNegative => "PREDGEN_NEGATIVE_RADICAND",
    }
}

/// A function that returns `failure` where a fork has no sign, and otherwise as `end` says.
fn walk(
    scope: Scope<'_>,
    branches: &Branches,
    returns: &str,
    job: &str,
    failure: &str,
    mut end: impl FnMut(usize, &Target) -> Vec<String>,
) -> String {
    let ends = ends(branches);
    let places: HashMap<&Target, usize> = ends.iter().copied().zip(0..).collect();
    let jump = |target: &Target| match target {
        Target::Fork(index) => format!("goto Fork{index};"),
        _ => format!("goto End{};", places[target]),
    };
    let mut body = vec![jump(&branches.start)];
    for (index, Fork { factors, next }) in branches.forks.iter().enumerate() {
        let mut fork = Vec::new();
        for &kernel in factors {
            let call = scope.at(kernel).call("sign");
            fork.push(match fork.is_empty() {
                true => format!("sign = {call};"),
                false => format!("sign = predgen3_times(sign, {call});"),
            });
        }
        let [negative, zero, positive] = next.each_ref().map(jump);
        fork.push(format!("if (sign < 0) {negative}"));
        fork.push(format!("if (sign == 0) {zero}"));
        fork.push(format!("if (sign == 1) {positive}"));
        fork.push(format!("return {failure};"));
        body.extend(braced(&format!("Fork{index}:"), fork));
    }
    for (index, target) in ends.into_iter().enumerate() {
        body.extend(braced(&format!("End{index}:"), end(index, target)));
    }
    if body.iter().any(|statement| statement.trim_start().starts_with("sign = ")) {
        body.insert(0, "int sign;".into());
    } else {
        let unused = scope.signature.arguments.split(", ").map(|name| format!("(void){name};"));
        body.splice(0..0, unused);
    }
    let (name, parameters) = (scope.function(job), &scope.signature.parameters);
    function(&format!("static inline {returns} {name}({parameters})"), &body)
}
