//! Prints the file that takes the place of Shewchuk's `predicates.c`.

use super::scope::Scope;
use super::signature::Signature;
use super::target::target;
use super::text::{comment, function};
use super::{cascade, exact, stage, support};
use crate::emit::located::Located;
use crate::ir::Unit;

/// The definitions of the stand-in, which must all be polynomials. Those inside a module are
/// compiled only for TetGen.
pub const DEFINITIONS: &str = include_str!("stand_in.pred");

/// The whole file, from the planned [`DEFINITIONS`].
pub fn file(definitions: &[&Located]) -> String {
    let (mut prototypes, mut code) = (String::new(), String::new());
    for one in definitions {
        let (own_prototypes, own_code) = definition(one);
        let guarded = |text: String| match one.modules.is_empty() {
            true => format!("\n{text}"),
            false => format!("\n#ifdef PREDGEN_TETGEN\n{text}#endif\n"),
        };
        prototypes += &guarded(own_prototypes);
        code += &guarded(own_code);
    }
    format!(
        "{}{prototypes}\nPREDGEN3_CLOSE_NAMESPACE\n\n{}\n{}{}{code}\nPREDGEN3_CLOSE_NAMESPACE\n\n{}",
        include_str!("support/stand_in_begin.h"),
        support::BEGIN,
        support::common(),
        include_str!("support/stand_in.h"),
        support::END
    )
}

/// The prototypes and the code of one predicate's three functions: plain, `fast` and `exact`.
fn definition(one: &Located) -> (String, String) {
    let (plan, name, signature) = (&one.plan, &one.name(), &Signature::of_reals(&one.plan));
    let unit = &Unit::fitted(plan, &target());
    let (scope, cascade) = (Scope { plan, unit, name, signature, index: 0 }, &unit.cascades[0]);
    let emitter = cascade::Emitter { scope, cascade, owner: 0 };
    let mut functions = emitter.functions();
    functions.extend([emitter.estimate(), exact::exact_stage(scope, &cascade.rest)]);
    functions.push(stage::definition(scope, &cascade.value));

    let estimate = vec![format!("return predgen3_to_real({});", scope.call("estimate"))];
    let mut fast = Vec::from_iter(signature.read_inputs());
    let mut exact = fast.clone();
    fast.push(format!("return (REAL){}(inputs);", scope.function("value")));
    exact.push("predgen3_sink sink = predgen3_estimating();".into());
    exact.push(format!(
        "return predgen3_to_real(predgen3_clamped({}(inputs, &sink), &sink));",
        scope.function("exact")
    ));
    let mut prototypes = String::new();
    for (suffix, body) in [("", estimate), ("fast", fast), ("exact", exact)] {
        let head = format!("PREDGEN3_PUBLIC REAL {name}{suffix}({})", signature.parameters);
        prototypes += &format!("{head};\n");
        functions.push(function(&head, &body));
    }
    (prototypes, format!("{}\n{}", comment([format!("==== {name} ====")]), functions.join("\n")))
}
