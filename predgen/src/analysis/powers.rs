//! Bounds the degree of a polynomial in each coordinate and in each parameter, which `perturbed`
//! needs to break ties.
//!
//! It looks at the determinants as they were written, since subtracting a row hides that a
//! determinant is linear in that row too.

use crate::graph::{Graph, Id, Inputs, Node, Op, Real, WrittenDeterminants};

/// If the nodes times the inputs exceed this, the analysis is skipped to save compile time.
const MOST_WORK: usize = 100_000;
/// The bound that says nothing. As a degree it is above every real one. As a set of coordinates it
/// means that a term may contain two of them.
const UNKNOWN: u32 = 1 << 31;

/// Upper bounds on the degrees of a polynomial.
#[derive(Clone, Debug)]
pub struct Degrees {
    pub total: u32,
    pub of_parameters: Vec<u32>,
    pub of_inputs: Vec<u32>,
    /// For each parameter, whether a term may have two different coordinates of it.
    pub are_mixed: Vec<bool>,
    /// The weight of each input in the grading.
    pub weights: Vec<u32>,
}

/// A polynomial before it is rewritten.
pub struct Written {
    pub root: Id,
    pub determinants: WrittenDeterminants,
}

/// How a bound passes through a sum and a product. A constant has 0, and a smaller bound is better.
struct Rules {
    sum: fn(u32, u32) -> u32,
    product: fn(u32, u32) -> u32,
}

const DEGREE: Rules = Rules { sum: u32::max, product: u32::saturating_add };

/// Rules for a bit set of one parameter's coordinates. Unless it has the bit [`UNKNOWN`], each term
/// contains at most one of the parameter's coordinates, and that one is in the set.
const COORDINATES: Rules = Rules {
    sum: |a, b| a | b,
    product: |a, b| if a == 0 || b == 0 || (a | b).is_power_of_two() { a | b } else { UNKNOWN },
};

impl Degrees {
    /// `None` if the polynomial is too large.
    pub fn of(
        graph: &Graph<Real>,
        written: &Written,
        inputs: &Inputs,
        weights: &[u32],
    ) -> Option<Self> {
        if written.root * inputs.len() > MOST_WORK {
            return None;
        }
        let degree_in = |counts: &dyn Fn(usize) -> bool| {
            DEGREE.bound(graph, written, &|input| counts(input).into())
        };
        let (mut of_parameters, mut are_mixed, mut of_inputs) =
            (Vec::new(), Vec::new(), Vec::new());
        for (own, input) in inputs.iter().enumerate() {
            of_inputs.push(degree_in(&|other| other == own));
            if input.parameter == of_parameters.len() {
                let is_own = |other: usize| inputs[other].parameter == input.parameter;
                let bit = |other| if is_own(other) { 1 << (other - own).min(31) } else { 0 };
                of_parameters.push(degree_in(&is_own));
                are_mixed.push(COORDINATES.bound(graph, written, &bit) >= UNKNOWN);
            }
        }
        let total = degree_in(&|_| true);
        (total <= u32::from(u8::MAX)).then(|| Self {
            total,
            of_parameters,
            of_inputs,
            are_mixed,
            weights: weights.into(),
        })
    }
}

impl Rules {
    fn bound(
        &self,
        graph: &Graph<Real>,
        written: &Written,
        of_input: &dyn Fn(usize) -> u32,
    ) -> u32 {
        let mut bounds = vec![UNKNOWN; written.root + 1];
        for id in 0..=written.root {
            bounds[id] = match *graph.node(id) {
                Node::Op(Op::Input(input)) => of_input(input),
                Node::Op(Op::Const(_)) => 0,
                Node::Op(Op::Add(a, b) | Op::Sub(a, b)) => (self.sum)(bounds[a], bounds[b]),
                Node::Op(Op::Mul(a, b)) => (self.product)(bounds[a], bounds[b]),
                Node::Op(Op::Neg(a)) => bounds[a],
                Node::Op(Op::Other(_)) => UNKNOWN,
                Node::Det(ref rows) => self.of_determinant(rows, &bounds),
            };
            if let Some(rows) = written.determinants.get(id).and_then(Option::as_ref) {
                bounds[id] = self.of_determinant(rows, &bounds).min(bounds[id]);
            }
        }
        bounds[written.root]
    }

    /// Each term of a determinant takes one entry from every row, and one from every column. So
    /// both give a bound, and the smaller is kept.
    fn of_determinant(&self, rows: &[Vec<Id>], bounds: &[u32]) -> u32 {
        let bound = |id: Id| bounds.get(id).copied().unwrap_or(UNKNOWN);
        let (mut by_rows, mut by_columns) = (0, 0);
        for line in 0..rows.len() {
            let (mut in_row, mut in_column) = (0, 0);
            for (across, row) in rows.iter().enumerate() {
                in_row = (self.sum)(in_row, bound(rows[line][across]));
                in_column = (self.sum)(in_column, bound(row[line]));
            }
            by_rows = (self.product)(by_rows, in_row);
            by_columns = (self.product)(by_columns, in_column);
        }
        by_rows.min(by_columns)
    }
}
