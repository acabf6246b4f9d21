//! Prints a plan as Rust: a function, and a module of the same name.
//!
//! The function keeps the user's tokens. The module is printed as text.

mod api;
mod assembly;
mod batches;
mod carrier;
mod cascade;
mod compiled;
mod construction;
mod dimensions;
#[cfg(feature = "files")]
pub mod file;
mod operations;
mod outside;
mod reading;
mod remarks;
mod route;
mod signatures;
mod spelling;
mod stage;
mod sums;
mod target;
mod template;
mod variables;

use proc_macro2::TokenStream;
use quote::quote;

use self::outside::Outside;
pub use self::remarks::remarks;
use self::signatures::Signature;
use self::spelling::{answer, float, inline_attribute, stage_path};
use self::template::{code, lex, list, when};
pub use self::variables::variables;
use crate::graph::Demand;
use crate::ir::Unit;
use crate::plan::Plan;
use crate::plan::summary::Summary;
use crate::syntax::options::Stage;

/// How the types in the function's own signature are spelled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Types {
    /// As the user wrote them, so that the user's imports count as used.
    AsWritten,
    /// By their full paths, for a file that has no imports.
    #[cfg(feature = "files")]
    Qualified,
}

/// `plans` holds the one plan of a definition, or one for each of its dimensions.
pub fn definition(plans: &[Plan], types: Types) -> TokenStream {
    let (plan, header) = (&plans[0], &plans[0].definition.header);
    let (name, visibility) =
        (&header.name, plan.definition.options.module.as_ref().unwrap_or(&header.visibility));
    let conditions: Vec<_> = header.attributes_named("cfg").collect();
    let title = format!(" The stages and variants of the function `{}`.", header.label());
    let target = target::target();
    let units: Vec<Unit> = plans.iter().map(|plan| Unit::fitted(plan, &target)).collect();
    let function = function(plan, &units[0], types);
    let import = import_runtime(plan);
    let Outside { declarations, imports, implementations } = Outside::of(plan, name, &visibility);
    let declarations = lex(&declarations);
    let conditions = quote!(#(# #conditions)*);
    let bounds = when(
        types == Types::AsWritten && plan.definition.has_points(),
        "#[doc(hidden)] pub use self::rt::{AnyPoint as __AnyPoint, Scalar as __Scalar};",
    );
    let contents: Vec<String> =
        plans.iter().zip(&units).map(|(plan, unit)| contents(plan, unit)).collect();
    let contents = lex(&match plan.definition.length {
        None => format!("{bounds} {}", contents[0]),
        Some(_) => dimensions::items(plans, &imports, &contents),
    });
    quote! {
        #function

        #conditions
        #[doc = #title]
        #[allow(dead_code, non_snake_case, non_camel_case_types, private_interfaces, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        #visibility mod #name {
            #import
            #declarations
            #contents
        }

        #(#conditions #implementations)*
    }
}

/// Prints the items of a generated module, which expect the runtime to be imported as `rt`.
fn contents(plan: &Plan, unit: &Unit) -> String {
    let (report, api) = (report(plan, &Summary::of(plan)), api::items(plan, unit));
    if let Some(section) = plan.section() {
        return format!("{report} {api} {}", assembly::items(plan, unit, section));
    }
    let import = when(plan.rounding().is_none(), "use self::rt::Predicate as _;");
    format!("{import} {report} {api} {}", compiled::items(plan, unit))
}

fn function(plan: &Plan, unit: &Unit, types: Types) -> TokenStream {
    let header = &plan.definition.header;
    let (attributes, name, visibility) = (&header.attributes, &header.name, &header.visibility);
    let Signature { tokens: signature, scalar, prelude } = match types {
        Types::AsWritten => signatures::as_written(plan),
        #[cfg(feature = "files")]
        Types::Qualified => signatures::qualified(plan),
    };
    let arguments = signatures::handed_on(plan);
    let length = plan.definition.length.as_ref().map(|(length, _)| length);
    let generics = length.or(scalar.as_ref()).map(|only| quote!(::<#only>));
    let sign = quote!(#name::traced #generics(#(#arguments),*).0);
    let body = match answer(plan) {
        _ if plan.definition.returned.is_ordering => quote!(::core::cmp::Ordering::from(#sign)),
        (before, after) => [lex(before), sign, lex(after)].into_iter().collect(),
    };
    let unless_written =
        |name, attribute| header.attributes_named(name).next().is_none().then_some(attribute);
    let inline = unless_written("inline", lex(inline_attribute(unit.placement)));
    let must_use = unless_written("must_use", quote!(#[must_use]));
    let track_caller = unless_written("track_caller", quote!(#[track_caller]));
    let docs = documentation(plan, &Summary::of(plan));
    quote! {
        #(# #attributes)*
        #(#[doc = #docs])*
        #inline
        #must_use
        #track_caller
        #[allow(dead_code, clippy::too_many_arguments, clippy::pedantic)]
        #visibility fn #name #signature { #prelude #body }
    }
}

fn documentation(plan: &Plan, summary: &Summary) -> Vec<String> {
    let is_integer = plan.may_be_out_of_range();
    let causes = [
        (true, "an argument holds NaN or infinity"),
        (plan.may_fail(Demand::NonZero), "a denominator is zero"),
        (plan.may_fail(Demand::NonNegative), "a radicand is negative"),
        (plan.may_fail(Demand::InBounds), "an index is out of bounds"),
        (plan.may_fail(Demand::Asserted), "an assertion fails"),
        (plan.may_fail(Demand::Finite), "an infinity is used as a number"),
        (is_integer, "the value is out of range"),
    ];
    let causes: Vec<&str> =
        causes.into_iter().filter_map(|(may, cause)| may.then_some(cause)).collect();
    let Summary { degree, operations, epsilon, stages, .. } = summary;
    let bound =
        if plan.perturbed.is_empty() { String::new() } else { format!(", ε(1) = {epsilon:.3e}") };
    let mut lines = vec![
        String::new(),
        " # Panics".into(),
        String::new(),
        format!(" When {}.", causes.join(", or when ")),
        String::new(),
        " # Cascade".into(),
        String::new(),
        format!(" Degree {degree}, {operations} operations{bound}."),
        String::new(),
    ];
    let describe = |(stage, operations, rule): &(Stage, usize, String)| {
        format!(" - `{}`, {operations} operations: {rule}.", stage.name())
    };
    lines.extend(stages.iter().map(describe));
    lines
}

/// Brings the runtime into the generated module as `rt`.
fn import_runtime(plan: &Plan) -> TokenStream {
    match &plan.definition.options.runtime {
        None => quote!(
            use ::predgen_runtime::__v1 as rt;
        ),
        Some(path) if path.leading_colon.is_some() => quote!(use #path::__v1 as rt;),
        Some(path) => {
            let first = path.segments.first().map(|segment| segment.ident.to_string());
            let rest = path.segments.iter().skip(1);
            match first.as_deref() {
                Some("crate" | "$crate") => quote!(use #path::__v1 as rt;),
                Some("self") => quote!(use super::#(#rest::)*__v1 as rt;),
                Some("super") => quote!(use super::#path::__v1 as rt;),
                // The path starts at a crate, or at a name in the user's module. The glob import finds
                // such a name, and has its own module so that the user's names cannot shadow ours.
                _ => quote! {
                    mod runtime {
                        #[allow(unused_imports)]
                        use super::super::*;
                        pub(super) use #path::__v1 as rt;
                    }
                    use self::runtime::rt;
                },
            }
        }
    }
}

const REPORT: &str = "
    /// The degree, the error bound and the stages that the compiler derived.
    pub const REPORT: rt::Report = rt::report($name, $degree, $epsilon, $textbook, $operations, &[$stages]);
";

fn report(plan: &Plan, summary: &Summary) -> String {
    let stages = summary.stages.iter().map(|(stage, operations, rule)| {
        format!("rt::stage_report({}, {operations}, {rule:?})", stage_path(*stage))
    });
    code!(
        REPORT,
        name = format!("{:?}", plan.definition.header.label()),
        degree = summary.degree,
        epsilon = float(summary.epsilon),
        textbook = float(summary.textbook_epsilon),
        operations = summary.operations,
        stages = list(stages),
    )
}
