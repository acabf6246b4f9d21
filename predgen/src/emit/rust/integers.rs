//! Prints the exact stage: the fixed-width tiers, and the table for big numbers.

use std::fmt::Write;

use super::{float, local_names};
use crate::emit::names::Names;
use crate::emit::schedule::needs_variable;
use crate::graph::{Id, Inputs, Op, Polynomial};
use crate::plan::tier::{Scaling, Tier};

/// The body of a function of `inputs` that returns `Option<Sign>`.
pub fn tier(tier: &Tier, inputs: &Inputs) -> String {
    let polynomial = &tier.polynomial;
    let mut names = local_names("inputs unit");
    let mut code = String::new();
    let variables = name_inputs(polynomial, inputs, &mut names);
    if let Some(scaling) = &tier.scaling {
        code = scale(scaling, &variables, inputs.len());
    }

    let (count, root) = (polynomial.ops.len(), polynomial.root());
    let all: Vec<Id> = (0..count).collect();
    let is_named = |id: Id| polynomial.names[id].is_some();
    let has_variable =
        needs_variable(count, &all, &[root], |id| polynomial.ops[id].operands(), is_named);
    let expressions = polynomial.walk(|id, op, expressions: &[String]| {
        let limbs = tier.limbs[id];
        let call = |function| {
            let operands: Vec<&str> =
                op.operands().map(|operand| expressions[operand].as_str()).collect();
            format!("rt::Int::<{limbs}>::{function}({})", operands.join(", "))
        };
        let expression = match op {
            Op::Input(input) => {
                if tier.scaling.is_none() {
                    let _ = write!(
                        code,
                        "let {} = rt::Int::<{limbs}>::new(inputs[{input}]);",
                        variables[input]
                    );
                }
                variables[input].clone()
            }
            Op::Const(_) => format!("rt::Int({:?})", tier.constant_limbs(id)),
            Op::Add(..) => call("sum"),
            Op::Sub(..) => call("difference"),
            Op::Mul(..) => call("product"),
            Op::Neg(_) => call("negation"),
        };
        if !has_variable[id] {
            return expression;
        }
        let variable = names.fresh(polynomial.names[id].as_deref().unwrap_or("part"));
        let _ = write!(code, "let {variable} = {expression};");
        variable
    });
    if polynomial.used_inputs().is_empty() {
        code.push_str("let _ = inputs;");
    }
    format!("{code} Some({}.sign())", expressions[root])
}

/// A variable for each input and for the extra one that stands for 1; `_` where it is unused.
fn name_inputs(polynomial: &Polynomial, inputs: &Inputs, names: &mut Names) -> Vec<String> {
    let mut variables = vec!["_".to_owned(); inputs.len() + 1];
    for input in polynomial.used_inputs() {
        variables[input] =
            names.fresh(&inputs.get(input).map_or("one".into(), |input| input.name()));
    }
    variables
}

fn scale(scaling: &Scaling, variables: &[String], count: usize) -> String {
    let floats = |inputs: &[usize]| {
        let float =
            |&input: &usize| if input < count { format!("inputs[{input}]") } else { "1.0".into() };
        inputs.iter().map(float).collect::<Vec<_>>().join(", ")
    };
    let mut code = String::new();
    for class in &scaling.classes {
        let tops = class.iter().map(|group| {
            format!("rt::top_exponent([{}], {})", floats(&group.inputs), group.weight)
        });
        let top = tops.reduce(|highest, top| format!("{highest}.max({top})")).unwrap_or_default();
        let _ = write!(code, "let unit = {top} - {};", scaling.bits);
        for group in class {
            let pattern: Vec<&str> =
                group.inputs.iter().map(|&input| variables[input].as_str()).collect();
            let unit =
                if group.weight == 1 { "unit".into() } else { format!("{} * unit", group.weight) };
            let (pattern, floats, length) =
                (pattern.join(", "), floats(&group.inputs), group.inputs.len());
            let _ = write!(
                code,
                "let [{pattern}] = rt::to_ints::<{}, {length}>([{floats}], {unit})?;",
                group.limbs
            );
        }
    }
    code
}

/// A constant expression of the type `&[Step]`.
pub fn steps(polynomial: &Polynomial) -> String {
    let step = |op: &Op| match *op {
        Op::Input(input) => format!("rt::Step::Input({input})"),
        Op::Const(constant) => format!("rt::Step::Const({})", float(constant.value())),
        Op::Add(a, b) => format!("rt::Step::Add({a}, {b})"),
        Op::Sub(a, b) => format!("rt::Step::Sub({a}, {b})"),
        Op::Mul(a, b) => format!("rt::Step::Mul({a}, {b})"),
        Op::Neg(a) => format!("rt::Step::Neg({a})"),
    };
    format!("&[{}]", polynomial.ops.iter().map(step).collect::<Vec<_>>().join(", "))
}
