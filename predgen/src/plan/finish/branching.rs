//! Turns the outermost choices of a definition, and its conditions, into real branches.
//!
//! Each test then has a cascade of its own, and runs only where it is reached. A choice that stays
//! inside an expression is just as exact, but all of its arms are evaluated.

use std::collections::{BTreeMap, HashMap};

use super::branches::{Branches, Fork, Target};
use super::wanted::Wanted;
use crate::graph::{Choice, Condition, Constant, Demand, Id, Op, Real};
use crate::limits::{self, TooLarge};
use crate::plan::source::{Ratio, Source};

/// Beyond this many forks, or this depth, the choices are left inside their expressions.
const MOST_FORKS: usize = 600;
const DEEPEST: usize = 200;
/// With no more cascades than this, a plan with fewer is not looked for.
const FEW_CASCADES: usize = 12;
/// Beyond this many operations, cascades that mostly repeat one another are merged into one.
const MOST_REPEATED: usize = 1500;

/// Plans branches that check the conditions of `source` and then answer with `result`. Without a
/// result they answer 1, and serve as the guard of a construction.
pub fn plan(
    source: &mut Source<'_>,
    result: Option<&Ratio>,
) -> Result<(Branches, Wanted), TooLarge> {
    let conditions = source.conditions.0.iter().map(|one| one.value);
    let whole = source
        .size(&conditions.chain(result.map(Ratio::nodes).unwrap_or_default()).collect::<Vec<_>>());
    let mut build = |hoisting| Builder::new(source, hoisting).build(result);
    let fullest = build(Hoisting::ThroughProducts);
    if fullest.as_ref().is_ok_and(|(_, cascades)| cascades.len() <= FEW_CASCADES) {
        return fullest;
    }
    // Each step down is taken only if it saves much code, since forks let a call skip work.
    let mut best = fullest;
    for (hoisting, saving) in [(Hoisting::Outermost, 2), (Hoisting::Nothing, 4)] {
        let size = best.as_ref().map_or(usize::MAX, |(_, cascades)| cascades.size);
        if size > saving * whole && (hoisting != Hoisting::Nothing || size > MOST_REPEATED) {
            let other = build(hoisting).ok().filter(|(_, cascades)| saving * cascades.size < size);
            best = other.map_or(best, Ok);
        }
    }
    best
}

/// Which choices are taken out of their expressions to become forks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Hoisting {
    /// This gives the smallest cascades. But where a loop compares fractions that earlier rounds have
    /// chosen, their number can double with each round.
    ThroughProducts,
    Outermost,
    Nothing,
}

struct Builder<'s, 'i> {
    source: &'s mut Source<'i>,
    hoisting: Hoisting,
    cascades: Wanted,
    /// The forks so far. Each comes after those that it leads to.
    forks: Vec<Fork>,
    known_forks: HashMap<Fork, usize>,
    tests: HashMap<(Id, [Target; 3]), Target>,
    answers: HashMap<Ratio, Target>,
    choices: HashMap<Id, Option<Choice>>,
    /// For each node so far, whether it is built only from constants and choices between them.
    is_discrete: Vec<bool>,
}

impl<'s, 'i> Builder<'s, 'i> {
    fn new(source: &'s mut Source<'i>, hoisting: Hoisting) -> Self {
        let (cascades, forks, known_forks, tests, answers, choices, is_discrete) =
            Default::default();
        Self {
            source,
            hoisting,
            cascades,
            forks,
            known_forks,
            tests,
            answers,
            choices,
            is_discrete,
        }
    }

    fn build(mut self, result: Option<&Ratio>) -> Result<(Branches, Wanted), TooLarge> {
        let mut start = result.map_or(Ok(constant(1.0)), |ratio| self.answer(ratio, 0))?;
        for Condition { value, demand } in self.source.conditions.0.clone().into_iter().rev() {
            let mut next = [start.clone(), start.clone(), start];
            next[usize::from(demand == Demand::NonZero)] = Target::Fail(demand);
            start = self.test(value, next, 0)?;
        }
        Ok((Branches::in_order(&start, &self.forks).threaded(self.cascades.len()), self.cascades))
    }

    fn within_limits(&self, depth: usize) -> Result<(), TooLarge> {
        let work = self.tests.len() + self.answers.len() + self.choices.len();
        let is_tangled = depth > DEEPEST || self.forks.len() > MOST_FORKS || work > 20 * MOST_FORKS;
        if self.hoisting != Hoisting::Nothing && is_tangled
            || self.cascades.size > limits::ALL_NODES
        {
            Err(TooLarge)
        } else {
            Ok(())
        }
    }

    fn answer(&mut self, ratio: &Ratio, depth: usize) -> Result<Target, TooLarge> {
        if let Some(known) = self.answers.get(ratio) {
            return Ok(known.clone());
        }
        let outermost = ratio.nodes().into_iter().find_map(|node| self.hoisted(node, 0));
        let target = if let Some(Choice { test, .. }) = outermost {
            self.within_limits(depth)?;
            let mut arm = |outcome| {
                let ratio = ratio.map(|node| self.arm_of(node, test, outcome, 0));
                self.answer(&ratio, depth + 1)
            };
            let next = [arm(0)?, arm(1)?, arm(2)?];
            self.test(test, next, depth + 1)?
        } else {
            self.leaf(ratio)
        };
        self.answers.insert(ratio.clone(), target.clone());
        self.within_limits(depth).map(|()| target)
    }

    fn leaf(&mut self, ratio: &Ratio) -> Target {
        let graph = &self.source.graph;
        let (numerator, mut is_negated) = graph.unsigned(ratio.numerator);
        let mut divisors = Vec::new();
        // The conditions are tested first, so no divisor is zero here and those of power 0 can go.
        for &(divisor, power) in ratio.divisors.iter().filter(|&&(_, power)| power > 0) {
            let (divisor, negated) = graph.unsigned(divisor);
            is_negated ^= negated && power % 2 == 1;
            divisors.extend((graph.as_constant(divisor) != Some(1.0)).then_some((divisor, power)));
        }
        match graph.as_constant(numerator) {
            Some(0.0) => constant(0.0),
            Some(value) if divisors.is_empty() => constant(if is_negated { -value } else { value }),
            _ => {
                let quotient = self.cascades.of_ratio(self.source, &Ratio { numerator, divisors });
                Target::Answer { quotient, is_negated }
            }
        }
    }

    /// A target that goes on to one of `next`, as `value` is negative, zero or positive.
    fn test(&mut self, value: Id, mut next: [Target; 3], depth: usize) -> Result<Target, TooLarge> {
        let (value, negated) = self.source.graph.unsigned(value);
        if negated {
            next.reverse();
        }
        if let Some(number) = self.source.graph.as_constant(value) {
            return Ok(next[1 + usize::from(number > 0.0)].clone());
        }
        if self.source.graph.is_nonnegative(value) {
            next[0] = next[2].clone();
        }
        if next[0] == next[1] && next[1] == next[2] {
            return Ok(next[0].clone());
        }
        let key = (value, next.clone());
        if let Some(known) = self.tests.get(&key) {
            return Ok(known.clone());
        }
        self.within_limits(depth)?;
        let target = if let Some(Choice { test, arms }) = self.hoisted(value, 0) {
            let mut arm = |outcome: usize| self.test(arms[outcome], next.clone(), depth + 1);
            let inner = [arm(0)?, arm(1)?, arm(2)?];
            self.test(test, inner, depth + 1)?
        } else {
            self.test_factors(value, next)
        };
        self.tests.insert(key, target.clone());
        self.within_limits(depth).map(|()| target)
    }

    /// Tests a product through its factors, which have lower degrees. A factor that matters only by
    /// being zero or not, such as a squared one, gets a fork of its own, which nearly always goes
    /// the same way.
    fn test_factors(&mut self, value: Id, mut next: [Target; 3]) -> Target {
        let graph = &self.source.graph;
        let (mut powers, mut pending) = (BTreeMap::new(), vec![(value, next[0] != next[2])]);
        while let Some((factor, counts)) = pending.pop() {
            match graph.op(factor) {
                Some(Op::Mul(a, b)) if a == b => pending.push((a, false)),
                Some(Op::Mul(a, b)) => pending.extend([(a, counts), (b, counts)]),
                Some(Op::Neg(a)) if !counts => pending.push((a, false)),
                Some(Op::Other(Real::Root(a) | Real::Abs(a))) => pending.push((a, false)),
                Some(Op::Const(constant)) if constant.value() > 0.0 => {}
                _ => {
                    *powers.entry(factor).or_insert(0_u32) +=
                        u32::from(counts && !graph.is_nonnegative(factor))
                }
            }
        }
        let (odd, even): (Vec<_>, Vec<_>) =
            powers.into_iter().partition(|&(_, power)| power % 2 == 1);
        let mut cascade = |&(factor, _): &(Id, u32)| self.cascades.of_node(self.source, factor);
        let (odd, even): (Vec<usize>, Vec<usize>) =
            (odd.iter().map(&mut cascade).collect(), even.iter().map(cascade).collect());
        let zero = next[1].clone();
        let mut target = if odd.is_empty() {
            std::mem::replace(&mut next[2], zero.clone())
        } else {
            self.fork(odd, next)
        };
        for factor in even.into_iter().rev() {
            target = self.fork(vec![factor], [target.clone(), zero.clone(), target]);
        }
        target
    }

    fn fork(&mut self, factors: Vec<usize>, next: [Target; 3]) -> Target {
        Target::Fork(*self.known_forks.entry(Fork { factors, next }).or_insert_with_key(|fork| {
            self.forks.push(fork.clone());
            self.forks.len() - 1
        }))
    }

    /// Rewrites `node` with a choice outermost. That is done if it is a choice, a product or a
    /// negation of one, or built only from choices between constants.
    fn hoisted(&mut self, node: Id, depth: usize) -> Option<Choice> {
        if self.hoisting == Hoisting::Nothing || depth > DEEPEST {
            return None;
        } else if let Some(&known) = self.choices.get(&node) {
            return known;
        }
        let hoisted = match self.source.graph.op(node)? {
            Op::Other(Real::Choice(choice)) => Some(choice),
            op if matches!(
                (op, self.hoisting),
                (Op::Mul(..), Hoisting::ThroughProducts) | (Op::Neg(_), _)
            ) || self.is_discrete(node) =>
            {
                let inner = op.operands().find_map(|operand| self.hoisted(operand, depth + 1));
                inner.map(|Choice { test, .. }| {
                    let arm = |outcome| {
                        let op = op.map(|operand| self.arm_of(operand, test, outcome, depth + 1));
                        self.source.graph.apply(op)
                    };
                    Choice { test, arms: [0, 1, 2].map(arm) }
                })
            }
            _ => None,
        };
        self.choices.insert(node, hoisted);
        hoisted
    }

    /// Simplifies `node` for the case that the sign of `test` selects the arm `outcome`.
    fn arm_of(&mut self, node: Id, test: Id, outcome: usize, depth: usize) -> Id {
        self.hoisted(node, depth)
            .filter(|own| own.test == test)
            .map_or(node, |own| own.arms[outcome])
    }

    fn is_discrete(&mut self, node: Id) -> bool {
        for id in self.is_discrete.len()..=node {
            let all = |ids: Vec<Id>| ids.into_iter().all(|id| self.is_discrete[id]);
            self.is_discrete.push(match self.source.graph.op(id) {
                None | Some(Op::Input(_) | Op::Other(Real::Root(_))) => false,
                Some(Op::Other(real)) => all(real.sources()),
                Some(op) => all(op.operands().collect()),
            });
        }
        self.is_discrete[node]
    }
}

fn constant(value: f64) -> Target {
    Target::Constant(Constant::new(value))
}
