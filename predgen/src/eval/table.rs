//! A table in the form that the big numbers of `predgen-exact` run.

use predgen_exact::{Exact, Step};

use crate::graph::{Choice, Discrete, Op};
use crate::ir::Table;

pub struct Steps {
    pub all: Vec<Step>,
    outputs: Vec<u16>,
}

impl Steps {
    /// The limits keep every index of a table within 16 bits.
    pub fn of(Table { circuit, .. }: &Table) -> Self {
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
        let outputs = circuit.outputs.iter().map(|&id| id as u16).collect();
        Self { all: circuit.ops.iter().map(step).collect(), outputs }
    }

    /// The value of the last step. `more` are the inputs that come after `coordinates`.
    pub fn value(&self, coordinates: &[Exact], more: &[f64]) -> Exact {
        let input = |at: usize| match coordinates.get(at) {
            Some(coordinate) => coordinate.clone(),
            None => Exact::of_float(more[at - coordinates.len()]),
        };
        predgen_exact::value(&self.all, &input)
    }

    pub fn outputs(&self, coordinates: &[Exact]) -> Vec<Exact> {
        predgen_exact::values(&self.all, &self.outputs, &|at| coordinates[at].clone())
    }
}
