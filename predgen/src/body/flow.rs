//! Follows every path through branches and jumps at once.
//!
//! There is one current path, with the variables in `slots`. A path that jumps is put aside as an
//! [`Exit`], and is merged back in where its jump lands. So paths that rejoin do not multiply.

use proc_macro2::Span;

use super::facts::Fact;
use super::value::Value;
use super::variables::Slot;
use super::{Flow, Lowerer, Stop};
use crate::graph::{Demand, Truth};

/// Where a jump lands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Jump {
    /// At the end of the nearest function or closure.
    Return,
    /// After the loop with this number.
    Break(usize),
    /// At the end of its round.
    Continue(usize),
    /// Nowhere: the call has no result, because this demand is not met.
    Fail(Demand),
}

pub struct Exit {
    pub jump: Jump,
    /// Where it is taken, given that no earlier exit was.
    pub when: Truth,
    value: Value,
    slots: Vec<Slot>,
    span: Span,
}

/// How many exits, mutable variables and facts there were at the start of something.
#[derive(Clone, Copy)]
pub struct Start {
    exits: usize,
    slots: usize,
    facts: usize,
}

/// The arms of an `if`, a `match` or a `&&` that have been run. The current path is the one on which
/// none of them is taken.
#[derive(Default)]
pub struct Arms(Vec<Arm>);

struct Arm {
    test: Truth,
    start: Start,
    /// It is `None` if every path has left the arm.
    value: Option<Value>,
    slots: Vec<Slot>,
    exits: Vec<Exit>,
    /// Those that it has added by its end.
    facts: Vec<Fact>,
    span: Span,
}

/// Tells a path that has left from a mistake.
fn reached(flow: Flow<Value>) -> Flow<Option<Value>> {
    match flow {
        Ok(value) => Ok(Some(value)),
        Err(Stop::Left) => Ok(None),
        Err(mistake) => Err(mistake),
    }
}

impl Lowerer {
    pub(super) fn start(&self) -> Start {
        Start { exits: self.exits.len(), slots: self.slots.len(), facts: self.facts.len() }
    }

    /// Leaves with `value` where `when` holds. The current path goes on elsewhere.
    pub(super) fn jump_if(
        &mut self,
        when: Truth,
        jump: Jump,
        value: Value,
        span: Span,
    ) -> Flow<()> {
        let known = when.as_constant(&self.graph);
        if known != Some(false) {
            self.assume(&when.not());
            self.exits.push(Exit { jump, when, value, slots: self.slots.clone(), span });
        }
        if known == Some(true) { Err(Stop::Left) } else { Ok(()) }
    }

    pub(super) fn jump(&mut self, jump: Jump, value: Value, span: Span) -> Flow<Value> {
        let always = Truth::constant(&mut self.graph, true);
        self.jump_if(always, jump, value, span).map(|()| Value::UNIT)
    }

    pub(super) fn fail_if(&mut self, when: Truth, demand: Demand, span: Span) -> Flow<()> {
        self.jump_if(when, Jump::Fail(demand), Value::UNIT, span)
    }

    /// Lands the jumps of this kind since `start`, beside the current path, which has ended in `flow`.
    pub(super) fn land(&mut self, jump: Jump, start: Start, flow: Flow<Value>) -> Flow<Value> {
        let (mut value, mut landing) = (reached(flow)?, Vec::<Exit>::new());
        // A later exit of another kind is taken only where none of these was.
        let (mut none_taken, mut counted) = (Truth::constant(&mut self.graph, true), 0);
        for mut exit in self.exits.split_off(start.exits) {
            if exit.jump == jump {
                landing.push(exit);
                continue;
            }
            for earlier in &landing[counted..] {
                none_taken = none_taken.and(&mut self.graph, &earlier.when.not());
            }
            counted = landing.len();
            exit.when = none_taken.and(&mut self.graph, &exit.when);
            self.exits.push(exit);
        }
        if !landing.is_empty() {
            self.facts.truncate(start.facts);
        }
        for Exit { when, value: own, slots, span, .. } in landing.into_iter().rev() {
            value = Some(match value {
                Some(later) => {
                    self.merge_slots(&when, &slots, start.slots, span)?;
                    let merged = self.select(&when, [&own, &later], span)?;
                    self.within_limits(merged, span)?
                }
                None => {
                    self.slots = slots;
                    own
                }
            });
        }
        value.ok_or(Stop::Left)
    }

    /// Runs an arm where `test` holds. If that is everywhere, it returns how the arm ends, which then
    /// is the last. An arm that is never taken is not run, so it may hold an index out of bounds.
    pub(super) fn arm(
        &mut self,
        arms: &mut Arms,
        test: Truth,
        span: Span,
        run: &mut dyn FnMut(&mut Self) -> Flow<Value>,
    ) -> Option<Flow<Value>> {
        if let Some(holds) = test.as_constant(&self.graph) {
            return holds.then(|| run(self));
        }
        let (start, before) = (self.start(), self.slots.clone());
        self.assume(&test);
        let flow = reached(run(self));
        let facts = self.facts.split_off(start.facts);
        self.assume(&test.not());
        let (slots, exits) =
            (std::mem::replace(&mut self.slots, before), self.exits.split_off(start.exits));
        match flow {
            Ok(value) => arms.0.push(Arm { test, start, value, slots, exits, facts, span }),
            Err(mistake) => return Some(Err(mistake)),
        }
        None
    }

    /// Merges `arms` into the current path, which has ended in `last`.
    pub(super) fn rejoin(&mut self, arms: Arms, last: Flow<Value>) -> Flow<Value> {
        let mut rest = reached(last)?;
        // A choice between conditions is 1 or -1, even if it is known which is chosen.
        if let Some(Value::Truth(truth)) = &mut rest {
            *truth = truth.normalised(&mut self.graph);
        }
        for Arm { test, start, value, slots, exits, facts, span } in arms.0.into_iter().rev() {
            // The exits of a side that never ends go first, and the other side's then need no guard.
            let mut sides =
                [(test.clone(), exits), (test.not(), self.exits.split_off(start.exits))];
            if value.is_some() && rest.is_none() {
                sides.reverse();
            }
            for (index, (guard, exits)) in sides.into_iter().enumerate() {
                for mut exit in exits {
                    if index == 0 || value.is_some() && rest.is_some() {
                        exit.when = guard.and(&mut self.graph, &exit.when);
                    }
                    self.exits.push(exit);
                }
            }
            rest = match (value, rest) {
                (Some(then), Some(otherwise)) => {
                    self.facts.truncate(start.facts);
                    self.merge_slots(&test, &slots, start.slots, span)?;
                    let merged = self.select(&test, [&then, &otherwise], span)?;
                    Some(self.within_limits(merged, span)?)
                }
                (Some(then), None) => {
                    self.facts.splice(start.facts.., facts);
                    self.slots = slots;
                    Some(then)
                }
                (None, rest) => rest,
            };
        }
        rest.ok_or(Stop::Left)
    }

    /// Runs `then` where `test` holds, and `otherwise` elsewhere.
    pub(super) fn either(
        &mut self,
        test: Truth,
        span: Span,
        then: &mut dyn FnMut(&mut Self) -> Flow<Value>,
        otherwise: &mut dyn FnMut(&mut Self) -> Flow<Value>,
    ) -> Flow<Value> {
        let mut arms = Arms::default();
        let last = self.arm(&mut arms, test, span, then).unwrap_or_else(|| otherwise(self));
        self.rejoin(arms, last)
    }
}
