//! Prints the private part of a generated module: the type `Compiled`, and its stages.

use super::carrier::Carrying;
use super::cascade::{cascade, twin, verdict};
use super::template::{code, list};
use super::{construction, route};
use crate::analysis::powers::Degrees;
use crate::ir::{Decision, Unit};
use crate::plan::Plan;
use crate::rewrite::twins::Twin;
use crate::syntax::signature::Parameter;

const COMPILED: &str = "
    struct Compiled;

    $head {
        const NAME: &'static str = $name;
        const PARAMETERS: &'static [(&'static str, usize)] = &[$parameters];
        const IGNORED: &'static [usize] = &$ignored;
        const PERTURBED: &'static [usize] = &$perturbed;
        type Cascade = $decision;
        $lane
        $ties
    }

    $items
";

pub fn items(plan: &Plan, unit: &Unit) -> String {
    let (carrying, names) = (Carrying::of(plan), cascade_names(unit));
    let (decision, mut items) = match &unit.decision {
        Decision::Always => ("rt::Unconditional".into(), String::new()),
        Decision::Quotient(quotient) => (route::quotient_type(quotient, &names), String::new()),
        Decision::Route(forks) => {
            // The route of a construction only tells whether it is defined, and has no value.
            let value = unit.approximation.as_ref().filter(|_| unit.rounding.is_none());
            ("rt::Branched<Paths>".into(), route::paths(carrying, forks, value, &names))
        }
    };
    if let Some(rounding) = &unit.rounding {
        items += &construction::stages(plan, unit, rounding);
    }
    for (name, one) in names.iter().zip(&unit.cascades) {
        items += &match &one.twin {
            Some(Twin { of, inputs }) => twin(name, &names[*of], inputs),
            None => cascade(carrying, name, one),
        };
    }
    let degrees = unit.ties.as_ref().and_then(|ties| ties.degrees.as_ref());
    let parameter = |one: &Parameter| format!("({:?}, {})", one.label(), one.shape.coordinates());
    code!(
        COMPILED,
        decision,
        items,
        head = carrying.implement("Predicate", "", "Compiled"),
        name = format!("{:?}", plan.definition.header.label()),
        parameters = list(plan.definition.parameters.iter().map(parameter)),
        ignored = format!("{:?}", plan.ignored),
        perturbed = format!("{:?}", plan.perturbed),
        ties = degrees.map_or(String::new(), |all| ties(carrying, all, &names[0])),
        lane = unit.lane.as_ref().map(|lane| verdict(carrying, lane)).unwrap_or_default(),
    )
}

const TIES: &str = "
    #[inline(always)]
    fn break_tie_by_values(ids: &[usize], $inputs) -> Option<rt::Sign> {
        let degrees = rt::Degrees { total: $total, of_parameters: &$of_parameters, of_inputs: &$of_inputs,
            are_mixed: &$are_mixed, weights: &$weights };
        let parameters = <Self as rt::Predicate<$arguments>>::PARAMETERS;
        let moved = <Self as rt::Predicate<$arguments>>::PERTURBED;
        rt::Tie { degrees, parameters, moved, ids }.sign::<$numerator, $arguments>(inputs)
    }
";

fn ties(carrying: Carrying, degrees: &Degrees, numerator: &str) -> String {
    code!(
        TIES,
        numerator,
        inputs = carrying.inputs(),
        arguments = carrying.arguments(),
        total = degrees.total,
        of_parameters = format!("{:?}", degrees.of_parameters),
        of_inputs = format!("{:?}", degrees.of_inputs),
        are_mixed = format!("{:?}", degrees.are_mixed),
        weights = format!("{:?}", degrees.weights),
    )
}

fn cascade_names(unit: &Unit) -> Vec<String> {
    let name = |index: usize| match (&unit.decision, index) {
        (Decision::Quotient(quotient), 0) if quotient.divisors.is_empty() => "Polynomial".into(),
        (Decision::Quotient(_), 0) => "Numerator".into(),
        (Decision::Quotient(_), _) => format!("Denominator{index}"),
        _ => format!("Sign{}", index + 1),
    };
    (0..unit.cascades.len()).map(name).collect()
}
