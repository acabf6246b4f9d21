//! The operations that the language has beyond those of a polynomial.

use std::collections::BTreeSet;

use super::builder::{Build, Extent, Graph};
use super::choices::Choosing;
use super::circuit::{Circuit, Extension, Id, Op};
use super::exact::Choice;

/// What floats evaluate.
pub type Expression = Circuit<Real>;

/// `Abs` and `Max` are choices too, but continuous ones, which a filter need not decide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Real {
    /// The square root. Where the operand is negative, nothing is promised of whatever uses it.
    Root(Id),
    Abs(Id),
    Max(Id, Id),
    Choice(Choice),
}

impl Extension for Real {
    fn map(self, mut operand: impl FnMut(Id) -> Id) -> Self {
        match self {
            Self::Root(a) => Self::Root(operand(a)),
            Self::Abs(a) => Self::Abs(operand(a)),
            Self::Max(a, b) => Self::Max(operand(a), operand(b)),
            Self::Choice(choice) => Self::Choice(choice.map(operand)),
        }
    }
}

impl Real {
    /// The operands that its value is made from, as the test of a choice is not.
    pub fn sources(self) -> Vec<Id> {
        self.as_choice().map_or_else(|| Op::Other(self).operands().collect(), |one| one.arms.into())
    }
}

impl Expression {
    /// The inputs that its outputs depend on whichever arms are chosen.
    pub fn strict_inputs(&self) -> BTreeSet<usize> {
        let mut is_strict = vec![false; self.ops.len()];
        self.outputs.iter().for_each(|&output| is_strict[output] = true);
        for (id, &op) in self.ops.iter().enumerate().rev() {
            match op {
                _ if !is_strict[id] => {}
                Op::Other(Real::Choice(choice)) => is_strict[choice.test] = true,
                _ => op.operands().for_each(|operand| is_strict[operand] = true),
            }
        }
        (0..self.ops.len()).filter(|&id| is_strict[id]).filter_map(|id| self.input(id)).collect()
    }
}

impl Build for Real {
    fn build(self, graph: &mut Graph<Self>) -> Id {
        match self {
            Self::Root(a) => graph.root(a),
            Self::Abs(a) => graph.abs(a),
            Self::Max(a, b) => graph.max(a, b),
            Self::Choice(Choice { test, arms }) => graph.choice(test, arms),
        }
    }

    fn extent(self, graph: &Graph<Self>) -> Extent {
        let extents = self.sources().into_iter().map(|id| graph.extent(id));
        let widest = extents.fold(Extent::default(), Extent::of_sum);
        match self {
            Self::Root(_) => Extent { degree: widest.degree.div_ceil(2), ..widest },
            _ => widest,
        }
    }

    fn is_nonnegative(self, graph: &Graph<Self>) -> bool {
        match self {
            Self::Root(_) | Self::Abs(_) => true,
            Self::Max(a, b) => graph.is_nonnegative(a) || graph.is_nonnegative(b),
            Self::Choice(choice) => choice.arms.iter().all(|&arm| graph.is_nonnegative(arm)),
        }
    }
}

impl Choosing for Real {
    fn of(choice: Choice) -> Self {
        Self::Choice(choice)
    }

    fn as_choice(self) -> Option<Choice> {
        if let Self::Choice(choice) = self { Some(choice) } else { None }
    }
}

impl Graph<Real> {
    pub fn root(&mut self, radicand: Id) -> Id {
        match (self.as_constant(radicand), self.op(radicand)) {
            (Some(0.0 | 1.0), _) => radicand,
            (_, Some(Op::Mul(a, b))) if a == b => self.abs(a),
            // A filter can then see that the radicand is zero, where a root's error has no bound.
            (_, Some(Op::Other(Real::Max(a, b)))) if self.as_constant(a) == Some(0.0) => {
                self.root_or_zero(b, a)
            }
            (_, Some(Op::Other(Real::Max(a, b)))) if self.as_constant(b) == Some(0.0) => {
                self.root_or_zero(a, b)
            }
            _ => self.other(Real::Root(radicand)),
        }
    }

    fn root_or_zero(&mut self, radicand: Id, zero: Id) -> Id {
        let root = self.other(Real::Root(radicand));
        self.choice(radicand, [zero, zero, root])
    }

    pub fn abs(&mut self, id: Id) -> Id {
        let (id, _) = self.unsigned(id);
        if self.is_nonnegative(id) { id } else { self.other(Real::Abs(id)) }
    }

    pub fn max(&mut self, a: Id, b: Id) -> Id {
        match (self.as_constant(a), self.as_constant(b)) {
            (Some(x), Some(y)) => self.constant(x.max(y)),
            _ if a == b => a,
            _ if self.unsigned(a).0 == self.unsigned(b).0 => self.abs(a),
            _ => self.other(Real::Max(a.min(b), a.max(b))),
        }
    }
}
