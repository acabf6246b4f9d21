//! Skips the forks whose outcome is known from the way that led to them.
//!
//! A body may test one sign several times, and each divisor is tested once more before the answer.
//! This pass carries what is known of each sign forwards, and sends every edge straight to the first
//! fork that can still go two ways.

use super::branches::{Branches, Fork, Target};
use crate::graph::Constant;

/// A set of signs, with one bit each for negative, zero and positive.
type Signs = u8;

const ANY: Signs = 0b111;
const NONZERO: Signs = 0b101;

/// The signs that each cascade, and each product of cascades, can have at some place.
#[derive(Clone)]
struct Knowledge(Vec<Signs>);

struct Threader<'b> {
    forks: &'b [Fork],
    /// The index of each fork's product in a [`Knowledge`]. That of a single cascade is its own.
    products: Vec<usize>,
}

impl Branches {
    pub fn threaded(&self, cascades: usize) -> Self {
        let first = |fork: &Fork| self.forks.iter().position(|other| other.factors == fork.factors);
        let product = |fork: &Fork| match fork.factors[..] {
            [only] => only,
            _ => cascades + first(fork).unwrap_or(0),
        };
        let threader =
            Threader { forks: &self.forks, products: self.forks.iter().map(product).collect() };
        let mut known: Vec<Option<Knowledge>> = vec![None; self.forks.len()];
        if let Target::Fork(start) = self.start {
            known[start] = Some(Knowledge(vec![ANY; cascades + self.forks.len()]));
        }
        let mut forks: Vec<Option<Fork>> = vec![None; self.forks.len()];
        for (index, slot) in forks.iter_mut().enumerate() {
            let Some(here) = known[index].take() else { continue };
            let next = threader.edges(index, &here, &mut known);
            *slot = Some(Fork { factors: self.forks[index].factors.clone(), next });
        }
        compacted(&self.start, forks)
    }
}

impl Threader<'_> {
    /// Where each outcome of a fork leads. It adds what is known there to `known`.
    fn edges(
        &self,
        index: usize,
        here: &Knowledge,
        known: &mut [Option<Knowledge>],
    ) -> [Target; 3] {
        let mut next = [None, None, None];
        for outcome in outcomes(self.possible(index, here)) {
            let mut there = here.clone();
            there.0[self.products[index]] = 1 << outcome;
            for &factor in self.forks[index].factors.iter().filter(|_| outcome != 1) {
                there.0[factor] &= NONZERO;
            }
            let target = self.first_open(&self.forks[index].next[outcome], &there);
            if let Target::Fork(later) = *target {
                let joined = known[later].get_or_insert_with(|| there.clone());
                joined.0.iter_mut().zip(there.0).for_each(|(all, own)| *all |= own);
            }
            next[outcome] = Some(target);
        }
        // An outcome that cannot occur goes the way of one that can. With none, the fork is never reached.
        let any = next
            .into_iter()
            .rev()
            .flatten()
            .next()
            .cloned()
            .unwrap_or(Target::Constant(Constant::new(1.0)));
        next.map(|target| target.unwrap_or(&any).clone())
    }

    /// Follows `target` for as long as `known` shows the way.
    fn first_open<'t>(&'t self, mut target: &'t Target, known: &Knowledge) -> &'t Target {
        while let Target::Fork(index) = *target {
            let mut ways = outcomes(self.possible(index, known))
                .map(|outcome| &self.forks[index].next[outcome]);
            match ways.next() {
                Some(first) if ways.all(|other| other == first) => target = first,
                _ => break,
            }
        }
        target
    }

    fn possible(&self, index: usize, known: &Knowledge) -> Signs {
        let times = |product: Signs, &factor: &usize| {
            let mut signs = 0;
            for (a, b) in
                outcomes(product).flat_map(|a| outcomes(known.0[factor]).map(move |b| (a, b)))
            {
                signs |= 1 << ((a as i8 - 1) * (b as i8 - 1) + 1);
            }
            signs
        };
        self.forks[index].factors.iter().fold(0b100, times) & known.0[self.products[index]]
    }
}

fn outcomes(signs: Signs) -> impl Iterator<Item = usize> {
    (0..3).filter(move |outcome| signs >> outcome & 1 == 1)
}

/// Drops the forks that are not reached or go only one way, and merges those that are alike.
fn compacted(start: &Target, forks: Vec<Option<Fork>>) -> Branches {
    let (mut kept, mut places) = (Vec::<Fork>::new(), vec![start.clone(); forks.len()]);
    let placed = |target: &Target, places: &[Target]| match target {
        Target::Fork(index) => places[*index].clone(),
        _ => target.clone(),
    };
    for (index, fork) in forks.into_iter().enumerate().rev() {
        let Some(Fork { factors, next }) = fork else { continue };
        let fork = Fork { factors, next: next.each_ref().map(|target| placed(target, &places)) };
        places[index] = if fork.next.iter().all(|target| *target == fork.next[0]) {
            fork.next[0].clone()
        } else {
            Target::Fork(kept.iter().position(|known| *known == fork).unwrap_or_else(|| {
                kept.push(fork);
                kept.len() - 1
            }))
        };
    }
    Branches::in_order(&placed(start, &places), &kept)
}
