//! What the compiler derived about a predicate, as constants.

use core::fmt;

/// A stage of the cascade. Earlier stages compare less than later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// The float value against a threshold from a bound that the points carry.
    Conservative,
    /// The float value against a threshold from this call's arguments.
    SemiStatic,
    /// A smaller threshold for exact differences, and zeros that floats can certify.
    Translation,
    /// A double-double midpoint and a radius.
    Interval,
    /// Integer arithmetic.
    Exact,
}

impl Stage {
    /// Every stage, in the order of the cascade.
    pub const ALL: &'static [Self] =
        &[Self::Conservative, Self::SemiStatic, Self::Translation, Self::Interval, Self::Exact];
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Conservative => "conservative",
            Self::SemiStatic => "semi-static",
            Self::Translation => "translation",
            Self::Interval => "interval",
            Self::Exact => "exact",
        })
    }
}

/// The facts behind a predicate `f`, found at `f::REPORT`. With division they describe the
/// numerator.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The function's name.
    pub name: &'static str,
    /// The polynomial's degree, in which a weight counts as a squared length.
    pub degree: u32,
    /// ε(1): when no coordinate exceeds 1 in magnitude, a float value beyond this has the right
    /// sign.
    pub epsilon: f64,
    /// ε(1) by the rules of Devillers and Pion. It is for comparison, and no filter uses it.
    pub textbook_epsilon: f64,
    /// The float operations in one unfiltered evaluation.
    pub operations: u32,
    /// The stages that were compiled in, in order.
    pub stages: &'static [StageReport],
}

/// One stage of a [`Report`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StageReport {
    /// Which stage this is.
    pub stage: Stage,
    /// The number of its operations, the evaluation included. For the exact stage, only the first
    /// tier counts.
    pub operations: u32,
    /// When it decides, in words.
    pub rule: &'static str,
}

/// Builds a [`Report`], which other crates cannot do with a literal.
pub const fn report(
    name: &'static str,
    degree: u32,
    epsilon: f64,
    textbook_epsilon: f64,
    operations: u32,
    stages: &'static [StageReport],
) -> Report {
    Report { name, degree, epsilon, textbook_epsilon, operations, stages }
}

/// Builds a [`StageReport`], which other crates cannot do with a literal.
pub const fn stage_report(stage: Stage, operations: u32, rule: &'static str) -> StageReport {
    StageReport { stage, operations, rule }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: degree {}, {} operations, ε(1) = {:.3e} (textbook {:.3e})",
            self.name, self.degree, self.operations, self.epsilon, self.textbook_epsilon
        )?;
        for StageReport { stage, operations, rule } in self.stages {
            write!(f, "\n  {stage:<12} {operations:>4} ops  {rule}")?;
        }
        Ok(())
    }
}
