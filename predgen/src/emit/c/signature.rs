//! The parameters of a definition, in C.

use super::names::local_names;
use crate::plan::{Carrier, Plan};
use crate::syntax::signature::Number;

/// The variables of the functions that have these parameters.
const LOCALS: &str = "inputs value radius sign divisor sink by out below above bits lower upper \
    enclosures terms totals total count call error words space slots values all fused is_sharp";

#[derive(Clone)]
pub struct Signature {
    /// `const double a[2], double w`.
    pub parameters: String,
    /// `a, w`.
    pub arguments: String,
    /// `a[0]`, `a[1]`, `w`.
    pub coordinates: Vec<String>,
    /// The type that holds every coordinate.
    pub carrier: &'static str,
}

impl Signature {
    pub fn new(plan: &Plan) -> Self {
        Self::indexed(plan, "", "")
    }

    /// A count, and an array for each parameter. The coordinates are those of the item `call`.
    pub fn of_sum(plan: &Plan) -> Self {
        let arrays = Self::indexed(plan, "[]", "[call]");
        Self {
            parameters: format!("size_t count, {}", arrays.parameters),
            arguments: format!("count, {}", arrays.arguments),
            ..arrays
        }
    }

    /// One array of all coordinates.
    pub fn packed(carrier: &'static str, count: usize) -> Self {
        Self {
            parameters: format!("const {carrier} inputs[{count}]"),
            arguments: "inputs".into(),
            coordinates: (0..count).map(|at| format!("inputs[{at}]")).collect(),
            carrier,
        }
    }

    fn indexed(plan: &Plan, brackets: &str, index: &str) -> Self {
        let carrier = if plan.carrier == Carrier::F64 { "double" } else { "int64_t" };
        let mut names = local_names(LOCALS);
        let (mut parameters, mut arguments, mut coordinates) = (vec![], vec![], vec![]);
        for parameter in &plan.definition.parameters {
            let (name, number) = (names.fresh(&parameter.label()), number_type(parameter.number));
            let carried = |coordinate: String| match parameter.number {
                _ if number == carrier => coordinate,
                Number::F32 => format!("predgen2_widen({coordinate})"),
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
            arguments.push(name);
        }
        Self {
            parameters: parameters.join(", "),
            arguments: arguments.join(", "),
            coordinates,
            carrier,
        }
    }

    /// The declaration of the array that every stage takes.
    pub fn inputs(&self) -> String {
        format!("const {} inputs[{}]", self.carrier, self.coordinates.len())
    }

    pub fn is_packed(&self) -> bool {
        self.arguments == "inputs"
    }

    /// The statement that fills that array, unless it is the parameter.
    pub fn read_inputs(&self) -> Option<String> {
        (!self.is_packed())
            .then(|| format!("{} = {{{}}};", self.inputs(), self.coordinates.join(", ")))
    }

    /// Statements that end in `failure` unless the coordinates that no stage looks at are finite.
    pub fn check_ignored(&self, plan: &Plan, failure: &str) -> Vec<String> {
        let ignored = plan.ignored.iter().filter(|_| plan.carrier == Carrier::F64);
        let check =
            |at: usize| format!("if (!predgen2_is_finite({})) {failure}", self.coordinates[at]);
        ignored.copied().map(check).collect()
    }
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
        _ => "double",
    }
}
