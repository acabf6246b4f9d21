//! Prints an exact stage: its fixed-width tiers, and its table for big numbers. Each is a function
//! of `inputs` and `sink`.

use super::integers;
use super::scope::Scope;
use super::text::{comment, double, function};
use super::workspace::Workspace;
use crate::graph::{Discrete, Op, Table};
use crate::plan::exact::tier::Tier;
use crate::plan::{Carrier, Plan};

fn head(scope: Scope<'_>, placement: &str, job: &str) -> String {
    let (name, inputs) = (scope.function(job), scope.signature.inputs());
    format!("{placement} int {name}({inputs}, predgen3_sink *sink)")
}

/// The tiers, the table and the function `exact`, for a stage that nothing else runs.
pub fn functions(scope: Scope<'_>, tiers: &[&Tier], big: &Table) -> Vec<String> {
    let printed = tiers.iter().filter(|_| scope.inlining.tiers).map(|one| tier(scope, one, false));
    printed.chain([table(scope, big), stage(scope, tiers.iter().copied())]).collect()
}

pub fn tier(scope: Scope<'_>, tier: &Tier, is_hot: bool) -> String {
    let head = head(scope, if is_hot { "PREDGEN3_INLINE" } else { "PREDGEN3_CALLED" }, tier.name);
    let body = integers::statements(tier, scope);
    comment([format!("Evaluates in {}.", tier.rule())])
        + &body.finish(&scope.function(tier.name), &head)
}

/// The function `exact`, which tries the tiers and then the table.
pub fn stage<'t>(scope: Scope<'_>, tiers: impl Iterator<Item = &'t Tier>) -> String {
    let attempt = |tier: &Tier| {
        let name = scope.function(tier.name);
        format!("if ((sign = {name}(inputs, sink)) != PREDGEN3_UNDECIDED) return sign;")
    };
    let mut body: Vec<String> = tiers.filter(|_| scope.inlining.tiers).map(attempt).collect();
    body.splice(0..0, (!body.is_empty()).then(|| "int sign;".into()));
    body.push(format!("return {}(inputs, sink);", scope.function("big")));
    function(&head(scope, "static inline", "exact"), &body)
}

/// A candidate is a float, whatever the other inputs are.
fn is_float(plan: &Plan, input: usize) -> bool {
    plan.carrier == Carrier::F64 || input >= plan.inputs.len()
}

pub fn allocates(table: &Table, plan: &Plan) -> bool {
    Workspace::of_table(table, |input| is_float(plan, input)).0.allocates()
}

/// The names of the table's steps and of its constants.
pub fn arrays(scope: Scope<'_>) -> [String; 2] {
    ["steps", "constants"].map(|job| scope.function(job))
}

/// Those two arrays, and the function `big`.
pub fn table(scope: Scope<'_>, table: &Table) -> String {
    let (workspace, slots) = Workspace::of_table(table, |input| is_float(scope.plan, input));
    let mut constants = Vec::new();
    let step = |(&op, slot): (&Op<Discrete>, &usize)| {
        let (operation, leaf) = match op {
            Op::Input(input) => (if is_float(scope.plan, input) { 'f' } else { 'i' }, Some(input)),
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
    let steps: Vec<String> = table.ops.iter().zip(&slots).map(step).collect();
    let lines: String = steps.chunks(4).map(|line| format!("    {}\n", line.join(" "))).collect();
    let literals = if constants.is_empty() { "0.0".into() } else { constants.join(", ") };
    let (count, [steps, constants]) = (steps.len(), arrays(scope));
    let data = format!(
        "static const predgen3_step {steps}[] = {{\n{lines}}};\n\
         static const double {constants}[] = {{{literals}}};\n\n"
    );
    let mut code = Vec::new();
    code.extend(require_finite(scope));
    code.extend(workspace.open());
    code.push(format!(
        "const int error = predgen3_run(&space, {steps}, {count}, inputs, {constants}) ? 0 : PREDGEN_OUT_OF_MEMORY;"
    ));
    code.extend(close(table.outputs.iter().map(|&output| slots[output])));
    data + &comment(["Evaluates in big integers.".into()])
        + &function(&head(scope, "PREDGEN3_CALLED", "big"), &code)
}

pub fn require_finite(scope: Scope<'_>) -> Option<String> {
    let count = scope.plan.inputs.len();
    let check = format!("if (!predgen3_all_finite(inputs, {count})) return PREDGEN_NOT_FINITE;");
    scope.has_floats().then_some(check)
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
