//! The figures about one cascade that every format of report prints, and that its plan does not
//! hold.

use super::formulas;
use crate::analysis::degree::{degrees, highest_degree};
use crate::analysis::upper::Upper;
use crate::graph::Inputs;
use crate::plan::Approximation;
use crate::plan::cascade::Cascade;
use crate::plan::filters::program::Program;

/// One operation. Its bounds are in units of b^degree, for |coordinate| ≤ b.
pub struct Node {
    pub name: String,
    pub operation: String,
    pub degree: u32,
    pub magnitude: f64,
    pub error: f64,
}

/// The thresholds for one bound on the coordinates.
pub struct Thresholds {
    pub in_use: f64,
    pub textbook: f64,
}

pub struct Facts<'p> {
    pub cascade: &'p Cascade,
    inputs: &'p Inputs,
    floats: Approximation,
    /// The instruction of each node.
    values: Vec<usize>,
}

impl<'p> Facts<'p> {
    pub fn new(cascade: &'p Cascade, inputs: &'p Inputs) -> Self {
        let mut program = Program::default();
        let values = program.evaluate(&cascade.expression);
        let outputs = vec![values[cascade.expression.root()]];
        Self { cascade, inputs, floats: Approximation { program, outputs }, values }
    }

    /// The polynomial as it is evaluated: assignments, of which the last is to `value`.
    pub fn assignments(&self) -> Vec<String> {
        formulas::assignments(&self.floats, self.inputs, false)
    }

    /// The sets of variables that can be rescaled on their own: each variable with its weight, and
    /// the polynomial's degree in them.
    pub fn groups(&self) -> Vec<(Vec<(String, u32)>, u32)> {
        let (grading, names) = (&self.cascade.grading, formulas::input_names(self.inputs));
        let variable = |&input: &usize| (names[input].clone(), grading.weights[input]);
        let classes = grading.classes.iter();
        classes.map(|class| (class.inputs.iter().map(variable).collect(), class.degree)).collect()
    }

    /// The highest total degree that the exact stage reaches.
    pub fn exact_degree(&self) -> u32 {
        highest_degree(&self.cascade.table, |_| 1)
    }

    pub fn nodes(&self) -> Vec<Node> {
        let Some(fixed) = &self.cascade.static_bound else { return Vec::new() };
        let degrees = degrees(&self.cascade.expression, |_| 1);
        let mut node_of = vec![0; self.floats.program.instructions.len()];
        self.values.iter().enumerate().for_each(|(node, &id)| node_of[id] = node);
        let node = |(id, name, operation): (usize, _, _)| {
            let bound = &fixed.analysis.nodes[node_of[id]];
            let (magnitude, error) = (bound.magnitude.to_f64(), bound.error.to_f64());
            Node { name, operation, degree: degrees[node_of[id]], magnitude, error }
        };
        formulas::steps(&self.floats, self.inputs).into_iter().map(node).collect()
    }

    /// ε(1)·b^d, exact but for one rounding upwards; or why no threshold is sound for this bound.
    pub fn thresholds(&self, bound: f64) -> Result<Thresholds, &'static str> {
        let fixed = self.cascade.static_bound.as_ref().ok_or("this is not one polynomial")?;
        if !self.inputs.iter().all(|input| input.number.fits_f64()) {
            return Err("the coordinates are rounded on their way to floats");
        }
        let scale = Upper::of(bound).max(Upper::power_of_two(fixed.floor));
        let power = (0..fixed.degree).fold(Upper::of(1.0), |power, _| &power * &scale);
        let textbook = self.cascade.textbook_epsilon();
        let may_overflow = power.bits().max(0) + fixed.analysis.headroom() > 1023;
        if may_overflow || !fixed.epsilon.is_finite() || !textbook.is_finite() {
            return Err("the evaluation can overflow");
        }
        let times_power = |epsilon| (&Upper::of(epsilon) * &power).to_f64();
        Ok(Thresholds { in_use: times_power(fixed.epsilon), textbook: times_power(textbook) })
    }
}
