//! Bounds the degree of a polynomial in each coordinate and in each parameter.
//!
//! It looks at the determinants as they were written, since translation hides that a determinant
//! is linear in its pivot too.

use crate::graph::{Graph, Id, Inputs, Node, Op, Real};

/// The most nodes times coordinates that are worth the time.
const MOST_WORK: usize = 100_000;

/// Upper bounds, by which ties are broken.
#[derive(Clone, Debug)]
pub struct Degrees {
    pub total: u32,
    pub of_parameters: Vec<u32>,
    pub of_inputs: Vec<u32>,
    /// The weight of each input in the grading.
    pub weights: Vec<u32>,
}

impl Degrees {
    /// `None` if the polynomial at `root` is too large.
    pub fn of(graph: &Graph<Real>, root: Id, inputs: &Inputs, weights: &[u32]) -> Option<Self> {
        let nodes = graph.reachable(&[root], |_| true);
        if nodes.len() * inputs.len() > MOST_WORK {
            return None;
        }
        let degree_in = |counts: &dyn Fn(usize) -> bool| {
            let mut degrees = vec![0; root + 1];
            for &id in &nodes {
                degrees[id] = match *graph.node(id) {
                    Node::Op(Op::Input(input)) => u32::from(counts(input)),
                    Node::Op(Op::Const(_)) => 0,
                    Node::Op(Op::Add(a, b) | Op::Sub(a, b)) => degrees[a].max(degrees[b]),
                    Node::Op(Op::Mul(a, b)) => degrees[a] + degrees[b],
                    Node::Op(Op::Neg(a)) => degrees[a],
                    Node::Op(Op::Other(_)) => return None,
                    Node::Det(ref rows) => of_determinant(rows, &degrees),
                };
            }
            Some(degrees[root])
        };
        let (mut of_parameters, mut of_inputs) = (Vec::new(), Vec::new());
        for parameter in 0..=inputs.last()?.parameter {
            of_parameters.push(degree_in(&|input| inputs[input].parameter == parameter)?);
        }
        for own in 0..inputs.len() {
            of_inputs.push(degree_in(&|input| input == own)?);
        }
        Some(Self {
            total: degree_in(&|_| true)?,
            of_parameters,
            of_inputs,
            weights: weights.into(),
        })
    }
}

/// Each term takes one entry from every row, and one from every column.
fn of_determinant(rows: &[Vec<Id>], degrees: &[u32]) -> u32 {
    let (mut by_rows, mut by_columns) = (0, 0);
    for line in 0..rows.len() {
        let (mut in_row, mut in_column) = (0, 0);
        for (across, row) in rows.iter().enumerate() {
            in_row = degrees[rows[line][across]].max(in_row);
            in_column = degrees[row[line]].max(in_column);
        }
        (by_rows, by_columns) = (by_rows + in_row, by_columns + in_column);
    }
    by_rows.min(by_columns)
}
