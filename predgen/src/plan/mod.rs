//! Everything that is decided about a predicate. Code and reports are printed from it, so they
//! cannot disagree.

mod certificates;
pub mod check;
pub mod kernel;
mod permanent_filter;
pub mod program;
pub mod scale_filter;
#[cfg(test)]
mod tests;
pub mod tier;
pub mod unit;

use std::collections::BTreeSet;

use self::check::Check;
use self::kernel::Kernel;
use self::program::{Binary, Instruction, Program};
use crate::analysis::degree::Grading;
use crate::error::{Error, Result, mistake};
use crate::graph::{Input, Inputs, Polynomial, Scope, lower};
use crate::limits;
use crate::rewrite::{TooLarge, is_identically_zero, rewrite};
use crate::syntax::item::Definition;
use crate::syntax::options::{Cascade, Stage};
use crate::syntax::signature::{Number, Shape};

#[derive(Clone)]
pub struct Plan {
    pub definition: Definition,
    pub inputs: Vec<Input>,
    pub carrier: Carrier,
    /// The whole polynomial, unless the definition divides.
    pub numerator: Kernel,
    /// Each divisor, and its power in the denominator, which may be 0.
    pub denominators: Vec<(Kernel, u32)>,
    /// The filter of a batch, arranged so that little of it depends on the last parameter. It
    /// covers the denominators too.
    pub lanes: Option<Check>,
    /// The inputs that a stage may not look at, and whose finiteness needs its own test.
    pub ignored: Vec<usize>,
    /// The parameters that `perturbed` moves.
    pub perturbed: Vec<usize>,
}

/// The one type in which generated code holds all coordinates of a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carrier {
    F64,
    I64,
    I128,
    /// Big numbers, or wide integers together with floats.
    Mixed,
}

impl Carrier {
    fn of(inputs: &Inputs) -> Self {
        let all = |test: fn(Number) -> bool| inputs.iter().all(|input| test(input.number));
        if all(|number| number.range().is_some()) {
            if all(|number| number != Number::I128) { Self::I64 } else { Self::I128 }
        } else if all(Number::fits_f64) {
            Self::F64
        } else {
            Self::Mixed
        }
    }

    /// The operations that turn one coordinate into a float.
    fn conversion_cost(self) -> usize {
        match self {
            Self::F64 => 0,
            Self::I64 => 2,
            Self::I128 | Self::Mixed => 20,
        }
    }
}

/// What the kernels of one predicate share.
pub struct Context<'a> {
    inputs: &'a Inputs,
    carrier: Carrier,
    cascade: Option<&'a Cascade>,
    all_are_points: bool,
}

/// The numerator, and each divisor with its power.
type Quotient = (Polynomial, Vec<(Polynomial, u32)>);

impl Plan {
    /// `Err(None)` follows from a mistake in another definition.
    pub fn new(
        definition: &Definition,
        scope: &Scope<'_>,
    ) -> std::result::Result<Self, Option<Error>> {
        let inputs = Input::all_of(&definition.parameters);
        let context = Context {
            inputs: &inputs,
            carrier: Carrier::of(&inputs),
            cascade: definition.options.cascade.as_ref(),
            all_are_points: definition
                .parameters
                .iter()
                .all(|parameter| matches!(parameter.shape, Shape::Point(_))),
        };
        let perturbed = perturbed_parameters(definition)?;
        let (numerator, denominators) = quotient(definition, scope, &inputs, None)?;
        reject_zeros(definition, &numerator, &denominators)?;

        let mut used: BTreeSet<usize> = numerator.used_inputs();
        used.extend(denominators.iter().flat_map(|(divisor, _)| divisor.used_inputs()));
        let numerator = Kernel::new(numerator, &context);
        let denominators: Vec<_> = denominators
            .into_iter()
            .map(|(divisor, power)| (Kernel::new(divisor, &context), power))
            .collect();
        require_chosen_form(definition, &numerator)?;

        let has_lanes = context.carrier == Carrier::F64 && numerator.semi_static.is_some();
        let lanes = has_lanes.then(|| lanes(definition, scope, &context)).flatten();
        if let Some(check) = &lanes {
            let needed = check.program.needed(&[check.value]);
            used.retain(|&input| {
                needed.iter().any(|&id| check.program.instructions[id] == Instruction::Input(input))
            });
        }
        let ignored = (0..inputs.len()).filter(|input| !used.contains(input)).collect();
        let carrier = context.carrier;
        Ok(Self {
            definition: definition.clone(),
            inputs,
            carrier,
            numerator,
            denominators,
            lanes,
            ignored,
            perturbed,
        })
    }

    /// The numerator, then the denominators.
    pub fn kernels(&self) -> impl Iterator<Item = &Kernel> {
        [&self.numerator].into_iter().chain(self.denominators.iter().map(|(kernel, _)| kernel))
    }
}

fn quotient(
    definition: &Definition,
    scope: &Scope<'_>,
    inputs: &Inputs,
    late: Option<usize>,
) -> std::result::Result<Quotient, Option<Error>> {
    let (graph, fraction) = lower(definition, scope, late)?;
    let roots = [fraction.numerator].into_iter().chain(fraction.divisors.keys().copied()).collect();
    let mut polynomials = rewrite(graph, roots, inputs, late).map_err(|TooLarge| {
        let cause = format!(
            "with its determinants expanded, this needs more than {} operations",
            limits::NODES
        );
        mistake(definition.body.result.span, cause, "use fewer or smaller determinants")
    })?;
    let numerator = polynomials.remove(0);
    Ok((numerator, polynomials.into_iter().zip(fraction.divisors.into_values()).collect()))
}

fn reject_zeros(
    definition: &Definition,
    numerator: &Polynomial,
    denominators: &[(Polynomial, u32)],
) -> Result<()> {
    let span = definition.body.result.span;
    if denominators.iter().any(|(divisor, _)| is_identically_zero(divisor)) {
        return Err(mistake(
            span,
            "this divides by something that is identically zero",
            "check the divisors",
        ));
    }
    if is_identically_zero(numerator) {
        let fix = "look for a repeated row, or for a name that should be another";
        return Err(mistake(
            span,
            "this polynomial is identically zero, so its sign never varies",
            fix,
        ));
    }
    Ok(())
}

fn require_chosen_form(definition: &Definition, numerator: &Kernel) -> Result<()> {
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

fn perturbed_parameters(definition: &Definition) -> Result<Vec<usize>> {
    let parameters = &definition.parameters;
    let Some(names) = &definition.options.perturb else {
        let has_points = parameters.iter().any(|parameter| parameter.shape != Shape::Scalar);
        return Ok((0..parameters.len())
            .filter(|&index| !has_points || parameters[index].shape != Shape::Scalar)
            .collect());
    };
    let mut indices = Vec::new();
    for name in names {
        let index = parameters.iter().position(|parameter| parameter.name == *name);
        indices.push(index.filter(|index| !indices.contains(index)).ok_or_else(|| {
            mistake(
                name.span(),
                format!("`{name}` is not a parameter, or is named twice"),
                "name each parameter to perturb once",
            )
        })?);
    }
    Ok(indices)
}

fn lanes(definition: &Definition, scope: &Scope<'_>, context: &Context<'_>) -> Option<Check> {
    let (inputs, last) = (context.inputs, definition.parameters.len() - 1);
    let (numerator, denominators) = quotient(definition, scope, inputs, Some(last)).ok()?;
    let filter = |program: &Program, polynomial: &Polynomial| {
        kernel::semi_static(program, polynomial, &Grading::infer(polynomial, inputs), context)
    };
    let late_inputs = (0..inputs.len()).filter(|&input| inputs[input].parameter == last).collect();
    let mut whole = filter(&Program::for_batch(late_inputs), &numerator)?;
    for (divisor, power) in &denominators {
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
