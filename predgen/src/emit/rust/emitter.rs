//! The type in which the stages of one definition take their coordinates.

use super::floats::Printer;
use super::template::when;
use crate::graph::{Id, Inputs};
use crate::plan::filters::program::Program;
use crate::plan::{Approximation, Carrier, Plan};

#[derive(Clone, Copy)]
pub struct Emitter<'p> {
    carrier: Carrier,
    /// Whether the floats may stand for the `i64`s of points. The traits are then implemented for
    /// both, and the stages decline any call that floats cannot hold.
    is_generic: bool,
    /// Whether the bound that the stages get is raised to their degree.
    pub is_bound_raised: bool,
    pub variables: &'p Inputs,
}

/// How coordinates that are no floats become floats.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conversion {
    /// To the nearest, since no bound rests on the result.
    Freely,
    /// As the error bounds of a sign assume.
    ForSigns,
    /// Exactly, or else to NaN.
    Exactly,
}

impl<'p> Emitter<'p> {
    /// `variables` are the plan's inputs, and perhaps more.
    pub fn new(plan: &Plan, variables: &'p Inputs) -> Self {
        let is_generic = plan.carrier == Carrier::F64 && plan.definition.has_points();
        Self {
            carrier: plan.carrier,
            is_generic,
            is_bound_raised: plan.carried_degree().is_some(),
            variables,
        }
    }

    /// For the functions behind the traits, which take only floats.
    pub fn concrete(self) -> Self {
        Self { is_generic: false, ..self }
    }

    /// What a method of a trait hands to such a function.
    pub fn handed_on(self) -> &'static str {
        if self.is_generic { "&*T::floats(inputs)" } else { "inputs" }
    }

    /// The carrier and the number of inputs, as the runtime's traits take them.
    pub fn arguments(self) -> String {
        format!("{}, {}", self.carrier(), self.variables.len())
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

    /// Those that [`Self::carrier`] needs.
    pub fn generics(self) -> &'static str {
        if self.is_generic {
            "<T: rt::Carrier>"
        } else {
            when(self.carrier == Carrier::Mixed, "<'a>")
        }
    }

    /// The parameter that every stage takes.
    pub fn inputs(self) -> String {
        format!("inputs: &[{}; {}]", self.carrier(), self.variables.len())
    }

    /// The head of an implementation for `name`, of a trait that takes [`Self::arguments`] and `more`.
    pub fn implement(self, what: &str, more: &str, name: &str) -> String {
        format!("impl{} rt::{what}<{}{more}> for {name}", self.generics(), self.arguments())
    }

    pub fn printer<'q>(self, program: &'q Program, outputs: &[Id], how: Conversion) -> Printer<'q> {
        let source = match (self.carrier, how) {
            (Carrier::F64, _) if !self.is_generic => "*inputs",
            (Carrier::F64, Conversion::ForSigns | Conversion::Exactly) => "*T::floats(inputs)",
            (_, Conversion::Exactly) => "rt::exactly(inputs)",
            _ => "rt::approximate(inputs)",
        };
        Printer::new(program, outputs, self.variables.len(), source)
    }

    /// The body of a function of `inputs` that gives `values`, in an array if `is_array`.
    pub fn approximation(self, values: &Approximation, is_array: bool) -> String {
        let mut printer = self.printer(&values.program, &values.outputs, Conversion::Freely);
        let values: Vec<String> = values.outputs.iter().map(|&id| printer.expression(id)).collect();
        let values = values.join(", ");
        printer.block.finish(if is_array { format!("[{values}]") } else { values })
    }
}
