//! A float stage: a value, and the conditions under which its sign is exact.

use super::program::Program;
use crate::graph::Id;
use crate::syntax::options::{Form, Stage};

const SHORT_ZERO_TEST: usize = 10;

#[derive(Clone, Debug)]
pub struct Check {
    pub kind: Kind,
    pub program: Program,
    /// The instruction whose result has the exact sign when all conditions hold. Only
    /// [`Kind::Grid`] and [`Kind::Zero`] can decide when it is zero. It may be infinite, if only
    /// its last addition overflowed.
    pub value: Id,
    /// The tests that must all hold. A later one is computed only if the earlier ones hold. An
    /// inline stage has exactly one.
    pub conditions: Vec<Id>,
    /// For a semi-static stage, an r such that the value errs by at most (1 + 2⁻⁵⁰)·r + u·|value|
    /// wherever both are finite.
    pub radius: Option<Id>,
    /// The constant in its threshold, if it has one.
    #[cfg_attr(not(feature = "files"), allow(dead_code, reason = "for reports"))]
    pub epsilon: Option<f64>,
    /// When it decides, in words.
    pub rule: String,
    /// The exponents of the least and the greatest magnitude of leaf or coordinate that it is meant
    /// for. Outside that range it declines most inputs, but is still never wrong.
    #[cfg_attr(not(feature = "files"), allow(dead_code, reason = "for reports"))]
    pub range: (i64, i64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Conservative,
    SemiStatic(Form),
    /// The float evaluation was exact.
    Grid,
    /// Every term has a zero factor.
    Zero,
    /// The differences were exact, so a smaller bound holds.
    ExactDifferences,
    Interval,
}

impl Kind {
    pub fn stage(self) -> Stage {
        match self {
            Self::Conservative => Stage::Conservative,
            Self::SemiStatic(_) => Stage::SemiStatic,
            Self::Grid | Self::Zero | Self::ExactDifferences => Stage::Translation,
            Self::Interval => Stage::Interval,
        }
    }

    /// The name of its function in generated code.
    pub fn name(self) -> &'static str {
        match self {
            Self::Grid => "on_grid",
            Self::Zero => "vanishes",
            _ => self.stage().name(),
        }
    }
}

impl Check {
    pub fn outputs(&self) -> Vec<Id> {
        self.conditions.iter().copied().chain([self.value]).collect()
    }

    /// Whether this is a test for zero factors that costs less than a call. It then goes first and
    /// inline, since on axis-aligned data it settles a large share of all calls.
    pub fn is_short_zero_test(&self) -> bool {
        self.kind == Kind::Zero && self.operations() <= SHORT_ZERO_TEST
    }

    pub fn operations(&self) -> usize {
        self.program.cost(&self.outputs())
    }
}

/// The range of exponents for a leaf such that a product of `degree` leaves stays between 2^low and
/// 2^high.
pub fn range_for(degree: u32, low: i64, high: i64) -> (i64, i64) {
    let degree = i64::from(degree.max(1));
    (low / degree, high / degree)
}
