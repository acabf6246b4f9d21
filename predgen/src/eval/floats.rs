//! Runs a float stage on some rows of a block, one instruction at a time for all of them.

use predgen_exact::floats::{
    difference_error, flip_sign, is_finite, is_short, max, merge_bits, product_error, sum_error,
};

use super::block::Block;
use crate::graph::Id;
use crate::ir::{Function, Operation};
use crate::plan::filters::program::{Binary, Instruction, Ternary, Unary};

/// Every value of a function, for each of the rows that it ran on. A test gives 0 or 1.
pub struct Columns {
    rows: usize,
    values: Vec<f64>,
}

impl Columns {
    /// `float_values` holds the filter's value for each of `rows`, if the function takes that.
    pub fn compute(
        function: &Function,
        block: &Block,
        rows: &[usize],
        float_values: &[f64],
    ) -> Self {
        let count = rows.len();
        let mut values = vec![0.0; count * function.values.len()];
        for (id, value) in function.values.iter().enumerate() {
            let Operation::Float(instruction) = value.operation else { continue };
            let (earlier, own) = values[..(id + 1) * count].split_at_mut(id * count);
            let column = |operand: Id| &earlier[operand * count..][..count];
            match instruction {
                Instruction::Input(at) => {
                    fill(own, |lane| block.float(rows[lane], at, function.conversion));
                }
                Instruction::Value => own.copy_from_slice(float_values),
                // Rows carry no bound, so no conservative stage is run.
                Instruction::Bound => own.fill(f64::INFINITY),
                Instruction::Const(constant) => own.fill(constant.value()),
                Instruction::Unary(operation, a) => unary(operation, column(a), own),
                Instruction::Binary(operation, a, b) => {
                    binary(operation, column(a), column(b), own)
                }
                Instruction::Ternary(operation, a, b, c) => {
                    let (a, b, c) = (column(a), column(b), column(c));
                    match operation {
                        Ternary::Select => fill(own, |at| if a[at] == 1.0 { b[at] } else { c[at] }),
                        Ternary::MulAdd => fill(own, |at| a[at] * b[at] + c[at]),
                    }
                }
            }
        }
        Self { rows: count, values }
    }

    pub fn of(&self, id: Id) -> &[f64] {
        &self.values[id * self.rows..][..self.rows]
    }

    pub fn holds(&self, test: Id, lane: usize) -> bool {
        self.of(test)[lane] == 1.0
    }
}

fn fill(results: &mut [f64], value: impl Fn(usize) -> f64) {
    results.iter_mut().enumerate().for_each(|(lane, result)| *result = value(lane));
}

/// The operation is chosen outside the loop, so that the loop can use vector instructions.
fn unary(operation: Unary, a: &[f64], results: &mut [f64]) {
    match operation {
        Unary::Neg => fill(results, |at| -a[at]),
        Unary::Abs => fill(results, |at| a[at].abs()),
        Unary::Sqrt => fill(results, |at| a[at].sqrt()),
        Unary::IsFinite => fill(results, |at| is_finite(a[at]).into()),
        Unary::IsShort => fill(results, |at| is_short(a[at]).into()),
    }
}

/// Products are split and never fused, so the results are the same on every processor.
fn binary(operation: Binary, a: &[f64], b: &[f64], results: &mut [f64]) {
    match operation {
        Binary::Add => fill(results, |at| a[at] + b[at]),
        Binary::Sub => fill(results, |at| a[at] - b[at]),
        Binary::Mul | Binary::And => fill(results, |at| a[at] * b[at]),
        Binary::Div => fill(results, |at| a[at] / b[at]),
        Binary::Max | Binary::Or => fill(results, |at| max(a[at], b[at])),
        Binary::MergeBits => fill(results, |at| merge_bits(a[at], b[at])),
        Binary::FlipSign => fill(results, |at| flip_sign(a[at], b[at])),
        Binary::SumError => fill(results, |at| sum_error(a[at], b[at])),
        Binary::DifferenceError => fill(results, |at| difference_error(a[at], b[at])),
        Binary::ProductError => fill(results, |at| product_error(a[at], b[at])),
        Binary::Greater => fill(results, |at| (a[at] > b[at]).into()),
        Binary::Equal => fill(results, |at| (a[at] == b[at]).into()),
    }
}
