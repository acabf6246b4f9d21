//! A definition, with the stage that compiled Rust took for each of its calls.

use predgen::rows::Integers;
use predgen::{Compiler, EvalOptions};
use predgen_runtime::{InstructionSet, Stage};

use crate::tally::Tally;

pub struct Subject {
    pub name: &'static str,
    pub definition: &'static str,
    /// The type of each argument that Rust was given.
    pub arguments: &'static [&'static str],
    pub output: &'static str,
    pub calls: Vec<Call>,
}

pub struct Call {
    /// The coordinates, with the digits that read back as them.
    pub row: String,
    /// A call without a result has no stage.
    pub stage: Option<Stage>,
    /// Whether a component is an `f32` that is infinite or the largest in magnitude.
    pub ends_f32: bool,
}

impl Call {
    /// `arguments` and `result` are printed by `Debug`.
    pub fn new(arguments: &str, traced: Option<(String, Stage)>, output: &str) -> Self {
        let is_end = |word: &str| word.parse::<f32>().is_ok_and(|value| value.abs() >= f32::MAX);
        let ends_f32 = output.contains("f32")
            && traced.as_ref().is_some_and(|(result, _)| words(result).any(is_end));
        let row = words(arguments).collect::<Vec<_>>().join(" ");
        Self { row, stage: traced.map(|(_, stage)| stage), ends_f32 }
    }
}

/// The words of a type or of a printed value, without its punctuation.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(['(', ')', '[', ']', ',', ';', ' ']).filter(|word| !word.is_empty())
}

/// `eval` never fuses a product, and a fused one can change which stage decides.
pub fn split_products() {
    InstructionSet::limit_to(InstructionSet::Portable);
}

/// Compiles a definition, and gives its [`Subject`] for a list of tuples of these types.
macro_rules! subject {
    (#[$attribute:ident $options:tt] $name:ident $parameters:tt -> $output:tt $body:tt, ($($argument:ident: $t:ty),+) in $calls:expr) => {{
        #[allow(unused_imports)]
        use predgen_runtime::{Point, Sign};

        #[predgen_runtime::$attribute $options]
        fn $name $parameters -> $output $body

        $crate::subject::split_products();
        let call = |($($argument,)+): ($($t,)+)| {
            let traced = $name::try_call($($argument),+).is_ok().then(|| $name::traced($($argument),+));
            let traced = traced.map(|(result, stage)| (format!("{result:?}"), stage));
            $crate::subject::Call::new(&format!("{:?}", ($($argument),+)), traced, stringify!($output))
        };
        $crate::subject::Subject {
            name: stringify!($name),
            definition: stringify!(#[$attribute $options] fn $name $parameters -> $output $body),
            arguments: &[$(stringify!($t)),+],
            output: stringify!($output),
            calls: $calls.map(call).collect(),
        }
    }};
}

/// Takes a tuple of these types off a flat list of floats.
macro_rules! arguments {
    ($($t:ty),+) => {
        |x: Vec<f64>| {
            let mut rest = &x[..];
            ($(<$t as predgen_tests::forms::Argument>::take(&mut rest),)+)
        }
    };
}

impl Subject {
    pub fn is_construction(&self) -> bool {
        !matches!(self.output, "Sign" | "bool")
    }

    /// Whether points of `i64` stand for parameters that may also be floats.
    pub fn has_integer_points(&self) -> bool {
        self.definition.contains("Point") && self.arguments.iter().any(|one| one.contains("i64"))
    }

    pub fn rows(&self) -> String {
        self.calls.iter().map(|call| format!("{}\n", call.row)).collect()
    }

    pub fn check_eval(&self, tally: &mut Tally) {
        // `eval` takes 64 rows at a time, and must carry nothing over to the next ones.
        assert!(self.calls.len() > 128, "{}", self.name);
        let stages = self.stages_in_eval();
        assert_eq!(stages.len(), self.calls.len(), "{}", self.name);
        for (call, stage) in self.calls.iter().zip(stages) {
            assert_eq!(stage, call.stage, "eval and Rust, for {} at {}", self.name, call.row);
            tally.count(self, stage);
        }
    }

    fn stages_in_eval(&self) -> Vec<Option<Stage>> {
        let predicates = Compiler::new().source("test.pred", self.definition);
        let predicates = predicates.unwrap_or_else(|error| panic!("{error}"));
        let mut options = EvalOptions::default();
        options.reading.integers = self.has_integer_points().then_some(Integers::Exact);
        let stage = |is_defined: bool, own: predgen::Stage| is_defined.then(|| named(own.name()));
        if self.is_construction() {
            let (all, _) = predicates.construct(self.name, self.rows(), &options).unwrap();
            all.iter().map(|one| stage(one.value.is_ok(), one.stage)).collect()
        } else {
            let all = predicates.evaluate(self.name, self.rows(), &options).unwrap();
            all.iter().map(|one| stage(one.sign.is_some(), one.stage)).collect()
        }
    }
}

/// The stage that has this name in the option `cascade`.
fn named(name: &str) -> Stage {
    *Stage::ALL.iter().find(|stage| stage.to_string().replace('-', "_") == name).expect(name)
}
