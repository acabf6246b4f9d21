//! Prints straight-line float programs.

use super::block::Block;
use super::spelling::{float, local_names};
use crate::emit::listing::{Binding, Dialect, Listing};
use crate::graph::Id;
use crate::plan::filters::program::{Binary, Instruction, Program, Ternary, Unary};

/// Prints the statements of one function, whose parameters are among `inputs`, `bound`, `float`
/// and `products`.
pub struct Printer<'p> {
    listing: Listing<'p, Rust>,
    pub block: Block,
}

impl<'p> Printer<'p> {
    /// Starts by unpacking the inputs that `outputs` need, out of the `count` floats in `source`.
    pub fn new(program: &'p Program, outputs: &[Id], count: usize, source: &str) -> Self {
        let mut names = local_names("inputs bound float products");
        let mut variables = vec!["_".to_owned(); count];
        for id in program.needed(outputs) {
            if let Instruction::Input(input) = program.instructions[id] {
                variables[input] = names.fresh(program.names[id].as_deref().unwrap_or("input"));
            }
        }
        let mut block = Block::default();
        block.push(format!("let [{}] = {source};", variables.join(", ")));
        Self { listing: Listing::new(program, outputs, Rust { variables }, names), block }
    }

    /// Prints the statements that `output` still lacks, and returns its expression.
    pub fn expression(&mut self, output: Id) -> String {
        let (bindings, expression) = self.listing.expression(output);
        for Binding { name, expression, .. } in bindings {
            self.block.bind(name, expression);
        }
        expression
    }
}

struct Rust {
    /// The variable of each input.
    variables: Vec<String>,
}

impl Dialect for Rust {
    fn leaf(&self, instruction: Instruction) -> String {
        match instruction {
            Instruction::Input(input) => self.variables[input].clone(),
            Instruction::Const(constant) => float(constant.value()),
            Instruction::Bound => "bound".into(),
            _ => "float".into(),
        }
    }

    fn call(&self, instruction: Instruction, operands: &[String]) -> Option<String> {
        let function = match instruction {
            Instruction::Unary(Unary::Abs, _) => "f64::abs",
            Instruction::Unary(Unary::Sqrt, _) => "rt::sqrt",
            Instruction::Unary(Unary::IsFinite, _) => "rt::is_finite",
            Instruction::Unary(Unary::IsShort, _) => "rt::is_short",
            Instruction::Binary(Binary::Max, ..) => "rt::max",
            Instruction::Binary(Binary::MergeBits, ..) => "rt::merge_bits",
            Instruction::Binary(Binary::FlipSign, ..) => "rt::flip_sign",
            Instruction::Binary(Binary::SumError, ..) => "rt::sum_error",
            Instruction::Binary(Binary::DifferenceError, ..) => "rt::difference_error",
            Instruction::Binary(Binary::ProductError, ..) => "products.error",
            Instruction::Ternary(Ternary::MulAdd, ..) => "products.mul_add",
            Instruction::Ternary(Ternary::Select, ..) => "rt::select",
            _ => return None,
        };
        Some(format!("{function}({})", operands.join(", ")))
    }
}
