//! Spells the carrier, which is the type in which the stages of a definition take their coordinates.

use super::template::when;
use crate::ir::Conversion;
use crate::plan::{Carrier, Plan};

/// Describes the array `inputs` that a stage takes.
#[derive(Clone, Copy)]
pub struct Carrying {
    pub carrier: Carrier,
    /// Whether points may have coordinates of `i64` as well as `f64`. The runtime's traits are then
    /// implemented for both, and the stages decline any call that floats cannot hold.
    pub is_generic: bool,
    pub count: usize,
}

impl Carrying {
    pub fn of(plan: &Plan) -> Self {
        let is_generic = plan.carrier == Carrier::F64 && plan.definition.has_points();
        Self { carrier: plan.carrier, is_generic, count: plan.inputs.len() }
    }

    /// The carrier of the private functions that the traits' methods call, which are never generic.
    pub fn concrete(self) -> Self {
        Self { is_generic: false, ..self }
    }

    /// The expression with which a trait's method passes `inputs` to a function that is not generic.
    pub fn handed_on(self) -> &'static str {
        if self.is_generic { "&*T::floats(inputs)" } else { "inputs" }
    }

    /// The carrier and the number of inputs, as the runtime's traits take them.
    pub fn arguments(self) -> String {
        format!("{}, {}", self.carrier(), self.count)
    }

    pub fn carrier(self) -> &'static str {
        match self.carrier {
            _ if self.is_generic => "T",
            Carrier::F64 => "f64",
            Carrier::I64 => "i64",
            Carrier::I128 => "i128",
            Carrier::Mixed => "rt::Number<'a>",
        }
    }

    /// The generic parameters that must be declared for [`Self::carrier`].
    pub fn generics(self) -> &'static str {
        if self.is_generic {
            "<T: rt::Carrier>"
        } else {
            when(self.carrier == Carrier::Mixed, "<'a>")
        }
    }

    /// The parameter that every stage takes.
    pub fn inputs(self) -> String {
        format!("inputs: &[{}; {}]", self.carrier(), self.count)
    }

    /// The head of an `impl` of the runtime's trait `what` for the type `name`. The trait's generic
    /// arguments are [`Self::arguments`] and then `more`.
    pub fn implement(self, what: &str, more: &str, name: &str) -> String {
        format!("impl{} rt::{what}<{}{more}> for {name}", self.generics(), self.arguments())
    }

    /// An expression for the coordinates as an array of floats.
    pub fn floats(self, conversion: Conversion) -> &'static str {
        match (self.carrier, conversion) {
            (Carrier::F64, _) if !self.is_generic => "*inputs",
            (Carrier::F64, Conversion::ForSigns | Conversion::Exactly) => "*T::floats(inputs)",
            (_, Conversion::Exactly) => "rt::exactly(inputs)",
            _ => "rt::approximate(inputs)",
        }
    }
}
