//! What must hold for a value to be defined.

use super::{Graph, Id, Real};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Demand {
    /// Of a divisor.
    NonZero,
    /// Of a radicand.
    NonNegative,
    /// The others are on a value that is negative where Rust would panic or give an infinity. This
    /// one is for an index.
    InBounds,
    /// For `unwrap`, `assert!` and `panic!`.
    Asserted,
    /// For a variable that started as an infinity, and is used as a number.
    Finite,
}

impl Demand {
    #[cfg(feature = "files")]
    pub const ALL: [Self; 5] =
        [Self::NonZero, Self::NonNegative, Self::InBounds, Self::Asserted, Self::Finite];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    pub value: Id,
    pub demand: Demand,
}

/// Distinct conditions, in the order of evaluation. Each is defined if those before it hold, so
/// the first that fails is the cause.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Conditions(pub Vec<Condition>);

impl Conditions {
    pub fn of<'c>(all: impl IntoIterator<Item = &'c Self>) -> Self {
        let mut merged = Self::default();
        for one in all {
            if merged.0.is_empty() {
                merged = one.clone();
            } else if merged != *one {
                one.0.iter().for_each(|&condition| merged.push(condition));
            }
        }
        merged
    }

    pub fn push(&mut self, condition: Condition) {
        if !self.0.contains(&condition) {
            self.0.push(condition);
        }
    }

    /// Adds a condition, unless its form shows that it holds.
    pub fn demand(&mut self, graph: &Graph<Real>, value: Id, demand: Demand) {
        let holds = match demand {
            Demand::NonZero => graph.as_constant(value).is_some_and(|value| value != 0.0),
            _ => graph.is_nonnegative(value),
        };
        if !holds {
            self.push(Condition { value, demand });
        }
    }

    /// Adds the conditions of the arms of a choice. Where its arm is not taken, a condition looks
    /// at the number 1.
    pub fn add_arms(&mut self, graph: &mut Graph<Real>, test: Id, arms: [&Self; 3]) {
        for condition in Self::of(arms).0 {
            if !self.0.contains(&condition) {
                let one = graph.constant(1.0);
                let looks_at =
                    |arm: &Self| if arm.0.contains(&condition) { condition.value } else { one };
                let value = graph.choice(test, arms.map(looks_at));
                self.demand(graph, value, condition.demand);
            }
        }
    }
}
