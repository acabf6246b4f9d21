//! The parameters of a definition, in C.

use super::names::local_names;
use crate::graph::Input;
use crate::names::Names;
use crate::plan::{Carrier, Plan};
use crate::syntax::signature::{Number, Parameter};

/// The names of the local variables in functions that have these parameters, which the parameters
/// must avoid.
const LOCALS: &str = "inputs value radius sign divisor sink by out below above bits lower upper \
    enclosures terms totals total count call error words space slots values all fused is_sharp \
    ids results";

#[derive(Clone)]
pub struct Signature {
    /// The declarations, such as `const double a[2], double w`.
    pub parameters: String,
    /// The parameters' names, such as `a` and `w`.
    pub names: Vec<String>,
    /// The arguments of one call in a batch or a sum, such as `a` and `w[call]`.
    pub items: Vec<String>,
    /// An expression for each coordinate, such as `a[0]`, `a[1]` and `w`.
    pub coordinates: Vec<String>,
    /// How many of the coordinates are the same in every call of a batch. They come first.
    pub fixed: usize,
    /// Whether the one parameter is the array of all coordinates.
    pub is_packed: bool,
    /// The type that holds every coordinate.
    pub carrier: &'static str,
}

impl Signature {
    pub fn new(plan: &Plan) -> Self {
        Self::indexed(plan, public_names(plan), |_| false)
    }

    /// Like [`Self::new`], with private names that cannot hide a function.
    pub fn private(plan: &Plan) -> Self {
        let names = (0..plan.definition.parameters.len()).map(|at| format!("predgen3_{at}"));
        Self::indexed(plan, names.collect(), |_| false)
    }

    /// The signature of a sum: a count, and an array for each parameter. The coordinates are those
    /// at the index `call`.
    pub fn of_sum(plan: &Plan) -> Self {
        Self::indexed(plan, public_names(plan), |_| true).counted()
    }

    /// The signature of a batch: like [`Self::of_sum`], but only the parameters of the last
    /// argument are arrays.
    pub fn of_batch(plan: &Plan) -> Self {
        let last = plan.definition.parameters.iter().rev().find_map(Parameter::argument);
        Self::indexed(plan, public_names(plan), |one| one.argument() == last).counted()
    }

    /// The signature in Shewchuk's style, `REAL *a, REAL w`, with a macro for the pointer's type.
    pub fn of_reals(plan: &Plan) -> Self {
        let own = Self::new(plan);
        let declared = |(parameter, name): (&Parameter, &String)| match parameter.shape.dimension()
        {
            Some(_) => format!("PREDGEN3_POINT {name}"),
            None => format!("REAL {name}"),
        };
        let parameters: Vec<String> =
            plan.definition.parameters.iter().zip(&own.items).map(declared).collect();
        let coordinates =
            own.coordinates.iter().map(|one| format!("predgen3_of_real({one})")).collect();
        Self { parameters: parameters.join(", "), coordinates, ..own }
    }

    /// The same parameters, with the coordinate `from[i]` in the place i.
    pub fn rearranged(&self, from: &[usize]) -> Self {
        let mut own = self.clone();
        if self.is_packed {
            own.parameters = format!("const {} all[{}]", self.carrier, from.len());
            (own.names, own.is_packed) = (vec!["all".into()], false);
            own.coordinates = (0..from.len()).map(|at| format!("all[{at}]")).collect();
        }
        Self { coordinates: from.iter().map(|&at| own.coordinates[at].clone()).collect(), ..own }
    }

    fn counted(self) -> Self {
        Self {
            parameters: format!("size_t count, {}", self.parameters),
            names: [vec!["count".into()], self.names].concat(),
            ..self
        }
    }

    /// One array of all coordinates.
    pub fn packed(carrier: &'static str, count: usize) -> Self {
        Self {
            parameters: format!("const {carrier} inputs[{count}]"),
            names: vec!["inputs".into()],
            fixed: count,
            is_packed: true,
            items: vec!["inputs".into()],
            coordinates: (0..count).map(|at| format!("inputs[{at}]")).collect(),
            carrier,
        }
    }

    fn indexed(plan: &Plan, names: Vec<String>, varies: impl Fn(&Parameter) -> bool) -> Self {
        let carrier = if plan.carrier == Carrier::F64 { "double" } else { "int64_t" };
        let (mut parameters, mut items, mut coordinates) = (vec![], vec![], vec![]);
        for (parameter, name) in plan.definition.parameters.iter().zip(&names) {
            let (brackets, index) = if varies(parameter) { ("[]", "[call]") } else { ("", "") };
            let number = number_type(parameter.number);
            let carried = |coordinate: String| match parameter.number {
                _ if number == carrier => coordinate,
                Number::Bool => format!("({carrier})({coordinate} != 0)"),
                Number::Sign | Number::Ordering => {
                    format!("({carrier})(({coordinate} > 0) - ({coordinate} < 0))")
                }
                // Only a selector is this wide beside floats, and clamping keeps what it selects.
                wide if !wide.fits_f64() && plan.carrier == Carrier::F64 => {
                    let low = if wide.fits_i64() {
                        format!("{coordinate} < -32767 ? -32767.0 : ")
                    } else {
                        String::new()
                    };
                    format!("({low}{coordinate} > 32767 ? 32767.0 : (double){coordinate})")
                }
                Number::F32 => format!("predgen3_widen({coordinate})"),
                _ => format!("({carrier}){coordinate}"),
            };
            if let Some(length) = parameter.shape.dimension() {
                parameters.push(format!("const {number} {name}{brackets}[{length}]"));
                coordinates.extend((0..length).map(|at| carried(format!("{name}{index}[{at}]"))));
            } else {
                let constness = if brackets.is_empty() { "" } else { "const " };
                parameters.push(format!("{constness}{number} {name}{brackets}"));
                coordinates.push(carried(format!("{name}{index}")));
            }
            items.push(format!("{name}{index}"));
        }
        let is_fixed = |input: &&Input| !varies(&plan.definition.parameters[input.parameter]);
        let fixed = plan.inputs.iter().take_while(is_fixed).count();
        Self {
            parameters: parameters.join(", "),
            names,
            fixed,
            is_packed: false,
            items,
            coordinates,
            carrier,
        }
    }

    /// The declaration of the array that every stage takes.
    pub fn inputs(&self) -> String {
        format!("const {} inputs[{}]", self.carrier, self.coordinates.len())
    }

    /// The parameters as the arguments of a call.
    pub fn arguments(&self) -> String {
        self.names.join(", ")
    }

    /// The statement that declares and fills the array `inputs`, unless that is already the
    /// parameter.
    pub fn read_inputs(&self) -> Option<String> {
        (!self.is_packed)
            .then(|| format!("{} = {{{}}};", self.inputs(), self.coordinates.join(", ")))
    }

    /// Statements that end in `failure` unless the coordinates that no stage looks at are finite.
    pub fn check_ignored(&self, plan: &Plan, failure: &str) -> Vec<String> {
        let ignored = plan.ignored.iter().filter(|_| plan.carrier == Carrier::F64);
        let check =
            |at: usize| format!("if (!predgen3_is_finite({})) {failure}", self.coordinates[at]);
        ignored.copied().map(check).collect()
    }
}

/// The names that are left for parameters.
pub fn reserved_names() -> Names {
    local_names(LOCALS)
}

fn public_names(plan: &Plan) -> Vec<String> {
    let mut names = reserved_names();
    plan.definition.parameters.iter().map(|parameter| names.fresh(&parameter.label())).collect()
}

pub fn number_type(number: Number) -> &'static str {
    match number {
        Number::F32 => "float",
        Number::I8 => "int8_t",
        Number::U8 => "uint8_t",
        Number::I16 => "int16_t",
        Number::U16 => "uint16_t",
        Number::I32 => "int32_t",
        Number::U32 => "uint32_t",
        Number::I64 | Number::Isize => "int64_t",
        Number::U64 => "uint64_t",
        Number::Usize => "size_t",
        Number::Bool | Number::Sign | Number::Ordering => "int",
        _ => "double",
    }
}
