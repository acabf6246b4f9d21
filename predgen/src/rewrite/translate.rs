//! Rewrites translation-invariant subexpressions in terms of differences of inputs.
//!
//! If P(x + t) = P(x) for every t, then P(x) = P(x - pivot) for any one input as the pivot. This
//! is applied to the smallest invariant subexpressions, so differences that the user wrote stay
//! as written, and a polynomial that is invariant only in parts gains in those.

use std::collections::{HashMap, HashSet};

use super::expansion::{Budget, Prover};
use super::fingerprint::{add, residue, scatter, scattered_input};
use crate::graph::{Axis, Graph, Id, Inputs, Node, Op, Real};

/// Rewrites `roots` for a translation along `axis`.
pub fn along(
    graph: &mut Graph<Real>,
    roots: &[Id],
    axis: Axis,
    inputs: &Inputs,
    late: Option<usize>,
    budget: &mut Budget,
) -> Vec<Id> {
    let on_axis = |input: usize| inputs[input].axis == axis;
    let place = scattered_input;
    let shifted =
        |input| if on_axis(input) { add(place(input), scatter(1 << 40)) } else { place(input) };

    let mut pass =
        Pass { moving: HashSet::new(), cancelling: HashSet::new(), rewritten: HashMap::new() };
    let mut residues: HashMap<Id, (u64, u64)> = HashMap::new();
    for id in graph.reachable(roots, |_| true) {
        let node = graph.node(id);
        let before = residue(node, |id| residues[&id].0, place);
        let after = residue(node, |id| residues[&id].1, shifted);
        residues.insert(id, (before, after));

        let is_input = |id| matches!(graph.op(id), Some(Op::Input(input)) if on_axis(input));
        let is_difference = matches!(*node, Node::Op(Op::Sub(a, b)) if is_input(a) && is_input(b));
        let has_moving_part =
            is_input(id) || node.operands().iter().any(|id| pass.moving.contains(id));
        let mut translated = None;
        if has_moving_part && !is_difference {
            if before == after && pass.proves_invariant(graph, id, budget) {
                translated = pass
                    .substitute(graph, id, |input| (Some(inputs[input].parameter) != late, input));
                pass.cancelling.insert(id);
            } else {
                pass.moving.insert(id);
            }
        }
        let new = translated.unwrap_or_else(|| graph.rebuild(id, |id| pass.rewritten[&id]));
        graph.inherit_name(new, id);
        pass.rewritten.insert(id, new);
    }
    roots.iter().map(|root| pass.rewritten[root]).collect()
}

struct Pass {
    /// The nodes that are not known to be invariant.
    moving: HashSet<Id>,
    /// The invariant nodes that have a moving operand.
    cancelling: HashSet<Id>,
    /// For each node, one with the same value.
    rewritten: HashMap<Id, Id>,
}

impl Pass {
    /// Tries first with large invariant parts left unexpanded, which is cheap, and then with
    /// everything expanded that is a polynomial.
    fn proves_invariant(&self, graph: &Graph<Real>, id: Id, budget: &mut Budget) -> bool {
        let moves = |id| self.moving.contains(&id);
        let is_large_invariant = |id| {
            !moves(id)
                && match graph.node(id) {
                    Node::Det(_) | Node::Op(Op::Other(_)) => true,
                    Node::Op(Op::Add(..) | Op::Sub(..)) => {
                        graph.extent(id).degree > 1 && !self.cancelling.contains(&id)
                    }
                    Node::Op(_) => false,
                }
        };
        let is_no_polynomial = |id| !moves(id) && matches!(graph.op(id), Some(Op::Other(_)));
        let attempts: [&dyn Fn(Id) -> bool; 2] = [&is_large_invariant, &is_no_polynomial];
        attempts.into_iter().any(|opaque| {
            budget.spend(1).is_some()
                && Prover { graph, moves: &moves, opaque, budget }.is_invariant(id)
        })
    }

    /// Rebuilds the invariant node `id` with the pivot subtracted from each moving input under it.
    /// The pivot is the input with the highest `preference`. Invariant parts keep their values, so
    /// they are not entered.
    fn substitute<K: Ord>(
        &self,
        graph: &mut Graph<Real>,
        id: Id,
        preference: impl Fn(usize) -> K,
    ) -> Option<Id> {
        let enters = |inner| inner == id || self.moving.contains(&inner);
        let mut region = graph.reachable(&[id], enters);
        region.retain(|&inner| enters(inner));
        let as_input =
            |&id: &Id| if let Some(Op::Input(input)) = graph.op(id) { Some(input) } else { None };
        let pivot = region.iter().filter_map(as_input).max_by_key(|&input| preference(input))?;
        let pivot = graph.input(pivot);
        let mut moved = HashMap::new();
        for inner in region {
            let new = match graph.op(inner) {
                Some(Op::Input(_)) => graph.sub(inner, pivot),
                _ => graph
                    .rebuild(inner, |id| *moved.get(&id).unwrap_or_else(|| &self.rewritten[&id])),
            };
            moved.insert(inner, new);
        }
        moved.remove(&id)
    }
}
