//! One random definition, as predgen reads it and as rustc does.

use predgen::{Compiler, Component, EvalOptions, Predicates};
use predgen_workloads::seeded;

use super::directed::DIRECTED;
use super::rules::{RESULTS, Returned};
use super::writer;

const PARAMETERS: &str = "p: [f64; 3], q: [f64; 3], mut s: Span, strict: bool";
/// A wide axis is clamped or makes every number a big one, and a narrow one is held by a float.
const AXES: [&str; 3] = ["u8", "usize", "i32"];
/// Why the compiler may refuse a body that is valid Rust: it is too large, or wrong for every call.
const REFUSALS: [&str; 9] = [
    "more than",
    "has degree",
    "with its roots removed",
    "identically zero",
    "divides by zero",
    "root of a negative number",
    "every call of this panics",
    "this is not finite",
    "never within bounds",
];

/// A function with a random body. All have the same parameters.
pub struct Definition {
    /// That of a random one holds its seed.
    pub name: String,
    pub(super) returns: &'static Returned,
    /// The function, with the backticks of the rules.
    marked: String,
}

impl Definition {
    /// The seeds go through the types of result in turn.
    pub fn draw(seed: usize) -> Self {
        let returns = &RESULTS[seed % RESULTS.len()];
        let body = writer::body(returns, &mut seeded(seed as u64));
        Self::new(format!("d{seed}"), AXES[seed % AXES.len()], returns, &body)
    }

    /// Those that are written out, for what random bodies seldom have.
    pub fn directed() -> impl Iterator<Item = Self> {
        DIRECTED.iter().map(|&(name, returns, body)| {
            let returns = RESULTS.iter().find(|one| one.name == returns).expect("a known type");
            Self::new(name.into(), "usize", returns, body)
        })
    }

    fn new(name: String, axis: &str, returns: &'static Returned, body: &str) -> Self {
        let marked = format!(
            "pub fn {name}({PARAMETERS}, axis: {axis}) -> {} {{\n{body}\n}}\n",
            returns.name
        );
        Self { name, returns, marked }
    }

    pub(super) fn is_predicate(&self) -> bool {
        self.returns.outputs.is_empty()
    }

    /// The function with its attribute.
    pub fn item(&self) -> String {
        let attribute = if self.is_predicate() { "predicate" } else { "construction" };
        let types = "types(Span = { low: f64, high: f64 })";
        format!("#[{attribute}({types})]\n{}", self.marked.replace('`', ""))
    }

    /// The same function over rationals. Rust has `as` only for its own numbers, so a cast is a method.
    pub(super) fn over_rationals(&self) -> String {
        let piece = |(at, piece): (usize, &str)| match piece.strip_prefix(" as ") {
            _ if at % 2 == 0 => piece.replace("f64", "Real"),
            Some(number) => format!(".as_{number}()"),
            None => format!("Real::from({piece})"),
        };
        self.marked.split('`').enumerate().map(piece).collect()
    }

    /// It is `None` if the compiler has a right to refuse it.
    pub fn compile(&self) -> Result<Option<Predicates>, String> {
        match Compiler::new().source("random.pred", self.item()).map_err(|error| error.to_string())
        {
            Err(error) if REFUSALS.iter().any(|cause| error.contains(cause)) => Ok(None),
            compiled => compiled.map(Some),
        }
    }
}

/// A line for each row, as `eval` answers it.
pub fn evaluated(compiled: &Predicates, name: &str, rows: &str) -> Vec<String> {
    let options = EvalOptions::default();
    if compiled.is_construction(name) {
        let shown = |component: &Component| match *component {
            Component::F32(value) => format!("{:?}", f64::from(value)),
            other => other.to_string(),
        };
        let (answers, _) = compiled.construct(name, rows, &options).expect("rows that fit");
        let lines = answers.iter().map(|answer| match &answer.value {
            Ok(components) => components.iter().map(shown).collect::<Vec<_>>().join(" "),
            Err(cause) => format!("{cause:?}"),
        });
        return lines.collect();
    }
    let answers = compiled.evaluate(name, rows, &options).expect("rows that fit");
    let lines = answers.iter().map(|answer| match (answer.undefined, answer.holds, answer.sign) {
        (Some(cause), ..) => format!("{cause:?}"),
        (_, Some(holds), _) => holds.to_string(),
        (.., sign) => (sign.expect("a sign or a cause") as i8).to_string(),
    });
    lines.collect()
}
