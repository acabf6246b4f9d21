//! Remembers what the tests on the current path have shown, to drop the checks that they make needless.
//!
//! After `if d == 0.0 { return None; }`, a division by `d` needs no check. Dropping it is sound because
//! a value that is made or read on a path is used only where that path is taken: wherever it meets
//! another path, a choice by the same tests selects it.

use super::Lowerer;
use super::value::Value;
use crate::graph::{Condition, Demand, Fraction, Id, Op, Real, Truth};

/// A node, and whether it can be negative, zero and positive.
pub type Fact = (Id, [bool; 3]);

const NONZERO: [bool; 3] = [true, false, true];
const POSITIVE: [bool; 3] = [false, false, true];
/// The most facts that are drawn from one test. Any that are missed only leave a check in place.
const MOST_FROM_ONE: usize = 64;

impl Lowerer {
    /// Notes that `truth` holds on the current path.
    pub(super) fn assume(&mut self, Truth { fraction, relation }: &Truth) {
        let signs = relation.truth_table();
        // A divisor may turn the sign round, so then only whether it is zero carries over.
        let signs = if fraction.is_polynomial() { signs } else { [true, signs[1], true] };
        let (mut pending, most) =
            (vec![(fraction.numerator, signs)], self.facts.len() + MOST_FROM_ONE);
        while let Some((node, mut signs)) = pending.pop().filter(|_| self.facts.len() < most) {
            let (node, is_negated) = self.graph.unsigned(node);
            if is_negated {
                signs.reverse();
            }
            if signs != [true; 3] {
                self.facts.push((node, signs));
                pending.extend(self.consequences(node, signs));
            }
        }
    }

    /// What follows for the operands of `node`, if it has one of these signs.
    fn consequences(&self, node: Id, signs: [bool; 3]) -> Vec<Fact> {
        let ([can_be_negative, can_be_zero, can_be_positive], graph) = (signs, &self.graph);
        // Whether x - c, with no sign beyond those given, shows that x is positive.
        let exceeds =
            |c: Id| graph.as_constant(c).is_some_and(|c| c > 0.0 || c == 0.0 && !can_be_zero);
        match graph.op(node) {
            Some(Op::Mul(a, b)) if !can_be_zero => vec![(a, NONZERO), (b, NONZERO)],
            Some(Op::Other(Real::Abs(a) | Real::Root(a))) if !can_be_zero => vec![(a, NONZERO)],
            Some(Op::Sub(x, c)) if !can_be_negative && exceeds(c) => vec![(x, POSITIVE)],
            Some(Op::Sub(c, x)) if !can_be_positive && exceeds(c) => vec![(x, POSITIVE)],
            Some(Op::Other(Real::Choice(choice))) => {
                let fits = |value: f64| signs[usize::from(value >= 0.0) + usize::from(value > 0.0)];
                let outcomes = choice.arms.map(|arm| graph.as_constant(arm).is_none_or(fits));
                let mut arms = choice
                    .arms
                    .into_iter()
                    .zip(outcomes)
                    .filter_map(|(arm, can)| can.then_some(arm));
                let only = arms.next().filter(|&first| arms.all(|other| other == first));
                [(choice.test, outcomes)].into_iter().chain(only.map(|arm| (arm, signs))).collect()
            }
            _ => Vec::new(),
        }
    }

    fn is_known(&self, Condition { value, demand }: Condition) -> bool {
        let (node, is_negated) = self.graph.unsigned(value);
        let failing = match demand {
            Demand::NonZero => 1,
            _ => 2 * usize::from(is_negated),
        };
        self.facts.iter().any(|&(known, signs)| known == node && !signs[failing])
    }

    /// Drops the checks that the current path has passed already.
    pub(super) fn drop_known_checks(&self, value: &mut Value) {
        let fractions: &mut [Fraction] = match value {
            Value::Scalar(one) | Value::Truth(Truth { fraction: one, .. }) => {
                std::slice::from_mut(one)
            }
            Value::Vector(all) => all,
            _ => &mut [],
        };
        for fraction in fractions {
            fraction.conditions.0.retain(|&condition| !self.is_known(condition));
        }
    }
}
