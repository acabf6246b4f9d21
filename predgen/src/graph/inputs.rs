//! The variables of a polynomial: one for each coordinate of each parameter.

use crate::syntax::ast::AXIS_NAMES;
use crate::syntax::signature::{Number, Parameter};

/// The coordinates that a translation moves together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Axis {
    /// This component of every point.
    Component(usize),
    /// Every scalar parameter.
    Scalars,
}

#[derive(Clone, Debug)]
pub struct Input {
    /// The index of its parameter.
    pub parameter: usize,
    /// Its parameter's name.
    pub owner: String,
    pub axis: Axis,
    /// `x`, `y`, `z`, `w` or the index; `None` for a scalar.
    pub component: Option<String>,
    /// The type that the stages take it for.
    pub number: Number,
    /// The type in the signature. It is wider than `number` if the input is clamped as it is read.
    #[cfg_attr(not(feature = "files"), allow(dead_code, reason = "for the interpreter"))]
    pub declared: Number,
}

/// The variables, in the order of the parameters.
pub type Inputs = [Input];

impl Input {
    pub fn all_of(parameters: &[Parameter]) -> Vec<Self> {
        let mut inputs = Vec::new();
        for (index, parameter) in parameters.iter().enumerate() {
            let dimension = parameter.shape.dimension();
            inputs.extend((0..parameter.shape.coordinates()).map(|component| Self {
                parameter: index,
                owner: parameter.label(),
                axis: dimension.map_or(Axis::Scalars, |_| Axis::Component(component)),
                component: dimension.map(|dimension| match dimension <= AXIS_NAMES.len() {
                    true => AXIS_NAMES[component].into(),
                    false => component.to_string(),
                }),
                number: parameter.number,
                declared: parameter.number,
            }));
        }
        inputs
    }

    /// `inputs`, and the two floats of a value that a construction is compared with.
    pub fn with_candidate(inputs: &Inputs) -> Vec<Self> {
        let extra = ["near", "step"].map(|name| Self {
            parameter: usize::MAX,
            owner: name.into(),
            axis: Axis::Scalars,
            component: None,
            number: Number::F64,
            declared: Number::F64,
        });
        [inputs, &extra].concat()
    }

    /// `a_x`, or `w` for a scalar.
    pub fn name(&self) -> String {
        self.name_for(&self.owner)
    }

    /// This coordinate of a point called `point`.
    pub fn name_for(&self, point: &str) -> String {
        match &self.component {
            Some(component) => format!("{point}_{component}"),
            None => point.into(),
        }
    }
}
