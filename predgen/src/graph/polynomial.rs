//! The structure that the filters look for in a polynomial.

use super::Inputs;
use super::circuit::{Circuit, Extension, Id, Nothing, Op};

pub type Polynomial = Circuit<Nothing>;

impl Polynomial {
    /// The same polynomial as a circuit of any kind.
    pub fn widened<X>(&self) -> Circuit<X> {
        let ops = self.ops.iter().map(|op| op.shared().unwrap_or_else(|nothing| match nothing {}));
        Circuit { ops: ops.collect(), names: self.names.clone(), outputs: self.outputs.clone() }
    }
}

impl<X: Extension> Circuit<X> {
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
