//! Straight-line float code. Every back end prints these operations, in this order.

use std::collections::HashMap;

use crate::graph::{Circuit, Constant, Extension, Id, Nothing, Op, Real};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    Input(usize),
    /// The bound that the arguments carry.
    Bound,
    /// The float value of the polynomial, which the inline stages have already computed.
    Value,
    Const(Constant),
    Unary(Unary, Id),
    Binary(Binary, Id, Id),
    Ternary(Ternary, Id, Id, Id),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ternary {
    /// b if the test a holds, and otherwise c.
    Select,
    /// a·b + c, rounded once or twice. The bounds hold for both.
    MulAdd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Neg,
    Abs,
    /// Rounded once; NaN for a negative operand.
    Sqrt,
    /// A test: neither NaN nor infinite.
    IsFinite,
    /// A test: the low 16 bits are zero. Only speed depends on its answer.
    IsShort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    /// `if a > b { a } else { b }`.
    Max,
    /// The bitwise or of two floats.
    MergeBits,
    /// a, negated if the sign bit of b is set.
    FlipSign,
    /// a + b - fl(a + b), exactly.
    SumError,
    /// a - b - fl(a - b), exactly.
    DifferenceError,
    /// a·b - fl(a·b), to within 2⁻⁸⁹⁰.
    ProductError,
    /// A test, false for NaN.
    Greater,
    /// A test, false for NaN.
    Equal,
    /// The conjunction of two tests.
    And,
    /// The disjunction of two tests.
    Or,
}

impl Instruction {
    pub fn operands(self) -> impl Iterator<Item = Id> {
        match self {
            Self::Unary(_, a) => [Some(a), None, None],
            Self::Binary(_, a, b) => [Some(a), Some(b), None],
            Self::Ternary(_, a, b, c) => [Some(a), Some(b), Some(c)],
            Self::Input(_) | Self::Bound | Self::Value | Self::Const(_) => [None; 3],
        }
        .into_iter()
        .flatten()
    }

    /// The same instruction on other operands.
    pub fn map(self, operand: impl Fn(Id) -> Id) -> Self {
        match self {
            Self::Unary(operation, a) => Self::Unary(operation, operand(a)),
            Self::Binary(operation, a, b) => Self::Binary(operation, operand(a), operand(b)),
            Self::Ternary(operation, a, b, c) => {
                Self::Ternary(operation, operand(a), operand(b), operand(c))
            }
            Self::Input(_) | Self::Bound | Self::Value | Self::Const(_) => self,
        }
    }

    /// Whether it gives a truth value, and not a float.
    #[cfg(feature = "files")]
    pub fn is_test(self) -> bool {
        matches!(
            self,
            Self::Unary(Unary::IsFinite | Unary::IsShort, _)
                | Self::Binary(Binary::Greater | Binary::Equal | Binary::And | Binary::Or, ..)
        )
    }

    /// Whether it uses a fused multiply-add on processors that have one.
    pub fn takes_products(self) -> bool {
        matches!(self, Self::Binary(Binary::ProductError, ..) | Self::Ternary(Ternary::MulAdd, ..))
    }

    /// The machine operations that it stands for.
    pub fn cost(self) -> usize {
        match self {
            Self::Input(_) | Self::Bound | Self::Value | Self::Const(_) => 0,
            Self::Binary(Binary::SumError | Binary::DifferenceError, ..) => 5,
            Self::Binary(Binary::ProductError, ..) => 14,
            Self::Ternary(..) => 2,
            Self::Unary(..) | Self::Binary(..) => 1,
        }
    }
}

/// An operation that plain floats can evaluate.
pub trait InFloats: Extension {
    /// Adds the operation to `program`. Its operands must be instructions of that program.
    fn evaluate(self, program: &mut Program) -> Id;
}

impl InFloats for Nothing {
    fn evaluate(self, _: &mut Program) -> Id {
        match self {}
    }
}

impl InFloats for Real {
    fn evaluate(self, program: &mut Program) -> Id {
        match self {
            Self::Root(a) => program.unary(Unary::Sqrt, a),
            Self::Abs(a) => program.unary(Unary::Abs, a),
            Self::Max(a, b) => program.binary(Binary::Max, a, b),
            Self::Choice(choice) => program.by_sign(choice.test, choice.arms),
        }
    }
}

/// A list of instructions without duplicates. Some may be unused.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub instructions: Vec<Instruction>,
    pub names: Vec<Option<String>>,
    /// For each instruction, whether it depends on an input in `late_inputs`.
    is_late: Vec<bool>,
    /// The inputs that a batch varies; empty outside a batch.
    late_inputs: Vec<usize>,
    index: HashMap<Instruction, Id>,
}

impl Program {
    /// An empty program for a batch, which does the work that is independent of `late_inputs` once
    /// for many calls.
    pub fn for_batch(late_inputs: Vec<usize>) -> Self {
        Self { late_inputs, ..Self::default() }
    }

    pub fn push(&mut self, instruction: Instruction) -> Id {
        *self.index.entry(instruction).or_insert_with(|| {
            self.is_late.push(match instruction {
                Instruction::Input(input) => self.late_inputs.contains(&input),
                _ => instruction.operands().any(|id| self.is_late[id]),
            });
            self.instructions.push(instruction);
            self.names.push(None);
            self.instructions.len() - 1
        })
    }

    pub fn constant(&mut self, value: f64) -> Id {
        self.push(Instruction::Const(Constant::new(value)))
    }

    pub fn unary(&mut self, operation: Unary, a: Id) -> Id {
        self.push(Instruction::Unary(operation, a))
    }

    pub fn binary(&mut self, operation: Binary, a: Id, b: Id) -> Id {
        self.push(Instruction::Binary(operation, a, b))
    }

    pub fn select(&mut self, test: Id, then: Id, otherwise: Id) -> Id {
        if then == otherwise {
            then
        } else {
            self.push(Instruction::Ternary(Ternary::Select, test, then, otherwise))
        }
    }

    /// One of `arms`, as `value` is negative, zero or positive.
    pub fn by_sign(&mut self, value: Id, [negative, zero, positive]: [Id; 3]) -> Id {
        let origin = self.constant(0.0);
        let is_negative = self.binary(Binary::Greater, origin, value);
        let is_positive = self.binary(Binary::Greater, value, origin);
        if zero == positive {
            return self.select(is_negative, negative, zero);
        }
        let otherwise = self.select(is_negative, negative, zero);
        self.select(is_positive, positive, otherwise)
    }

    pub fn with_constant(&mut self, operation: Binary, a: Id, constant: f64) -> Id {
        let constant = self.constant(constant);
        self.binary(operation, a, constant)
    }

    /// Names `id`, unless it has a name, and returns it.
    pub fn named(&mut self, id: Id, name: impl Into<String>) -> Id {
        self.names[id].get_or_insert_with(|| name.into());
        id
    }

    /// Combines `items` in a balanced tree; `None` if there are none. The items that a batch does
    /// not vary are combined first, so that it can do that part once.
    pub fn reduce(&mut self, operation: Binary, items: &[Id]) -> Option<Id> {
        let (late, early): (Vec<Id>, Vec<Id>) = items.iter().partition(|&&id| self.is_late[id]);
        let (left, right) = match items {
            [] | [_] => return items.first().copied(),
            _ if late.is_empty() || early.is_empty() => items.split_at(items.len().div_ceil(2)),
            _ => (early.as_slice(), late.as_slice()),
        };
        let (left, right) = (self.reduce(operation, left)?, self.reduce(operation, right)?);
        Some(self.binary(operation, left, right))
    }

    /// `base` to a power, by squaring; `None` for the power 0.
    pub fn power(&mut self, base: Id, exponent: u32) -> Option<Id> {
        if exponent <= 1 {
            return (exponent == 1).then_some(base);
        }
        let half = self.power(base, exponent / 2)?;
        let square = self.binary(Binary::Mul, half, half);
        Some(if exponent % 2 == 1 { self.binary(Binary::Mul, square, base) } else { square })
    }

    /// Evaluates `circuit`, and returns the instruction of each of its nodes.
    pub fn evaluate(&mut self, circuit: &Circuit<impl InFloats>) -> Vec<Id> {
        circuit.walk(|id, op, values: &[Id]| {
            let value = self.apply(op.map(|operand| values[operand]));
            circuit.names[id].as_ref().map_or(value, |name| self.named(value, name))
        })
    }

    /// Adds the instruction for `op`, whose operands must be instructions of this program.
    pub fn apply(&mut self, op: Op<impl InFloats>) -> Id {
        match op {
            Op::Input(input) => self.push(Instruction::Input(input)),
            Op::Const(constant) => self.push(Instruction::Const(constant)),
            Op::Add(a, b) => self.binary(Binary::Add, a, b),
            Op::Sub(a, b) => self.binary(Binary::Sub, a, b),
            Op::Mul(a, b) => self.binary(Binary::Mul, a, b),
            Op::Neg(a) => self.unary(Unary::Neg, a),
            Op::Other(other) => other.evaluate(self),
        }
    }

    /// Whether any instruction that `outputs` need passes `test`.
    pub fn uses(&self, outputs: &[Id], test: impl Fn(Instruction) -> bool) -> bool {
        self.needed(outputs).into_iter().any(|id| test(self.instructions[id]))
    }

    /// The instructions that `outputs` depend on, in order.
    pub fn needed(&self, outputs: &[Id]) -> Vec<Id> {
        let mut is_needed = vec![false; self.instructions.len()];
        outputs.iter().for_each(|&id| is_needed[id] = true);
        for id in (0..is_needed.len()).rev() {
            if is_needed[id] {
                self.instructions[id].operands().for_each(|operand| is_needed[operand] = true);
            }
        }
        (0..is_needed.len()).filter(|&id| is_needed[id]).collect()
    }

    /// The operations that each call spends on `outputs`.
    pub fn cost(&self, outputs: &[Id]) -> usize {
        let each_call = |id: &Id| self.late_inputs.is_empty() || self.is_late[*id];
        self.needed(outputs)
            .into_iter()
            .filter(each_call)
            .map(|id| self.instructions[id].cost())
            .sum()
    }
}
