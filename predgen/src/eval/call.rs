//! Runs the last exact tier of a plan, and its plain floats, on one call.

use std::cmp::Ordering;

use predgen_exact::{Estimate, Exact, Move, Rounded, Step, Truncated, perturbed_sign, search};

use super::answers::{Component, Constructed, Evaluation, Undefined};
use super::coordinate::Coordinate;
use crate::graph::{Choice, Demand, Discrete, Op, Table};
use crate::plan::filters::program::{Binary, Instruction, Program, Ternary, Unary};
use crate::plan::finish::branches::{Branches, Target};
use crate::plan::finish::rounding::{Comparison, Exactly, Rounding};
use crate::plan::{Approximation, Finish, Plan, Quotient};
use crate::syntax::signature::Format;

pub struct Call<'p> {
    plan: &'p Plan,
    coordinates: &'p [Coordinate],
    inputs: Vec<Exact>,
}

impl<'p> Call<'p> {
    pub fn new(plan: &'p Plan, coordinates: &'p [Coordinate]) -> Self {
        Self { plan, coordinates, inputs: coordinates.iter().map(Coordinate::exact).collect() }
    }

    /// `ids` holds one id for each perturbed parameter, or is empty.
    pub fn evaluate(&self, ids: &[usize]) -> Evaluation {
        let (sign, value) = match &self.plan.finish {
            Finish::Quotient { quotient, .. } => {
                (self.quotient(quotient, ids), self.divided(quotient))
            }
            Finish::Branches { branches, approximation } => {
                (self.walk(branches), self.in_floats(approximation)[0])
            }
            Finish::Rounded { .. } => (Ok(Ordering::Equal), f64::NAN),
        };
        let holds = sign
            .ok()
            .zip(self.plan.relation)
            .map(|(sign, relation)| relation.truth_table()[outcome(sign)]);
        Evaluation { sign: sign.ok(), value, holds, undefined: sign.err() }
    }

    pub fn construct(&self, rounding: &Rounding) -> Constructed {
        let guard = self.plan.branches().map_or(Ok(Ordering::Greater), |guard| self.walk(guard));
        let components = |all: Vec<Rounded>| {
            all.into_iter().map(|one| component(one, rounding.format)).collect()
        };
        let value = guard.and_then(|_| self.round(rounding)).and_then(components);
        Constructed { value, approx: self.in_floats(&rounding.approximation) }
    }

    /// `more` are the inputs after the call's own.
    fn value(&self, table: &Table, more: &[f64]) -> Exact {
        let input = |at: usize| {
            self.inputs
                .get(at)
                .cloned()
                .unwrap_or_else(|| Exact::of_float(more[at - self.inputs.len()]))
        };
        predgen_exact::value(&steps(table), &input)
    }

    fn sign(&self, cascade: usize) -> Ordering {
        self.value(&self.plan.cascades[cascade].table, &[]).sign()
    }

    fn quotient(&self, quotient: &Quotient, ids: &[usize]) -> Result<Ordering, Undefined> {
        let table = &self.plan.cascades[quotient.numerator].table;
        let tie = || perturbed_sign(&steps(table), &self.inputs, moves(self.plan, ids));
        let numerator = self.sign(quotient.numerator).then_with(tie);
        quotient.divisors.iter().try_fold(numerator, |sign, &(cascade, power)| {
            match self.sign(cascade) {
                Ordering::Equal => Err(Undefined::ZeroDenominator),
                divisor => Ok(if power % 2 == 1 { times(sign, divisor) } else { sign }),
            }
        })
    }

    fn walk(&self, branches: &Branches) -> Result<Ordering, Undefined> {
        let mut target = &branches.start;
        loop {
            match target {
                Target::Fork(index) => {
                    let fork = &branches.forks[*index];
                    let signs = fork.factors.iter().map(|&cascade| self.sign(cascade));
                    target = &fork.next[outcome(signs.fold(Ordering::Greater, times))];
                }
                Target::Constant(constant) => return Ok(Exact::of_float(constant.value()).sign()),
                Target::Answer { quotient, is_negated } => {
                    return self
                        .quotient(quotient, &[])
                        .map(|sign| if *is_negated { sign.reverse() } else { sign });
                }
                Target::Fail(Demand::NonZero) => return Err(Undefined::ZeroDenominator),
                Target::Fail(Demand::NonNegative) => return Err(Undefined::NegativeRadicand),
            }
        }
    }

    fn round(&self, rounding: &Rounding) -> Result<Vec<Rounded>, Undefined> {
        let format = match rounding.format {
            Format::F64 => predgen_exact::Format::Double,
            Format::F32 => predgen_exact::Format::Single,
            Format::I32 | Format::I64 => predgen_exact::Format::Integer,
        };
        let compare = |Comparison { excess, denominator }: &Comparison| {
            let [above, below] = [excess, denominator]
                .map(|cascade| Estimate::of_exact(&self.value(&cascade.table, &[0.0; 2])));
            let side =
                |point: [f64; 2]| times(self.value(&excess.table, &point).sign(), below.sign());
            below.sign().is_ne().then(|| search(format, above / below, &side))
        };
        let all: Option<Vec<Rounded>> = match &rounding.exact {
            Exactly::Comparisons(all) => all.iter().map(compare).collect(),
            Exactly::Fractions { table, .. } => {
                let outputs: Vec<u16> = table.outputs.iter().map(|&id| id as u16).collect();
                let values =
                    predgen_exact::values(&steps(table), &outputs, &|at| self.inputs[at].clone());
                values
                    .chunks(2)
                    .map(|pair| Some(format.round(Truncated::of_exact(&pair[0], &pair[1])?)))
                    .collect()
            }
        };
        all.ok_or(Undefined::ZeroDenominator)
    }

    /// The quotient in plain floats.
    fn divided(&self, quotient: &Quotient) -> f64 {
        let value = |cascade: usize| {
            let (expression, mut program) =
                (&self.plan.cascades[cascade].expression, Program::default());
            let outputs = vec![program.evaluate(expression)[expression.root()]];
            self.in_floats(&Approximation { program, outputs })[0]
        };
        quotient.divisors.iter().fold(value(quotient.numerator), |above, &(cascade, power)| {
            let below = value(cascade);
            (0..power).fold(above, |above, _| above / below)
        })
    }

    /// A test gives 0 or 1.
    fn in_floats(&self, Approximation { program, outputs }: &Approximation) -> Vec<f64> {
        let mut values: Vec<f64> = Vec::with_capacity(program.instructions.len());
        for &instruction in &program.instructions {
            values.push(match instruction {
                Instruction::Input(input) => self.coordinates[input].float,
                Instruction::Const(constant) => constant.value(),
                Instruction::Unary(Unary::Neg, a) => -values[a],
                Instruction::Unary(Unary::Abs, a) => values[a].abs(),
                Instruction::Unary(Unary::Sqrt, a) => values[a].sqrt(),
                Instruction::Binary(Binary::Add, a, b) => values[a] + values[b],
                Instruction::Binary(Binary::Sub, a, b) => values[a] - values[b],
                Instruction::Binary(Binary::Mul, a, b) => values[a] * values[b],
                Instruction::Binary(Binary::Div, a, b) => values[a] / values[b],
                Instruction::Binary(Binary::Max, a, b) => {
                    values[if values[a] > values[b] { a } else { b }]
                }
                Instruction::Binary(Binary::Greater, a, b) => (values[a] > values[b]).into(),
                Instruction::Ternary(Ternary::Select, test, a, b) => {
                    values[if values[test] == 1.0 { a } else { b }]
                }
                // Only filters have the others.
                _ => f64::NAN,
            });
        }
        outputs.iter().map(|&output| values[output]).collect()
    }
}

fn outcome(sign: Ordering) -> usize {
    (sign as i8 + 1) as usize
}

fn times(a: Ordering, b: Ordering) -> Ordering {
    (a as i8 * b as i8).cmp(&0)
}

fn component(rounded: Rounded, format: Format) -> Result<Component, Undefined> {
    let (bits, sign) = (rounded.rank.unsigned_abs(), if rounded.is_negative() { -1_i8 } else { 1 });
    let component = match format {
        Format::F64 => Ok(Component::F64(f64::from_bits(bits as u64) * f64::from(sign))),
        Format::F32 => Ok(Component::F32(f32::from_bits(bits as u32) * f32::from(sign))),
        Format::I32 => i32::try_from(rounded.rank).map(i64::from).map(Component::Integer),
        Format::I64 => i64::try_from(rounded.rank).map(Component::Integer),
    };
    component.map_err(|_| Undefined::IntegerOutOfRange)
}

fn moves(plan: &Plan, ids: &[usize]) -> Vec<Move> {
    let mut moves = Vec::new();
    for (&parameter, &id) in plan.perturbed.iter().zip(ids) {
        let inputs = (0..plan.inputs.len()).filter(|&at| plan.inputs[at].parameter == parameter);
        moves.extend(inputs.enumerate().map(|(axis, input)| Move { id, axis, input }));
    }
    moves
}

/// The limits keep every index of a table within 16 bits.
fn steps(table: &Table) -> Vec<Step> {
    let step = |&op: &Op<Discrete>| match op {
        Op::Input(input) => Step::Input(input as u16),
        Op::Const(constant) => Step::Const(constant.value()),
        Op::Add(a, b) => Step::Add(a as u16, b as u16),
        Op::Sub(a, b) => Step::Sub(a as u16, b as u16),
        Op::Mul(a, b) => Step::Mul(a as u16, b as u16),
        Op::Neg(a) => Step::Neg(a as u16),
        Op::Other(Discrete::Choice(Choice { test, arms: [a, b, c] })) => {
            Step::Choice(test as u16, a as u16, b as u16, c as u16)
        }
        Op::Other(Discrete::Leading(a)) => Step::Leading(a as u16),
        Op::Other(Discrete::Surd([a, b, r, norm])) => {
            Step::Surd(a as u16, b as u16, r as u16, norm as u16)
        }
    };
    table.ops.iter().map(step).collect()
}
