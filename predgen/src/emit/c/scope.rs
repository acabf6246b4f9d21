//! What the private functions of one definition share, and how they are named.

use super::signature::Signature;
use crate::ir::Unit;
use crate::plan::{Carrier, Plan};

/// The start of every float stage's condition. No bound holds where subnormals are flushed to zero.
pub const FLOATS_ARE_SOUND: &str = "!predgen3_flushes() && ";

#[derive(Clone, Copy)]
pub struct Scope<'p> {
    /// The plan supplies only the parameters and the kind of result. The stages come from `unit`.
    pub plan: &'p Plan,
    pub unit: &'p Unit,
    /// The public function's name.
    pub name: &'p str,
    /// The parameters of the private functions.
    pub signature: &'p Signature,
    /// Tells apart the functions that have one job, such as the filters of several cascades.
    pub index: usize,
}

impl Scope<'_> {
    pub fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }

    /// The name of the private function for `job`. No job ends in a digit, so the index cannot be
    /// misread, and no two definitions share a name.
    pub fn function(&self, job: &str) -> String {
        format!("predgen3_{job}{}_{}", self.index, self.name)
    }

    /// The call of a function that takes the signature's parameters.
    pub fn call(&self, job: &str) -> String {
        format!("{}({})", self.function(job), self.signature.arguments())
    }

    /// Two wrappers of the function for `job`, which pass 1 and 0 for its last parameter, `fused`.
    /// The first is compiled for processors that have the fused multiply-add.
    pub fn copies(&self, job: &str, parameters: &str, arguments: &str) -> String {
        let (name, [fused, split]) = (self.function(job), self.names_of_copies(job));
        format!(
            "\nPREDGEN3_FUSED int {fused}({parameters}) {{ return {name}({arguments}, 1); }}\n\
             PREDGEN3_CALLED int {split}({parameters}) {{ return {name}({arguments}, 0); }}\n"
        )
    }

    pub fn call_of_copies(&self, job: &str, arguments: &str) -> String {
        let [fused, split] = self.names_of_copies(job);
        format!("(PREDGEN3_HAS_FMA ? {fused}({arguments}) : {split}({arguments}))")
    }

    fn names_of_copies(&self, job: &str) -> [String; 2] {
        ["fused", "split"].map(|how| self.function(&format!("{how}_{job}")))
    }

    pub fn has_floats(&self) -> bool {
        self.plan.carrier == Carrier::F64
    }

    /// The statement that returns an error unless all coordinates are finite, if they are floats.
    pub fn require_finite(&self) -> Option<String> {
        let count = self.plan.inputs.len();
        let check =
            format!("if (!predgen3_all_finite(inputs, {count})) return PREDGEN_NOT_FINITE;");
        self.has_floats().then_some(check)
    }
}
