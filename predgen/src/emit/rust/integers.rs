//! Prints the exact stage: the fixed-width tiers, and the table for big numbers.

use super::block::Block;
use super::spelling::{float, local_names};
use crate::emit::names::Names;
use crate::emit::schedule::needs_variable;
use crate::graph::{Choice, Circuit, Discrete, Id, Inputs, Op, Table};
use crate::plan::exact::tier::{Exponent, Group, Scaling, Tier};

/// Makes the value of a tier from the integer and the exponent of each output.
type Finish<'f> = dyn Fn(&[(&str, String)]) -> String + 'f;

/// The body of a function of `inputs` that returns an `Option`.
pub fn tier(tier: &Tier, inputs: &Inputs, finish: &Finish<'_>) -> String {
    let polynomial = &tier.polynomial;
    let mut names = local_names("inputs");
    let mut block = Block::default();
    let variables = name_inputs(polynomial, inputs, &mut names);
    let scaled = |scaling| scale(scaling, &variables, &mut names, &mut block);
    let units = tier.scaling.as_ref().map(scaled).unwrap_or_default();

    let count = polynomial.ops.len();
    let all: Vec<Id> = (0..count).collect();
    let (operands, is_named) =
        (|id: Id| polynomial.ops[id].operands(), |id: Id| polynomial.names[id].is_some());
    let has_variable = needs_variable(count, &all, &polynomial.outputs, operands, is_named);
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
                    let read = format!("rt::Int::<{limbs}>::new(inputs[{input}])");
                    block.bind(variables[input].clone(), read);
                }
                variables[input].clone()
            }
            Op::Const(_) => format!("rt::Int({:?})", tier.constant_limbs(id)),
            Op::Add(..) => call("sum"),
            Op::Sub(..) => call("difference"),
            Op::Mul(..) => call("product"),
            Op::Neg(_) => call("negation"),
            Op::Other(_) => call("choice"),
        };
        if !has_variable[id] {
            return expression;
        }
        let variable = names.fresh(polynomial.names[id].as_deref().unwrap_or("part"));
        block.bind(variable.clone(), expression);
        variable
    });
    if polynomial.used_inputs().is_empty() {
        block.push("let _ = inputs;".into());
    }
    let outputs = polynomial.outputs.iter().map(|&id| expressions[id].as_str());
    let exponents = tier.exponents.iter().map(|one| exponent(one, &units));
    block.finish(finish(&outputs.zip(exponents).collect::<Vec<_>>()))
}

fn exponent(exponent: &Exponent, units: &[String]) -> String {
    let term = |(degree, unit): (&u32, &String)| match degree {
        0 => None,
        1 => Some(unit.clone()),
        _ => Some(format!("{degree} * {unit}")),
    };
    let mut terms: Vec<String> = exponent.degrees.iter().zip(units).filter_map(term).collect();
    if exponent.constant != 0 || terms.is_empty() {
        terms.insert(0, exponent.constant.to_string());
    }
    terms.join(" + ")
}

/// A variable for each input and for the extra one that stands for 1; `_` where it is unused.
fn name_inputs(polynomial: &Circuit<Choice>, inputs: &Inputs, names: &mut Names) -> Vec<String> {
    let mut variables = vec!["_".to_owned(); inputs.len() + 1];
    for input in polynomial.used_inputs() {
        variables[input] =
            names.fresh(&inputs.get(input).map_or("one".into(), |input| input.name()));
    }
    variables
}

/// Binds the scaled inputs, and returns the variable of each class's unit.
fn scale(
    scaling: &Scaling,
    variables: &[String],
    names: &mut Names,
    block: &mut Block,
) -> Vec<String> {
    let floats = |inputs: &[usize]| {
        let float = |&input: &usize| match input + 1 < variables.len() {
            true => format!("inputs[{input}]"),
            false => "1.0".into(),
        };
        inputs.iter().map(float).collect::<Vec<_>>().join(", ")
    };
    let mut units = Vec::new();
    for class in &scaling.classes {
        let tops = class.iter().map(|group| {
            format!("rt::top_exponent([{}], {})", floats(&group.inputs), group.weight)
        });
        let top = tops.reduce(|highest, top| format!("{highest}.max({top})")).unwrap_or_default();
        let unit = names.fresh("unit");
        block.push(format!("let {unit} = {top} - {};", scaling.bits));
        for Group { inputs, weight, limbs } in class {
            let pattern: Vec<&str> =
                inputs.iter().map(|&input| variables[input].as_str()).collect();
            let unit = if *weight == 1 { unit.clone() } else { format!("{weight} * {unit}") };
            let (pattern, floats, length) = (pattern.join(", "), floats(inputs), inputs.len());
            block.push(format!(
                "let [{pattern}] = rt::to_ints::<{limbs}, {length}>([{floats}], {unit})?;"
            ));
        }
        units.push(unit);
    }
    units
}

/// A constant expression of the type `&[Step]`.
pub fn steps(table: &Table) -> String {
    let step = |&op: &Op<Discrete>| {
        let variant = match op {
            Op::Input(input) => return format!("rt::Step::Input({input})"),
            Op::Const(constant) => return format!("rt::Step::Const({})", float(constant.value())),
            Op::Add(..) => "Add",
            Op::Sub(..) => "Sub",
            Op::Mul(..) => "Mul",
            Op::Neg(_) => "Neg",
            Op::Other(Discrete::Choice(_)) => "Choice",
            Op::Other(Discrete::Leading(_)) => "Leading",
            Op::Other(Discrete::Surd(_)) => "Surd",
        };
        let operands: Vec<String> = op.operands().map(|id| id.to_string()).collect();
        format!("rt::Step::{variant}({})", operands.join(", "))
    };
    format!("&[{}]", table.ops.iter().map(step).collect::<Vec<_>>().join(", "))
}
