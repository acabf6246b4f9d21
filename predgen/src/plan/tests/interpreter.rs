//! Runs a float stage, and evaluates a polynomial in a library's rationals.

use dashu_ratio::Relaxed;

use crate::graph::{Op, Polynomial};
use crate::plan::check::Check;
use crate::plan::program::{Binary, Instruction, Ternary, Unary};

pub fn rational(value: f64) -> Relaxed {
    value.try_into().expect("a finite value")
}

pub fn exact(polynomial: &Polynomial, x: &[f64]) -> Relaxed {
    let mut values = polynomial.walk(|_, op, values: &[Relaxed]| match op {
        Op::Input(input) => rational(x[input]),
        Op::Const(constant) => rational(constant.value()),
        Op::Add(a, b) => &values[a] + &values[b],
        Op::Sub(a, b) => &values[a] - &values[b],
        Op::Mul(a, b) => &values[a] * &values[b],
        Op::Neg(a) => -&values[a],
    });
    values.swap_remove(polynomial.root())
}

/// The result of each instruction of a stage that has a threshold. A test gives 0 or 1.
pub fn run(check: &Check, x: &[f64]) -> Vec<f64> {
    // Ordering the terms by magnitude makes the short form of two-sum exact.
    let sum_error =
        |a: f64, b: f64| if a.abs() < b.abs() { a - ((a + b) - b) } else { b - ((a + b) - a) };
    let mut results: Vec<f64> = Vec::new();
    for &instruction in &check.program.instructions {
        results.push(match instruction {
            Instruction::Input(input) => x[input],
            Instruction::Bound => x.iter().fold(0.0, |bound, value| value.abs().max(bound)),
            Instruction::Const(constant) => constant.value(),
            Instruction::Unary(Unary::Neg, a) => -results[a],
            Instruction::Unary(Unary::Abs, a) => results[a].abs(),
            Instruction::Unary(Unary::Sqrt, a) => results[a].sqrt(),
            Instruction::Unary(Unary::IsFinite, a) => results[a].is_finite().into(),
            Instruction::Binary(operation, a, b) => {
                let (a, b) = (results[a], results[b]);
                match operation {
                    Binary::Add => a + b,
                    Binary::Sub => a - b,
                    Binary::Mul | Binary::And => a * b,
                    Binary::Div => a / b,
                    Binary::Max | Binary::Or => a.max(b),
                    Binary::SumError => sum_error(a, b),
                    Binary::DifferenceError => sum_error(a, -b),
                    Binary::ProductError => a.mul_add(b, -(a * b)),
                    Binary::Greater => (a > b).into(),
                    Binary::Equal => (a == b).into(),
                    Binary::MergeBits | Binary::FlipSign => unreachable!("in no threshold"),
                }
            }
            Instruction::Ternary(Ternary::MulAdd, a, b, c) => results[a] * results[b] + results[c],
            Instruction::Ternary(Ternary::Select, test, a, b) => {
                results[if results[test] == 1.0 { a } else { b }]
            }
            Instruction::Value | Instruction::Unary(Unary::IsShort, _) => {
                unreachable!("in no threshold")
            }
        });
    }
    results
}
