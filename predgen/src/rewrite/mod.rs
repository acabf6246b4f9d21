//! Exact rewrites: a polynomial goes in, and a better way to evaluate it comes out.

mod expansion;
mod fingerprint;
mod minors;
mod translate;

use std::collections::BTreeSet;

use crate::dyadic::Dyadic;
use crate::graph::{Axis, Graph, Id, Inputs, Node, Polynomial};

/// The graph outgrew [`crate::limits::NODES`].
pub struct TooLarge;

/// Rewrites the polynomials at `roots` into differences and shared minors.
///
/// As much work as possible is made independent of the parameter `late`, so that a batch can do
/// it once.
pub fn rewrite(
    mut graph: Graph,
    mut roots: Vec<Id>,
    inputs: &Inputs,
    late: Option<usize>,
) -> Result<Vec<Polynomial>, TooLarge> {
    // Refuses an oversized definition before any algebra is spent on it.
    minors::expand_all(&mut graph.clone(), &roots, inputs, late)?;
    let mut budget = expansion::Budget::default();
    for axis in inputs.iter().map(|input| input.axis).collect::<BTreeSet<Axis>>() {
        roots = translate::along(&mut graph, &roots, axis, inputs, late, &mut budget);
    }
    let roots = minors::expand_all(&mut graph, &roots, inputs, late)?;
    Ok(roots.into_iter().map(|root| graph.polynomial(root).named_by_structure(inputs)).collect())
}

/// Whether the polynomial is exactly zero at three scattered points.
///
/// One that is not identically zero passes with a probability below (64·2⁻⁶⁴)³ (Schwartz and
/// Zippel). The answer only ever refuses a definition, so no sign rests on it.
pub fn is_identically_zero(polynomial: &Polynomial) -> bool {
    // A residue settles nearly every polynomial, without numbers that grow with its constants.
    let residues = polynomial.walk(|_, op, residues: &[u64]| {
        fingerprint::residue(&Node::Op(op), |id| residues[id], fingerprint::scattered_input)
    });
    residues[polynomial.root()] == 0
        && (0..3).all(|point| {
            polynomial
                .evaluate(|input| Dyadic::new(fingerprint::scatter(point << 32 | input as u64), 0))
                .is_zero()
        })
}
