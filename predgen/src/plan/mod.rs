//! Everything that is decided about a definition. Code and reports are printed from it, so they
//! cannot disagree.

pub mod branches;
mod branching;
mod certificates;
pub mod check;
mod context;
mod double_double;
pub mod enclosure;
mod evaluation;
mod exact;
mod integral;
pub mod kernel;
mod kernels;
mod norm_filter;
mod permanent_filter;
mod planner;
pub mod program;
pub mod rounding;
pub mod scale_filter;
mod source;
pub mod summary;
#[cfg(test)]
mod tests;
pub mod tier;
pub mod unit;

use self::branches::{Branches, Target};
use self::check::Check;
pub use self::context::Carrier;
use self::kernel::Kernel;
pub use self::kernels::Quotient;
use self::rounding::Rounding;
pub use self::source::Approximation;
use crate::analysis::powers::Degrees;
use crate::graph::{Demand, Input};
use crate::syntax::ast::Relation;
use crate::syntax::item::Definition;

#[derive(Clone)]
pub struct Plan {
    pub definition: Definition,
    pub inputs: Vec<Input>,
    pub carrier: Carrier,
    /// The cascades that `finish` names by their indices.
    pub kernels: Vec<Kernel>,
    pub finish: Finish,
    /// For a `bool`, how the sign must compare with zero.
    pub relation: Option<Relation>,
    /// The inputs that a stage may not look at, and whose finiteness needs its own test.
    pub ignored: Vec<usize>,
    /// The parameters that `perturbed` moves; none unless it is a quotient of polynomials.
    pub perturbed: Vec<usize>,
    /// Those of the numerator, if `perturbed` can break ties by evaluating it.
    pub degrees: Option<Degrees>,
    /// Whether it has `sum`, as a polynomial over a constant does.
    pub is_summable: bool,
}

/// How the result is found.
#[derive(Clone)]
pub enum Finish {
    /// The sign of one quotient.
    Quotient {
        quotient: Quotient,
        /// The filter of a batch, arranged so that little of it depends on the last parameter. It
        /// covers the divisors too.
        lanes: Option<Check>,
    },
    /// The sign at the end of a path through branches.
    Branches { branches: Branches, approximation: Approximation },
    /// Rounded values, where the `guard`, if there is one, has a sign. They have none where a
    /// denominator is zero.
    Rounded { guard: Option<Branches>, rounding: Box<Rounding> },
}

impl Plan {
    pub fn branches(&self) -> Option<&Branches> {
        match &self.finish {
            Finish::Quotient { .. } => None,
            Finish::Branches { branches, .. } => Some(branches),
            Finish::Rounded { guard, .. } => guard.as_ref(),
        }
    }

    /// The power to which the points' bound comes raised, where one kernel has a use for it.
    pub fn carried_degree(&self) -> Option<u32> {
        let [only] = &self.kernels[..] else { return None };
        only.conservative.as_ref().and(only.static_bound.as_ref())?.carried_degree()
    }

    pub fn rounding(&self) -> Option<&Rounding> {
        if let Finish::Rounded { rounding, .. } = &self.finish { Some(rounding) } else { None }
    }

    #[cfg(feature = "files")]
    pub fn returns_array(&self) -> bool {
        use crate::syntax::signature::{Output, Shape};
        matches!(self.definition.output, Output::Rounded(Shape::Array(_), _))
    }

    /// Whether a call with finite arguments may have no result because `demand` is not met.
    pub fn may_fail(&self, demand: Demand) -> bool {
        let divides = match &self.finish {
            Finish::Quotient { quotient, .. } => !quotient.divisors.is_empty(),
            Finish::Branches { .. } => false,
            Finish::Rounded { rounding, .. } => {
                !self.is_summable && rounding.parts.iter().any(|parts| parts.denominator.is_some())
            }
        };
        let mut targets = self.branches().into_iter().flat_map(Branches::targets);
        divides && demand == Demand::NonZero
            || targets.any(|target| *target == Target::Fail(demand))
    }
}
