//! Prints the stages after a filter, and the table for big numbers that ends them. Each is a
//! function of `inputs` and `sink`.

use super::scope::Scope;
use super::stage;
use super::text::{comment, double, function};
use super::workspace::Workspace;
use crate::graph::{Discrete, Op};
use crate::ir::{Attempts, Table};

fn head(scope: Scope<'_>, placement: &str, job: &str) -> String {
    let (name, inputs) = (scope.function(job), scope.signature.inputs());
    format!("{placement} int {name}({inputs}, predgen3_sink *sink)")
}

/// The function of each attempt, and the table.
pub fn definitions(scope: Scope<'_>, attempts: &Attempts) -> Vec<String> {
    let functions = attempts.functions.iter().map(|one| stage::definition(scope, one));
    functions.chain([table(scope, &attempts.table)]).collect()
}

/// The function `exact`, which tries the tiers and then the table.
pub fn exact_stage(scope: Scope<'_>, attempts: &Attempts) -> String {
    let attempt = |tier| {
        format!("if ((sign = {}) != PREDGEN3_UNDECIDED) return sign;", stage::call(scope, tier))
    };
    let mut body: Vec<String> = attempts.tiers().map(attempt).collect();
    body.splice(0..0, (!body.is_empty()).then(|| "int sign;".into()));
    body.push(format!("return {}(inputs, sink);", scope.function("big")));
    function(&head(scope, "static inline", "exact"), &body)
}

/// The names of the table's steps and of its constants.
pub fn arrays(scope: Scope<'_>) -> [String; 2] {
    ["steps", "constants"].map(|job| scope.function(job))
}

/// Prints the two [`arrays`] of a table, and the function `big` that runs it.
fn table(scope: Scope<'_>, table: &Table) -> String {
    let (workspace, slots) = (Workspace::of_table(table), table.slots());
    let mut constants = Vec::new();
    let step = |(&op, slot): (&Op<Discrete>, &usize)| {
        let (operation, leaf) = match op {
            Op::Input(input) => (if input >= table.first_float { 'f' } else { 'i' }, Some(input)),
            Op::Const(constant) => {
                constants.push(double(constant.value()));
                ('c', Some(constants.len() - 1))
            }
            Op::Add(..) => ('+', None),
            Op::Sub(..) => ('-', None),
            Op::Mul(..) => ('*', None),
            Op::Neg(_) => ('n', None),
            Op::Other(Discrete::Choice(_)) => ('?', None),
            Op::Other(Discrete::Leading(_)) => ('l', None),
            Op::Other(Discrete::Surd(_)) => ('s', None),
        };
        let operands = leaf.into_iter().chain(op.operands().map(|operand| slots[operand]));
        format!("{{'{operation}', {slot}, {{{}}}}},", list(operands))
    };
    let steps: Vec<String> = table.circuit.ops.iter().zip(&slots).map(step).collect();
    let lines: String = steps.chunks(4).map(|line| format!("    {}\n", line.join(" "))).collect();
    let literals = if constants.is_empty() { "0.0".into() } else { constants.join(", ") };
    let (count, [steps, constants]) = (steps.len(), arrays(scope));
    let data = format!(
        "static const predgen3_step {steps}[] = {{\n{lines}}};\n\
         static const double {constants}[] = {{{literals}}};\n\n"
    );
    let mut code = Vec::new();
    code.extend(scope.require_finite());
    code.extend(workspace.open());
    code.push(format!(
        "const int error = predgen3_run(&space, {steps}, {count}, inputs, {constants}) ? 0 : PREDGEN_OUT_OF_MEMORY;"
    ));
    code.extend(close(table.circuit.outputs.iter().map(|&output| slots[output])));
    data + &comment(["Evaluates in big integers.".into()])
        + &function(&head(scope, "PREDGEN3_CALLED", "big"), &code)
}

/// Statements that give these slots of `space` to `sink`, unless there is an `error`.
pub fn close(slots: impl ExactSizeIterator<Item = usize>) -> [String; 3] {
    let count = slots.len();
    [
        format!("static const uint16_t slots[] = {{{}}};", list(slots)),
        format!("predgen3_big values[{count}];"),
        format!("return predgen3_close(&space, error, slots, {count}, values, sink);"),
    ]
}

fn list(numbers: impl Iterator<Item = usize>) -> String {
    numbers.map(|number| number.to_string()).collect::<Vec<_>>().join(", ")
}
