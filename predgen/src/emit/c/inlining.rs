//! Decides how much of a definition is inlined. A compiler spends up to a millisecond on each
//! inlined operation, so large definitions call what small ones inline.

use super::branches::answers;
use crate::plan::exact::tier::Tier;
use crate::plan::filters::program::Instruction;
use crate::plan::finish::rounding::Exactly;
use crate::plan::{Plan, Quotient};

/// The operations of several filters, each counted wherever its sign is taken.
const MOST_IN_FILTERS: usize = 1500;
/// The operations of all stages in double-doubles.
const MOST_IN_PAIRS: usize = 8000;
/// The operations of all tiers, whatever their widths.
const MOST_IN_TIERS: usize = 3500;
/// Beyond this many, even calls take too long, and the tables do the work of the tiers.
const MOST_CALLED: usize = 50_000;
/// What a function or a conversion counts for beside its operations.
const FUNCTION: usize = 50;
const CONVERSION: usize = 8;

#[derive(Clone, Copy)]
pub struct Inlining {
    /// The sign of each kernel, into the branches or the quotient.
    pub signs: bool,
    /// The errors of sums and products. Their stages then have a copy that is fused.
    pub errors: bool,
    /// The operations on limbs.
    pub limbs: bool,
    /// Whether tiers are printed at all.
    pub tiers: bool,
}

impl Inlining {
    pub fn of(plan: &Plan) -> Self {
        Self {
            signs: in_filters(plan) <= MOST_IN_FILTERS,
            errors: in_pairs(plan) <= MOST_IN_PAIRS,
            limbs: in_tiers(plan, CONVERSION) <= MOST_IN_TIERS,
            tiers: in_tiers(plan, 1) <= MOST_CALLED,
        }
    }
}

/// What goes before the name of a function in `support/calls.h`.
pub fn prefix(is_inlined: bool) -> &'static str {
    if is_inlined { "predgen3_" } else { "predgen3_called_" }
}

fn in_filters(plan: &Plan) -> usize {
    let forks = plan.branches().into_iter().flat_map(|branches| &branches.forks);
    let mut calls: Vec<usize> = forks.flat_map(|fork| fork.factors.iter().copied()).collect();
    calls.extend(answers(plan).into_iter().flat_map(Quotient::cascades));
    // The cold call passes every argument.
    let each = plan.definition.parameters.len() + 10;
    let sizes: Vec<usize> =
        plan.cascades.iter().map(|kernel| kernel.expression.operations() + each).collect();
    if calls.len() > 1 { calls.iter().map(|&kernel| sizes[kernel]).sum() } else { 0 }
}

fn in_pairs(plan: &Plan) -> usize {
    let checks = plan.cascades.iter().flat_map(|kernel| kernel.checks());
    let checks = checks.filter(|check| check.uses(Instruction::takes_products));
    let enclosure = plan.rounding().into_iter().flat_map(|rounding| &rounding.enclosure);
    // A sum has its own copies.
    let enclosure = enclosure.map(|one| one.operations() * (1 + usize::from(plan.is_summable)));
    checks.map(|check| check.operations() + FUNCTION).chain(enclosure).sum()
}

fn in_tiers(plan: &Plan, conversion: usize) -> usize {
    let mut tiers: Vec<&Tier> = plan.cascades.iter().flat_map(|kernel| kernel.tiers()).collect();
    match plan.rounding().map(|rounding| &rounding.exact) {
        Some(Exactly::Fractions { tiers: own, .. }) => tiers.extend(own),
        Some(Exactly::Comparisons(all)) => {
            tiers.extend(
                all.iter().flat_map(|one| one.excess.tiers().chain(one.denominator.tiers())),
            );
        }
        None => {}
    }
    let size = |Tier { polynomial, .. }: &Tier| {
        let conversions = polynomial.used_inputs().len() + polynomial.outputs.len();
        polynomial.operations() + conversion * conversions + FUNCTION
    };
    tiers.into_iter().map(size).sum()
}
