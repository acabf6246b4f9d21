//! Prints the module of a definition with a `const N`. It holds a module for each dimension, and
//! generic functions, such as `try_call`, that forward to the module for `N`.

use super::reading::{Arguments, rebuilt};
use super::spelling::{Spelling, generic_result};
use super::template::{code, list};
use crate::plan::Plan;
use crate::syntax::layout::Layout;
use crate::syntax::signature::Number;

const MODULE: &str = "
    /// All variants, for $value dimensions.
    pub mod d$value { use super::rt; $imports $contents }
";

const VARIANT: &str = "
    /// `$name` of the module for this dimension.
    #[inline(always)]
    #[track_caller]
    pub fn $name<const $length: usize>($parameters) -> $output {
        const { ::core::assert!(::core::matches!($length, $values), $refusal) };
        match $length { $arms _ => ::core::unreachable!() }
    }
";

/// `contents` holds the items of the module of each plan.
pub fn items(plans: &[Plan], imports: &str, contents: &[String]) -> String {
    let first = &plans[0];
    let Some((length, _)) = &first.definition.length else { return String::new() };
    let Arguments { layouts, names, .. } = &Arguments::new(first);
    // Each arm must compile for every `N`, so it resizes its points. It runs only where `N` is its
    // own dimension, and there resizing changes nothing.
    let resized = |place: &str, length: usize| {
        format!(
            "::core::convert::identity::<[f64; {length}]>(rt::resized(rt::Reading::of(&{place}).0))"
        )
    };
    let (mut items, mut values, mut calls) = (String::new(), Vec::new(), Vec::new());
    for (plan, contents) in plans.iter().zip(contents) {
        let value = plan.definition.length.as_ref().map_or(0, |(_, value)| *value);
        items += &code!(MODULE, value, imports, contents);
        values.push(value.to_string());
        let argument =
            |at: usize| rebuilt(&plan.definition.arguments[at].layout, &names[at], resized);
        calls.push(list((0..names.len()).map(argument)));
    }

    let length = &length.to_string();
    let spelling = Spelling { length: Some(length), scalar: None, ..Spelling::INSIDE };
    let parameters =
        list((0..names.len()).map(|at| format!("{}: {}", names[at], spelling.of(layouts[at]))));
    let label = first.definition.header.label();
    let refusal = format!("\"`{label}` is defined only for the dimensions {}\"", values.join(", "));
    let is_generic = first.definition.returned.is_generic;
    let fit = if is_generic { "rt::resized" } else { "::core::convert::identity" };
    let refitted = refitted(&first.definition.returned.layout, "value");
    let variants = if first.section().is_some() {
        OF_ASSEMBLED
    } else if first.rounding().is_some() {
        OF_VALUES
    } else {
        OF_SIGNS
    };
    let result = generic_result(first, None, "rt");
    let floats = generic_result(first, Some(Number::F64), "rt");
    for &(name, output, adapted) in variants {
        let (mut arms, adapted) = (String::new(), code!(adapted, fit, refitted));
        for (value, arguments) in values.iter().zip(&calls) {
            arms +=
                &format!("{value} => {{ let found = d{value}::{name}({arguments}); {adapted} }}");
        }
        let (output, values) = (code!(output, result, floats), values.join(" | "));
        items += &code!(VARIANT, name, length, parameters, output, values, refusal, arms);
    }
    items
}

/// A forwarding function's name, its return type, and the expression that makes its result from
/// `found`, which is the result in one dimension.
type Variant = (&'static str, &'static str, &'static str);

const OF_SIGNS: &[Variant] = &[
    ("try_call", "Result<$result, rt::Error>", "found"),
    ("traced", "(rt::Sign, rt::Stage)", "found"),
    ("exact", "rt::Sign", "found"),
    ("approx", "f64", "found"),
    ("try_sign", "Result<rt::Sign, rt::Error>", "found"),
    ("estimate", "f64", "found"),
];

const OF_ASSEMBLED: &[Variant] = &[
    ("try_call", "Result<$result, rt::Error>", "found.map(|value| $refitted)"),
    ("traced", "($result, rt::Stage)", "let (value, stage) = found; ($refitted, stage)"),
];

const OF_VALUES: &[Variant] = &[
    ("try_call", "Result<$result, rt::Error>", "found.map($fit)"),
    ("traced", "($result, rt::Stage)", "($fit(found.0), found.1)"),
    ("exact", "$result", "$fit(found)"),
    ("approx", "$floats", "$fit(found)"),
    ("bounds", "($result, $result)", "($fit(found.0), $fit(found.1))"),
];

/// The value at `place`, with the `const` parameter for the length of each array that has it.
fn refitted(layout: &Layout, place: &str) -> String {
    match layout {
        Layout::Array(element, length) => {
            let parts = format!("{place}.map(|part| {})", refitted(element, "part"));
            if length.is_generic { format!("rt::resized({parts})") } else { parts }
        }
        Layout::Option(inner) => format!("{place}.map(|part| {})", refitted(inner, "part")),
        Layout::Tuple(all) => {
            format!(
                "({})",
                list(
                    all.iter()
                        .enumerate()
                        .map(|(at, part)| refitted(part, &format!("{place}.{at}")))
                )
            )
        }
        _ => place.into(),
    }
}
