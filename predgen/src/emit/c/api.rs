//! Prints the public function of a predicate, which combines the signs of its polynomials.

use super::big;
use super::kernel::Emitter;
use super::names::declared;
use super::signature::Signature;
use super::text::{comment, function};
use crate::emit::located::Located;
use crate::graph::Demand;
use crate::plan::{Carrier, Finish, Plan};
use crate::syntax::ast::Relation;

pub fn prototype(located: &Located, name: &str) -> String {
    let plan = &located.plan;
    let mut lines = located.documentation();
    lines.extend((!lines.is_empty()).then(String::new));
    let is_comparison = plan.relation.is_some();
    let mut results = vec![if is_comparison { "1 for true or 0 for false" } else { "-1, 0 or 1" }];
    results.extend((plan.carrier == Carrier::F64).then_some("PREDGEN_NOT_FINITE"));
    results.extend((plan.may_fail(Demand::NonZero)).then_some("PREDGEN_ZERO_DENOMINATOR"));
    let allocates = plan.kernels.iter().any(|kernel| big::allocates(&kernel.table, plan.carrier));
    results.extend(allocates.then_some("PREDGEN_OUT_OF_MEMORY"));
    lines.push(format!("Returns {}.", results.join(", or ")));
    let declaration = format!("static inline int {name}({});", Signature::new(plan).parameters);
    let takes_arrays = plan.definition.parameters.iter().any(|one| one.shape.dimension().is_some());
    comment(lines) + &declared(&declaration, name, takes_arrays)
}

pub fn definition(plan: &Plan, name: &str) -> String {
    let signature = Signature::new(plan);
    let Signature { parameters, arguments, coordinates, .. } = &signature;
    let emitter = |index, kernel| Emitter { plan, kernel, index, name, signature: &signature };
    let emitters: Vec<Emitter<'_>> =
        plan.kernels.iter().enumerate().map(|(index, kernel)| emitter(index, kernel)).collect();

    let ignored = plan.ignored.iter().filter(|_| plan.carrier == Carrier::F64);
    let mut body: Vec<String> = ignored
        .map(|&at| {
            format!("if (!predgen2_is_finite({})) return PREDGEN_NOT_FINITE;", coordinates[at])
        })
        .collect();
    let call = |emitter: &Emitter<'_>| format!("{}({arguments})", emitter.function("sign"));
    let relation = plan.relation;
    let Finish::Quotient { quotient, .. } = &plan.finish else { return String::new() };
    let mut sign = call(&emitters[quotient.numerator]);
    if relation.is_some() || !quotient.divisors.is_empty() {
        body.push(format!("int sign = {sign};"));
        sign = "sign".into();
    }
    for &(kernel, power) in &quotient.divisors {
        body.push(format!("sign = predgen2_divide(sign, {}, {power});", call(&emitters[kernel])));
    }
    body.push(match relation {
        None => format!("return {sign};"),
        Some(relation) => format!("return sign > 1 ? sign : sign {} 0;", operator(relation)),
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
