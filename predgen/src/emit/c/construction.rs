//! Prints the stages of a construction. Its private functions take one array of all coordinates.

use std::collections::HashMap;

use super::exact;
use super::floats::{Body, Path};
use super::scope::{FLOATS_ARE_SOUND, Scope};
use super::signature::Signature;
use super::text::{comment, copies, function};
use crate::graph::Input;
use crate::plan::filters::enclosure::{Component, Enclosure};
use crate::plan::filters::program::Instruction;
use crate::plan::finish::rounding::{Comparison, Exactly, Rounding};
use crate::syntax::signature::Format;

pub struct Emitter<'p> {
    /// Its index is above those of the guard's kernels.
    pub scope: Scope<'p>,
    pub rounding: &'p Rounding,
}

impl Emitter<'_> {
    pub fn format(&self) -> &'static str {
        match self.rounding.format {
            Format::F64 => "PREDGEN3_F64",
            Format::F32 => "PREDGEN3_F32",
            Format::I32 => "PREDGEN3_I32",
            Format::I64 => "PREDGEN3_I64",
        }
    }

    /// The functions `enclose`, if there is a float stage, and `round`.
    pub fn functions(&self) -> Vec<String> {
        let scope = self.scope;
        let mut functions: Vec<String> =
            self.rounding.enclosure.iter().map(|one| self.enclose(one)).collect();
        let body = match &self.rounding.exact {
            Exactly::Fractions { table, tiers, .. } => {
                functions.extend(exact::functions(scope, &Vec::from_iter(tiers), table));
                self.divide(&format!("{}(inputs, &sink)", scope.function("exact")))
            }
            Exactly::Comparisons(all) => self.compare(all, &mut functions),
        };
        let (name, inputs) = (scope.function("round"), scope.signature.inputs());
        let head = format!("PREDGEN3_CALLED int {name}({inputs}, void *below, void *above)");
        let rule = "Rounds exactly: down and up, or without `above` to nearest.";
        functions.push(comment([rule.into()]) + &function(&head, &body));
        functions
    }

    /// Statements that return once they have written `out`, or with `is_bounds` `below` and `above`.
    pub fn entry(&self, is_bounds: bool) -> Vec<String> {
        let (format, count) = (self.format(), self.rounding.parts.len());
        let mut body = Vec::new();
        if self.scope.plan.branches().is_some() {
            body.push(format!("const int sign = {};", self.scope.at(0).call("path")));
            body.push("if (sign > 1) return sign;".into());
        }
        if let Ok(enclosure) = &self.rounding.enclosure {
            let call = self.call_enclose(enclosure).1;
            body.extend(if is_bounds {
                vec![
                    format!("predgen3_enclosure enclosures[{count}];"),
                    format!("uint64_t lower[{count}], upper[{count}];"),
                    format!("if ({FLOATS_ARE_SOUND}{call} && predgen3_neighbours({format}, enclosures, {count}, lower, upper))"),
                    format!("    return predgen3_put({format}, lower, {count}, below) | predgen3_put({format}, upper, {count}, above);"),
                ]
            } else {
                self.return_nearest(&call)
            });
        }
        let results = if is_bounds { "below, above" } else { "out, NULL" };
        body.push(format!("return {}(inputs, {results});", self.scope.function("round")));
        body
    }

    /// Statements that write `out` and return if `call` fills `enclosures` that decide.
    pub fn return_nearest(&self, call: &str) -> Vec<String> {
        let (format, count) = (self.format(), self.rounding.parts.len());
        vec![
            format!("predgen3_enclosure enclosures[{count}];"),
            format!("uint64_t bits[{count}] = {{0}};"),
            format!(
                "if (PREDGEN3_LIKELY({FLOATS_ARE_SOUND}{call} && predgen3_nearest({format}, enclosures, {count}, bits)))"
            ),
            format!("    return predgen3_put({format}, bits, {count}, out);"),
        ]
    }

    /// The body of a function of `below` and `above`, in which `call` gives fractions to `sink`.
    pub fn divide(&self, call: &str) -> Vec<String> {
        let sink = "predgen3_sink sink = {predgen3_take_fractions, &all, {0.0, 0}};";
        self.round(vec![sink.into()], call)
    }

    fn round(&self, statements: Vec<String>, error: &str) -> Vec<String> {
        let (format, count) = (self.format(), self.rounding.parts.len());
        let start = vec![
            format!("uint64_t lower[{count}] = {{0}}, upper[{count}] = {{0}};"),
            format!(
                "predgen3_rounding all = {{{format}, {count}, 0, lower, above ? upper : NULL}};"
            ),
        ];
        let end =
            format!("return predgen3_put_rounded(&all, {error}, {format}, {count}, below, above);");
        [start, statements, vec![end]].concat()
    }

    /// Integers travel as the bytes of doubles, so that all candidates are compared in one way.
    fn compare(&self, all: &[Comparison], functions: &mut Vec<String>) -> Vec<String> {
        let (count, variables) =
            (self.scope.variables.len(), Input::with_candidate(self.scope.variables));
        let signature = Signature::packed("double", variables.len());
        let mut scope = Scope { variables: &variables, signature: &signature, ..self.scope };
        let mut body = Vec::from_iter(exact::require_finite(self.scope));
        body.push(format!("double wider[{}];", variables.len()));
        body.push(format!("memcpy(wider, inputs, {count} * sizeof *wider);"));
        let mut printed = HashMap::new();
        for (index, Comparison { excess, denominator }) in all.iter().enumerate() {
            let [excess, denominator] = [excess, denominator].map(|kernel| {
                // Components tend to share their denominator.
                let name = printed.entry(&kernel.table.ops).or_insert_with(|| {
                    scope.index += 1;
                    let tiers = Vec::from_iter(kernel.tiers());
                    functions.extend(exact::functions(scope, &tiers, &kernel.table));
                    scope.function("exact")
                });
                name.clone()
            });
            body.push(format!(
                "predgen3_round_surd(&all, {index}, {excess}, {denominator}, wider, {count});"
            ));
        }
        self.round(body, "all.error")
    }

    fn parameters_of_enclose(&self) -> String {
        let (inputs, count) = (self.scope.signature.inputs(), self.rounding.parts.len());
        format!("{inputs}, predgen3_enclosure enclosures[{count}]")
    }

    /// The copies that the float stage needs, and its call.
    fn call_enclose(&self, enclosure: &Enclosure) -> (String, String) {
        let name = self.scope.function("enclose");
        let multiplies = enclosure.program.uses(&enclosure.outputs(), Instruction::takes_products);
        if multiplies && self.scope.inlining.errors {
            copies(&name, &self.parameters_of_enclose(), "inputs, enclosures")
        } else {
            (String::new(), format!("{name}(inputs, enclosures, 0)"))
        }
    }

    /// It returns 0 if floats do not hold the coordinates.
    fn enclose(&self, enclosure: &Enclosure) -> String {
        let (program, outputs) = (&enclosure.program, enclosure.outputs());
        // Without products, and in a sum, no call stands between it and the caller's arithmetic.
        let mut body = Body::new(program, &outputs, self.scope, Path::Hot);
        body.block.push("(void)fused;".into());
        for id in program.needed(&outputs).into_iter().filter(|_| !self.scope.has_floats()) {
            if let Instruction::Input(at) = program.instructions[id] {
                body.block.push(format!("if (!predgen3_fits_double(inputs[{at}])) return 0;"));
            }
        }
        let mut results = Vec::new();
        for (index, &Component { high, low, radius }) in enclosure.components.iter().enumerate() {
            for (field, id) in [("high", high), ("low", low), ("radius", radius)] {
                results.push(format!("enclosures[{index}].{field} = {};", body.expression(id)));
            }
        }
        results.into_iter().chain(["return 1;".into()]).for_each(|text| body.block.push(text));
        let name = self.scope.function("enclose");
        let placement = if self.scope.inlining.errors { "INLINE" } else { "CALLED" };
        let head =
            format!("PREDGEN3_{placement} int {name}({}, int fused)", self.parameters_of_enclose());
        comment([format!("Decides when {}.", enclosure.rule())])
            + &body.block.finish(&name, &head)
            + &self.call_enclose(enclosure).0
    }
}
