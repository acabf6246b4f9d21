//! Spells the operations of a stage, and the steps of a table, with the items of the runtime.

use super::spelling::float;
use crate::emit::infix::Dialect;
use crate::graph::{Discrete, Op};
use crate::ir::{Function, Operation, Table, Variable, limbs_of};
use crate::plan::filters::program::{Binary, Instruction, Ternary, Unary};

pub const RUST: Dialect = Dialect { call, shared };

/// Spells a variable outside the piece that binds it. A long function is cut into pieces, each a
/// closure that captures the function's variables and returns a tuple of its own that others need.
fn shared(variable: &Variable) -> String {
    match variable.field {
        Some(field) if variable.home > 0 => format!("Piece{}.{field}", variable.home),
        _ => variable.name.clone(),
    }
}

fn call(_: &Function, operation: Operation, operands: &[String]) -> Option<String> {
    let operands = operands.join(", ");
    let instruction = match operation {
        Operation::Float(instruction) => instruction,
        Operation::Integer(op, limbs) => {
            let function = match op {
                Op::Input(_) => return None,
                Op::Const(constant) => {
                    return Some(format!("rt::Int({:?})", limbs_of(constant, limbs)));
                }
                Op::Add(..) => "sum",
                Op::Sub(..) => "difference",
                Op::Mul(..) => "product",
                Op::Neg(_) => "negation",
                Op::Other(_) => "choice",
            };
            return Some(format!("rt::Int::<{limbs}>::{function}({operands})"));
        }
        Operation::Unit => return None,
    };
    let function = match instruction {
        Instruction::Const(constant) => return Some(float(constant.value())),
        Instruction::Bound => return Some("bound".into()),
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
    Some(format!("{function}({operands})"))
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
    format!("&[{}]", table.circuit.ops.iter().map(step).collect::<Vec<_>>().join(", "))
}
