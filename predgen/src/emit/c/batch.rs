//! Prints batches: a loop in which the last argument varies.

use super::outputs::Out;
use super::scope::{FLOATS_ARE_SOUND, Scope};
use super::signature::Signature;
use super::stage;
use super::text::{braced, function};

/// Returns the private functions of a batch, and the body of its public one. `answer` is the C
/// expression that makes the result of a call from its `sign`.
pub fn of_calls(scope: Scope<'_>, answer: &str) -> (Vec<String>, Vec<String>) {
    let (plan, arrays) = (scope.plan, Signature::of_batch(scope.plan));
    let (mut functions, mut body, mut each) = (vec![one_call(scope)], Vec::new(), Vec::new());
    if let Some(lane) = &scope.unit.lane {
        functions.push(stage::definition(scope, lane));
        // The fixed coordinates are copied, so that the C compiler sees that no result overwrites
        // them, and hoists their work out of the loop.
        let fixed = arrays.fixed;
        let (early, late) = arrays.coordinates.split_at(fixed);
        body.extend(
            (fixed > 0).then(|| format!("const double Fixed[] = {{{}}};", early.join(", "))),
        );
        let all: Vec<String> =
            (0..fixed).map(|at| format!("Fixed[{at}]")).chain(late.to_vec()).collect();
        each.push(format!("{} = {{{}}};", arrays.inputs(), all.join(", ")));
        each.push("double value;".into());
        let finite = plan.ignored.iter().map(|at| format!(" && predgen3_is_finite(inputs[{at}])"));
        let test = format!(
            "if (PREDGEN3_LIKELY({FLOATS_ARE_SOUND}{}(inputs, &value, NULL){}))",
            scope.function("lane"),
            finite.collect::<String>()
        );
        let decided = [
            "const int sign = predgen3_sign_of_nonzero(value);".into(),
            format!("results[call] = (int8_t)({answer});"),
            "continue;".into(),
        ];
        each.extend(braced(&test, decided));
    }
    let outputs = Out::all_of(plan);
    let own = |out: &Out| {
        format!(", {}{}", out.name, if out.length.is_some() { "[call]" } else { " + call" })
    };
    let out: String = outputs.iter().map(own).collect();
    let store = format!(
        "{}results[call] = (int8_t)sign;",
        if outputs.is_empty() { "" } else { "if (results) " }
    );
    let is_error =
        if plan.section().is_some() { "sign > 1 && sign != PREDGEN_NONE" } else { "sign > 1" };
    each.extend([
        format!("const int sign = {}({}{out});", scope.function("call"), arrays.items.join(", ")),
        store,
        format!("if ({is_error} && !error) error = sign;"),
    ]);
    body.push("int error = 0;".into());
    body.extend(braced("for (size_t call = 0; call < count; call++)", each));
    body.push("return error;".into());
    (functions, body)
}

/// The function `call`, which forwards to the public one. A parameter of the batch could hide the
/// public name, but not this one.
fn one_call(scope: Scope<'_>) -> String {
    let signature = Signature::private(scope.plan);
    let (mut arguments, mut parameters) = (signature.arguments(), signature.parameters);
    for out in Out::all_of(scope.plan) {
        let name = format!("predgen3_{}", out.name);
        parameters += &out.parameter(&name, false);
        arguments += &format!(", {name}");
    }
    let head = format!("static inline int {}({parameters})", scope.function("call"));
    function(&head, &[format!("return {}({arguments});", scope.name)])
}
