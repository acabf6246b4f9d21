//! Decides what is inlined. A C compiler spends up to a millisecond on each inlined operation, so
//! under a budget a large definition calls what a small one inlines.

use crate::ir::{Attempts, Cascade, Exactly, Function, Operation, Placement, Target, Unit};
use crate::plan::Plan;
use crate::syntax::options::Stage;

/// Above this many operations, inlining a filter into each caller is left to the target's compiler.
const ALWAYS_INLINED: usize = 200;
/// The fixed cost of one function, counted in operations.
const FUNCTION: usize = 50;
/// The cost, in operations, of converting one input to an integer or one output to a big number
/// inline.
const CONVERSION: usize = 8;

/// Which kinds of inlining fit into the budget of a definition.
#[derive(Clone, Copy)]
struct Affords {
    /// Inlining the sign of each cascade into the branches or the quotient.
    signs: bool,
    /// Inlining the exact errors of sums and products.
    errors: bool,
    /// Inlining the operations on limbs.
    limbs: bool,
    /// Having tiers at all.
    tiers: bool,
}

pub fn choose(unit: &mut Unit, plan: &Plan, target: &Target) {
    let everything = Affords { signs: true, errors: true, limbs: true, tiers: true };
    let affords = target.budget.as_ref().map_or(everything, |budget| Affords {
        signs: cost_of_filters(unit, plan) <= budget.filters,
        errors: cost_of_pairs(unit, plan) <= budget.pairs,
        limbs: cost_of_tiers(unit, CONVERSION) <= budget.tiers,
        tiers: cost_of_tiers(unit, 1) <= budget.called_tiers,
    });
    let operations = unit.cascades.iter().map(|cascade| cascade.operations).sum();
    unit.placement = if unit.parts.is_empty() { by_size(operations) } else { Placement::Hinted };
    unit.lane.take_if(|_| !affords.signs);
    for function in [&mut unit.approximation, &mut unit.lane].into_iter().flatten() {
        function.placement = Placement::Inline;
    }
    unit.cascades.iter_mut().for_each(|one| cascade(one, affords, target));
    let Some(rounding) = &mut unit.rounding else { return };
    if let Some(enclosure) = &mut rounding.enclosure {
        (enclosure.placement, enclosure.inlines_helpers) =
            (inline_if(affords.errors), affords.errors);
    }
    match &mut rounding.exact {
        Exactly::Fractions(all) => attempts(all, Affords { signs: false, ..affords }),
        Exactly::Comparisons { cascades, .. } => {
            cascades.iter_mut().for_each(|one| cascade(one, affords, target));
        }
    }
}

fn cascade(cascade: &mut Cascade, affords: Affords, target: &Target) {
    cascade.placement = match target.budget {
        None => Placement::Inline,
        Some(_) if affords.signs => by_size(cascade.operations),
        Some(_) => Placement::Called,
    };
    cascade.value.placement = cascade.placement;
    for function in [&mut cascade.conservative, &mut cascade.filter].into_iter().flatten() {
        function.placement = cascade.placement;
    }
    attempts(&mut cascade.rest, affords);
    let functions = &mut cascade.rest.functions;
    if target.inlines_zero_tests && functions.first().is_some_and(|one| one.is_short_zero_test) {
        cascade.zero_test = Some(functions.remove(0));
    }
}

/// Places the stages after the filter. A large one keeps its own stack frame, so that the small
/// ones before it need none. One with a fused copy is inlined into each copy, and those are called.
fn attempts(attempts: &mut Attempts, affords: Affords) {
    attempts.functions.retain(|function| affords.tiers || function.stage != Stage::Exact);
    for function in &mut attempts.functions {
        function.inlines_helpers =
            if function.stage == Stage::Exact { affords.limbs } else { affords.errors };
        function.placement = inline_if(
            function.float_value.is_some()
                || function.has_fused_copy()
                || function.is_integral() && affords.signs,
        );
    }
}

fn by_size(operations: usize) -> Placement {
    if operations <= ALWAYS_INLINED { Placement::Inline } else { Placement::Hinted }
}

fn inline_if(condition: bool) -> Placement {
    if condition { Placement::Inline } else { Placement::Called }
}

fn cost_of_filters(unit: &Unit, plan: &Plan) -> usize {
    let mut calls = Vec::new();
    if let Some(route) = unit.route() {
        route.forks.iter().for_each(|fork| calls.extend(&fork.factors));
    }
    unit.answers().into_iter().for_each(|answer| calls.extend(answer.cascades()));
    // Beside each filter stands a call of the other stages, which passes every argument.
    let call = plan.definition.parameters.len() + 10;
    let size = |&cascade: &usize| unit.cascades[cascade].operations + call;
    if calls.len() > 1 { calls.iter().map(size).sum() } else { 0 }
}

fn cost_of_pairs(unit: &Unit, plan: &Plan) -> usize {
    let mut total = 0;
    for cascade in unit.cascades.iter().filter(|one| one.twin.is_none()) {
        for function in cascade.rest.functions.iter().filter(|one| one.takes_products()) {
            total += operations(function) + FUNCTION;
        }
    }
    let enclosure = unit.rounding.as_ref().and_then(|rounding| rounding.enclosure.as_ref());
    // A sum has its own copies of the enclosure.
    total + enclosure.map_or(0, operations) * (1 + usize::from(plan.is_summable))
}

fn cost_of_tiers(unit: &Unit, conversion: usize) -> usize {
    let mut total = 0;
    let is_twin = |at: usize| unit.cascades.get(at).is_some_and(|one| one.twin.is_some());
    for (_, attempts) in unit.attempts().into_iter().enumerate().filter(|&(at, _)| !is_twin(at)) {
        for tier in attempts.tiers() {
            let conversions = tier.used_inputs().count() + tier.output.values().len();
            total += operations(tier) + conversion * conversions + FUNCTION;
        }
    }
    total
}

fn operations(function: &Function) -> usize {
    let cost = |operation| match operation {
        Operation::Float(instruction) => instruction.cost(),
        _ => operation.operands().len().min(1),
    };
    function.values.iter().map(|value| cost(value.operation)).sum()
}
