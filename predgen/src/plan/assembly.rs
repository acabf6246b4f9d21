//! Plans a result that is made of several parts, each of which is planned as a definition of its own.

use super::context::Carrier;
use super::finish::rounding::has_roots;
use super::source::Source;
use super::{Finish, Plan};
use crate::body::{Part, Section};
use crate::error::{Result, mistake};
use crate::graph::{Graph, Input, Real};
use crate::limits;
use crate::syntax::item::Definition;
use crate::syntax::signature::Output;

pub fn plan(
    mut definition: Definition,
    inputs: Vec<Input>,
    graph: &Graph<Real>,
    (parts, section): (Vec<Part>, Section),
) -> Result<Plan> {
    if let Some(name) = definition.options.perturb.iter().flatten().next() {
        return Err(mistake(
            name.span(),
            "only one sign can have `perturbed`",
            "remove `perturb(…)`",
        ));
    }
    if parts.len() > limits::PARTS {
        let cause =
            format!("this result holds more than {} signs, conditions and options", limits::PARTS);
        return Err(mistake(definition.body.place(), cause, "split the definition up"));
    }
    let source = |part: &Part| {
        Source::new(&definition, graph.clone(), &part.components, Vec::new(), &inputs, None)
    };
    let sources = parts.iter().map(source).collect::<Result<Vec<_>>>()?;
    // The arguments are read once, so all parts hold them in one type.
    let rounded = || {
        parts.iter().zip(&sources).filter(|(part, _)| matches!(part.output, Output::Rounded(..)))
    };
    let mut carrier = Carrier::of(&inputs);
    if rounded().next().is_some() {
        carrier =
            carrier.for_rounding(&inputs, rounded().any(|(_, source)| has_roots(&source.whole())));
    }
    let (mut plans, mut steps) = (Vec::new(), 0);
    for (Part { output, .. }, source) in parts.iter().zip(sources) {
        let plan =
            Plan::of_part(Definition { output: *output, ..definition.clone() }, source, carrier)?;
        steps += plan.tables().iter().map(|table| table.ops.len()).sum::<usize>();
        if steps > limits::EXACT_STEPS {
            let cause = format!(
                "the parts of this result need more than {} operations together",
                limits::EXACT_STEPS
            );
            return Err(mistake(definition.body.place(), cause, "split the definition up"));
        }
        plans.push(plan);
    }
    definition.output = Output::Assembled;
    Ok(Plan {
        definition,
        inputs,
        carrier,
        cascades: Vec::new(),
        finish: Finish::Assembled { parts: plans, section },
        relation: None,
        ignored: Vec::new(),
        perturbed: Vec::new(),
        degrees: None,
        is_summable: false,
    })
}
