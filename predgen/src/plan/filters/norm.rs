//! The `lifts` filter for a polynomial in leaves and their Euclidean norms.
//!
//! There is one scale for each group of leaves that the polynomial is homogeneous in. It is the
//! largest of the group's norms, and of the magnitudes of its leaves that are in no norm. The
//! symbols u and η and the facts (M) and (R) are those of [`crate::analysis`].
//!
//! **A scale bounds the leaves inside its norms.** A computed norm v is the root of a computed sum
//! of squares s. By (M) and (R), a leaf x in that sum has x² ≤ (1 + u)·s + η, and s ≤ (1 + u)²·v².
//! Every scale b is at least 2⁻⁴⁰⁰, which makes η negligible, so |x| ≤ (1 + u)²·b.
//!
//! **A norm counts as one more leaf.** It errs by at most e·(v + f), with the relative error e and
//! the floor f of [`crate::analysis::permanent`], and so by at most e·(1 + f/b)·b. If s overflows,
//! so does the scale. The rest of the proof is that of [`super::scale`].

use std::collections::BTreeMap;

use super::check::{Check, Kind, range_for};
use super::program::Program;
use super::scale::{Filter, least_monomial};
use crate::analysis::homogeneity::Groups;
use crate::analysis::permanent::relative_errors;
use crate::analysis::scaled::{Analysis, Bound};
use crate::analysis::sizes::{Leaves, Sizes};
use crate::analysis::upper::Upper;
use crate::graph::{Expression, Id, Inputs, Op, Polynomial, Real};
use crate::ordered::ordered;
use crate::plan::exact::LARGE;
use crate::syntax::options::Form;

pub fn largest_norms(program: Program, expression: &Expression, inputs: &Inputs) -> Option<Check> {
    let (polynomial, norms) = with_norms_as_leaves(expression)?;
    let leaves = polynomial.leaves();
    // Leaves that come from the same parameters start in one group.
    let owners = |leaf: Id| {
        polynomial.leaf_inputs(leaf).map(|(a, b)| (inputs[a].parameter, inputs[b].parameter))
    };
    let initial = |id: Id| {
        leaves.binary_search(&id).ok()?;
        leaves.iter().position(|&first| owners(first) == owners(id))
    };
    let groups = Groups::infer(&polynomial, leaves.len(), initial, |id| norms.contains_key(&id))?;
    let degree: u32 = groups.monomial.values().sum();
    let (floor, _) = range_for(degree.max(2), least_monomial(groups.monomial.len()), 0);

    let mut filter = Filter::new(program, expression);
    let mut scales = Vec::new();
    for (index, (&group, &power)) in groups.monomial.iter().enumerate() {
        let is_member = |leaf: Id| initial(leaf).is_some_and(|first| groups.of(first) == group);
        let is_bare = |leaf: &Id| !norms.values().any(|squared| squared.contains(leaf));
        let mut sizes = filter
            .magnitudes(leaves.iter().copied().filter(is_bare).filter(|&leaf| is_member(leaf)));
        let own = norms.iter().filter(|(_, squared)| is_member(squared[0]));
        sizes.extend(own.map(|(&norm, _)| filter.values[norm]));
        scales.push((filter.scale(&sizes, floor, &format!("scale_{index}"))?, power));
    }

    let sizes = Sizes::new(expression, Leaves::Rounded);
    let errors = relative_errors(expression, &sizes);
    let (one, excess) = (Upper::of(1.0), Upper::of(1.0).inflated(2));
    let seed = |id: Id| match norms.contains_key(&id) {
        true => {
            let share = Upper::power_of_two(sizes.nodes[id].last_floor() - floor);
            Some(Bound { magnitude: one.clone(), error: &errors[id] * &(&one + &share) })
        }
        false => Bound::of_leaf(&polynomial, id, &excess),
    };
    let analysis = Analysis::new(&polynomial, seed, |_| false);
    let words = "the product of the largest lengths of its factors";
    filter.compare(Kind::SemiStatic(Form::Lifts), &analysis, &scales, words, (floor, degree))
}

/// Turns `expression` into a polynomial with the same node indices, in which a negation is the
/// placeholder for each norm. Also returns the leaves that each norm squares.
///
/// `None` if it has a root that is no norm or any choice, or is so large that a tighter filter is
/// worth its cost.
fn with_norms_as_leaves(expression: &Expression) -> Option<(Polynomial, BTreeMap<Id, Vec<Id>>)> {
    if expression.operations() > LARGE {
        return None;
    }
    let lifts: BTreeMap<Id, Vec<Id>> = ordered(expression.lifts());
    let (mut ops, mut norms) = (Vec::new(), BTreeMap::new());
    for (id, op) in expression.ops.iter().enumerate() {
        ops.push(match op.shared() {
            Ok(op) => op,
            Err(Real::Root(radicand)) => {
                norms.insert(id, lifts.get(&radicand)?.clone());
                Op::Neg(radicand)
            }
            Err(_) => return None,
        });
    }
    let (names, outputs) = (expression.names.clone(), expression.outputs.clone());
    Some((Polynomial { ops, names, outputs }, norms))
}
