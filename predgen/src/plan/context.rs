//! What the stages of one definition share.

use crate::analysis::sizes::Leaves;
use crate::graph::Inputs;
use crate::syntax::options::{ChosenStages, Stage};
use crate::syntax::signature::Number;

/// The one type in which generated code holds all coordinates of a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carrier {
    F64,
    I64,
    I128,
    /// Big numbers, or wide integers together with floats.
    Mixed,
}

impl Carrier {
    pub(super) fn of(inputs: &Inputs) -> Self {
        let all = |test: fn(Number) -> bool| inputs.iter().all(|input| test(input.number));
        if all(|number| number.range().is_some()) {
            if all(Number::fits_i64) { Self::I64 } else { Self::I128 }
        } else if all(Number::fits_f64) {
            Self::F64
        } else {
            Self::Mixed
        }
    }

    /// The carrier of a construction. It is `F64` wherever that is exact, since rounding starts in
    /// floats. With roots, the exact stage takes float candidates as extra inputs, which an integer
    /// carrier cannot hold.
    pub(super) fn for_rounding(self, inputs: &Inputs, has_roots: bool) -> Self {
        match self {
            _ if inputs.iter().all(|input| input.number.fits_f64()) => Self::F64,
            _ if has_roots => Self::Mixed,
            _ => self,
        }
    }

    /// The operations that turn one coordinate into a float.
    pub(super) fn conversion_cost(self) -> usize {
        match self {
            Self::F64 => 0,
            Self::I64 => 2,
            Self::I128 | Self::Mixed => 20,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub inputs: &'a Inputs,
    pub carrier: Carrier,
    /// The stages of the option `cascade`, if the definition has it.
    pub chosen: Option<&'a ChosenStages>,
    /// The reason why the conservative stage cannot have a bound on the arguments, if it cannot.
    pub without_bound: Option<&'static str>,
    /// Whether the definition's cascades are so large together that each drops its optional stages,
    /// as a large one does.
    pub is_crowded: bool,
}

impl Context<'_> {
    pub fn allows(&self, stage: Stage) -> bool {
        self.chosen.is_none_or(|chosen| chosen.stages.contains(&stage))
    }

    pub fn leaves(&self) -> Leaves {
        let are_floats = self.inputs.iter().all(|input| input.number.fits_f64());
        if are_floats { Leaves::Rounded } else { Leaves::Approximate }
    }
}
