//! Finds polynomials that are one formula on different arguments, so that they can share their code.
//!
//! It tries the ways of matching up their parameters. Residues pick the way, and a proof confirms it.

use super::{are_identically_zero, fingerprint};
use crate::graph::{Expression, Graph, Inputs, Node, Nothing, Op};

/// With more parameters than this, only their given order is tried.
const MOST_PERMUTED: usize = 5;
/// The operations on residues that one definition may spend. What is not found gets code of its own.
const BUDGET: usize = 300_000;

/// A polynomial that is an earlier one on other inputs.
#[derive(Clone, Debug)]
pub struct Twin {
    /// The index of the earlier one.
    pub of: usize,
    /// For each input of that, the input which takes its place.
    pub inputs: Vec<usize>,
}

struct Original {
    index: usize,
    polynomial: Expression,
    parameters: Vec<Vec<usize>>,
}

pub struct Twins<'i> {
    inputs: &'i Inputs,
    originals: Vec<Original>,
    spent: usize,
}

impl<'i> Twins<'i> {
    pub fn new(inputs: &'i Inputs) -> Self {
        Self { inputs, originals: Vec::new(), spent: 0 }
    }

    /// The earlier expression that this one repeats. If there is none, later ones may repeat this.
    pub fn find(&mut self, index: usize, expression: &Expression) -> Option<Twin> {
        expression.shared::<Nothing>().filter(|one| one.operations() > 0)?;
        let used: Vec<usize> = expression.used_inputs().into_iter().collect();
        let parameters =
            used.chunk_by(|&a, &b| self.inputs[a].parameter == self.inputs[b].parameter);
        let parameters: Vec<Vec<usize>> = parameters.map(<[usize]>::to_vec).collect();
        let wanted = residue(expression, &|input| input);
        let orders = if parameters.len() <= MOST_PERMUTED {
            permutations(parameters.len())
        } else {
            vec![(0..parameters.len()).collect()]
        };
        // Signs may move between the operations, but their number hardly changes.
        let is_similar = |one: &&Original| {
            one.parameters.len() == parameters.len()
                && one.polynomial.ops.len().abs_diff(expression.ops.len()) <= 2
        };
        for original in self.originals.iter().filter(is_similar) {
            for inputs in orders
                .iter()
                .filter_map(|order| matched(&original.parameters, &parameters, order, self.inputs))
            {
                self.spent += original.polynomial.ops.len();
                if self.spent > BUDGET {
                    return None;
                }
                if residue(&original.polynomial, &|input| inputs[input]) == wanted
                    && are_equal(&renamed(&original.polynomial, &inputs), expression)
                {
                    return Some(Twin { of: original.index, inputs });
                }
            }
        }
        self.originals.push(Original { index, polynomial: expression.clone(), parameters });
        None
    }
}

/// `expression`, reading `inputs[i]` where it read the input i.
pub fn renamed(expression: &Expression, inputs: &[usize]) -> Expression {
    let rename =
        |&op: &Op<_>| if let Op::Input(input) = op { Op::Input(inputs[input]) } else { op };
    Expression {
        ops: expression.ops.iter().map(rename).collect(),
        names: vec![None; expression.ops.len()],
        outputs: expression.outputs.clone(),
    }
}

/// The inputs that put the parameters `new`, in this `order`, in the places of `old`.
fn matched(
    old: &[Vec<usize>],
    new: &[Vec<usize>],
    order: &[usize],
    types: &Inputs,
) -> Option<Vec<usize>> {
    if old.iter().zip(order).any(|(own, &at)| {
        own.len() != new[at].len() || types[own[0]].number != types[new[at][0]].number
    }) {
        return None;
    }
    let mut inputs: Vec<usize> = (0..types.len()).collect();
    for (own, &at) in old.iter().zip(order) {
        own.iter().zip(&new[at]).for_each(|(&place, &input)| inputs[place] = input);
    }
    Some(inputs)
}

fn permutations(count: usize) -> Vec<Vec<usize>> {
    let mut all = vec![Vec::new()];
    for item in 0..count {
        let longer = |order: &Vec<usize>, at: usize| [&order[..at], &[item], &order[at..]].concat();
        all = all
            .iter()
            .flat_map(|order| (0..=item).rev().map(move |at| longer(order, at)))
            .collect();
    }
    all
}

fn residue(expression: &Expression, input: &dyn Fn(usize) -> usize) -> u64 {
    let residues = expression.walk(|_, op, residues: &[u64]| {
        fingerprint::residue(
            &Node::Op(op),
            |id| residues[id],
            |at| fingerprint::scattered_input(input(at)),
        )
    });
    residues[expression.root()]
}

fn are_equal(first: &Expression, second: &Expression) -> bool {
    let mut graph = Graph::default();
    let (a, b) = (graph.insert(first)[0], graph.insert(second)[0]);
    let difference = graph.sub(a, b);
    are_identically_zero(&graph, &[difference])[0]
}
