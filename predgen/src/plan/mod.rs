//! Everything that is decided about a definition. Code and reports are printed from it, so they
//! cannot disagree.

mod assembly;
pub mod cascade;
mod context;
pub mod exact;
pub mod filters;
pub mod finish;
pub mod items;
mod planner;
mod selectors;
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
use crate::body::Section;
use crate::graph::{Demand, Input, Table};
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
            Finish::Quotient { .. } | Finish::Assembled { .. } => None,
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

    /// Those of an assembled result. Any other has none.
    pub fn parts(&self) -> &[Self] {
        if let Finish::Assembled { parts, .. } = &self.finish { parts } else { &[] }
    }

    pub fn section(&self) -> Option<&Section> {
        if let Finish::Assembled { section, .. } = &self.finish { Some(section) } else { None }
    }

    /// The tables of all its exact stages.
    pub fn tables(&self) -> Vec<&Table> {
        let mut tables: Vec<&Table> = self.cascades.iter().map(|cascade| &cascade.table).collect();
        tables.extend(self.rounding().map(Rounding::tables).unwrap_or_default());
        self.parts().iter().for_each(|part| tables.extend(part.tables()));
        tables
    }

    /// Whether it rounds to an integer, which may not fit its type.
    pub fn may_be_out_of_range(&self) -> bool {
        self.rounding().is_some_and(|rounding| rounding.format.number().is_integer())
            || self.parts().iter().any(Self::may_be_out_of_range)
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
            Finish::Assembled { parts, .. } => {
                return parts.iter().any(|part| part.may_fail(demand));
            }
            Finish::Rounded { rounding, .. } => {
                !self.is_summable && rounding.parts.iter().any(|parts| parts.denominator.is_some())
            }
        };
        let mut targets = self.branches().into_iter().flat_map(Branches::targets);
        divides && demand == Demand::NonZero
            || targets.any(|target| *target == Target::Fail(demand))
    }
}
