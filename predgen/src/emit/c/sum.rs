//! Prints sums over many calls: one pass in floats, and another in big numbers if that does not
//! decide.

use super::scope::{FLOATS_ARE_SOUND, Scope};
use super::signature::Signature;
use super::text::{braced, function};
use super::workspace::Workspace;
use super::{construction, exact};
use crate::ir::{Decision, Divisor, Exactly, Quotient, Unit};
use crate::plan::Plan;

const EACH_CALL: &str = "for (size_t call = 0; call < count; call++)";

/// The workspace for the exact totals. Their terms are a predicate's numerator, or the fractions of
/// a construction.
pub fn workspace(unit: &Unit) -> Workspace {
    let terms = match (unit.rounding.as_ref().map(|rounding| &rounding.exact), &unit.decision) {
        (Some(Exactly::Fractions(attempts)), _) => attempts,
        (_, Decision::Quotient(quotient)) => &unit.cascades[quotient.numerator].rest,
        _ => unit.attempts()[0],
    };
    Workspace::of_totals(&terms.table)
}

/// The sum of a predicate: its private functions, and the body of the public one.
pub fn of_signs(scope: Scope<'_>, quotient: &Quotient) -> (Vec<String>, Vec<String>) {
    let (plan, arrays) = (scope.plan, Signature::of_sum(scope.plan));
    let scope = scope.at(quotient.numerator);
    let mut body = vec!["int sign = PREDGEN3_UNDECIDED;".to_owned()];
    if scope.unit.cascades[quotient.numerator].has_radius() {
        let mut each = read(&arrays, plan, "return PREDGEN_NOT_FINITE;");
        each.push("double value, radius;".into());
        each.push(format!("{}(inputs, &value, &radius);", scope.function("semi_static")));
        each.push("predgen3_push(&total, value, radius);".into());
        body.push("predgen3_float_sum total = {0.0, 0.0, 0.0};".into());
        body.extend(braced(EACH_CALL, each));
        body.push(format!(
            "if ({FLOATS_ARE_SOUND}predgen3_greater(predgen3_abs(total.sum), predgen3_radius_of_sum(&total, count)))"
        ));
        body.push("    sign = predgen3_sign_of_nonzero(total.sum);".into());
    }
    let totals = scope.function("totals");
    body.push(format!(
        "if (sign == PREDGEN3_UNDECIDED) sign = {totals}({}, NULL);",
        arrays.arguments()
    ));
    body.extend((!quotient.divisors.is_empty()).then(|| any_inputs(&arrays)));
    for &Divisor { cascade, power, .. } in &quotient.divisors {
        let divisor = scope.at(cascade).function("exact");
        body.push(format!("sign = predgen3_divide(sign, {divisor}(inputs, NULL), {power});"));
    }
    body.push("return sign;".into());
    (vec![add_exactly(scope, &arrays)], body)
}

/// The sum of a construction: its private functions, and the body of the public one.
pub fn of_values(emitter: &construction::Emitter<'_>) -> (Vec<String>, Vec<String>) {
    let (scope, count) = (emitter.scope, emitter.rounding.components);
    let arrays = Signature::of_sum(scope.plan);
    let (parameters, arguments) = (&arrays.parameters, arrays.arguments());
    let (mut functions, mut body) = (vec![add_exactly(scope, &arrays)], Vec::new());
    if scope.unit.route().is_some() {
        body.push(any_inputs(&arrays));
        body.push(format!("const int sign = {};", scope.at(0).call("path")));
        body.push("if (sign > 1) return sign;".into());
    }
    if emitter.rounding.enclosure.is_some() {
        let mut each = read(&arrays, scope.plan, "return 0;");
        each.push(format!("predgen3_enclosure terms[{count}];"));
        each.push(format!("if (!{}(inputs, terms, fused)) return 0;", scope.function("enclose")));
        each.push(format!("predgen3_push_enclosures(totals, terms, {count});"));
        let mut pass = vec![format!(
            "predgen3_enclosed_sum totals[{count}] = {{{{0.0, {{0.0, 0.0, 0.0}}}}}};"
        )];
        pass.extend(braced(EACH_CALL, each));
        pass.push(format!("predgen3_enclose_sums(enclosures, totals, {count}, count);"));
        pass.push("return 1;".into());
        let name = scope.function("enclose_sum");
        let own = format!("{parameters}, predgen3_enclosure enclosures[{count}]");
        let handed_on = format!("{arguments}, enclosures");
        let both = scope.copies("enclose_sum", &own, &handed_on);
        functions.push(
            function(&format!("PREDGEN3_INLINE int {name}({own}, int fused)"), &pass) + &both,
        );
        body.extend(emitter.return_nearest(&scope.call_of_copies("enclose_sum", &handed_on)));
    }
    let name = scope.function("round_sum");
    let head = format!("PREDGEN3_CALLED int {name}({parameters}, void *below, void *above)");
    let totals = format!("{}({arguments}, &sink)", scope.function("totals"));
    functions.push(function(&head, &emitter.divide(&totals)));
    body.push(format!("return {name}({arguments}, out, NULL);"));
    (functions, body)
}

/// Declares `inputs` as zeros. The divisors of a sum are constants, so any inputs serve to evaluate
/// them.
fn any_inputs(arrays: &Signature) -> String {
    format!("{} = {{0}};", arrays.inputs())
}

fn read(arrays: &Signature, plan: &Plan, failure: &str) -> Vec<String> {
    arrays.check_ignored(plan, failure).into_iter().chain(arrays.read_inputs()).collect()
}

/// The function `totals`, which delivers the exact sums as a stage delivers its values.
fn add_exactly(scope: Scope<'_>, arrays: &Signature) -> String {
    let workspace = workspace(scope.unit);
    let mut body = workspace.open();
    body.push("predgen3_sink terms = {predgen3_take_terms, &space, {0.0, 0}};".into());
    body.push("int error = predgen3_start_totals(&space);".into());
    let mut each = read(arrays, scope.plan, "error = PREDGEN_NOT_FINITE;");
    each.push(format!("if (!error) error = {}(inputs, &terms);", scope.function("exact")));
    body.extend(braced("for (size_t call = 0; !error && call < count; call++)", each));
    body.extend(exact::close(0..workspace.slots - 1));
    let (name, parameters) = (scope.function("totals"), &arrays.parameters);
    function(&format!("PREDGEN3_CALLED int {name}({parameters}, predgen3_sink *sink)"), &body)
}
