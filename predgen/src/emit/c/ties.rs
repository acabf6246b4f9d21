//! Prints `perturbed`. Its drivers are in `support/ties.h` and `support/series.h`.

use super::scope::Scope;
use super::text::{braced, function};
use super::{exact, quotient};
use crate::analysis::powers::Degrees;
use crate::ir::{Mover, Quotient, Ties};
use crate::plan::Plan;

/// The private functions, and the body of the public one.
pub fn of_quotient(scope: Scope<'_>, quotient: &Quotient) -> (Vec<String>, Vec<String>) {
    let scope = scope.at(quotient.numerator);
    let mut body = quotient::sign(scope, quotient);
    let mut tie =
        vec![format!("sign = {}(ids, {});", scope.function("tie"), scope.signature.arguments())];
    // A denominator is not zero here, so an infinitesimal cannot change its sign.
    for divisor in quotient.divisors.iter().filter(|divisor| divisor.power % 2 == 1) {
        tie.push(format!(
            "sign = predgen3_times(sign, {});",
            scope.at(divisor.cascade).call("sign")
        ));
    }
    body.extend(braced("if (sign == 0)", tie));
    body.push("return sign;".into());
    (scope.unit.ties.iter().map(|ties| break_tie(scope, ties)).collect(), body)
}

/// The function `tie`, which gives the perturbed sign of a numerator that is zero.
fn break_tie(scope: Scope<'_>, ties: &Ties) -> String {
    let (plan, signature) = (scope.plan, scope.signature);
    let (count, degrees) = (plan.inputs.len(), ties.degrees.as_ref());
    let mover = |&Mover { parameter, ref coordinates }| {
        let (start, length) = (coordinates.start, coordinates.len());
        let degree = degrees.map_or(0, |all| all.of_parameters[parameter]);
        let is_mixed = u8::from(degrees.is_none_or(|all| all.are_mixed[parameter]));
        format!("{{{start}, {length}, {degree}, {is_mixed}}}")
    };
    let movers: Vec<String> = ties.movers.iter().map(mover).collect();
    let [steps, constants] = exact::arrays(scope);
    let mut body = vec![
        format!("static const predgen3_mover Movers[] = {{{}}};", movers.join(", ")),
        format!(
            "static const predgen3_polynomial Polynomial = {{{count}, {}, {}, Movers, {steps}, {constants}}};",
            movers.len(),
            scope.unit.cascades[scope.index].rest.table.circuit.ops.len()
        ),
        format!("{} Point[{count}] = {{{}}};", signature.carrier, signature.coordinates.join(", ")),
    ];
    if let Some(degrees) = degrees {
        let (total, nearby) = (degrees.total, scope.function("nearby"));
        body.extend([
            format!("static const predgen3_coordinate Coordinates[] = {{{}}};", coordinates(plan, degrees)),
            format!(
                "const int sign = predgen3_break_tie_by_values(&Polynomial, Coordinates, {total}, {nearby}, ids, Point, {});",
                u8::from(scope.has_floats())
            ),
            "if (sign != PREDGEN3_UNDECIDED) return sign;".into(),
        ]);
    }
    body.push("return predgen3_break_tie_by_series(&Polynomial, ids, Point);".into());
    let (name, parameters) = (scope.function("tie"), &signature.parameters);
    function(&format!("PREDGEN3_CALLED int {name}(const size_t *ids, {parameters})"), &body)
}

/// The `predgen3_coordinate` of each input.
fn coordinates(plan: &Plan, degrees: &Degrees) -> String {
    let parameters: Vec<_> = plan.inputs.chunk_by(|a, b| a.parameter == b.parameter).collect();
    let mut all = Vec::new();
    for inputs in &parameters {
        for axis in 0..inputs.len() {
            let at = all.len();
            let partner = if inputs.len() == parameters[0].len() { axis } else { at };
            all.push(format!("{{{partner}, {}, {}}}", degrees.of_inputs[at], degrees.weights[at]));
        }
    }
    all.join(", ")
}
