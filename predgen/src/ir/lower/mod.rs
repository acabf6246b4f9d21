//! Turns a plan into functions. Every operation gets a binding, and nothing is inlined or named
//! yet.

mod decision;
mod floats;
mod integers;

pub use self::floats::approximation;
use super::{
    Attempts, Cascade, Comparison, Exactly, Mover, Placement, Rounding, Table, Ties, Unit,
};
use crate::graph::{self, Input, Inputs};
use crate::plan::cascade::Step;
use crate::plan::finish::rounding;
use crate::plan::{self, Approximation, Carrier, Finish, Plan};

pub fn unit(plan: &Plan) -> Unit {
    let inputs = &plan.inputs;
    let (values, lane) = match &plan.finish {
        Finish::Quotient { lanes, .. } => (None, lanes.as_ref()),
        Finish::Branches { approximation, .. } => (Some(approximation), None),
        Finish::Rounded { rounding, .. } => (Some(&rounding.approximation), None),
        Finish::Assembled { .. } => (None, None),
    };
    Unit {
        cascades: plan.cascades.iter().map(|one| cascade(plan, one, inputs)).collect(),
        decision: decision::of(plan),
        approximation: values.map(|values| approximation(values, inputs)),
        lane: lane.map(|check| floats::filter("lane", check, inputs)),
        rounding: plan.rounding().map(|one| rounding(plan, one)),
        ties: ties(plan),
        parts: plan.parts().iter().map(unit).collect(),
        placement: Placement::Called,
    }
}

fn cascade(plan: &Plan, cascade: &plan::cascade::Cascade, inputs: &Inputs) -> Cascade {
    let conservative = cascade.conservative.as_ref().map(|check| match check.epsilon {
        Some(epsilon) if plan.carried_degree().is_some() => floats::raised(check, epsilon, inputs),
        _ => floats::filter(check.kind.name(), check, inputs),
    });
    let attempt = |step: &Step| match step {
        Step::Check(check) => floats::attempt(check, inputs),
        Step::Tier(tier) => integers::tier(tier, inputs),
    };
    let functions = cascade.rest.iter().map(attempt).collect();
    Cascade {
        value: approximation(&Approximation::of(&cascade.expression), inputs),
        conservative,
        filter: cascade
            .semi_static
            .as_ref()
            .map(|one| floats::filter(one.kind.name(), one, inputs)),
        zero_test: None,
        twin: cascade.twin.clone(),
        rest: Attempts { functions, table: table(plan, &cascade.table) },
        operations: cascade.expression.operations(),
        placement: Placement::Called,
    }
}

/// The inputs after the coordinates hold a candidate for rounding, and are floats even where the
/// coordinates are integers.
fn table(plan: &Plan, circuit: &graph::Table) -> Table {
    let first_float = if plan.carrier == Carrier::F64 { 0 } else { plan.inputs.len() };
    Table { circuit: circuit.clone(), first_float }
}

fn rounding(plan: &Plan, rounding: &rounding::Rounding) -> Rounding {
    let inputs = &plan.inputs;
    let exact = match &rounding.exact {
        rounding::Exactly::Fractions { table: circuit, tiers, .. } => {
            Exactly::Fractions(Attempts {
                functions: tiers.iter().map(|tier| integers::tier(tier, inputs)).collect(),
                table: table(plan, circuit),
            })
        }
        rounding::Exactly::Comparisons(all) => comparisons(plan, all),
    };
    Rounding {
        format: rounding.format,
        components: rounding.parts.len(),
        enclosure: rounding.enclosure.as_ref().ok().map(|one| floats::enclosure(one, inputs)),
        exact,
    }
}

/// Components tend to share their denominator, which is then lowered once.
fn comparisons(plan: &Plan, all: &[rounding::Comparison]) -> Exactly {
    let (inputs, mut cascades) = (Input::with_candidate(&plan.inputs), Vec::<Cascade>::new());
    let mut index = |one: &plan::cascade::Cascade| {
        let known = cascades.iter().position(|known| known.rest.table.circuit.ops == one.table.ops);
        known.unwrap_or_else(|| {
            cascades.push(cascade(plan, one, &inputs));
            cascades.len() - 1
        })
    };
    let component = |one: &rounding::Comparison| Comparison {
        excess: index(&one.excess),
        denominator: index(&one.denominator),
    };
    let components = all.iter().map(component).collect();
    Exactly::Comparisons { cascades, components }
}

fn ties(plan: &Plan) -> Option<Ties> {
    let start = |parameter| plan.inputs.partition_point(|input| input.parameter < parameter);
    let mover = |&parameter: &usize| Mover {
        parameter,
        coordinates: start(parameter)..start(parameter + 1),
    };
    let movers: Vec<Mover> = plan.perturbed.iter().map(mover).collect();
    (!movers.is_empty()).then(|| Ties { movers, degrees: plan.degrees.clone() })
}
