//! Lays out a straight-line program as named infix expressions, for every back end.

use super::names::Names;
use super::schedule::needs_variable;
use crate::graph::{Id, Inputs};
use crate::plan::filters::program::{Binary, Instruction, Program, Unary};

/// How tightly an expression binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Test,
    Sum,
    Product,
    Prefix,
    Atom,
}

/// What differs between the languages.
pub trait Dialect {
    /// An input, a constant or another instruction without operands.
    fn leaf(&self, instruction: Instruction) -> String;

    /// The call that stands for `instruction`; `None` if it has an operator.
    fn call(&self, instruction: Instruction, operands: &[String]) -> Option<String>;
}

/// A variable, and the expression that it holds.
pub struct Binding {
    pub id: Id,
    pub name: String,
    pub expression: String,
}

pub struct Listing<'p, D> {
    program: &'p Program,
    dialect: D,
    has_variable: Vec<bool>,
    expressions: Vec<(String, Precedence)>,
    names: Names,
}

impl<'p, D: Dialect> Listing<'p, D> {
    pub fn new(program: &'p Program, outputs: &[Id], dialect: D, names: Names) -> Self {
        let (needed, length) = (program.needed(outputs), program.instructions.len());
        let operands = |id: Id| program.instructions[id].operands();
        let is_named = |id: Id| program.names[id].is_some();
        let has_variable = needs_variable(length, &needed, outputs, operands, is_named);
        let expressions = vec![(String::new(), Precedence::Atom); length];
        Self { program, dialect, has_variable, expressions, names }
    }

    /// Gives every operation a variable.
    pub fn step_by_step(mut self) -> Self {
        let is_operation = |instruction: &Instruction| instruction.operands().next().is_some();
        self.has_variable = self.program.instructions.iter().map(is_operation).collect();
        self
    }

    /// The bindings that `output` still lacks, and its expression.
    pub fn expression(&mut self, output: Id) -> (Vec<Binding>, String) {
        let mut bindings = Vec::new();
        for id in self.program.needed(&[output]) {
            if self.expressions[id].0.is_empty() {
                self.expressions[id] = self.spell(self.program.instructions[id]);
                if self.has_variable[id] {
                    let name =
                        self.names.fresh(self.program.names[id].as_deref().unwrap_or("part"));
                    let variable = (name.clone(), Precedence::Atom);
                    let (expression, _) = std::mem::replace(&mut self.expressions[id], variable);
                    bindings.push(Binding { id, name, expression });
                }
            }
        }
        (bindings, self.operand(output, Precedence::Test))
    }

    fn operand(&self, id: Id, least: Precedence) -> String {
        match &self.expressions[id] {
            (text, precedence) if *precedence >= least => text.clone(),
            (text, _) => format!("({text})"),
        }
    }

    fn spell(&self, instruction: Instruction) -> (String, Precedence) {
        use Precedence::{Atom, Prefix, Product, Sum, Test};
        let operands: Vec<String> =
            instruction.operands().map(|id| self.operand(id, Test)).collect();
        if let Some(call) = self.dialect.call(instruction, &operands) {
            return (call, Atom);
        }
        // Floats do not associate, so a right operand keeps its brackets.
        let infix = |a, left, symbol, b, right, own| {
            (format!("{} {symbol} {}", self.operand(a, left), self.operand(b, right)), own)
        };
        match instruction {
            Instruction::Unary(Unary::Neg, a) => (format!("-{}", self.operand(a, Atom)), Prefix),
            Instruction::Binary(Binary::Add, a, b) => infix(a, Sum, "+", b, Product, Sum),
            Instruction::Binary(Binary::Sub, a, b) => infix(a, Sum, "-", b, Product, Sum),
            Instruction::Binary(Binary::Mul, a, b) => infix(a, Product, "*", b, Prefix, Product),
            Instruction::Binary(Binary::Div, a, b) => infix(a, Product, "/", b, Prefix, Product),
            Instruction::Binary(Binary::Greater, a, b) => infix(a, Sum, ">", b, Sum, Test),
            Instruction::Binary(Binary::Equal, a, b) => infix(a, Sum, "==", b, Sum, Test),
            Instruction::Binary(Binary::And, a, b) => infix(a, Atom, "&", b, Atom, Test),
            Instruction::Binary(Binary::Or, a, b) => infix(a, Atom, "|", b, Atom, Test),
            _ => (self.dialect.leaf(instruction), Atom),
        }
    }
}

/// A distinct name for each input, taken from `names`.
pub fn input_names(inputs: &Inputs, names: &mut Names) -> Vec<String> {
    inputs.iter().map(|input| names.fresh(&input.name())).collect()
}
