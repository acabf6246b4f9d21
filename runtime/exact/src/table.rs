//! A table of steps, run on exact numbers.
//!
//! A table rather than code keeps rarely run arithmetic out of the user's build and off the stack.

use alloc::vec;
use alloc::vec::Vec;

use crate::estimate::Estimate;
use crate::number::Exact;

/// One operation. Operands are the indices of earlier steps.
///
/// Emitted kernels spell these out, so a variant is never changed or removed.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Step {
    /// The coordinate at this index.
    Input(u16),
    /// A finite constant.
    Const(f64),
    /// A sum.
    Add(u16, u16),
    /// A difference.
    Sub(u16, u16),
    /// A product.
    Mul(u16, u16),
    /// A negation.
    Neg(u16),
    /// The second, third or fourth operand, as the first is negative, zero or positive.
    Choice(u16, u16, u16, u16),
    /// The operand's leading bits: a short number with its sign, within a relative 2⁻⁵¹ of it.
    Leading(u16),
    /// A short number with the sign of a + b√r, and close to it, from a, b, r and a² - b²r.
    Surd(u16, u16, u16, u16),
}

impl Step {
    fn operands(self) -> impl Iterator<Item = usize> {
        let (operands, count) = match self {
            Self::Input(_) | Self::Const(_) => ([0; 4], 0),
            Self::Neg(a) | Self::Leading(a) => ([a; 4], 1),
            Self::Add(a, b) | Self::Sub(a, b) | Self::Mul(a, b) => ([a, b, 0, 0], 2),
            Self::Choice(a, b, c, d) | Self::Surd(a, b, c, d) => ([a, b, c, d], 4),
        };
        operands.into_iter().take(count).map(usize::from)
    }
}

/// The value of the last step.
pub fn value(steps: &[Step], input: &dyn Fn(usize) -> Exact) -> Exact {
    run(steps, &[], input).pop().unwrap_or_default()
}

/// The values of the steps at `outputs`.
pub fn values(steps: &[Step], outputs: &[u16], input: &dyn Fn(usize) -> Exact) -> Vec<Exact> {
    let all = run(steps, outputs, input);
    outputs.iter().map(|&output| all[usize::from(output)].clone()).collect()
}

/// Evaluates every step. A value is dropped after its last use unless it is in `kept`, so that a
/// long table holds few large numbers at a time.
fn run(steps: &[Step], kept: &[u16], input: &dyn Fn(usize) -> Exact) -> Vec<Exact> {
    let mut last_use = vec![usize::MAX; steps.len()];
    for (index, step) in steps.iter().enumerate() {
        step.operands().for_each(|operand| last_use[operand] = index);
    }
    kept.iter().for_each(|&output| last_use[usize::from(output)] = usize::MAX);

    let mut values: Vec<Exact> = Vec::with_capacity(steps.len());
    for (index, &step) in steps.iter().enumerate() {
        let at = |operand: u16| &values[usize::from(operand)];
        let value = match step {
            Step::Input(position) => input(position.into()),
            Step::Const(value) => Exact::of_float(value),
            Step::Add(a, b) => at(a) + at(b),
            Step::Sub(a, b) => at(a) - at(b),
            Step::Mul(a, b) => at(a) * at(b),
            Step::Neg(a) => -at(a),
            Step::Choice(test, negative, zero, positive) => {
                at([negative, zero, positive][(at(test).sign() as i8 + 1) as usize]).clone()
            }
            Step::Leading(a) => Estimate::of_exact(at(a)).to_exact(),
            Step::Surd(a, b, r, norm) => {
                Estimate::of_surd([a, b, r, norm].map(|part| Estimate::of_exact(at(part))))
                    .to_exact()
            }
        };
        values.push(value);
        for operand in step.operands().filter(|&operand| last_use[operand] == index) {
            values[operand] = Exact::default();
        }
    }
    values
}
