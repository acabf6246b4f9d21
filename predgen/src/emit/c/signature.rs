//! The parameters of a predicate, in C.

use super::names::local_names;
use crate::plan::{Carrier, Plan};
use crate::syntax::signature::{Number, Parameter};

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
        let carrier = if plan.carrier == Carrier::F64 { "double" } else { "int64_t" };
        let mut names = local_names("inputs value sign divisor");
        let (mut parameters, mut arguments, mut coordinates) = (vec![], vec![], vec![]);
        for parameter in &plan.definition.parameters {
            let (name, number) = (names.fresh(&parameter.label()), number_type(parameter));
            let carried = |coordinate: String| match parameter.number {
                _ if number == carrier => coordinate,
                Number::F32 => format!("predgen2_widen({coordinate})"),
                _ => format!("({carrier}){coordinate}"),
            };
            if let Some(length) = parameter.shape.dimension() {
                parameters.push(format!("const {number} {name}[{length}]"));
                coordinates.extend((0..length).map(|axis| carried(format!("{name}[{axis}]"))));
            } else {
                parameters.push(format!("{number} {name}"));
                coordinates.push(carried(name.clone()));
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
}

fn number_type(parameter: &Parameter) -> &'static str {
    match parameter.number {
        Number::F32 => "float",
        Number::I32 => "int32_t",
        Number::U32 => "uint32_t",
        Number::I64 => "int64_t",
        _ => "double",
    }
}
