//! What the private functions of one definition share.

use super::inlining::Inlining;
use super::signature::Signature;
use crate::graph::Inputs;
use crate::plan::{Carrier, Plan};

/// Starts the condition of every float stage.
pub const FLOATS_ARE_SOUND: &str = "!predgen3_flushes() && ";

#[derive(Clone, Copy)]
pub struct Scope<'p> {
    pub plan: &'p Plan,
    /// The plan's, or with roots also those of a candidate.
    pub variables: &'p Inputs,
    /// The public function's name.
    pub name: &'p str,
    /// That of the private functions.
    pub signature: &'p Signature,
    pub inlining: Inlining,
    /// Tells apart the functions that have one job, such as the filters of several kernels.
    pub index: usize,
}

impl Scope<'_> {
    pub fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }

    /// A job holds no digit, so no two definitions share a name.
    pub fn function(&self, job: &str) -> String {
        format!("predgen3_{job}{}_{}", self.index, self.name)
    }

    /// The call of a function that takes the signature's parameters.
    pub fn call(&self, job: &str) -> String {
        format!("{}({})", self.function(job), self.signature.arguments)
    }

    pub fn has_floats(&self) -> bool {
        self.plan.carrier == Carrier::F64
    }
}
