//! The generated predicates, with a count of the stages that decide.

use std::cell::RefCell;
use std::collections::BTreeMap;

use predgen_runtime::{Point, Sign, Stage, predicates};

use super::{Kernel, angle2d};

/// How many calls of one predicate each stage decided. `None` counts the one-sided tests that
/// were left undecided.
pub type Tally = BTreeMap<Option<Stage>, u64>;

/// Gives the signs of [`Predgen`](super::Predgen), and counts the stages.
#[derive(Debug, Default)]
pub struct Counted(RefCell<BTreeMap<&'static str, Tally>>);

impl Counted {
    /// The tally of each predicate that was called.
    pub fn tallies(&self) -> BTreeMap<&'static str, Tally> {
        self.0.borrow().clone()
    }

    fn count(&self, predicate: &'static str, stage: Option<Stage>) {
        *self.0.borrow_mut().entry(predicate).or_default().entry(stage).or_default() += 1;
    }

    fn record(&self, predicate: &'static str, (sign, stage): (Sign, Stage)) -> Sign {
        self.count(predicate, Some(stage));
        sign
    }
}

impl Kernel for Counted {
    fn orient2d<P: Point<2>>(&self, a: P, b: P, c: P) -> Sign {
        self.record("orient2d", predicates::orient2d::traced(a, b, c))
    }

    fn surely_left<P: Point<2>>(&self, a: P, b: P, c: P) -> bool {
        let sign = predicates::orient2d::filter(&a, &b, &c);
        self.count("surely_left", sign.map(|_| predicates::orient2d::traced(a, b, c).1));
        sign == Some(Sign::Positive)
    }

    fn angle2d<P: Point<2>>(&self, a: P, b: P, c: P) -> Sign {
        self.record("angle2d", angle2d::traced(a, b, c))
    }

    fn incircle<P: Point<2>>(&self, [a, b, c, d]: [P; 4]) -> Sign {
        self.record("incircle", predicates::incircle::traced(a, b, c, d))
    }

    fn orient3d<P: Point<3>>(&self, [a, b, c, d]: [P; 4]) -> Sign {
        self.record("orient3d", predicates::orient3d::traced(a, b, c, d))
    }

    fn insphere<P: Point<3>>(&self, [a, b, c, d, e]: [P; 5]) -> Sign {
        self.record("insphere", predicates::insphere::traced(a, b, c, d, e))
    }
}
