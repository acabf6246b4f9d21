//! A polynomial as a list of operations in the order of evaluation.

use std::collections::BTreeSet;

use super::Inputs;
use crate::dyadic::Dyadic;

/// The index of a node. Operands come before their users.
pub type Id = usize;

/// A finite `f64`, compared by its bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Constant(u64);

impl Constant {
    pub fn new(value: f64) -> Self {
        Self(value.to_bits())
    }

    pub fn value(self) -> f64 {
        f64::from_bits(self.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Input(usize),
    Const(Constant),
    Add(Id, Id),
    Sub(Id, Id),
    Mul(Id, Id),
    Neg(Id),
}

impl Op {
    pub fn operands(self) -> impl Iterator<Item = Id> {
        let (operands, count) = match self {
            Self::Input(_) | Self::Const(_) => ([0, 0], 0),
            Self::Neg(a) => ([a, a], 1),
            Self::Add(a, b) | Self::Sub(a, b) | Self::Mul(a, b) => ([a, b], 2),
        };
        operands.into_iter().take(count)
    }

    /// The same operation on other operands.
    pub fn map(self, operand: impl Fn(Id) -> Id) -> Self {
        match self {
            Self::Input(_) | Self::Const(_) => self,
            Self::Add(a, b) => Self::Add(operand(a), operand(b)),
            Self::Sub(a, b) => Self::Sub(operand(a), operand(b)),
            Self::Mul(a, b) => Self::Mul(operand(a), operand(b)),
            Self::Neg(a) => Self::Neg(operand(a)),
        }
    }
}

/// The last operation is the value, and it depends on every other one.
#[derive(Clone, Debug)]
pub struct Polynomial {
    pub ops: Vec<Op>,
    /// A readable name for each operation that has one. Names may repeat.
    pub names: Vec<Option<String>>,
}

impl Polynomial {
    pub fn root(&self) -> Id {
        self.ops.len() - 1
    }

    /// Computes a fact for each node from the facts of the nodes before it.
    pub fn walk<T>(&self, mut rule: impl FnMut(Id, Op, &[T]) -> T) -> Vec<T> {
        let mut facts = Vec::with_capacity(self.ops.len());
        for (id, &op) in self.ops.iter().enumerate() {
            facts.push(rule(id, op, &facts));
        }
        facts
    }

    /// The arithmetic operations of one evaluation.
    pub fn operations(&self) -> usize {
        self.ops.iter().filter(|op| op.operands().next().is_some()).count()
    }

    pub fn used_inputs(&self) -> BTreeSet<usize> {
        (0..self.ops.len()).filter_map(|id| self.input(id)).collect()
    }

    pub fn input(&self, id: Id) -> Option<usize> {
        if let Op::Input(input) = self.ops[id] { Some(input) } else { None }
    }

    /// The two inputs of a node that is their difference.
    pub fn difference(&self, id: Id) -> Option<(usize, usize)> {
        let Op::Sub(a, b) = self.ops[id] else { return None };
        Some((self.input(a)?, self.input(b)?))
    }

    /// The differences of inputs, and the inputs that are used in any other way.
    pub fn leaves(&self) -> Vec<Id> {
        let mut direct = vec![false; self.ops.len()];
        direct[self.root()] = true;
        for (id, op) in self.ops.iter().enumerate() {
            if self.difference(id).is_none() {
                op.operands().for_each(|operand| direct[operand] = true);
            }
        }
        let is_leaf =
            |id: &Id| self.difference(*id).is_some() || direct[*id] && self.input(*id).is_some();
        (0..self.ops.len()).filter(is_leaf).collect()
    }

    /// For each node that is a sum of squares of leaves, and not part of a longer one, those leaves.
    pub fn lifts(&self) -> Vec<(Id, Vec<Id>)> {
        let is_leaf = |id| self.difference(id).is_some() || self.input(id).is_some();
        let squared = self.walk(|_, op, squared: &[Option<Vec<Id>>]| match op {
            Op::Mul(a, b) if a == b && is_leaf(a) => Some(vec![a]),
            Op::Add(a, b) => {
                let leaves = [squared[a].as_deref()?, squared[b].as_deref()?].concat();
                (leaves.len() <= crate::limits::DIMENSION).then_some(leaves)
            }
            _ => None,
        });
        let mut maximal = squared.clone();
        for (id, op) in self.ops.iter().enumerate() {
            if squared[id].is_some() {
                op.operands().for_each(|operand| maximal[operand] = None);
            }
        }
        maximal.into_iter().enumerate().filter_map(|(id, leaves)| Some((id, leaves?))).collect()
    }

    /// The exact value.
    pub fn evaluate(&self, input: impl Fn(usize) -> Dyadic) -> Dyadic {
        let mut values = self.walk(|_, op, values: &[Dyadic]| match op {
            Op::Input(index) => input(index),
            Op::Const(constant) => Dyadic::of(constant.value()),
            Op::Add(a, b) => &values[a] + &values[b],
            Op::Sub(a, b) => &values[a] - &values[b],
            Op::Mul(a, b) => &values[a] * &values[b],
            Op::Neg(a) => -&values[a],
        });
        values.swap_remove(self.root())
    }

    /// Names inputs, differences and lifts after their points: `a_x`, `ad_x`, `lift_a`.
    pub fn named_by_structure(mut self, inputs: &Inputs) -> Self {
        for id in 0..self.ops.len() {
            if let Some(input) = self.input(id) {
                self.names[id] = Some(inputs[input].name());
            } else if let (Some((a, b)), None) = (self.difference(id), &self.names[id]) {
                let (a, b) = (&inputs[a], &inputs[b]);
                let joint = if a.owner.len() + b.owner.len() > 2 { "_" } else { "" };
                self.names[id] = Some(match a.component == b.component {
                    true => a.name_for(&format!("{}{joint}{}", a.owner, b.owner)),
                    false => format!("{}_{}", a.name(), b.name()),
                });
            }
        }
        for (id, leaves) in self.lifts() {
            let first = self.difference(leaves[0]).map(|(a, _)| a).or(self.input(leaves[0]));
            if let (Some(first), true) = (first, leaves.len() > 1) {
                self.names[id].get_or_insert_with(|| format!("lift_{}", inputs[first].owner));
            }
        }
        self
    }
}
