//! Float programs and branches, in words that need no language.

use crate::emit::listing::{Binding, Dialect, Listing, input_names};
use crate::emit::names::Names;
use crate::graph::{Demand, Id, Inputs};
use crate::plan::filters::program::{Binary, Instruction, Program, Ternary, Unary};
use crate::plan::finish::branches::{Branches, Target};

/// The name of each input.
pub struct Plain(Vec<String>);

impl Dialect for Plain {
    fn leaf(&self, instruction: Instruction) -> String {
        match instruction {
            Instruction::Input(input) => self.0[input].clone(),
            Instruction::Const(constant) => format!("{:?}", constant.value()),
            _ => "?".into(),
        }
    }

    fn call(&self, instruction: Instruction, operands: &[String]) -> Option<String> {
        let function = match instruction {
            Instruction::Unary(Unary::Sqrt, _) => "sqrt",
            Instruction::Unary(Unary::Abs, _) => "abs",
            Instruction::Binary(Binary::Max, ..) => "max",
            Instruction::Ternary(Ternary::Select, ..) => "select",
            _ => return None,
        };
        Some(format!("{function}({})", operands.join(", ")))
    }
}

pub fn listing<'p>(program: &'p Program, outputs: &[Id], inputs: &Inputs) -> Listing<'p, Plain> {
    let mut names = Names::new("value");
    let dialect = Plain(input_names(inputs, &mut names));
    Listing::new(program, outputs, dialect, names)
}

/// Assignments, of which the last is to `value`. With `is_array`, that is a list of the outputs.
pub fn assignments(
    program: &Program,
    outputs: &[Id],
    inputs: &Inputs,
    is_array: bool,
) -> Vec<String> {
    let mut listing = listing(program, outputs, inputs);
    let (bindings, values): (Vec<_>, Vec<_>) =
        outputs.iter().map(|&id| listing.expression(id)).unzip();
    let value = if is_array { format!("[{}]", values.join(", ")) } else { values.concat() };
    let line = |binding: Binding| format!("{} = {}", binding.name, binding.expression);
    bindings.into_iter().flatten().map(line).chain([format!("value = {value}")]).collect()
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
    };
    let forks = branches.forks.iter().zip(1..).map(|(fork, number)| {
        let product = fork.factors.iter().copied().map(sign).collect::<Vec<_>>().join(" · ");
        let [negative, zero, positive] = fork.next.each_ref().map(target);
        format!("fork {number}, by {product}: if negative {negative}; if zero {zero}; if positive {positive}")
    });
    [format!("start: {}", target(&branches.start))].into_iter().chain(forks).collect()
}
