//! Prints a plan as Rust: a function, and a module of the same name.
//!
//! Arithmetic is printed as text and lexed once, which in an unoptimised macro is several times
//! faster than building it token by token.

mod api;
mod batches;
mod block;
mod branches;
mod compiled;
mod construction;
#[cfg(feature = "files")]
pub mod file;
mod floats;
mod integers;
mod kernel;
mod reading;
mod spelling;
mod sums;

use proc_macro2::TokenStream;
use quote::quote;

use self::spelling::{answer, float, inline_attribute, lex, number, stage_path};
use crate::graph::Demand;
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

pub fn definition(plan: &Plan, types: Types) -> TokenStream {
    let header = &plan.definition.header;
    let (name, visibility) = (&header.name, &header.visibility);
    let conditions = header.attributes_named("cfg");
    let title = format!(" The stages and variants of the function `{}`.", header.label());
    let summary = Summary::of(plan);
    let function = function(plan, &summary, types);
    let import = import_runtime(plan);
    let report = report(plan, &summary);
    let api = api::items(plan);
    let kernels = compiled::items(plan);
    quote! {
        #function

        #(# #conditions)*
        #[doc = #title]
        #[allow(dead_code, non_snake_case, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        #visibility mod #name {
            #import
            #report
            #api
            #kernels
        }
    }
}

fn function(plan: &Plan, summary: &Summary, types: Types) -> TokenStream {
    let header = &plan.definition.header;
    let (attributes, name, visibility) = (&header.attributes, &header.name, &header.visibility);
    let signature = match types {
        Types::AsWritten => {
            let (parameters, output) = (&header.parameters, &header.output);
            quote!(#parameters #(#output)*)
        }
        #[cfg(feature = "files")]
        Types::Qualified => spelling::qualified_signature(plan),
    };
    let arguments = plan.definition.parameters.iter().map(|parameter| &parameter.name);
    let body = answer(plan, quote!(#name::traced(#(#arguments),*).0));
    let unless_written =
        |name, attribute| header.attributes_named(name).next().is_none().then_some(attribute);
    let inline = unless_written("inline", inline_attribute(plan));
    let must_use = unless_written("must_use", quote!(#[must_use]));
    let track_caller = unless_written("track_caller", quote!(#[track_caller]));
    let docs = documentation(plan, summary);
    quote! {
        #(# #attributes)*
        #(#[doc = #docs])*
        #inline
        #must_use
        #track_caller
        #[allow(dead_code, clippy::too_many_arguments, clippy::pedantic)]
        #visibility fn #name #signature { #body }
    }
}

fn documentation(plan: &Plan, summary: &Summary) -> Vec<String> {
    let is_integer =
        plan.rounding().is_some_and(|rounding| rounding.format.number().range().is_some());
    let causes = [
        (true, "an argument holds NaN or infinity"),
        (plan.may_fail(Demand::NonZero), "a denominator is zero"),
        (plan.may_fail(Demand::NonNegative), "a radicand is negative"),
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
    let import = match &plan.definition.options.runtime {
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
                // A crate, or a name in the user's module. The glob finds the latter, and is
                // fenced in so that the user's other names cannot shadow ours.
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
    };
    quote! {
        #import
        use self::rt::Predicate as _;
    }
}

fn report(plan: &Plan, summary: &Summary) -> TokenStream {
    let (name, degree, operations) =
        (plan.definition.header.label(), summary.degree, number(summary.operations));
    let [epsilon, textbook] =
        [summary.epsilon, summary.textbook_epsilon].map(|value| lex(&float(value)));
    let stages = summary.stages.iter().map(|(stage, operations, rule)| {
        let (stage, operations) = (stage_path(*stage), number(*operations));
        quote!(rt::stage_report(#stage, #operations, #rule))
    });
    quote! {
        /// The degree, the error bound and the stages that the compiler derived.
        pub const REPORT: rt::Report = rt::report(#name, #degree, #epsilon, #textbook, #operations, &[#(#stages),*]);
    }
}
