//! Prints the cascade of one expression. The conservative stage is absent, as an array carries no
//! bound.

use super::exact;
use super::floats::{Body, Path};
use super::scope::{FLOATS_ARE_SOUND, Scope};
use super::signature::Signature;
use super::text::{comment, copies, function};
use crate::plan::cascade::{Cascade, Step};
use crate::plan::filters::check::Check;
use crate::plan::filters::program::{Instruction, Program};

/// Above this many operations, inlining the filter into each caller is left to the compiler.
const ALWAYS_INLINED: usize = 200;

pub struct Emitter<'p> {
    pub scope: Scope<'p>,
    pub kernel: &'p Cascade,
}

impl Emitter<'_> {
    /// The function `sign` and all that it needs. With `breaks_ties`, also `exact` and `nearby`.
    pub fn functions(&self, breaks_ties: bool) -> Vec<String> {
        let (scope, mut functions) = (self.scope, Vec::new());
        let mut rest = Vec::new();
        let is_printed = |step: &&Step| scope.inlining.tiers || matches!(step, Step::Check(_));
        let steps: Vec<&Step> = self.kernel.rest.iter().filter(is_printed).collect();
        rest.extend((!steps.is_empty()).then(|| "int sign;".into()));
        rest.extend((!self.needs_value()).then(|| "(void)value;".into()));
        for step in steps {
            let (code, call) = self.step(step);
            functions.push(code);
            let guard = if matches!(step, Step::Check(_)) { FLOATS_ARE_SOUND } else { "" };
            rest.push(format!("if ({guard}(sign = {call}) != PREDGEN3_UNDECIDED) return sign;"));
        }
        functions.push(exact::table(scope, &self.kernel.table));
        rest.push(format!("return {}(inputs, sink);", scope.function("big")));

        let placement = if self.is_exact_inline() { "PREDGEN3_INLINE" } else { "PREDGEN3_CALLED" };
        let (name, parameters) = (scope.function("rest"), &scope.signature.parameters);
        let head =
            format!("{placement} int {name}({parameters}, double value, predgen3_sink *sink)");
        // Reading the arguments again lets the hot path keep them in registers.
        let read = Vec::from_iter(scope.signature.read_inputs());
        functions.push(function(&head, &[read, rest.clone()].concat()));
        functions.extend(self.inline_stage());

        let mut body = self.start("", "predgen3_sign_of_nonzero(value)");
        body.push(format!("return {name}({}, value, NULL);", scope.signature.arguments));
        functions.push(self.entry("int", "sign", &body));
        if breaks_ties {
            functions.extend([exact::stage(scope, self.kernel.tiers()), self.nearby(rest)]);
        }
        functions
    }

    /// The whole cascade as a `predgen3_cascade`, for points that no parameter's type may hold.
    fn nearby(&self, rest: Vec<String>) -> String {
        let [name, exact, filter, value] =
            ["nearby", "exact", "filter", "value"].map(|job| self.scope.function(job));
        let carrier = self.scope.signature.carrier;
        let mut body = vec![
            format!("const {carrier} *inputs = (const {carrier} *)point;"),
            format!("if (sink) return {exact}(inputs, sink);"),
            "double value = ball[0];".into(),
        ];
        if self.kernel.semi_static.is_some() {
            body.extend([
                format!(
                    "const int is_certain = {FLOATS_ARE_SOUND}{filter}(inputs, &value, ball + 1);"
                ),
                "ball[0] = value;".into(),
                "if (is_certain) return predgen3_sign_of_nonzero(value);".into(),
            ]);
        } else if self.needs_value() {
            body.push(format!("value = {value}(inputs);"));
        }
        body.extend(rest);
        let parameters = "const void *point, double ball[2], predgen3_sink *sink";
        function(&format!("PREDGEN3_CALLED int {name}({parameters})"), &body)
    }

    /// The function `job`, which evaluates in plain floats.
    pub fn value(&self, job: &str) -> String {
        let mut program = Program::default();
        let root = program.evaluate(&self.kernel.expression)[self.kernel.expression.root()];
        let mut body = Body::new(&program, &[root], self.scope, Path::Hot);
        body.statement(root, |value| format!("return {value};"));
        let (name, inputs) = (self.scope.function(job), self.scope.signature.inputs());
        body.block.finish(&name, &format!("{} double {name}({inputs})", self.placement()))
    }

    /// The function `estimate`. Each float stage decides only when its value exceeds a float that
    /// bounds the error before the last rounding, and that is at least half an ulp lower.
    pub fn estimate(&self) -> String {
        let (rest, arguments) = (self.scope.function("rest"), &self.scope.signature.arguments);
        let mut body = self.start(" && predgen3_is_finite(value)", "value");
        body.push("predgen3_sink sink = predgen3_estimating();".into());
        body.push(format!("return predgen3_clamped({rest}({arguments}, value, &sink), &sink);"));
        self.entry("double", "estimate", &body)
    }

    /// The functions `sharp`, which tells whether the float value is close enough to be divided by,
    /// and `close`, which delivers a value that is.
    pub fn sharp_estimates(&self) -> [String; 2] {
        let [filter, sharp, close, exact] =
            ["filter", "sharp", "close", "exact"].map(|job| self.scope.function(job));
        let test = if has_radius(self.kernel) {
            [
                "double radius;".into(),
                format!("{filter}(inputs, value, &radius);"),
                "return predgen3_is_sharp(*value, radius);".into(),
            ]
        } else {
            ["(void)inputs;", "*value = 0.0;", "return 0;"].map(String::from)
        };
        let body = [
            "double value;".into(),
            format!(
                "if ({FLOATS_ARE_SOUND}{sharp}(inputs, &value)) return predgen3_decided(value, sink);"
            ),
            format!("return {exact}(inputs, sink);"),
        ];
        let (placement, inputs) = (self.placement(), self.scope.signature.inputs());
        [
            function(&format!("{placement} int {sharp}({inputs}, double *value)"), &test),
            function(&format!("PREDGEN3_CALLED int {close}({inputs}, predgen3_sink *sink)"), &body),
        ]
    }

    /// Integers that replace the filter are the hot path.
    fn is_exact_inline(&self) -> bool {
        self.scope.inlining.tiers
            && self.kernel.semi_static.is_none()
            && self.kernel.tiers().any(|tier| tier.scaling.is_none())
    }

    fn needs_value(&self) -> bool {
        let reads = |step: &Step| matches!(step, Step::Check(check) if reads_value(check));
        self.kernel.rest.iter().any(reads)
    }

    fn placement(&self) -> &'static str {
        match self.kernel.expression.operations() {
            _ if !self.scope.inlining.signs => "PREDGEN3_CALLED",
            ..=ALWAYS_INLINED => "PREDGEN3_INLINE",
            _ => "static inline",
        }
    }

    fn entry(&self, returns: &str, job: &str, body: &[String]) -> String {
        let (name, Signature { parameters, .. }) = (self.scope.function(job), self.scope.signature);
        function(&format!("{} {returns} {name}({parameters})", self.placement()), body)
    }

    /// Statements that find `value`, and return `answer` if the filter is certain and `also` holds.
    fn start(&self, also: &str, answer: &str) -> Vec<String> {
        let mut body = vec!["double value = 0.0;".to_owned()];
        let statement = if self.kernel.semi_static.is_some() {
            let filter = self.scope.function("filter");
            format!(
                "if (PREDGEN3_LIKELY({FLOATS_ARE_SOUND}{filter}(inputs, &value, NULL){also})) return {answer};"
            )
        } else if self.needs_value() {
            format!("value = {}(inputs);", self.scope.function("value"))
        } else {
            return body;
        };
        body.extend(self.scope.signature.read_inputs().into_iter().chain([statement]));
        body
    }

    /// The function `filter`, which can also give a radius for its value, or else `value`.
    fn inline_stage(&self) -> Option<String> {
        let (placement, inputs) = (self.placement(), self.scope.signature.inputs());
        let Some(check) = &self.kernel.semi_static else {
            return self.needs_value().then(|| self.value("value"));
        };
        let outputs: Vec<usize> = check.outputs().into_iter().chain(check.radius).collect();
        let mut body = Body::new(&check.program, &outputs, self.scope, Path::Hot);
        body.statement(check.value, |value| format!("*result = {value};"));
        body.statement(check.conditions[0], |test| format!("const int is_certain = {test};"));
        if let Some(radius) = check.radius {
            body.block.push("if (!error) return is_certain;".into());
            body.statement(radius, |radius| format!("*error = {radius};"));
        } else {
            body.block.push("(void)error;".into());
        }
        body.block.push("return is_certain;".into());
        let name = self.scope.function("filter");
        let head = format!("{placement} int {name}({inputs}, double *result, double *error)");
        Some(decides_when(check) + &body.block.finish(&name, &head))
    }

    /// The code of a step, and its call.
    fn step(&self, step: &Step) -> (String, String) {
        let check = match step {
            Step::Check(check) => check,
            Step::Tier(tier) => {
                let code = exact::tier(
                    self.scope,
                    tier,
                    tier.scaling.is_none() && self.scope.inlining.signs,
                );
                return (code, format!("{}(inputs, sink)", self.scope.function(tier.name)));
            }
        };
        let mut body = Body::new(&check.program, &check.outputs(), self.scope, Path::Cold);
        for &condition in &check.conditions {
            body.statement(condition, |holds| {
                format!("if (!({holds})) return PREDGEN3_UNDECIDED;")
            });
        }
        body.statement(check.value, |value| format!("return predgen3_decided({value}, sink);"));
        let name = self.scope.function(check.kind.name());
        let parameters = format!("{}, predgen3_sink *sink", self.scope.signature.inputs());
        let define = |head: String| decides_when(check) + &body.block.finish(&name, &head);
        if reads_value(check) {
            let code = define(format!("PREDGEN3_INLINE int {name}({parameters}, double rounded)"));
            (code, format!("{name}(inputs, sink, value)"))
        } else if self.scope.inlining.errors && check.uses(Instruction::takes_products) {
            let code = define(format!("PREDGEN3_INLINE int {name}({parameters}, int fused)"));
            let (both, call) = copies(&name, &parameters, "inputs, sink");
            (code + &both, call)
        } else {
            let code = define(format!("PREDGEN3_CALLED int {name}({parameters})"));
            (code, format!("{name}(inputs, sink)"))
        }
    }
}

pub fn has_radius(kernel: &Cascade) -> bool {
    kernel.semi_static.as_ref().is_some_and(|check| check.radius.is_some())
}

fn reads_value(check: &Check) -> bool {
    check.uses(|instruction| instruction == Instruction::Value)
}

fn decides_when(check: &Check) -> String {
    comment([format!("Decides when {}.", check.rule)])
}
