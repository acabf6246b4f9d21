//! Prints the private part of a generated module: the type `Compiled`, and its stages.

use super::emitter::Emitter;
use super::kernel::{inline_stage, kernel};
use super::template::{code, list};
use super::{branches, construction};
use crate::analysis::powers::Degrees;
use crate::plan::{Finish, Plan};
use crate::syntax::signature::Parameter;

const COMPILED: &str = "
    struct Compiled;

    $head {
        const NAME: &'static str = $name;
        const PARAMETERS: &'static [(&'static str, usize)] = &[$parameters];
        const IGNORED: &'static [usize] = &$ignored;
        const PERTURBED: &'static [usize] = &$perturbed;
        type Cascade = $cascade;
        $lane
        $ties
    }

    $items
";

pub fn items(plan: &Plan) -> String {
    let (emitter, names) = (Emitter::new(plan, &plan.inputs), kernel_names(plan));
    let branched = |tree, approximation| {
        ("rt::Branched<Paths>".into(), branches::paths(emitter, tree, approximation, &names))
    };
    let mut lane = None;
    let (cascade, mut items) = match &plan.finish {
        Finish::Quotient { quotient, lanes } => {
            lane = lanes.as_ref().map(|check| inline_stage(emitter, "lane", check));
            (branches::quotient_type(quotient, &names), String::new())
        }
        Finish::Branches { branches, approximation } => branched(branches, Some(approximation)),
        Finish::Rounded { guard: Some(guard), .. } => branched(guard, None),
        Finish::Rounded { guard: None, .. } => ("rt::Unconditional".into(), String::new()),
    };
    if let Some(rounding) = plan.rounding() {
        items += &construction::stages(plan, rounding);
    }
    for (name, one) in names.iter().zip(&plan.cascades) {
        items += &kernel(emitter, name, one);
    }
    let parameter = |one: &Parameter| format!("({:?}, {})", one.label(), one.shape.coordinates());
    code!(
        COMPILED,
        cascade,
        items,
        head = emitter.implement("Predicate", "", "Compiled"),
        name = format!("{:?}", plan.definition.header.label()),
        parameters = list(plan.definition.parameters.iter().map(parameter)),
        ignored = format!("{:?}", plan.ignored),
        perturbed = format!("{:?}", plan.perturbed),
        ties = plan.degrees.as_ref().map_or(String::new(), |all| ties(emitter, all, &names[0])),
        lane = lane.unwrap_or_default(),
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

fn ties(emitter: Emitter<'_>, degrees: &Degrees, numerator: &str) -> String {
    code!(
        TIES,
        numerator,
        inputs = emitter.inputs(),
        arguments = emitter.arguments(),
        total = degrees.total,
        of_parameters = format!("{:?}", degrees.of_parameters),
        of_inputs = format!("{:?}", degrees.of_inputs),
        are_mixed = format!("{:?}", degrees.are_mixed),
        weights = format!("{:?}", degrees.weights),
    )
}

fn kernel_names(plan: &Plan) -> Vec<String> {
    let name = |index: usize| match (&plan.finish, index) {
        (Finish::Quotient { quotient, .. }, 0) if quotient.divisors.is_empty() => {
            "Polynomial".into()
        }
        (Finish::Quotient { .. }, 0) => "Numerator".into(),
        (Finish::Quotient { .. }, _) => format!("Denominator{index}"),
        _ => format!("Sign{}", index + 1),
    };
    (0..plan.cascades.len()).map(name).collect()
}
