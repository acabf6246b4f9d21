//! Builds choices, simplifying only in ways that are exact.

use super::builder::{Build, Graph};
use super::circuit::{Id, Op};
use super::exact::{Choice, Discrete};

/// A kind of circuit that has choices.
pub trait Choosing: Build {
    fn of(choice: Choice) -> Self;

    fn as_choice(self) -> Option<Choice>;
}

impl<X: Choosing> Graph<X> {
    pub fn as_choice(&self, id: Id) -> Option<Choice> {
        if let Op::Other(other) = self.op(id)? { other.as_choice() } else { None }
    }

    /// `arms` are for a negative, a zero and a positive `test`.
    pub fn choice(&mut self, test: Id, mut arms: [Id; 3]) -> Id {
        if let Some(value) = self.as_constant(test) {
            return arms[usize::from(value >= 0.0) + usize::from(value > 0.0)];
        }
        let (test, negated) = self.unsigned(test);
        if negated {
            arms.reverse();
        }
        if self.is_nonnegative(test) {
            arms[0] = arms[1];
        }
        for (outcome, arm) in arms.iter_mut().enumerate() {
            if let Some(again) = self.as_choice(*arm).filter(|inner| inner.test == test) {
                *arm = again.arms[outcome];
            }
        }
        if arms == [arms[0]; 3] { arms[0] } else { self.other(X::of(Choice { test, arms })) }
    }

    /// A choice between three numbers.
    pub fn choice_of(&mut self, test: Id, values: [f64; 3]) -> Id {
        let arms = values.map(|value| self.constant(value));
        self.choice(test, arms)
    }

    /// -1, 0 or 1.
    pub fn sign(&mut self, id: Id) -> Id {
        self.choice_of(id, [-1.0, 0.0, 1.0])
    }
}

impl Build for Choice {
    fn build(self, graph: &mut Graph<Self>) -> Id {
        graph.choice(self.test, self.arms)
    }
}

impl Choosing for Choice {
    fn of(choice: Choice) -> Self {
        choice
    }

    fn as_choice(self) -> Option<Choice> {
        Some(self)
    }
}

impl Build for Discrete {}

impl Choosing for Discrete {
    fn of(choice: Choice) -> Self {
        Self::Choice(choice)
    }

    fn as_choice(self) -> Option<Choice> {
        if let Self::Choice(choice) = self { Some(choice) } else { None }
    }
}
