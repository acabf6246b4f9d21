//! Exact rewrites: a polynomial goes in, and a better way to evaluate it comes out.

mod expansion;
mod fingerprint;
mod minors;
pub mod roots;
mod translate;
pub mod twins;

pub use self::minors::Mirrored;
use crate::graph::{Axis, Graph, Id, Inputs, Real};
use crate::limits::TooLarge;

/// Rewrites the polynomials at `roots` into differences and shared minors, and returns their new
/// nodes.
///
/// As much work as possible is made independent of the parameter `late`, so that a batch can do
/// it once.
pub fn rewrite(
    graph: &mut Graph<Real>,
    mut roots: Vec<Id>,
    inputs: &Inputs,
    late: Option<usize>,
) -> Result<(Vec<Id>, Mirrored), TooLarge> {
    // Refuses an oversized definition before any algebra is spent on it.
    minors::expand_all(&mut graph.clone(), &roots, inputs, late)?;
    let mut budget = expansion::Budget::default();
    let mut axes: Vec<Axis> = Vec::new();
    for input in inputs {
        if let Err(place) = axes.binary_search(&input.axis) {
            axes.insert(place, input.axis);
        }
    }
    for axis in axes {
        roots = translate::along(graph, &roots, axis, inputs, late, &mut budget);
    }
    minors::expand_all(graph, &roots, inputs, late)
}

/// For each of `roots`, whether it was proved to be the zero polynomial. One whose proof would be
/// too long counts as not zero, and compiles like any other.
pub fn are_identically_zero(graph: &Graph<Real>, roots: &[Id]) -> Vec<bool> {
    // A residue settles nearly every polynomial, without numbers that grow with its constants.
    let mut residues = vec![0; graph.len()];
    for id in graph.reachable(roots, |_| true) {
        let node = graph.node(id);
        residues[id] = fingerprint::residue(node, |id| residues[id], fingerprint::scattered_input);
    }
    let budget = &mut expansion::Budget::default();
    let mut prover = expansion::Prover { graph, moves: &|_| false, opaque: &|_| false, budget };
    roots.iter().map(|&root| residues[root] == 0 && prover.is_zero(root)).collect()
}
