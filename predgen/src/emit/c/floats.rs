//! Prints straight-line float programs.

use super::block::{Block, Type};
use super::inlining::prefix;
use super::names::local_names;
use super::scope::Scope;
use super::text::double;
use crate::emit::listing::{Binding, Dialect, Listing, input_names};
use crate::graph::Id;
use crate::plan::filters::program::{Binary, Instruction, Program, Ternary, Unary};

struct C {
    /// The variable of each input.
    variables: Vec<String>,
    inlines_errors: bool,
}

impl Dialect for C {
    fn leaf(&self, instruction: Instruction) -> String {
        match instruction {
            Instruction::Input(input) => self.variables[input].clone(),
            Instruction::Const(constant) => double(constant.value()),
            _ => "rounded".into(),
        }
    }

    fn call(&self, instruction: Instruction, operands: &[String]) -> Option<String> {
        let function = match instruction {
            Instruction::Input(_)
            | Instruction::Bound
            | Instruction::Value
            | Instruction::Const(_) => return None,
            Instruction::Unary(operation, _) => match operation {
                Unary::Neg => return None,
                Unary::Sqrt => "sqrt",
                Unary::Abs => "abs",
                Unary::IsFinite => "is_finite",
                Unary::IsShort => "is_short",
            },
            Instruction::Ternary(Ternary::Select, ..) => "select",
            Instruction::Ternary(Ternary::MulAdd, ..) => "mul_add",
            Instruction::Binary(operation, ..) => match operation {
                Binary::And | Binary::Or => return None,
                // No operator, as flags could change how it rounds and what it makes of NaN.
                Binary::Add => "add",
                Binary::Sub => "sub",
                Binary::Greater => "greater",
                Binary::Equal => "equal",
                Binary::Mul => "mul",
                Binary::Div => "div",
                Binary::Max => "max",
                Binary::MergeBits => "merge_bits",
                Binary::FlipSign => "flip_sign",
                Binary::SumError => "sum_error",
                Binary::DifferenceError => "difference_error",
                Binary::ProductError => "product_error",
            },
        };
        let is_long = instruction.takes_products() || function.ends_with("_error");
        let prefix = prefix(self.inlines_errors || !is_long);
        let fused =
            if self.inlines_errors && instruction.takes_products() { ", fused" } else { "" };
        Some(format!("{prefix}{function}({}{fused})", operands.join(", ")))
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

/// The parameters and variables that a float stage may have beside those of its program.
const LOCALS: &str = "inputs rounded fused result error sink enclosures is_certain";

/// The statements of a function of `inputs`.
pub struct Body<'p> {
    program: &'p Program,
    listing: Listing<'p, C>,
    pub block: Block,
}

impl<'p> Body<'p> {
    /// Starts by naming the inputs that `outputs` need.
    pub fn new(program: &'p Program, outputs: &[Id], scope: Scope<'_>, path: Path) -> Self {
        let mut names = local_names(LOCALS);
        let variables = input_names(scope.variables, &mut names);
        let cast = if scope.has_floats() { "" } else { "(double)" };
        let reader = if path == Path::Hot { "input" } else { "cold_input" };
        let (mut block, mut reads) = (Block::default(), false);
        for id in program.needed(outputs) {
            if let Instruction::Input(at) = program.instructions[id] {
                let name = &variables[at];
                let text = format!("const double {name} = predgen3_{reader}({cast}inputs[{at}]);");
                block.pin(name, Type::Scalar("double"), text);
                reads = true;
            }
        }
        block.pin("rounded", Type::Scalar("double"), String::new());
        if !reads {
            block.push("(void)inputs;".into());
        }
        let dialect = C { variables, inlines_errors: scope.inlining.errors };
        Self { program, listing: Listing::new(program, outputs, dialect, names), block }
    }

    /// Adds what `output` still lacks, and returns its expression.
    pub fn expression(&mut self, output: Id) -> String {
        let (bindings, expression) = self.listing.expression(output);
        for Binding { id, name, expression } in bindings {
            let kind = if is_test(self.program.instructions[id]) { "int" } else { "double" };
            let weight = expression.matches('(').count();
            let text = format!("const {kind} {name} = {expression};");
            self.block.bind(&name, Type::Scalar(kind), text, weight);
        }
        expression
    }

    /// Adds the statement that `using` makes of the expression of `output`.
    pub fn statement(&mut self, output: Id, using: impl Fn(String) -> String) {
        let expression = self.expression(output);
        self.block.push(using(expression));
    }
}

fn is_test(instruction: Instruction) -> bool {
    matches!(
        instruction,
        Instruction::Unary(Unary::IsFinite | Unary::IsShort, _)
            | Instruction::Binary(Binary::Greater | Binary::Equal | Binary::And | Binary::Or, ..)
    )
}
