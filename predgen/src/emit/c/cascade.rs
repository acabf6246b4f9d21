//! Prints the drivers of one cascade, which the Rust runtime has as the trait `Cascade`. The
//! conservative stage is absent, as an array carries no bound.

use super::scope::{FLOATS_ARE_SOUND, Scope};
use super::text::{decided_by, function, placement};
use super::{exact, stage};
use crate::ir::{Cascade, Function};
use crate::syntax::options::Stage;

pub struct Emitter<'p> {
    pub scope: Scope<'p>,
    pub cascade: &'p Cascade,
    /// The index of the cascade whose stages it runs. A twin has only its drivers.
    pub owner: usize,
}

impl Emitter<'_> {
    /// The function `sign`, after the stages that it runs.
    pub fn functions(&self) -> Vec<String> {
        let (scope, cascade) = (self.scope, self.cascade);
        let is_own = self.owner == scope.index;
        let mut functions =
            if is_own { exact::definitions(scope, &cascade.rest) } else { Vec::new() };
        let placement =
            if cascade.exact_is_inline() { "PREDGEN3_INLINE" } else { "PREDGEN3_CALLED" };
        let (name, parameters) = (scope.function("rest"), &scope.signature.parameters);
        let head =
            format!("{placement} int {name}({parameters}, double value, predgen3_sink *sink)");
        // Reading the arguments again lets the hot path keep them in registers.
        let mut read = Vec::from_iter(scope.signature.read_inputs());
        if !is_own {
            // A twin reads only the parameters that its formula is called on.
            read.extend(scope.signature.names.iter().map(|name| format!("(void){name};")));
        }
        functions.push(function(&head, &[read, self.rest()].concat()));
        functions
            .extend(self.first_stage().filter(|_| is_own).map(|one| stage::definition(scope, one)));

        let mut body = self.start("", "predgen3_sign_of_nonzero(value)");
        body.push(format!("return {name}({}, value, NULL);", scope.signature.arguments()));
        functions.push(self.entry("int", "sign", &body));
        functions
    }

    /// The filter or, without one, the plain floats if a later stage needs their value.
    fn first_stage(&self) -> Option<&Function> {
        let Cascade { filter, rest, value, .. } = self.cascade;
        filter.as_ref().or(rest.takes_float_value().then_some(value))
    }

    /// Statements that try the stages after the filter, given `inputs`, `value` and `sink`.
    fn rest(&self) -> Vec<String> {
        let (rest, mut body) = (&self.cascade.rest, Vec::new());
        body.extend((!rest.functions.is_empty()).then(|| "int sign;".into()));
        body.extend((!rest.takes_float_value()).then(|| "(void)value;".into()));
        for attempt in &rest.functions {
            let guard = if attempt.stage == Stage::Exact { "" } else { FLOATS_ARE_SOUND };
            let (call, sign) = (
                stage::call(self.scope.at(self.owner), attempt),
                decided_by(attempt.stage, "sign"),
            );
            body.push(format!("if ({guard}(sign = {call}) != PREDGEN3_UNDECIDED) return {sign};"));
        }
        let big = format!("{}(inputs, sink)", self.scope.at(self.owner).function("big"));
        body.push(format!("return {};", decided_by(Stage::Exact, &big)));
        body
    }

    /// The function `nearby`, which tie-breaking calls to evaluate the polynomial at nearby points.
    /// It runs the whole cascade as a `predgen3_cascade`, on an array of coordinates, since those
    /// points may not fit the parameters' types.
    pub fn nearby(&self) -> String {
        let [name, exact, filter, value] =
            ["nearby", "exact", "semi_static", "value"].map(|job| self.scope.function(job));
        let carrier = self.scope.signature.carrier;
        let mut body = vec![
            format!("const {carrier} *inputs = (const {carrier} *)point;"),
            format!("if (sink) return {exact}(inputs, sink);"),
            "double value = ball[0];".into(),
        ];
        if self.cascade.filter.is_some() {
            body.extend([
                format!(
                    "const int is_certain = {FLOATS_ARE_SOUND}{filter}(inputs, &value, ball + 1);"
                ),
                "ball[0] = value;".into(),
                "if (is_certain) return predgen3_sign_of_nonzero(value);".into(),
            ]);
        } else if self.cascade.rest.takes_float_value() {
            body.push(format!("value = {value}(inputs);"));
        }
        body.extend(self.rest());
        let parameters = "const void *point, double ball[2], predgen3_sink *sink";
        function(&format!("PREDGEN3_CALLED int {name}({parameters})"), &body)
    }

    /// The function `estimate`, whose error must be smaller than its magnitude.
    ///
    /// A float stage decides only when its value exceeds a threshold that bounds the error before
    /// the last rounding. The threshold is a float too, so it is at least half an ulp lower than
    /// the value, which leaves room for that rounding.
    pub fn estimate(&self) -> String {
        let (rest, arguments) = (self.scope.function("rest"), self.scope.signature.arguments());
        let mut body = self.start(" && predgen3_is_finite(value)", "value");
        body.push("predgen3_sink sink = predgen3_estimating();".into());
        body.push(format!("return predgen3_clamped({rest}({arguments}, value, &sink), &sink);"));
        self.entry("double", "estimate", &body)
    }

    /// The two functions that estimate a part of a quotient. `sharp` tells whether the filter's
    /// value is accurate enough for that. `close` delivers that value if so, and otherwise the
    /// exact stage's.
    pub fn sharp_estimates(&self) -> [String; 2] {
        let [filter, sharp, close, exact] =
            ["semi_static", "sharp", "close", "exact"].map(|job| self.scope.function(job));
        let test = if self.cascade.has_radius() {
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
        let (placement, inputs) =
            (placement(self.cascade.placement), self.scope.signature.inputs());
        [
            function(&format!("{placement} int {sharp}({inputs}, double *value)"), &test),
            function(&format!("PREDGEN3_CALLED int {close}({inputs}, predgen3_sink *sink)"), &body),
        ]
    }

    fn entry(&self, returns: &str, job: &str, body: &[String]) -> String {
        let (name, parameters) = (self.scope.function(job), &self.scope.signature.parameters);
        let placement = placement(self.cascade.placement);
        function(&format!("{placement} {returns} {name}({parameters})"), body)
    }

    /// Statements that find `value`, and return `answer` if the filter is certain and `also` holds.
    fn start(&self, also: &str, answer: &str) -> Vec<String> {
        let mut body = vec!["double value = 0.0;".to_owned()];
        let Some(first) = self.first_stage() else { return body };
        let name = self.scope.at(self.owner).function(first.name);
        body.extend(self.scope.signature.read_inputs());
        body.push(match self.cascade.filter {
            Some(_) => format!(
                "if (PREDGEN3_LIKELY({FLOATS_ARE_SOUND}{name}(inputs, &value, NULL){also})) return {answer};"
            ),
            None => format!("value = {name}(inputs);"),
        });
        body
    }
}
