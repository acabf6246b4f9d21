//! Runs a float stage, and evaluates an expression in a library's rationals.

use dashu_ratio::Relaxed;
// `f64::mul_add` may call the platform's library, and MinGW's rounds twice.
use libm::fma;

use crate::graph::{Expression, Op, Polynomial, Real};
use crate::plan::filters::program::{Binary, Instruction, Program, Ternary, Unary};

/// The extra bits to which a root is computed. That is ample, as no bound is below 2⁻¹⁵⁰ times a
/// size.
const ROOT_BITS: usize = 256;

/// How the error of a product is found.
#[derive(Clone, Copy, Debug)]
pub enum Products {
    Fused,
    Split,
}

pub fn rational(value: f64) -> Relaxed {
    value.try_into().expect("a finite value")
}

pub fn exact(polynomial: &Polynomial, x: &[f64]) -> Relaxed {
    real(&polynomial.shared().unwrap(), x).pop().flatten().unwrap()
}

/// The value of each node, or `None` where it is undefined. All are exact except that roots are
/// truncated.
pub fn real(expression: &Expression, x: &[f64]) -> Vec<Option<Relaxed>> {
    expression.walk(|_, op, values: &[Option<Relaxed>]| {
        let at = |id: usize| values[id].as_ref();
        Some(match op {
            Op::Input(input) => rational(x[input]),
            Op::Const(constant) => rational(constant.value()),
            Op::Add(a, b) => at(a)? + at(b)?,
            Op::Sub(a, b) => at(a)? - at(b)?,
            Op::Mul(a, b) => at(a)? * at(b)?,
            Op::Neg(a) => -at(a)?.clone(),
            Op::Other(Real::Root(a)) => {
                let radicand = at(a).filter(|&radicand| *radicand >= Relaxed::ZERO)?;
                let (above, below) = (radicand.numerator(), radicand.denominator());
                let root = ((above * below) << (2 * ROOT_BITS)).nth_root(2);
                Relaxed::from_parts(root, below << ROOT_BITS)
            }
            Op::Other(Real::Abs(a)) => at(a)?.clone().max(-at(a)?.clone()),
            Op::Other(Real::Max(a, b)) => at(a)?.max(at(b)?).clone(),
            Op::Other(Real::Choice(choice)) => {
                at(choice.arms[(at(choice.test)?.cmp(&Relaxed::ZERO) as i8 + 1) as usize])?.clone()
            }
        })
    })
}

/// The result of each instruction of a stage that has a threshold. A test gives 0 or 1.
pub fn run(program: &Program, x: &[f64], products: Products) -> Vec<f64> {
    // Ordering the terms by magnitude makes the short form of two-sum exact.
    let sum_error =
        |a: f64, b: f64| if a.abs() < b.abs() { a - ((a + b) - b) } else { b - ((a + b) - a) };
    let mut results: Vec<f64> = Vec::new();
    for &instruction in &program.instructions {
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
                    Binary::Max | Binary::Or => [b, a][usize::from(a > b)],
                    Binary::FlipSign => a * 1_f64.copysign(b),
                    Binary::SumError => sum_error(a, b),
                    Binary::DifferenceError => sum_error(a, -b),
                    Binary::ProductError => products.error(a, b),
                    Binary::Greater => (a > b).into(),
                    Binary::Equal => (a == b).into(),
                    Binary::MergeBits => unreachable!("in no threshold"),
                }
            }
            Instruction::Ternary(Ternary::MulAdd, a, b, c) => match products {
                Products::Fused => fma(results[a], results[b], results[c]),
                Products::Split => results[a] * results[b] + results[c],
            },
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

impl Products {
    pub const BOTH: [Self; 2] = [Self::Fused, Self::Split];

    fn error(self, a: f64, b: f64) -> f64 {
        let halves = |value: f64| {
            let shifted = value * 134_217_729.0;
            let high = shifted - (shifted - value);
            [high, value - high]
        };
        match self {
            Self::Fused => fma(a, b, -(a * b)),
            Self::Split => {
                let ([p, q], [r, s]) = (halves(a), halves(b));
                p * r - a * b + p * s + q * r + q * s
            }
        }
    }
}
