//! A random definition that compiles, under the default cascade and under one stage alone.

use predgen::{Compiler, Predicates};

use super::definition::Definition;
use super::layout::listed;
use super::signature::PALETTES;

const FORMS: [&str; 5] = ["paper", "permanent", "axes", "maximum", "lifts"];
/// Why the compiler may refuse any definition.
const MEANINGLESS: [&str; 3] = ["identically zero", "divides by zero", "root of a negative number"];
/// Why it may refuse one with roots or choices.
const TOO_LARGE: [&str; 3] =
    ["with its roots removed", "this has degree", "the denominator has degree"];
/// A seed whose definition is refused gives way to the one so much larger, which has the same types.
const NEXT_ATTEMPT: u64 = 31_250 * PALETTES;

pub struct Entry {
    pub seed: u64,
    pub definition: Definition,
    /// With the default cascade.
    pub whole: Variant,
}

/// The definition under one cascade.
pub struct Variant {
    pub name: &'static str,
    /// The function with its attribute.
    pub item: String,
    pub compiled: Predicates,
}

impl Entry {
    /// Skips the definitions that the compiler is right to refuse.
    pub fn draw(seed: u64) -> Self {
        let definition = Definition::draw(seed);
        let error = match Variant::compile(&definition, "whole", None) {
            Ok(whole) => return Self { seed, definition, whole },
            Err(error) => error,
        };
        let limits = TOO_LARGE.iter().filter(|_| !definition.is_quotient());
        assert!(MEANINGLESS.iter().chain(limits).any(|one| error.contains(one)), "{seed}: {error}");
        Self::draw(seed + NEXT_ATTEMPT)
    }

    /// With at most one stage before the exact one.
    pub fn single(&self) -> Variant {
        let seed = self.seed;
        for form in [FORMS[seed as usize % FORMS.len()], "lifts", "permanent"] {
            let stages = [&format!("semi_static({form})"), "translation", "interval"];
            let stage = self.definition.format().map_or(stages[seed as usize % 3], |_| "exact");
            match Variant::compile(&self.definition, "single", Some(stage)) {
                Ok(variant) => return variant,
                Err(error) => assert!(error.contains("does not fit"), "{seed}: {error}"),
            }
        }
        panic!("the permanent does not fit definition {seed}");
    }
}

impl Variant {
    fn compile(
        definition: &Definition,
        name: &'static str,
        stage: Option<&str>,
    ) -> Result<Self, String> {
        let Definition { constants, formulas, signature, .. } = definition;
        let with_dimensions = |dimensions: Vec<usize>| {
            let item = item(definition, name, stage, &dimensions);
            let compiled =
                Compiler::new().source("random.pred", format!("{constants}{formulas}{item}"));
            Ok(Self { name, item, compiled: compiled.map_err(|error| error.to_string())? })
        };
        match signature.declarations.generic_dimension {
            // Only some bodies make sense in a second dimension.
            Some(n) => {
                with_dimensions(vec![n + 1, n]).or_else(|_: String| with_dimensions(vec![n]))
            }
            None => with_dimensions(Vec::new()),
        }
    }

    /// What C and `eval` call it.
    pub fn instance_name(&self, definition: &Definition) -> String {
        let dimension = definition.signature.declarations.generic_dimension;
        dimension.map_or(self.name.into(), |n| format!("{}_{n}d", self.name))
    }
}

fn item(definition: &Definition, name: &str, stage: Option<&str>, dimensions: &[usize]) -> String {
    let Definition { signature, result_type, body, perturbed_arguments, .. } = definition;
    let (arguments, declarations) = (&signature.arguments, &signature.declarations);
    let around = |before: &str, entries: &[String], after: &str| match entries {
        [] => String::new(),
        _ => format!("{before}{}{after}", entries.join(", ")),
    };
    let options = [
        ("cascade(", stage.map(String::from).into_iter().collect()),
        ("dimensions(", dimensions.iter().map(usize::to_string).collect()),
        ("types(", declarations.aliases.clone()),
        ("perturb(", perturbed_arguments.iter().map(|&at| arguments[at].pattern.clone()).collect()),
    ];
    format!(
        "#[{}({})] pub fn {name}{}({}) -> {result_type} {} {{ {body} }}\n",
        if definition.format().is_some() { "construction" } else { "predicate" },
        options.map(|(option, entries): (_, Vec<_>)| around(option, &entries, "), ")).concat(),
        around("<", &declarations.generics, ">"),
        listed(arguments.iter().map(|one| format!("{}: {}", one.pattern, one.written_type))),
        around("where ", &declarations.clauses, ""),
    )
}
