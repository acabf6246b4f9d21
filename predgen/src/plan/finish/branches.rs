//! The branches of a definition: forks on the signs of cascades, which end in answers.

use std::collections::BTreeSet;

use super::wanted::Quotient;
use crate::graph::{Constant, Demand};
use crate::plan::cascade::Cascade;

/// Where a call goes next.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// The fork with this index, which is a later one.
    Fork(usize),
    /// The result is this number.
    Constant(Constant),
    /// The result is this quotient, or its negative.
    Answer { quotient: Quotient, is_negated: bool },
    /// The call has no result, because a divisor or a radicand does not meet this demand.
    Fail(Demand),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fork {
    /// The cascades whose signs are multiplied.
    pub factors: Vec<usize>,
    /// Where to go if the product of the signs is negative, zero or positive.
    pub next: [Target; 3],
}

#[derive(Clone, Debug)]
pub struct Branches {
    pub start: Target,
    pub forks: Vec<Fork>,
}

impl Branches {
    /// Reverses `forks`, in which each comes after those that it leads to, so that all jumps go
    /// forwards.
    pub fn in_order(start: &Target, forks: &[Fork]) -> Self {
        let placed = |target: &Target| match target {
            Target::Fork(index) => Target::Fork(forks.len() - 1 - index),
            _ => target.clone(),
        };
        let fork = |Fork { factors, next }: &Fork| Fork {
            factors: factors.clone(),
            next: next.each_ref().map(placed),
        };
        Self { start: placed(start), forks: forks.iter().rev().map(fork).collect() }
    }

    /// The inputs, out of `count`, whose finiteness is checked on every path that ends in a result.
    pub fn checked_inputs(&self, cascades: &[Cascade], count: usize) -> BTreeSet<usize> {
        let own: Vec<BTreeSet<usize>> = cascades.iter().map(Cascade::checked_inputs).collect();
        let mut of_forks = vec![BTreeSet::new(); self.forks.len()];
        let of = |target: &Target, of_forks: &[BTreeSet<usize>]| match target {
            Target::Fork(index) => of_forks[*index].clone(),
            Target::Constant(_) => BTreeSet::new(),
            Target::Answer { quotient, .. } => {
                quotient.cascades().flat_map(|at| own[at].clone()).collect()
            }
            Target::Fail(_) => (0..count).collect(),
        };
        for (index, fork) in self.forks.iter().enumerate().rev() {
            let [a, b, c] = fork.next.each_ref().map(|target| of(target, &of_forks));
            let mut checked = &(&a & &b) & &c;
            checked.extend(fork.factors.iter().flat_map(|&at| &own[at]));
            of_forks[index] = checked;
        }
        of(&self.start, &of_forks)
    }

    pub fn targets(&self) -> impl Iterator<Item = &Target> {
        [&self.start].into_iter().chain(self.forks.iter().flat_map(|fork| &fork.next))
    }
}
