//! The passes that fit a unit to a printed language. None of them changes what is computed.

mod inlining;
pub mod names;
mod outlining;
#[cfg(feature = "files")]
mod slots;
pub mod variables;

use super::{Target, Unit, lower};
use crate::plan::Plan;

impl Unit {
    pub fn fitted(plan: &Plan, target: &Target) -> Self {
        let mut unit = lower::unit(plan);
        unit.fit(plan, target);
        unit
    }

    fn fit(&mut self, plan: &Plan, target: &Target) {
        for (part, plan) in self.parts.iter_mut().zip(plan.parts()) {
            part.fit(plan, target);
        }
        inlining::choose(self, plan, target);
        for function in self.functions_mut() {
            variables::choose(function, target.nests_integers);
            names::choose(function, target.names.clone());
            outlining::cut(function, &target.outlining);
        }
    }
}
