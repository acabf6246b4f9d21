//! Prints float programs and branches as pseudocode.

use crate::body::{Assembly, End, Flag};
use crate::emit::infix::{Dialect, Speller};
use crate::graph::{Demand, Id, Inputs};
use crate::ir::passes::{names, variables};
use crate::ir::{Function, Operation, Statement, lower};
use crate::names::Names;
use crate::plan::Approximation;
use crate::plan::filters::program::{Binary, Instruction, Ternary, Unary};
use crate::plan::finish::branches::{Branches, Target};
use crate::syntax::layout::Layout;

const PLAIN: Dialect = Dialect { call, shared: |variable| variable.name.clone() };

fn call(_: &Function, operation: Operation, operands: &[String]) -> Option<String> {
    let Operation::Float(instruction) = operation else { return None };
    let function = match instruction {
        Instruction::Const(constant) => return Some(format!("{:?}", constant.value())),
        Instruction::Unary(Unary::Sqrt, _) => "sqrt",
        Instruction::Unary(Unary::Abs, _) => "abs",
        Instruction::Binary(Binary::Max, ..) => "max",
        Instruction::Ternary(Ternary::Select, ..) => "select",
        _ => return None,
    };
    Some(format!("{function}({})", operands.join(", ")))
}

/// A name for each input, distinct from the others and from `value`.
pub fn input_names(inputs: &Inputs) -> Vec<String> {
    let mut names = Names::new("value");
    inputs.iter().map(|input| names.fresh(&input.name())).collect()
}

/// The value, the name and the expression of each binding of `function`.
fn bindings(function: &mut Function, inputs: &Inputs) -> Vec<(Id, String, String)> {
    // Name all inputs together, so that each has the same name in every listing, whichever others
    // it uses.
    for (id, label) in function.inputs.iter().zip(input_names(inputs)) {
        id.iter().for_each(|&id| function.values[id].label = Some(label.clone()));
    }
    names::choose(function, Names::new("value"));
    let speller = Speller::new(function, PLAIN);
    let binding = |statement: &Statement| {
        let Statement::Let(id) = *statement else { return None };
        Some((id, speller.value(id), speller.definition(id)))
    };
    function.body.iter().filter_map(binding).collect()
}

/// The instruction, the name and the expression of every operation that one output needs.
pub fn steps(values: &Approximation, inputs: &Inputs) -> Vec<(Id, String, String)> {
    let instructions = values.program.needed(&values.outputs);
    let all = bindings(&mut lower::approximation(values, inputs), inputs).into_iter();
    all.map(|(id, name, expression)| (instructions[id], name, expression)).collect()
}

/// Assignments, of which the last is to `value`. With `is_array`, that is a list of the outputs.
pub fn assignments(values: &Approximation, inputs: &Inputs, is_array: bool) -> Vec<String> {
    let mut function = lower::approximation(values, inputs);
    variables::choose(&mut function, true);
    let all = bindings(&mut function, inputs).into_iter();
    let speller = Speller::new(&function, PLAIN);
    let values: Vec<String> =
        function.output.values().into_iter().map(|id| speller.value(id)).collect();
    let value = if is_array { format!("[{}]", values.join(", ")) } else { values.concat() };
    let lines = all.map(|(_, name, expression)| format!("{name} = {expression}"));
    lines.chain([format!("value = {value}")]).collect()
}

/// A line for the start and one for each fork. Signs and forks count from 1.
pub fn branches(branches: &Branches) -> Vec<String> {
    let sign = |cascade: usize| format!("sign {}", cascade + 1);
    let target = |target: &Target| match target {
        Target::Fork(index) => format!("fork {}", index + 1),
        Target::Constant(constant) => format!("{:?}", constant.value()),
        Target::Answer { quotient, is_negated } => {
            let divisors = quotient
                .divisors
                .iter()
                .map(|&(cascade, power)| format!(" / ({})^{power}", sign(cascade)));
            format!(
                "{}{}{}",
                if *is_negated { "minus " } else { "" },
                sign(quotient.numerator),
                divisors.collect::<String>()
            )
        }
        Target::Fail(Demand::NonZero) => "a zero denominator".into(),
        Target::Fail(Demand::NonNegative) => "a negative radicand".into(),
        Target::Fail(Demand::InBounds) => "an index out of bounds".into(),
        Target::Fail(Demand::Asserted) => "a failed assertion".into(),
        Target::Fail(Demand::Finite) => "an infinity".into(),
    };
    let forks = branches.forks.iter().zip(1..).map(|(fork, number)| {
        let product = fork.factors.iter().copied().map(sign).collect::<Vec<_>>().join(" · ");
        let [negative, zero, positive] = fork.next.each_ref().map(target);
        format!("fork {number}, by {product}: if negative {negative}; if zero {zero}; if positive {positive}")
    });
    [format!("start: {}", target(&branches.start))].into_iter().chain(forks).collect()
}

/// How a result is put together. Parts count from 1, and their components from 0.
pub fn assembly(value: &Assembly, layout: &Layout) -> String {
    let flag = |flag: Flag| match flag {
        Flag::Part(index) => format!("part {}", index + 1),
        Flag::Constant(value) => value.to_string(),
    };
    match (value, layout) {
        (Assembly::Answer(answer), _) => flag(*answer),
        (&Assembly::Number { part, component, end }, _) => {
            let exact = format!("part {}[{component}]", part + 1);
            match end {
                End::Nearest => exact,
                End::Whole { is_up: Flag::Constant(1) } => format!("ceil({exact})"),
                End::Whole { is_up: Flag::Constant(_) } => format!("floor({exact})"),
                End::Whole { is_up } => {
                    format!("if {} {{ ceil({exact}) }} else {{ floor({exact}) }}", flag(is_up))
                }
            }
        }
        (Assembly::Optional(is_some, Some(section)), Layout::Option(inner)) => {
            format!(
                "if {} {{ Some({}) }} else {{ None }}",
                flag(*is_some),
                assembly(&section.value, inner)
            )
        }
        (Assembly::Optional(..), _) => "None".into(),
        (Assembly::Group(all), _) => {
            let part = |(at, (value, inner))| match layout {
                Layout::Named(_) => {
                    format!("{}: {}", layout.label_of_part(at), assembly(value, inner))
                }
                _ => assembly(value, inner),
            };
            format!(
                "({})",
                all.iter().zip(layout.parts()).enumerate().map(part).collect::<Vec<_>>().join(", ")
            )
        }
    }
}
