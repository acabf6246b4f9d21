//! Prints the file that takes the place of Shewchuk's `predicates.c`.

use super::inlining::Inlining;
use super::scope::Scope;
use super::signature::Signature;
use super::text::{comment, function};
use super::{exact, kernel, support};
use crate::emit::located::Located;

/// Each is a polynomial. Those in a module are for TetGen alone.
pub const DEFINITIONS: &str = include_str!("stand_in.pred");

/// `definitions` are those of [`DEFINITIONS`].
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

/// The prototypes of its three functions, and its code.
fn definition(one: &Located) -> (String, String) {
    let (plan, name, signature) = (&one.plan, &one.name(), &Signature::of_reals(&one.plan));
    let inlining = Inlining::of(plan);
    let scope = Scope { plan, variables: &plan.inputs, name, signature, inlining, index: 0 };
    let emitter = kernel::Emitter { scope, kernel: &plan.cascades[0] };
    let mut functions = emitter.functions(false);
    functions.extend([emitter.estimate(), exact::stage(scope, emitter.kernel.tiers())]);
    functions.push(emitter.value("plain"));

    let estimate = vec![format!("return predgen3_to_real({});", scope.call("estimate"))];
    let mut fast = Vec::from_iter(signature.read_inputs());
    let mut exact = fast.clone();
    fast.push(format!("return (REAL){}(inputs);", scope.function("plain")));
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
