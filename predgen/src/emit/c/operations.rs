//! Spells the operations of a stage as calls of the support code. An integer is an array of limbs.

use super::text::double;
use crate::emit::infix::{Dialect, Speller};
use crate::graph::{Id, Op};
use crate::ir::{Function, Operation, Product, limbs_of};
use crate::plan::filters::program::{Binary, Instruction, Ternary, Unary};

/// How C spells float operations. The variables that pieces share are fields of the structure
/// `Kept`.
pub const C: Dialect = Dialect { call, shared: |variable| format!("Kept->{}", variable.name) };

/// The prefix of the support routines for long operations: the inline ones, or their wrappers in
/// `support/calls.h`.
pub fn prefix(function: &Function) -> &'static str {
    if function.inlines_helpers { "predgen3_" } else { "predgen3_called_" }
}

/// The type and the name of a value's variable.
pub fn declaration(function: &Function, id: Id) -> String {
    let name = function.name_of(id);
    match function.operation(id) {
        Operation::Integer(_, limbs) => format!("uint64_t {name}[{limbs}]"),
        Operation::Float(instruction) if !instruction.is_test() => format!("double {name}"),
        _ => format!("int {name}"),
    }
}

/// The statement that declares a value's variable and computes it.
pub fn binding(speller: Speller<'_>, id: Id) -> String {
    let function = speller.function;
    let (declared, prefix) = (declaration(function, id), prefix(function));
    let Operation::Integer(op, limbs) = function.operation(id) else {
        return format!("const {declared} = {};", speller.definition(id));
    };
    let routine = match op {
        Op::Const(constant) => {
            let parts: Vec<String> =
                limbs_of(constant, limbs).iter().map(|limb| format!("{limb:#x}u")).collect();
            return format!("const {declared} = {{{}}};", parts.join(", "));
        }
        Op::Add(..) => format!("{prefix}sum"),
        Op::Sub(..) => format!("{prefix}difference"),
        Op::Mul(a, b) => match function.product(a, b) {
            Product::OfSingleLimbs => "predgen3_short_product".into(),
            Product::Unrolled(_) => "predgen3_schoolbook".into(),
            Product::Called => "predgen3_long_product".into(),
        },
        Op::Neg(_) => format!("{prefix}negation"),
        Op::Input(_) | Op::Other(_) => format!("{prefix}choice"),
    };
    let arguments: Vec<String> =
        [id].into_iter().chain(op.operands()).map(|at| with_length(speller, at)).collect();
    format!("{declared}; {routine}({});", arguments.join(", "))
}

/// An integer as the two arguments that the support code takes.
pub fn with_length(speller: Speller<'_>, id: Id) -> String {
    format!("{}, {}", speller.value(id), speller.function.operation(id).limbs())
}

fn call(function: &Function, operation: Operation, operands: &[String]) -> Option<String> {
    let Operation::Float(instruction) = operation else { return None };
    let short = |name| ("predgen3_", name);
    let (prefix, name) = match instruction {
        Instruction::Const(constant) => return Some(double(constant.value())),
        Instruction::Input(_) | Instruction::Bound | Instruction::Value => return None,
        Instruction::Unary(unary, _) => match unary {
            Unary::Neg => return None,
            Unary::Sqrt => short("sqrt"),
            Unary::Abs => short("abs"),
            Unary::IsFinite => short("is_finite"),
            Unary::IsShort => short("is_short"),
        },
        Instruction::Ternary(Ternary::Select, ..) => short("select"),
        Instruction::Ternary(Ternary::MulAdd, ..) => (prefix(function), "mul_add"),
        Instruction::Binary(binary, ..) => match binary {
            Binary::And | Binary::Or => return None,
            // A compiler's flags could change how an operator rounds, and what it makes of NaN.
            Binary::Add => short("add"),
            Binary::Sub => short("sub"),
            Binary::Greater => short("greater"),
            Binary::Equal => short("equal"),
            Binary::Mul => short("mul"),
            Binary::Div => short("div"),
            Binary::Max => short("max"),
            Binary::MergeBits => short("merge_bits"),
            Binary::FlipSign => short("flip_sign"),
            Binary::SumError => (prefix(function), "sum_error"),
            Binary::DifferenceError => (prefix(function), "difference_error"),
            Binary::ProductError => (prefix(function), "product_error"),
        },
    };
    let fused =
        if function.inlines_helpers && instruction.takes_products() { ", fused" } else { "" };
    Some(format!("{prefix}{name}({}{fused})", operands.join(", ")))
}
