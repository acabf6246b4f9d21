//! The source text, in Rust and in C, that calls every form of one random definition.

use std::fmt::Write;

use predgen::{COptions, Compiler};

use super::definition::{Definition, Parameter};
use crate::cases::Output;

const FORMS: [&str; 5] = ["paper", "permanent", "axes", "maximum", "lifts"];
/// The default cascade, and one in which at most a single stage comes before the exact one.
const VARIANTS: [&str; 2] = ["whole", "single"];
/// Why the compiler may refuse any definition.
const MEANINGLESS: [&str; 3] = ["identically zero", "divides by zero", "root of a negative number"];
/// Why it may refuse one with roots or choices.
const TOO_LARGE: [&str; 3] =
    ["with its roots removed", "this has degree", "the denominator has degree"];

/// A definition that compiles.
pub struct Entry {
    pub seed: u64,
    definition: Definition,
    items: String,
    /// Its C header, unless it has types that C lacks.
    header: Option<String>,
}

fn written(output: Output) -> String {
    match output {
        Output::Sign => "Sign".into(),
        Output::Bool => "bool".into(),
        Output::Rounded(format, None) => format.name(),
        Output::Rounded(format, Some(length)) => format!("[{}; {length}]", format.name()),
    }
}

fn c_type(number: &str) -> &'static str {
    match number {
        "f64" => "double",
        "f32" => "float",
        "i32" => "int32_t",
        "u32" => "uint32_t",
        _ => "int64_t",
    }
}

impl Entry {
    /// `None` for a definition that the compiler is right to refuse.
    pub fn draw(seed: u64) -> Option<Self> {
        let definition = Definition::draw(seed);
        let Definition { parameters, formulas, body, output, .. } = &definition;
        let declare =
            |(index, parameter): (usize, &Parameter)| match (parameter.number, parameter.dimension)
            {
                ("Point", Some(n)) => format!("p{index}: impl Point<{n}>"),
                (number, Some(n)) => format!("p{index}: [{number}; {n}]"),
                (number, None) => format!("p{index}: {number}"),
            };
        let signature = parameters.iter().enumerate().map(declare).collect::<Vec<_>>().join(", ");
        let function = format!("({signature}) -> {} {{ {body} }}", written(*output));
        for form in [FORMS[seed as usize % FORMS.len()], "lifts", "permanent"] {
            let stages = [&format!("semi_static({form})"), "translation", "interval"];
            let (attribute, stage) = match output {
                Output::Rounded(..) => ("construction", "exact"),
                _ => ("predicate", stages[seed as usize % 3]),
            };
            let mut items = formulas.clone();
            for (name, option) in VARIANTS.iter().zip([String::new(), format!("cascade({stage})")])
            {
                writeln!(items, "#[{attribute}({option})] pub fn {name}{function}").unwrap();
            }
            match Compiler::new().source("random.pred", &items) {
                Ok(predicates) => {
                    let mut options = COptions::default();
                    options.prefix = format!("d{seed}_");
                    let has = |number| parameters.iter().any(|one| one.number == number);
                    let has_c = !(has("i128") || has("i64") && has("f64"));
                    let header = has_c.then(|| {
                        predicates.c(&options).unwrap_or_else(|error| panic!("{seed}: {error}"))
                    });
                    return Some(Self { seed, definition, items, header });
                }
                Err(error) if error.to_string().contains("does not fit") => {}
                Err(error) => {
                    let limits = TOO_LARGE.iter().filter(|_| !definition.is_quotient());
                    let mut reasons = MEANINGLESS.iter().chain(limits);
                    assert!(reasons.any(|one| error.to_string().contains(one)), "{seed}: {error}");
                    return None;
                }
            }
        }
        panic!("the permanent does not fit definition {seed}");
    }

    fn each(&self, text: impl Fn(usize, &Parameter, &str) -> String) -> String {
        let one = |(index, parameter): (usize, &Parameter)| {
            text(index, parameter, &parameter.number.replace("Point", "f64"))
        };
        self.definition.parameters.iter().enumerate().map(one).collect::<Vec<_>>().join(", ")
    }

    /// Functions with external linkage that call those of the header. Each takes the address of
    /// every argument, then those of its results.
    pub fn c(&self) -> String {
        let Some(header) = &self.header else { return String::new() };
        let arguments = self.each(|index, parameter, number| {
            let star = if parameter.dimension.is_some() { "" } else { "*" };
            format!("{star}(const {} *)p[{index}]", c_type(number))
        });
        let functions = match self.definition.output {
            Output::Rounded(..) => [("int", "", ", a"), ("int", "_bounds", ", a, b")],
            _ => [("int", "", ""), ("double", "_estimate", "")],
        };
        let (seed, mut source) = (self.seed, header.clone());
        for name in VARIANTS {
            for (result, suffix, slots) in functions {
                let head =
                    format!("{result} c{seed}_{name}{suffix}(const void **p, void *a, void *b)");
                writeln!(source, "{head} {{ return d{seed}_{name}{suffix}({arguments}{slots}); }}")
                    .unwrap();
            }
        }
        source
    }

    /// The Rust types of the arguments, in brackets.
    fn types(&self) -> String {
        let types = self.each(|_, parameter, number| {
            parameter.dimension.map_or(number.into(), |n| format!("[{number}; {n}]"))
        });
        format!("[{types}]")
    }

    /// A closure over a flat list, in which `p0`, … are the arguments.
    fn closure(&self, more: &str, body: &str) -> String {
        let names = self.each(|index, _, _| format!("p{index}"));
        let read = format!("call!(|{names}| ({names},), x, {})", self.types());
        format!("|{more} x: &[f64]| {{ let ({names},) = {read}; {body} }}")
    }

    /// An expression that calls a function of [`Self::c`].
    fn call_c(&self, name: &str, result: &str, [a, b]: [&str; 2]) -> String {
        let name = format!("c{}_{name}", self.seed);
        let addresses = self.each(|index, _, _| format!("(&raw const p{index}).cast()"));
        format!(
            "unsafe {{ unsafe extern \"C\" {{ fn {name}(p: *const *const u8, a: *mut u8, b: *mut u8) -> {result}; }}
                {name}([{addresses}].as_ptr(), {a}, {b}) }}"
        )
    }

    fn in_c(&self, name: &str) -> String {
        let none = "std::ptr::null_mut()";
        if let output @ Output::Rounded(..) = self.definition.output {
            let [value, below, above] =
                ["value", "below", "above"].map(|slot| format!("(&raw mut {slot}).cast()"));
            let body = format!(
                "let [mut value, mut below, mut above] = [<{}>::default(); 3];
                let codes = [{}, {}];
                Constructed {{
                    value: from_c(codes[0], value.components()),
                    bounds: from_c(codes[1], [below.components(), above.components()]),
                }}",
                written(output),
                self.call_c(name, "i32", [&value, none]),
                self.call_c(&format!("{name}_bounds"), "i32", [&below, &above]),
            );
            return self.closure("", &body);
        }
        let mut sign = self.call_c(name, "i32", [none; 2]);
        if self.definition.output == Output::Bool {
            sign = format!("match {sign} {{ 0 => -1, code => code }}");
        }
        let estimate = self.call_c(&format!("{name}_estimate"), "f64", [none; 2]);
        format!("({}, {})", self.closure("", &sign), self.closure("", &estimate))
    }

    /// The fields that only a predicate has.
    fn fields_of_predicate(&self) -> String {
        let names = self.each(|index, _, _| format!("p{index}"));
        let points = self.each(|index, _, _| format!("set.point({index})"));
        let bounded = format!(
            "let mut set = PointSet::new(); for point in [{names}] {{ set.push(point).unwrap(); }} whole::traced({points})"
        );
        let perturbed = format!("whole::perturbed(std::array::from_fn(|at| ids[at]), {names})");
        let has_bounds = self.definition.parameters.iter().all(|one| one.number == "Point");
        format!(
            "bounded: {}, perturbed: {},",
            option(has_bounds, self.closure("", &bounded)),
            option(self.definition.is_quotient(), self.closure("ids,", &perturbed))
        )
    }

    pub fn rust(&self) -> String {
        let (Self { seed, items, definition, .. }, types) = (self, self.types());
        let (kind, forms, blank, convert, fields) = match definition.output {
            output @ Output::Rounded(..) => {
                let blank = format!("<{}>::default()", written(output));
                ("Construction", "values", blank, "Components::components", String::new())
            }
            _ => (
                "Predicate",
                "signs",
                "Sign::Zero".into(),
                "|sign| sign",
                self.fields_of_predicate(),
            ),
        };
        let variants = VARIANTS.map(|name| format!("{forms}!({name}, {types})")).join(", ");
        let in_c = self.header.iter().flat_map(|_| VARIANTS).map(|name| self.in_c(name) + ",");
        let tuple =
            self.closure("", &format!("({},)", self.each(|index, _, _| format!("p{index}"))));
        let sum = format!(
            "|calls| whole::try_sum(calls.iter().map(Vec::as_slice).map({tuple})).map({convert})"
        );
        format!(
            "mod d{seed} {{ use super::*; use definitions::*;
                #[predicate] mod definitions {{ use super::*; {items} }}
                pub fn subject() -> Subject {{ Subject {{
                    seed: {seed},
                    arguments: |x| exact_arguments!(x, {types}),
                    forms: Forms::{kind}({kind} {{
                        variants: vec![{variants}],
                        in_c: vec![{}],
                        batch: batch!(whole, {blank}, {convert}, {types}),
                        sum: {},
                        {fields}
                    }}),
                }} }}
            }}\n",
            in_c.collect::<String>(),
            option(definition.is_polynomial(), sum),
        )
    }
}

fn option(is_some: bool, value: String) -> String {
    if is_some { format!("Some({value})") } else { "None".into() }
}
