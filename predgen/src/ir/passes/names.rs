//! Gives each bound value a distinct name: its label, or else one that says what it is.

use crate::graph::{Id, Op};
use crate::ir::{Function, Operation, Statement, Value, Variable};
use crate::names::Names;
use crate::plan::filters::program::{Binary, Instruction, Ternary, Unary};

/// The part that a float plays in its stage, as far as its operations show.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    /// A constant or a square, which may be a term of a size.
    Nonnegative,
    /// Made of magnitudes, as a threshold is.
    Size,
    /// Made of rounding errors, as the low part of a double-double is.
    Low,
    Other,
}

/// Names the variables of `function`. The inputs are named first, so that they keep their names.
pub fn choose(function: &mut Function, mut names: Names) {
    let mut bound: Vec<Id> = function.used_inputs().map(|(_, id)| id).collect();
    bound.extend(function.float_value);
    for statement in &function.body {
        match statement {
            Statement::Let(id) => bound.push(*id),
            Statement::Scale(class) => {
                let members = class.groups.iter().flat_map(|group| &group.members);
                bound.extend(
                    members.filter_map(|one| one.value.filter(|_| one.coordinate.is_none())),
                );
                bound.push(class.unit);
            }
            _ => {}
        }
    }
    let roles = roles(&function.values);
    for id in bound {
        let label = function.values[id].label.clone();
        let name = names.fresh(&label.unwrap_or_else(|| description(function, id, roles[id])));
        function.values[id].variable = Some(Variable { name, home: 0, field: None });
    }
}

fn roles(values: &[Value]) -> Vec<Role> {
    let mut roles: Vec<Role> = Vec::with_capacity(values.len());
    for value in values {
        let Operation::Float(instruction) = value.operation else {
            roles.push(Role::Other);
            continue;
        };
        roles.push(match instruction {
            Instruction::Const(constant) if constant.value() >= 0.0 => Role::Nonnegative,
            Instruction::Unary(Unary::Abs, _) => Role::Size,
            Instruction::Binary(
                Binary::SumError | Binary::DifferenceError | Binary::ProductError,
                ..,
            ) => Role::Low,
            Instruction::Binary(Binary::Mul, a, b) if a == b && roles[a] != Role::Size => {
                Role::Nonnegative
            }
            // A high part plus its low part is the whole value.
            Instruction::Binary(Binary::Add, a, b)
                if (roles[a] == Role::Low) != (roles[b] == Role::Low) =>
            {
                Role::Other
            }
            Instruction::Binary(Binary::Add | Binary::Mul | Binary::Div, a, b)
            | Instruction::Ternary(Ternary::Select, _, a, b) => roles[a].max(roles[b]),
            Instruction::Binary(Binary::Max, a, b) => roles[a].max(roles[b]).min(Role::Size),
            Instruction::Binary(Binary::Sub, a, b) if roles[a] == Role::Low => {
                roles[b].max(Role::Low)
            }
            Instruction::Ternary(Ternary::MulAdd, _, _, addend) => roles[addend],
            _ => Role::Other,
        });
    }
    roles
}

fn description(function: &Function, id: Id, role: Role) -> String {
    let label = |operand: Id| function.values[operand].label.as_ref();
    let derived = |operand: Id, before: &str, after: &str, otherwise: &str| {
        label(operand).map_or(otherwise.into(), |label| format!("{before}{label}{after}"))
    };
    let instruction = match function.operation(id) {
        Operation::Float(instruction) => instruction,
        Operation::Integer(Op::Add(a, b), _) => Instruction::Binary(Binary::Add, a, b),
        Operation::Integer(Op::Sub(a, b), _) => Instruction::Binary(Binary::Sub, a, b),
        Operation::Integer(Op::Mul(a, b), _) => Instruction::Binary(Binary::Mul, a, b),
        Operation::Integer(Op::Neg(a), _) => Instruction::Unary(Unary::Neg, a),
        Operation::Integer(Op::Other(_), _) => return "chosen".into(),
        Operation::Integer(..) | Operation::Unit => return "constant".into(),
    };
    let noun = match instruction {
        Instruction::Unary(Unary::Abs, a) => return derived(a, "abs_", "", "magnitude"),
        Instruction::Unary(Unary::Neg, a) => return derived(a, "minus_", "", "negated"),
        Instruction::Unary(Unary::Sqrt, a) => return derived(a, "sqrt_", "", "root"),
        Instruction::Binary(Binary::Mul, a, b) if a == b => {
            return derived(a, "", "_squared", "square");
        }
        Instruction::Binary(Binary::Max, ..) => "largest",
        _ if role == Role::Size => "size",
        _ if role == Role::Low => "low",
        Instruction::Unary(Unary::IsFinite, _) => "is_finite",
        Instruction::Unary(Unary::IsShort, _) => "is_short",
        Instruction::Binary(Binary::Sub, ..) => "difference",
        Instruction::Binary(Binary::Mul, ..) => "product",
        Instruction::Binary(Binary::Div, ..) => "quotient",
        Instruction::Binary(Binary::MergeBits, ..) => "merged_bits",
        Instruction::Binary(Binary::FlipSign, ..) => "with_sign",
        Instruction::Binary(Binary::Greater, ..) => "is_greater",
        Instruction::Binary(Binary::Equal, ..) => "is_equal",
        Instruction::Binary(Binary::And, ..) => "all_hold",
        Instruction::Binary(Binary::Or, ..) => "any_holds",
        Instruction::Ternary(Ternary::Select, ..) => "chosen",
        _ => "sum",
    };
    noun.into()
}
