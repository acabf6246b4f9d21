//! Conditions as values: each is a fraction, and how it must compare with zero.

use super::{Fraction, Graph, Real};
use crate::syntax::ast::Relation;

#[derive(Clone)]
pub struct Truth {
    pub fraction: Fraction,
    pub relation: Relation,
}

impl Truth {
    pub fn constant(graph: &mut Graph<Real>, holds: bool) -> Self {
        let fraction = graph.constant(if holds { 1.0 } else { -1.0 }).into();
        Self { fraction, relation: Relation::Greater }
    }

    /// Whether it holds, if that is the same for every call.
    pub fn as_constant(&self, graph: &Graph<Real>) -> Option<bool> {
        let value = self.fraction.as_constant(graph)?;
        Some(self.relation.truth_table()[usize::from(value >= 0.0) + usize::from(value > 0.0)])
    }

    #[must_use]
    pub fn not(&self) -> Self {
        Self { fraction: self.fraction.clone(), relation: self.relation.negated() }
    }

    /// The same condition, on a number that is 1 where it holds and -1 elsewhere.
    #[must_use]
    pub fn normalised(&self, graph: &mut Graph<Real>) -> Self {
        let numbers = self.relation.truth_table().map(|holds| if holds { 1.0 } else { -1.0 });
        Self { fraction: self.fraction.choose_number(graph, numbers), relation: Relation::Greater }
    }

    /// `then` where it holds, and `otherwise` elsewhere.
    pub fn pick(&self, graph: &mut Graph<Real>, then: &Fraction, otherwise: &Fraction) -> Fraction {
        let arms = self.relation.truth_table().map(|holds| if holds { then } else { otherwise });
        self.fraction.choose(graph, arms)
    }

    #[must_use]
    pub fn pick_truth(&self, graph: &mut Graph<Real>, then: &Self, otherwise: &Self) -> Self {
        let (then, otherwise) = (then.normalised(graph), otherwise.normalised(graph));
        Self { fraction: self.pick(graph, &then.fraction, &otherwise.fraction), ..then }
    }

    /// `other` is looked at only where this holds.
    #[must_use]
    pub fn and(&self, graph: &mut Graph<Real>, other: &Self) -> Self {
        match (self.as_constant(graph), other.as_constant(graph)) {
            (Some(true), _) => other.clone(),
            (Some(false), _) | (_, Some(true)) => self.clone(),
            _ => {
                let never = Self::constant(graph, false);
                self.pick_truth(graph, other, &never)
            }
        }
    }

    /// Whether exactly one of the two holds.
    #[must_use]
    pub fn xor(&self, graph: &mut Graph<Real>, other: &Self) -> Self {
        self.pick_truth(graph, &other.not(), other)
    }
}
