//! Prints the forks of a definition that branches, as labels and jumps.

use super::quotient;
use super::scope::Scope;
use super::text::{braced, double, error_code, function};
use crate::ir::{End, Fork, Place, Route};

/// The function `path`, which returns a sign or an error.
pub fn sign(scope: Scope<'_>, route: &Route) -> String {
    let end = |_, end: &End| match end {
        End::Constant(value) => {
            vec![format!("return {};", i8::from(*value > 0.0) - i8::from(*value < 0.0))]
        }
        End::Answer { quotient, is_negated } => {
            let result = if *is_negated { "predgen3_times(sign, -1)" } else { "sign" };
            [quotient::sign(scope, quotient), vec![format!("return {result};")]].concat()
        }
        // `PREDGEN_NOT_FINITE` takes precedence over this failure, even for an argument that this
        // path has not read.
        End::Fail(demand) => {
            let check = scope.require_finite().into_iter();
            let check =
                check.flat_map(|check| scope.signature.read_inputs().into_iter().chain([check]));
            check.chain([format!("return {};", error_code(*demand))]).collect()
        }
    };
    walk(scope, route, "int", "path", "sign", end)
}

/// The function `path_estimate`, after those that it needs.
pub fn estimate(scope: Scope<'_>, route: &Route) -> Vec<String> {
    let mut functions = Vec::new();
    let end = |index, end: &End| {
        let value = match end {
            End::Constant(value) if value.is_subnormal() => {
                double(f64::MIN_POSITIVE.copysign(*value))
            }
            End::Constant(value) => double(*value),
            End::Answer { quotient, is_negated } => {
                let (needed, call) = quotient::estimate(scope.at(index), quotient);
                functions.extend(needed);
                if *is_negated { format!("predgen3_negated({call})") } else { call }
            }
            End::Fail(_) => "predgen3_nan()".into(),
        };
        vec![format!("return {value};")]
    };
    let walk = walk(scope, route, "double", "path_estimate", "predgen3_nan()", end);
    functions.push(walk);
    functions
}

/// Prints the function `job`, which follows the route. It returns `failure` if the sign of a fork
/// is an error code, and otherwise runs the statements that `end` gives.
fn walk(
    scope: Scope<'_>,
    route: &Route,
    returns: &str,
    job: &str,
    failure: &str,
    mut end: impl FnMut(usize, &End) -> Vec<String>,
) -> String {
    let jump = |place| match place {
        Place::Fork(index) => format!("goto Fork{index};"),
        Place::End(index) => format!("goto End{index};"),
    };
    let mut body = Vec::new();
    if route.forks.is_empty() {
        body.extend(scope.signature.names.iter().map(|name| format!("(void){name};")));
    }
    body.push(jump(route.start));
    for (index, Fork { factors, next, .. }) in route.forks.iter().enumerate() {
        let mut fork = Vec::new();
        for &cascade in factors {
            let call = scope.at(cascade).call("sign");
            fork.push(match fork.is_empty() {
                true => format!("int sign = {call};"),
                false => format!("sign = predgen3_times(sign, {call});"),
            });
        }
        let [negative, zero, positive] = next.map(jump);
        fork.push(format!("if (sign < 0) {negative}"));
        fork.push(format!("if (sign == 0) {zero}"));
        fork.push(format!("if (sign == 1) {positive}"));
        fork.push(format!("return {failure};"));
        body.extend(braced(&format!("Fork{index}:"), fork));
    }
    for (index, one) in route.ends.iter().enumerate() {
        body.extend(braced(&format!("End{index}:"), end(index, one)));
    }
    let (name, parameters) = (scope.function(job), &scope.signature.parameters);
    function(&format!("static inline {returns} {name}({parameters})"), &body)
}
