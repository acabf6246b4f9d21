//! Prints the cascade of one polynomial. The conservative stage is absent, as an array carries no
//! bound.

use super::floats::{Body, Path};
use super::signature::Signature;
use super::text::{comment, function};
use super::{big, integers};
use crate::plan::Plan;
use crate::plan::check::Check;
use crate::plan::kernel::{Kernel, Step};
use crate::plan::program::{Binary, Instruction, Program};

/// Above this many operations, inlining the filter into each caller is left to the compiler.
const ALWAYS_INLINED: usize = 200;

/// Starts the condition of every float stage.
const FLOATS_ARE_SOUND: &str = "!predgen2_flushes() && ";

pub struct Emitter<'p> {
    pub plan: &'p Plan,
    pub kernel: &'p Kernel,
    /// 0 for the numerator, and from 1 for the divisors.
    pub index: usize,
    /// The public function's name.
    pub name: &'p str,
    pub signature: &'p Signature,
}

impl Emitter<'_> {
    /// The job comes first, and none is the start of another, so no two predicates share a name.
    pub fn function(&self, job: &str) -> String {
        format!("predgen2_{job}{}_{}", self.index, self.name)
    }

    pub fn functions(&self) -> Vec<String> {
        let mut functions = Vec::new();
        let mut rest = vec![self.read_inputs()];
        rest.extend((!self.kernel.rest.is_empty()).then(|| "int sign;".into()));
        rest.extend((!self.needs_value()).then(|| "(void)value;".into()));
        for step in &self.kernel.rest {
            let (code, call) = self.step(step);
            functions.push(code);
            let guard = if matches!(step, Step::Check(_)) { FLOATS_ARE_SOUND } else { "" };
            rest.push(format!("if ({guard}(sign = {call}) != PREDGEN2_UNDECIDED) return sign;"));
        }
        let body = big::statements(&self.kernel.table, self.plan);
        let head = format!("PREDGEN2_CALLED int {}({})", self.function("big"), self.inputs());
        functions.push(comment(["Evaluates in big integers.".into()]) + &function(&head, &body));
        rest.push(format!("return {}(inputs);", self.function("big")));

        // Integers that replace the filter are the hot path.
        let is_hot = self.kernel.semi_static.is_none()
            && self.kernel.tiers().any(|tier| tier.scaling.is_none());
        let placement = if is_hot { "PREDGEN2_INLINE" } else { "PREDGEN2_CALLED" };
        let (name, parameters) = (self.function("rest"), &self.signature.parameters);
        functions
            .push(function(&format!("{placement} int {name}({parameters}, double value)"), &rest));
        functions.extend(self.entry());
        functions
    }

    fn inputs(&self) -> String {
        format!("const {} inputs[{}]", self.signature.carrier, self.plan.inputs.len())
    }

    /// The cold path reads the arguments again, which lets the hot one keep them in registers.
    fn read_inputs(&self) -> String {
        format!("{} = {{{}}};", self.inputs(), self.signature.coordinates.join(", "))
    }

    fn needs_value(&self) -> bool {
        let reads = |step: &Step| matches!(step, Step::Check(check) if reads_value(check));
        self.kernel.rest.iter().any(reads)
    }

    /// The inline filter, and the function that runs the whole cascade.
    fn entry(&self) -> Vec<String> {
        let is_small = self.kernel.expression.operations() <= ALWAYS_INLINED;
        let placement = if is_small { "PREDGEN2_INLINE" } else { "static inline" };
        let Signature { parameters, arguments, .. } = self.signature;
        let filter = self.function("filter");
        let head = format!("{placement} int {filter}({}, double *result)", self.inputs());
        let mut functions = Vec::new();
        let mut entry = vec!["double value = 0.0;".to_owned()];
        if let Some(check) = &self.kernel.semi_static {
            let mut body = Body::new(&check.program, &check.outputs(), self.plan, Path::Hot);
            body.statement(check.value, |value| format!("*result = {value};"));
            body.statement(check.conditions[0], |certain| format!("return {certain};"));
            functions.push(decides_when(check) + &function(&head, &body.statements));
            entry.push(self.read_inputs());
            entry.push(format!(
                "if (PREDGEN2_LIKELY({FLOATS_ARE_SOUND}{filter}(inputs, &value))) return predgen2_sign_of_nonzero(value);"
            ));
        } else if self.needs_value() {
            let mut program = Program::default();
            let root = program.evaluate(&self.kernel.expression)[self.kernel.expression.root()];
            let mut body = Body::new(&program, &[root], self.plan, Path::Hot);
            body.statement(root, |value| format!("return {value};"));
            let name = self.function("value");
            functions.push(function(
                &format!("{placement} double {name}({})", self.inputs()),
                &body.statements,
            ));
            entry.extend([self.read_inputs(), format!("value = {name}(inputs);")]);
        }
        entry.push(format!("return {}({arguments}, value);", self.function("rest")));
        let head = format!("{placement} int {}({parameters})", self.function("sign"));
        functions.push(function(&head, &entry));
        functions
    }

    /// The code of a step, and its call.
    fn step(&self, step: &Step) -> (String, String) {
        let inputs = self.inputs();
        let check = match step {
            Step::Check(check) => check,
            Step::Tier(tier) => {
                let name = self.function(tier.name);
                let placement = if tier.scaling.is_some() { "CALLED" } else { "INLINE" };
                let head = format!("PREDGEN2_{placement} int {name}({inputs})");
                let code = function(&head, &integers::statements(tier, &self.plan.inputs));
                let rule = comment([format!("Evaluates in {}.", tier.rule())]);
                return (rule + &code, format!("{name}(inputs)"));
            }
        };
        let mut body = Body::new(&check.program, &check.outputs(), self.plan, Path::Cold);
        for &condition in &check.conditions {
            body.statement(condition, |holds| {
                format!("if (!({holds})) return PREDGEN2_UNDECIDED;")
            });
        }
        body.statement(check.value, |value| format!("return predgen2_sign_of({value});"));
        let name = self.function(check.kind.name());
        let define = |head: String| decides_when(check) + &function(&head, &body.statements);
        if reads_value(check) {
            let code = define(format!("PREDGEN2_INLINE int {name}({inputs}, double rounded)"));
            (code, format!("{name}(inputs, value)"))
        } else if check.uses(|one| matches!(one, Instruction::Binary(Binary::ProductError, ..))) {
            let code = define(format!("PREDGEN2_INLINE int {name}({inputs}, int fused)"));
            let [fused, split] = ["fused", "split"]
                .map(|how| self.function(&format!("{how}_{}", check.kind.name())));
            let copies = format!(
                "\nPREDGEN2_FUSED int {fused}({inputs}) {{ return {name}(inputs, 1); }}\n\
                 PREDGEN2_CALLED int {split}({inputs}) {{ return {name}(inputs, 0); }}\n"
            );
            (code + &copies, format!("PREDGEN2_HAS_FMA ? {fused}(inputs) : {split}(inputs)"))
        } else {
            (define(format!("PREDGEN2_CALLED int {name}({inputs})")), format!("{name}(inputs)"))
        }
    }
}

fn reads_value(check: &Check) -> bool {
    check.uses(|instruction| instruction == Instruction::Value)
}

fn decides_when(check: &Check) -> String {
    comment([format!("Decides when {}.", check.rule)])
}
