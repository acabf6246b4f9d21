//! Prints the public functions of a generated module. Each hands its arguments to the runtime.

use super::reading::Arguments;
use super::spelling::{answer, inline_attribute, output_type, value_type};
use super::template::{code, when};
use super::{batches, sums};
use crate::ir::Unit;
use crate::plan::Plan;
use crate::syntax::signature::{Number, Output, Shape};

pub fn items(plan: &Plan, unit: &Unit) -> String {
    let arguments = Arguments::new(plan);
    let (template, shape) = match plan.definition.output {
        Output::Assembled => (ASSEMBLED.to_owned(), Shape::Scalar),
        Output::Rounded(shape, _) => (VALUES.to_owned(), shape),
        _ if plan.perturbed.is_empty() => ([SIGNS, NOT_PERTURBED].concat(), Shape::Scalar),
        _ => ([SIGNS, PERTURBED].concat(), Shape::Scalar),
    };
    let moved: Vec<String> = plan
        .perturbed
        .iter()
        .map(|&index| format!("`{}`", plan.definition.parameters[index].name))
        .collect();
    let (before, after) = answer(plan);
    let mut items = code!(
        &template,
        generics = arguments.generics(""),
        parameters = arguments.declarations(arguments.names.len()),
        call = arguments.call(),
        inline = inline_attribute(unit.placement),
        output = output_type(plan, "rt"),
        answer = format!("{before}sign{after}"),
        ids = moved.len(),
        moved = moved.join(", "),
        floats = value_type(shape, Number::F64),
        only = when(shape == Shape::Scalar, "[0]"),
    );
    items += &batches::items(&arguments);
    if plan.is_summable {
        items += &sums::items(&arguments);
    }
    items + &arguments.read()
}

const SIGNS: &str = r#"
    /// What the function returns, with an error in place of the panic.
    ///
    /// # Errors
    ///
    /// Where `try_sign` fails.
    $inline
    pub fn try_call$generics($parameters) -> Result<$output, rt::Error> {
        Compiled::try_traced($call).map(|(sign, _)| $answer)
    }

    /// The exact sign; for a comparison, that of its left side minus its right. A
    /// condition with `&&`, `||` or `if` is positive where it holds, and negative elsewhere.
    ///
    /// # Errors
    ///
    /// Where the function panics.
    $inline
    pub fn try_sign$generics($parameters) -> Result<rt::Sign, rt::Error> {
        Compiled::try_traced($call).map(|(sign, _)| sign)
    }

    /// The exact sign, and the stage that decided it. Panics where `try_sign` fails.
    $inline
    #[must_use]
    #[track_caller]
    pub fn traced$generics($parameters) -> (rt::Sign, rt::Stage) {
        Compiled::traced($call)
    }

    /// The inline filter alone. `None` is "undecided"; a sign is never wrong.
    $inline
    #[must_use]
    pub fn filter$generics($parameters) -> Option<rt::Sign> {
        Compiled::filter($call)
    }

    /// A one-sided test: `true` is always right, and `false` may be wrong near zero.
    $inline
    #[must_use]
    pub fn surely_positive$generics($parameters) -> bool {
        Compiled::filter($call) == Some(rt::Sign::Positive)
    }

    /// A one-sided test: `true` is always right, and `false` may be wrong near zero.
    $inline
    #[must_use]
    pub fn surely_negative$generics($parameters) -> bool {
        Compiled::filter($call) == Some(rt::Sign::Negative)
    }

    /// The value in plain floats, whose sign may be wrong.
    $inline
    #[must_use]
    pub fn approx$generics($parameters) -> f64 {
        Compiled::approx($call)
    }

    /// A float with the exact sign, whose error is smaller than its magnitude. Beyond the
    /// normal range it is clamped into it. Panics where `try_sign` fails.
    $inline
    #[must_use]
    #[track_caller]
    pub fn estimate$generics($parameters) -> f64 {
        Compiled::estimate($call)
    }

    #[doc(hidden)]
    $inline
    #[must_use]
    pub fn __try_estimate$generics($parameters) -> Option<f64> {
        Compiled::try_estimate($call)
    }

    /// The exact stage alone. Panics where `try_sign` fails.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn exact$generics($parameters) -> rt::Sign {
        Compiled::exact($call)
    }
"#;

const PERTURBED: &str = "
    /// The sign with ties broken symbolically. Panics where `try_sign` fails.
    ///
    /// Each argument moves by an infinitesimal that depends only on its id, the smaller id
    /// more.
    /// `ids` holds one for each of $moved.
    $inline
    #[must_use]
    #[track_caller]
    pub fn perturbed$generics(ids: [usize; $ids], $parameters) -> rt::Sign {
        Compiled::perturbed(ids, $call)
    }
";

/// Stands in for `perturbed` where ties cannot be broken. A call fails to compile, and the error
/// says why.
const NOT_PERTURBED: &str = "
    #[doc(hidden)]
    #[allow(unused_variables)]
    pub fn perturbed$generics(ids: impl rt::Perturbation, $parameters) -> rt::Sign {
        ids.sign()
    }
";

const VALUES: &str = "
    /// What the function returns, with an error in place of the panic.
    ///
    /// # Errors
    ///
    /// Where the function panics.
    $inline
    pub fn try_call$generics($parameters) -> Result<$output, rt::Error> {
        Compiled::try_construct($call.x).map(|(value, _)| value)
    }

    /// The value, and the stage that decided it. Panics where `try_call` fails.
    $inline
    #[must_use]
    #[track_caller]
    pub fn traced$generics($parameters) -> ($output, rt::Stage) {
        Compiled::construct($call.x)
    }

    /// The exact value rounded down and rounded up, which are equal where it needs no
    /// rounding. Panics where `try_bounds` fails.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn bounds$generics($parameters) -> ($output, $output) {
        rt::or_fail(Compiled::try_bounds($call.x))
    }

    /// The exact value rounded down and rounded up.
    ///
    /// # Errors
    ///
    /// Where `try_call` fails, or a bound is an integer out of range.
    #[inline]
    pub fn try_bounds$generics($parameters) -> Result<($output, $output), rt::Error> {
        Compiled::try_bounds($call.x)
    }

    /// The value in plain floats, which may be far off.
    $inline
    #[must_use]
    pub fn approx$generics($parameters) -> $floats {
        Compiled::approximate(&$call.x)$only
    }

    /// The exact stage alone. Panics where `try_call` fails.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn exact$generics($parameters) -> $output {
        Compiled::construct_exactly($call.x)
    }
";

const ASSEMBLED: &str = "
    /// What the function returns, with an error in place of the panic.
    ///
    /// # Errors
    ///
    /// Where the function panics.
    $inline
    pub fn try_call$generics($parameters) -> Result<$output, rt::Error> {
        self::assemble($call.x).map(|(value, _)| value)
    }

    /// The result, and the latest stage that any part of it needed. Panics where `try_call` fails.
    $inline
    #[must_use]
    #[track_caller]
    pub fn traced$generics($parameters) -> ($output, rt::Stage) {
        rt::or_fail(self::assemble($call.x))
    }
";
