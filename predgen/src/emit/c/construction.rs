//! Prints the stages of a construction. Its private functions take one array of all coordinates.

use super::scope::{FLOATS_ARE_SOUND, Scope};
use super::signature::Signature;
use super::text::{comment, decided_by, function};
use super::{exact, stage};
use crate::ir::{Cascade, Comparison, Exactly, Rounding};
use crate::syntax::options::Stage;
use crate::syntax::signature::Format;

pub struct Emitter<'p> {
    /// The scope's index is above those of the guard's cascades, so that no names clash.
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
            self.rounding.enclosure.iter().map(|one| stage::definition(scope, one)).collect();
        let body = match &self.rounding.exact {
            Exactly::Fractions(attempts) => {
                functions.extend(exact::definitions(scope, attempts));
                functions.push(exact::exact_stage(scope, attempts));
                self.divide(&format!("{}(inputs, &sink)", scope.function("exact")))
            }
            Exactly::Comparisons { cascades, components } => {
                self.compare(cascades, components, &mut functions)
            }
        };
        let (name, inputs) = (scope.function("round"), scope.signature.inputs());
        let head = format!("PREDGEN3_CALLED int {name}({inputs}, void *below, void *above)");
        let rule = "Rounds exactly: down and up, or without `above` to nearest.";
        functions.push(comment([rule.into()]) + &function(&head, &body));
        functions
    }

    /// The body of a public function. It writes `out` or, with `is_bounds`, `below` and `above`.
    pub fn entry(&self, is_bounds: bool) -> Vec<String> {
        let (format, count) = (self.format(), self.rounding.components);
        let mut body = Vec::new();
        if self.scope.unit.route().is_some() {
            body.push(format!("const int sign = {};", self.scope.at(0).call("path")));
            body.push("if (sign > 1) return sign;".into());
        }
        if let Some(enclosure) = &self.rounding.enclosure {
            let call = stage::call(self.scope, enclosure);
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
        let round = format!("{}(inputs, {results})", self.scope.function("round"));
        body.push(format!("return {};", decided_by(Stage::Exact, &round)));
        body
    }

    /// Statements that run `call` to fill `enclosures` and, if those decide the rounding, write
    /// `out` and return.
    pub fn return_nearest(&self, call: &str) -> Vec<String> {
        let (format, count) = (self.format(), self.rounding.components);
        vec![
            format!("predgen3_enclosure enclosures[{count}];"),
            format!("uint64_t bits[{count}] = {{0}};"),
            format!(
                "if (PREDGEN3_LIKELY({FLOATS_ARE_SOUND}{call} && predgen3_nearest({format}, enclosures, {count}, bits)))"
            ),
            format!("    return predgen3_put({format}, bits, {count}, out);"),
        ]
    }

    /// The body of a function that rounds exact fractions into `below` and `above`. `call` delivers
    /// the fractions to `sink`.
    pub fn divide(&self, call: &str) -> Vec<String> {
        let sink = "predgen3_sink sink = {predgen3_take_fractions, &all, {0.0, 0}};";
        self.round(vec![sink.into()], call)
    }

    fn round(&self, statements: Vec<String>, error: &str) -> Vec<String> {
        let (format, count) = (self.format(), self.rounding.components);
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

    /// The body of `round` for components with roots, which are compared with candidates. Integer
    /// coordinates are copied bytewise into the array of doubles, so that one routine serves every
    /// carrier.
    fn compare(
        &self,
        cascades: &[Cascade],
        components: &[Comparison],
        functions: &mut Vec<String>,
    ) -> Vec<String> {
        let count = self.scope.plan.inputs.len();
        let signature = Signature::packed("double", count + 2);
        let scope =
            |at: usize| Scope { signature: &signature, ..self.scope }.at(self.scope.index + 1 + at);
        for (at, cascade) in cascades.iter().enumerate() {
            functions.extend(exact::definitions(scope(at), &cascade.rest));
            functions.push(exact::exact_stage(scope(at), &cascade.rest));
        }
        let mut body = Vec::from_iter(self.scope.require_finite());
        body.push(format!("double wider[{}];", count + 2));
        body.push(format!("memcpy(wider, inputs, {count} * sizeof *wider);"));
        for (index, one) in components.iter().enumerate() {
            let [excess, denominator] =
                [one.excess, one.denominator].map(|at| scope(at).function("exact"));
            body.push(format!(
                "predgen3_round_surd(&all, {index}, {excess}, {denominator}, wider, {count});"
            ));
        }
        self.round(body, "all.error")
    }
}
