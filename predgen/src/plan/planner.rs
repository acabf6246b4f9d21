//! Makes the plan of one definition.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::cascade::{self, Cascade};
use super::context::{Carrier, Context};
use super::filters::check::Check;
use super::filters::program::{Binary, Instruction, Program};
use super::finish::branching;
use super::finish::rounding::{Rounding, has_roots};
use super::finish::wanted::Wanted;
use super::source::Source;
use super::{Finish, Plan, assembly, exact, selectors};
use crate::analysis::degree::Grading;
use crate::analysis::powers::Degrees;
use crate::body::{Lowered, Shaped, lower};
use crate::error::{Error, Result, mistake};
use crate::graph::{Fraction, Id, Input, Op, Real};
use crate::limits::{self, TooLarge};
use crate::scope::Scope;
use crate::syntax::item::Definition;
use crate::syntax::options::Stage;
use crate::syntax::signature::{Format, Output, Parameter, Shape};

/// Above this many operations a batch reuses the filter of a single call, to spare the build a
/// second copy.
const MOST_ON_LANES: usize = 2000;

/// The parts of a plan that depend on how it finishes.
struct Stages {
    cascades: Vec<Cascade>,
    finish: Finish,
    /// The inputs whose finiteness every stage checks as a side effect.
    checked: BTreeSet<usize>,
}

impl Plan {
    pub fn new(definition: &Definition, lowered: Lowered, scope: &Rc<Scope>) -> Result<Self> {
        let Lowered { graph, result, constants, determinants, .. } = lowered;
        let mut definition = definition.clone();
        definition.parameters.extend(constants.iter().map(Parameter::of_constant));
        let mut inputs = Input::all_of(&definition.parameters);
        match result {
            Shaped::Whole(components) => {
                selectors::narrow(&mut inputs, &graph, &Vec::from_iter(&components.fractions));
                let source =
                    Source::new(&definition, graph, &components, determinants, &inputs, None)?;
                let mut carrier = Carrier::of(&inputs);
                if matches!(definition.output, Output::Rounded(..)) {
                    carrier = carrier.for_rounding(&inputs, has_roots(&source.whole()));
                }
                Self::of_source(definition, source, carrier, Some(scope))
            }
            Shaped::Assembled(parts, section) => {
                let fractions: Vec<&Fraction> =
                    parts.iter().flat_map(|part| &part.components.fractions).collect();
                selectors::narrow(&mut inputs, &graph, &fractions);
                assembly::plan(definition, inputs, &graph, (parts, section))
            }
            Shaped::Nothing => Err(mistake(
                definition.body.place(),
                "a formula has no stages",
                "report this fault",
            )),
        }
    }

    /// One part of an assembled result. It has no sum, no ties to break and no filter for batches.
    pub(super) fn of_part(
        definition: Definition,
        source: Source<'_>,
        carrier: Carrier,
    ) -> Result<Self> {
        Self::of_source(definition, source, carrier, None)
    }

    /// `scope` is that of a whole definition, and `None` for a part.
    fn of_source(
        owned: Definition,
        mut source: Source<'_>,
        carrier: Carrier,
        scope: Option<&Rc<Scope>>,
    ) -> Result<Self> {
        let (definition, inputs, is_part) = (&owned, source.inputs, scope.is_none());
        let are_points =
            definition.parameters.iter().all(|one| matches!(one.shape, Shape::Point(_)));
        let mut context = Context {
            inputs,
            carrier,
            chosen: definition.options.cascade.as_ref(),
            without_bound: (!are_points)
                .then_some("only `impl Point` parameters can carry a bound"),
            is_crowded: false,
        };
        let divisors: Vec<Id> =
            source.ratios.iter().flat_map(|ratio| ratio.nodes().split_off(1)).collect();
        let (is_quotient, whole) = (source.is_defined_by(&divisors), source.whole());
        let is_polynomial = is_quotient && whole.ops.iter().all(|op| !matches!(op, Op::Other(_)));
        let is_summable = is_polynomial
            && !is_part
            && divisors.iter().all(|&id| source.graph.extent(id).degree == 0);
        let is_construction = matches!(definition.output, Output::Rounded(..));
        source.reject_zeros(
            (is_polynomial && !is_construction && !is_part).then_some(source.ratios[0].numerator),
        )?;
        let perturbed = if is_construction || is_part {
            Vec::new()
        } else {
            perturbed_parameters(definition, is_polynomial)?
        };

        let branches = whole.ops.iter().any(|op| matches!(op, Op::Other(Real::Choice(_))));
        if is_construction || is_part || branches || !is_quotient {
            context.without_bound = Some("it is for the sign of one quotient");
        }
        let stages = if let Output::Rounded(_, format) = definition.output {
            rounded(&mut source, format, &context)?
        } else if branches || !is_quotient {
            branched(&mut source, &context)?
        } else {
            let batch = |context: &Context<'_>| {
                lanes(definition, scope.filter(|_| is_polynomial)?, context)
            };
            quotient(&source, &context, batch)?
        };
        if !is_polynomial {
            require_bounded_work(&stages, &source)?;
        } else if !is_construction && !is_part {
            require_chosen_form(definition, &stages.cascades[0])?;
        }
        let degrees =
            stages.cascades.first().filter(|_| !perturbed.is_empty()).and_then(|cascade| {
                Degrees::of(&source.graph, &source.written, inputs, &cascade.grading.weights)
            });
        Ok(Self {
            degrees,
            carrier,
            definition: owned,
            cascades: stages.cascades,
            finish: stages.finish,
            relation: source.relation,
            ignored: (0..inputs.len()).filter(|input| !stages.checked.contains(input)).collect(),
            perturbed,
            is_summable,
            inputs: inputs.to_vec(),
        })
    }
}

fn quotient(
    source: &Source<'_>,
    context: &Context<'_>,
    batch: impl FnOnce(&Context<'_>) -> Option<Check>,
) -> Result<Stages> {
    let mut wanted = Wanted::default();
    let quotient = wanted.of_ratio(source, &source.ratios[0]);
    let cascades = wanted.plan(source, context).map_err(|TooLarge| too_many_steps(source))?;
    let mut checked: BTreeSet<usize> = cascades.iter().flat_map(Cascade::checked_inputs).collect();
    let has_lanes = context.carrier == Carrier::F64
        && cascades[0].semi_static.is_some()
        && wanted.size <= MOST_ON_LANES
        && quotient.divisors.len() == source.ratios[0].divisors.len();
    let lanes = has_lanes.then(|| batch(context)).flatten();
    if let Some(check) = &lanes {
        checked.retain(|&input| {
            check.program.uses(&[check.value], |one| one == Instruction::Input(input))
        });
    }
    Ok(Stages { cascades, finish: Finish::Quotient { quotient, lanes }, checked })
}

fn branched(source: &mut Source<'_>, context: &Context<'_>) -> Result<Stages> {
    let ratio = source.ratios[0].clone();
    let (branches, wanted) =
        branching::plan(source, Some(&ratio)).map_err(|TooLarge| too_many_signs(source))?;
    let context = Context { is_crowded: wanted.are_crowded(), ..*context };
    let cascades = wanted.plan(source, &context).map_err(|TooLarge| too_many_steps(source))?;
    let checked = branches.checked_inputs(&cascades, context.inputs.len());
    Ok(Stages {
        cascades,
        finish: Finish::Branches { branches, approximation: source.approximation() },
        checked,
    })
}

fn rounded(source: &mut Source<'_>, format: Format, context: &Context<'_>) -> Result<Stages> {
    let mut fractions = Vec::new();
    for ratio in &source.ratios {
        let graph = &mut source.graph;
        let denominator =
            ratio.divisors.iter().fold(graph.constant(1.0), |product, &(divisor, power)| {
                let factor = graph.power(divisor, power);
                graph.mul(product, factor)
            });
        let extent = graph.extent(denominator);
        if extent.degree > limits::DEGREE || extent.factors > limits::FACTORS {
            let cause = format!(
                "the denominator has degree {} and {} factors, and the limits are {} and {}",
                extent.degree,
                extent.factors,
                limits::DEGREE,
                limits::FACTORS
            );
            return Err(mistake(source.span, cause, "simplify the expression"));
        }
        fractions.push([ratio.numerator, denominator]);
    }
    let rounding = Rounding::new(source, &fractions, format, context)
        .map_err(|TooLarge| too_many_steps(source))?;
    let checked = rounding.checked_inputs();

    // Every stage of rounding detects a zero denominator, so these divisors need no guard.
    let divisors = source.ratios.iter().flat_map(|ratio| &ratio.divisors);
    let divisors: Vec<Id> = divisors.filter(|&&(_, power)| power > 0).map(|&(id, _)| id).collect();
    let (mut guard, mut cascades) = (None, Vec::new());
    if !source.is_defined_by(&divisors) {
        let (branches, wanted) =
            branching::plan(source, None).map_err(|TooLarge| too_many_signs(source))?;
        let context = Context { is_crowded: wanted.are_crowded(), ..*context };
        cascades = wanted.plan(source, &context).map_err(|TooLarge| too_many_steps(source))?;
        guard = Some(branches);
    }
    Ok(Stages {
        cascades,
        finish: Finish::Rounded { guard, rounding: Box::new(rounding) },
        checked,
    })
}

fn too_many_signs(source: &Source<'_>) -> Error {
    let cause = format!(
        "the signs that this takes need more than {} operations together",
        limits::ALL_NODES
    );
    mistake(source.span, cause, "split the definition up")
}

fn too_many_steps(source: &Source<'_>) -> Error {
    let cause =
        format!("with its roots removed, this needs more than {} operations", limits::EXACT_STEPS);
    mistake(
        source.span,
        cause,
        "multiply fewer sums of roots together, or make fewer choices by them",
    )
}

fn require_bounded_work(stages: &Stages, source: &Source<'_>) -> Result<()> {
    let rounded = match &stages.finish {
        Finish::Rounded { rounding, .. } => rounding.tables(),
        _ => Vec::new(),
    };
    let tables = stages.cascades.iter().map(|cascade| &cascade.table).chain(rounded);
    let work = tables.map(exact::work).fold(0, u64::saturating_add);
    if work <= limits::EXACT_WORK {
        return Ok(());
    }
    let cause = format!(
        "with its roots removed, the work of this is {work}, and the limit is {}",
        limits::EXACT_WORK
    );
    Err(mistake(source.span, cause, "lower its degree, or use fewer roots"))
}

fn require_chosen_form(definition: &Definition, numerator: &Cascade) -> Result<()> {
    let Some(cascade) = &definition.options.cascade else { return Ok(()) };
    match cascade.form {
        Some(form)
            if cascade.stages.contains(&Stage::SemiStatic) && numerator.semi_static.is_none() =>
        {
            let cause = format!(
                "the semi-static form `{}` does not fit this polynomial or its types",
                form.name()
            );
            Err(mistake(
                definition.header.name.span(),
                cause,
                "write plain `semi_static`, which fits any",
            ))
        }
        _ => Ok(()),
    }
}

fn perturbed_parameters(definition: &Definition, is_polynomial: bool) -> Result<Vec<usize>> {
    if !is_polynomial {
        let Some(name) = definition.options.perturb.iter().flatten().next() else {
            return Ok(Vec::new());
        };
        let cause = "a definition with roots or branches has no `perturbed`";
        return Err(mistake(
            name.span(),
            cause,
            "remove `perturb(…)`, and break ties with `first_nonzero`",
        ));
    }
    let parameters = &definition.parameters;
    let Some(names) = &definition.options.perturb else {
        let has_points = parameters.iter().any(|parameter| parameter.shape != Shape::Scalar);
        return Ok((0..parameters.len())
            .filter(|&index| parameters[index].argument().is_some())
            .filter(|&index| !has_points || parameters[index].shape != Shape::Scalar)
            .collect());
    };
    let mut indices = Vec::new();
    for name in names {
        // Naming an array of points perturbs every point in it.
        let is_named = |one: &Parameter| {
            one.argument()
                .is_some_and(|at| one.name == *name || definition.arguments[at].name == *name)
        };
        let named: Vec<usize> =
            (0..parameters.len()).filter(|&at| is_named(&parameters[at])).collect();
        if named.is_empty() || named.iter().any(|index| indices.contains(index)) {
            let cause = format!("`{name}` is not a parameter, or is named twice");
            return Err(mistake(name.span(), cause, "name each parameter to perturb once"));
        }
        indices.extend(named);
    }
    Ok(indices)
}

/// The filter of a batch. The definition is lowered again, so that as little as possible depends on
/// its last parameter.
fn lanes(definition: &Definition, scope: &Rc<Scope>, context: &Context<'_>) -> Option<Check> {
    let (inputs, last) =
        (context.inputs, definition.parameters.iter().rposition(|one| one.argument().is_some())?);
    let Lowered { graph, result: Shaped::Whole(components), determinants, .. } =
        lower(definition, scope, Some(last)).ok()?
    else {
        return None;
    };
    let source =
        Source::new(definition, graph, &components, determinants, inputs, Some(last)).ok()?;
    let filter = |program: &Program, root: Id| {
        let expression = source.expression(root);
        cascade::semi_static(program, &expression, &Grading::infer(&expression, inputs), context)
    };
    let late_inputs = (0..inputs.len()).filter(|&input| inputs[input].parameter == last).collect();
    let mut whole = filter(&Program::for_batch(late_inputs), source.ratios[0].numerator)?;
    whole.radius = None;
    for &(divisor, power) in &source.ratios[0].divisors {
        let part = filter(&whole.program, divisor)?;
        whole.program = part.program;
        whole.conditions[0] =
            whole.program.binary(Binary::And, whole.conditions[0], part.conditions[0]);
        if power % 2 == 1 {
            whole.value = whole.program.binary(Binary::FlipSign, whole.value, part.value);
        }
    }
    Some(whole)
}
