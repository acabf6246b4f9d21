//! Prints straight-line float programs.

use std::fmt::Write;

use super::{float, local_names};
use crate::emit::names::Names;
use crate::emit::schedule::needs_variable;
use crate::graph::Id;
use crate::plan::Carrier;
use crate::plan::program::{Binary, Instruction, Program, Unary};

/// How tightly an expression binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Comparison,
    Logic,
    Sum,
    Product,
    Prefix,
    Atom,
}

/// Prints the statements of one function, whose parameters are among `inputs`, `bound`, `float`
/// and `products`.
pub struct Printer<'p> {
    program: &'p Program,
    has_variable: Vec<bool>,
    expressions: Vec<Option<(String, Precedence)>>,
    names: Names,
    pub code: String,
}

impl<'p> Printer<'p> {
    /// Starts by unpacking the inputs that `outputs` need, out of `count`.
    pub fn new(program: &'p Program, outputs: &[Id], count: usize, carrier: Carrier) -> Self {
        let (needed, length) = (program.needed(outputs), program.instructions.len());
        let operands = |id: Id| program.instructions[id].operands();
        let mut printer = Self {
            program,
            has_variable: needs_variable(length, &needed, outputs, operands, |id| {
                program.names[id].is_some()
            }),
            expressions: vec![None; length],
            names: local_names("inputs bound float products"),
            code: String::new(),
        };
        let mut pattern = vec!["_".to_owned(); count];
        for id in needed {
            if let Instruction::Input(input) = program.instructions[id] {
                pattern[input] = printer.variable(id);
                printer.expressions[id] = Some((pattern[input].clone(), Precedence::Atom));
            }
        }
        let source = if carrier == Carrier::F64 { "*inputs" } else { "rt::approximate(inputs)" };
        printer.code = format!("let [{}] = {source};", pattern.join(", "));
        printer
    }

    fn variable(&mut self, id: Id) -> String {
        self.names.fresh(self.program.names[id].as_deref().unwrap_or("part"))
    }

    /// Prints the statements that `output` still lacks, and returns its expression.
    pub fn expression(&mut self, output: Id) -> String {
        for id in self.program.needed(&[output]) {
            if self.expressions[id].is_none() {
                let mut expression = self.spell(self.program.instructions[id]);
                if self.has_variable[id] {
                    let variable = self.variable(id);
                    let _ = write!(self.code, "let {variable} = {};", expression.0);
                    expression = (variable, Precedence::Atom);
                }
                self.expressions[id] = Some(expression);
            }
        }
        self.operand(output, Precedence::Comparison)
    }

    fn operand(&self, id: Id, least: Precedence) -> String {
        match &self.expressions[id] {
            Some((text, precedence)) if *precedence >= least => text.clone(),
            Some((text, _)) => format!("({text})"),
            None => String::new(),
        }
    }

    fn spell(&self, instruction: Instruction) -> (String, Precedence) {
        use Precedence::{Atom, Comparison, Logic, Prefix, Product, Sum};
        let plain = |id| self.operand(id, Comparison);
        match instruction {
            Instruction::Input(input) => (format!("inputs[{input}]"), Atom),
            Instruction::Bound => ("bound".into(), Atom),
            Instruction::Value => ("float".into(), Atom),
            Instruction::Const(constant) => (float(constant.value()), Atom),
            Instruction::Unary(Unary::Neg, a) => (format!("-{}", self.operand(a, Atom)), Prefix),
            Instruction::Unary(Unary::Abs, a) => (format!("{}.abs()", self.operand(a, Atom)), Atom),
            Instruction::Unary(Unary::IsFinite, a) => {
                (format!("rt::is_finite({})", plain(a)), Atom)
            }
            Instruction::Unary(Unary::IsShort, a) => (format!("rt::is_short({})", plain(a)), Atom),
            Instruction::Binary(operation, a, b) => {
                let call = |function| (format!("rt::{function}({}, {})", plain(a), plain(b)), Atom);
                // Floats do not associate, so a right operand keeps its brackets.
                let infix = |symbol, left, right, own| {
                    (format!("{} {symbol} {}", self.operand(a, left), self.operand(b, right)), own)
                };
                match operation {
                    Binary::Add => infix("+", Sum, Product, Sum),
                    Binary::Sub => infix("-", Sum, Product, Sum),
                    Binary::Mul => infix("*", Product, Prefix, Product),
                    Binary::Greater => infix(">", Sum, Sum, Comparison),
                    Binary::Equal => infix("==", Sum, Sum, Comparison),
                    Binary::And => infix("&", Atom, Atom, Logic),
                    Binary::Or => infix("|", Atom, Atom, Logic),
                    Binary::Max => call("max"),
                    Binary::MergeBits => call("merge_bits"),
                    Binary::FlipSign => call("flip_sign"),
                    Binary::SumError => call("sum_error"),
                    Binary::DifferenceError => call("difference_error"),
                    Binary::ProductError => {
                        (format!("products.error({}, {})", plain(a), plain(b)), Atom)
                    }
                }
            }
        }
    }
}
