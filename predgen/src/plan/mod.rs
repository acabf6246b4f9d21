//! Everything that is decided about a definition. Code and reports are printed from it, so they
//! cannot disagree.

pub mod cascade;
mod context;
pub mod exact;
pub mod filters;
pub mod finish;
pub mod items;
mod planner;
mod source;
pub mod summary;
#[cfg(test)]
mod tests;

use self::cascade::Cascade;
pub use self::context::Carrier;
pub use self::finish::Finish;
use self::finish::branches::{Branches, Target};
use self::finish::rounding::Rounding;
pub use self::finish::wanted::Quotient;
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
    pub cascades: Vec<Cascade>,
    pub finish: Finish,
    /// For a `bool`, how the sign must compare with zero.
    pub relation: Option<Relation>,
    /// The inputs that some stage may not look at, so that their finiteness needs a separate test.
    pub ignored: Vec<usize>,
    /// The parameters that `perturbed` moves; empty unless the result is a quotient of polynomials.
    pub perturbed: Vec<usize>,
    /// The degrees of the numerator, if `perturbed` can break ties by evaluating it at nearby
    /// points.
    pub degrees: Option<Degrees>,
    /// Whether the definition gets a `sum`, which needs a polynomial divided by at most a constant.
    pub is_summable: bool,
}

impl Plan {
    pub fn branches(&self) -> Option<&Branches> {
        match &self.finish {
            Finish::Quotient { .. } => None,
            Finish::Branches { branches, .. } => Some(branches),
            Finish::Rounded { guard, .. } => guard.as_ref(),
        }
    }

    /// The degree d, if the plan has one cascade and its conservative stage can use the b^d that
    /// bounded points keep precomputed.
    pub fn carried_degree(&self) -> Option<u32> {
        let [only] = &self.cascades[..] else { return None };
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
