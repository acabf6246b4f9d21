//! Prints straight-line float programs.

use super::names::local_names;
use super::text::double;
use crate::emit::listing::{Binding, Dialect, Listing, input_names};
use crate::graph::Id;
use crate::plan::program::{Binary, Instruction, Program, Ternary, Unary};
use crate::plan::{Carrier, Plan};

/// The variable of each input.
struct C(Vec<String>);

impl Dialect for C {
    fn leaf(&self, instruction: Instruction) -> String {
        match instruction {
            Instruction::Input(input) => self.0[input].clone(),
            Instruction::Const(constant) => double(constant.value()),
            _ => "rounded".into(),
        }
    }

    fn call(&self, instruction: Instruction, operands: &[String]) -> Option<String> {
        let (function, extra) = match instruction {
            Instruction::Input(_)
            | Instruction::Bound
            | Instruction::Value
            | Instruction::Const(_) => return None,
            Instruction::Unary(operation, _) => match operation {
                Unary::Neg => return None,
                Unary::Sqrt => ("sqrt", ""),
                Unary::Abs => ("abs", ""),
                Unary::IsFinite => ("is_finite", ""),
                Unary::IsShort => ("is_short", ""),
            },
            Instruction::Ternary(Ternary::Select, ..) => ("select", ""),
            Instruction::Ternary(Ternary::MulAdd, ..) => {
                let [a, b, c] = operands else { return None };
                return Some(format!("predgen2_add(predgen2_mul({a}, {b}), {c})"));
            }
            Instruction::Binary(operation, ..) => match operation {
                Binary::And | Binary::Or => return None,
                // No operator, as flags could change how it rounds and what it makes of NaN.
                Binary::Add => ("add", ""),
                Binary::Sub => ("sub", ""),
                Binary::Greater => ("greater", ""),
                Binary::Equal => ("equal", ""),
                Binary::Mul => ("mul", ""),
                Binary::Div => ("div", ""),
                Binary::Max => ("max", ""),
                Binary::MergeBits => ("merge_bits", ""),
                Binary::FlipSign => ("flip_sign", ""),
                Binary::SumError => ("sum_error", ""),
                Binary::DifferenceError => ("difference_error", ""),
                Binary::ProductError => ("product_error", ", fused"),
            },
        };
        Some(format!("predgen2_{function}({}{extra})", operands.join(", ")))
    }
}

/// Where a stage runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Path {
    /// Inlined into the caller.
    Hot,
    /// Behind a call.
    Cold,
}

/// The statements of a function of `inputs`, and perhaps of `rounded`, `fused` or `result`.
pub struct Body<'p> {
    program: &'p Program,
    listing: Listing<'p, C>,
    pub statements: Vec<String>,
}

impl<'p> Body<'p> {
    /// Starts by naming the inputs that `outputs` need.
    pub fn new(program: &'p Program, outputs: &[Id], plan: &Plan, path: Path) -> Self {
        let mut names = local_names("inputs rounded fused result");
        let variables = input_names(&plan.inputs, &mut names);
        let cast = if plan.carrier == Carrier::F64 { "" } else { "(double)" };
        let reader = if path == Path::Hot { "input" } else { "cold_input" };
        let read = |id: Id| match program.instructions[id] {
            Instruction::Input(at) => Some(format!(
                "const double {} = predgen2_{reader}({cast}inputs[{at}]);",
                variables[at]
            )),
            _ => None,
        };
        let mut statements: Vec<String> =
            program.needed(outputs).into_iter().filter_map(read).collect();
        if statements.is_empty() {
            statements.push("(void)inputs;".into());
        }
        Self { program, listing: Listing::new(program, outputs, C(variables), names), statements }
    }

    /// Adds what `output` still lacks, then the statement that `using` makes of its expression.
    pub fn statement(&mut self, output: Id, using: impl Fn(String) -> String) {
        let (bindings, expression) = self.listing.expression(output);
        for Binding { id, name, expression } in bindings {
            let kind = if is_test(self.program.instructions[id]) { "int" } else { "double" };
            self.statements.push(format!("const {kind} {name} = {expression};"));
        }
        self.statements.push(using(expression));
    }
}

fn is_test(instruction: Instruction) -> bool {
    matches!(
        instruction,
        Instruction::Unary(Unary::IsFinite | Unary::IsShort, _)
            | Instruction::Binary(Binary::Greater | Binary::Equal | Binary::And | Binary::Or, ..)
    )
}
