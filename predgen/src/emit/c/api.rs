//! Prints the public function of a predicate, which combines the signs of its polynomials.

use super::kernel::Emitter;
use super::{big, comment, function, local_names};
use crate::emit::located::Located;
use crate::plan::{Carrier, Plan};
use crate::syntax::ast::Relation;
use crate::syntax::signature::{Number, Parameter};

/// The parameters of a predicate, in C.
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
    fn new(plan: &Plan) -> Self {
        let carrier = if plan.carrier == Carrier::F64 { "double" } else { "int64_t" };
        let mut names = local_names("inputs value sign divisor");
        let (mut parameters, mut arguments, mut coordinates) = (vec![], vec![], vec![]);
        for parameter in &plan.definition.parameters {
            let (name, number) = (names.fresh(&parameter.label()), number_type(parameter));
            let cast = if number == carrier { String::new() } else { format!("({carrier})") };
            if let Some(length) = parameter.shape.dimension() {
                parameters.push(format!("const {number} {name}[{length}]"));
                coordinates.extend((0..length).map(|axis| format!("{cast}{name}[{axis}]")));
            } else {
                parameters.push(format!("{number} {name}"));
                coordinates.push(format!("{cast}{name}"));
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

pub fn prototype(located: &Located, name: &str) -> String {
    let plan = &located.plan;
    let mut lines = located.documentation();
    lines.extend((!lines.is_empty()).then(String::new));
    let is_comparison = plan.definition.body.comparison.is_some();
    let mut results = vec![if is_comparison { "1 for true or 0 for false" } else { "-1, 0 or 1" }];
    results.extend((plan.carrier == Carrier::F64).then_some("PREDGEN_NOT_FINITE"));
    results.extend((!plan.denominators.is_empty()).then_some("PREDGEN_ZERO_DENOMINATOR"));
    let allocates = plan.kernels().any(|kernel| big::allocates(&kernel.polynomial, plan.carrier));
    results.extend(allocates.then_some("PREDGEN_OUT_OF_MEMORY"));
    lines.push(format!("Returns {}.", results.join(", or ")));
    format!("{}static inline int {name}({});\n", comment(lines), Signature::new(plan).parameters)
}

pub fn definition(plan: &Plan, name: &str) -> String {
    let signature = Signature::new(plan);
    let Signature { parameters, arguments, coordinates, .. } = &signature;
    let emitter = |index, kernel| Emitter { plan, kernel, index, name, signature: &signature };
    let emitters: Vec<Emitter<'_>> =
        plan.kernels().enumerate().map(|(index, kernel)| emitter(index, kernel)).collect();

    let ignored = plan.ignored.iter().filter(|_| plan.carrier == Carrier::F64);
    let mut body: Vec<String> = ignored
        .map(|&at| {
            format!("if (!predgen1_is_finite({})) return PREDGEN_NOT_FINITE;", coordinates[at])
        })
        .collect();
    let call = |emitter: &Emitter<'_>| format!("{}({arguments})", emitter.function("sign"));
    let relation = plan.definition.body.comparison.as_ref().map(|(relation, ..)| relation);
    let mut sign = call(&emitters[0]);
    if relation.is_some() || emitters.len() > 1 {
        body.push(format!("int sign = {sign};"));
        sign = "sign".into();
    }
    for (emitter, (_, power)) in emitters[1..].iter().zip(&plan.denominators) {
        body.push(format!("sign = predgen1_divide(sign, {}, {power});", call(emitter)));
    }
    body.push(match relation {
        None => format!("return {sign};"),
        Some(relation) => format!("return sign > 1 ? sign : sign {} 0;", operator(*relation)),
    });
    let kernels: Vec<String> = emitters.iter().flat_map(Emitter::functions).collect();
    let public = function(&format!("static inline int {name}({parameters})"), &body);
    format!("{}\n{}\n{public}", comment([format!("==== {name} ====")]), kernels.join("\n"))
}

fn operator(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => "<",
        Relation::LessOrEqual => "<=",
        Relation::Greater => ">",
        Relation::GreaterOrEqual => ">=",
        Relation::Equal => "==",
        Relation::NotEqual => "!=",
    }
}
