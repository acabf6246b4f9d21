//! Prints a plan as Rust: a function, and a module of the same name.
//!
//! Arithmetic is printed as text and lexed once, which in an unoptimised macro is several times
//! faster than building it token by token.

mod api;
#[cfg(feature = "files")]
pub mod file;
mod floats;
mod integers;
mod kernel;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use self::api::Api;
use super::names::Names;
use crate::analysis::textbook;
use crate::plan::{Carrier, Plan};
use crate::syntax::ast::Relation;
use crate::syntax::options::Stage;

/// Above this many operations, inlining the filter into each caller is left to `rustc`.
const ALWAYS_INLINED: usize = 200;

/// How the types in the function's own signature are spelled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Types {
    /// As the user wrote them, so that the user's imports count as used.
    AsWritten,
    /// By their full paths, for a file that has no imports.
    #[cfg(feature = "files")]
    Qualified,
}

pub fn predicate(plan: &Plan, types: Types) -> TokenStream {
    let header = &plan.definition.header;
    let (name, visibility) = (&header.name, &header.visibility);
    let conditions = header.attributes_named("cfg");
    let summary = format!(" The stages and variants of the function `{}`.", header.label());
    let function = function(plan, types);
    let import = import_runtime(plan);
    let report = report(plan);
    let api = Api::new(plan).items();
    let kernels = kernel::all(plan);
    quote! {
        #function

        #(# #conditions)*
        #[doc = #summary]
        #[allow(dead_code, non_snake_case, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        #visibility mod #name {
            #import
            #report
            #api
            #kernels
        }
    }
}

fn function(plan: &Plan, types: Types) -> TokenStream {
    let header = &plan.definition.header;
    let (attributes, name, visibility) = (&header.attributes, &header.name, &header.visibility);
    let signature = match types {
        Types::AsWritten => {
            let (parameters, output) = (&header.parameters, &header.output);
            quote!(#parameters #(#output)*)
        }
        #[cfg(feature = "files")]
        Types::Qualified => file::qualified_signature(plan),
    };
    let arguments = plan.definition.parameters.iter().map(|parameter| &parameter.name);
    let sign = quote!(#name::traced(#(#arguments),*).0);
    let body = match plan.definition.body.comparison.as_ref().map(|(relation, ..)| relation) {
        None => sign,
        Some(Relation::Less) => quote!(#sign.is_negative()),
        Some(Relation::LessOrEqual) => quote!(!#sign.is_positive()),
        Some(Relation::Greater) => quote!(#sign.is_positive()),
        Some(Relation::GreaterOrEqual) => quote!(!#sign.is_negative()),
        Some(Relation::Equal) => quote!(#sign.is_zero()),
        Some(Relation::NotEqual) => quote!(!#sign.is_zero()),
    };
    let unless_written =
        |name, attribute| header.attributes_named(name).next().is_none().then_some(attribute);
    let inline = unless_written("inline", inline_attribute(plan));
    let must_use = unless_written("must_use", quote!(#[must_use]));
    let track_caller = unless_written("track_caller", quote!(#[track_caller]));
    let docs = documentation(plan);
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

fn inline_attribute(plan: &Plan) -> TokenStream {
    let operations: usize = plan.kernels().map(|kernel| kernel.polynomial.operations()).sum();
    if operations <= ALWAYS_INLINED { quote!(#[inline(always)]) } else { quote!(#[inline]) }
}

fn documentation(plan: &Plan) -> Vec<String> {
    let kernel = &plan.numerator;
    let cause = if plan.denominators.is_empty() { "" } else { ", or when a denominator is zero" };
    let mut lines = vec![
        String::new(),
        " # Panics".into(),
        String::new(),
        format!(" When an argument holds NaN or infinity{cause}."),
        String::new(),
        " # Cascade".into(),
        String::new(),
        format!(
            " Degree {}, {} operations, ε(1) = {:.3e}.",
            kernel.grading.degree,
            kernel.polynomial.operations(),
            kernel.static_bound.epsilon
        ),
        String::new(),
    ];
    let describe = |(stage, operations, rule): (Stage, _, _)| {
        format!(" - `{}`, {operations} operations: {rule}.", stage.name())
    };
    lines.extend(kernel.stages().into_iter().map(describe));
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

fn report(plan: &Plan) -> TokenStream {
    let kernel = &plan.numerator;
    let (name, degree) = (plan.definition.header.label(), kernel.grading.degree);
    let epsilon = lex(&float(kernel.static_bound.epsilon));
    let textbook = lex(&float(textbook::epsilon(&kernel.polynomial)));
    let operations = number(kernel.polynomial.operations());
    let stages = kernel.stages().into_iter().map(|(stage, operations, rule)| {
        let (stage, operations) = (stage_path(stage), number(operations));
        quote!(rt::stage_report(#stage, #operations, #rule))
    });
    quote! {
        /// The degree, the error bound and the stages that the compiler derived.
        pub const REPORT: rt::Report = rt::report(#name, #degree, #epsilon, #textbook, #operations, &[#(#stages),*]);
    }
}

fn stage_path(stage: Stage) -> TokenStream {
    match stage {
        Stage::Conservative => quote!(rt::Stage::Conservative),
        Stage::SemiStatic => quote!(rt::Stage::SemiStatic),
        Stage::Translation => quote!(rt::Stage::Translation),
        Stage::Interval => quote!(rt::Stage::Interval),
        Stage::Exact => quote!(rt::Stage::Exact),
    }
}

fn carrier_type(carrier: Carrier) -> TokenStream {
    match carrier {
        Carrier::F64 => quote!(f64),
        Carrier::I64 => quote!(i64),
        Carrier::I128 => quote!(i128),
        Carrier::Mixed => quote!(rt::Number<'a>),
    }
}

/// The generics that [`carrier_type`] needs.
fn carrier_lifetime(carrier: Carrier) -> Option<TokenStream> {
    (carrier == Carrier::Mixed).then(|| quote!(<'a>))
}

/// Names that avoid Rust's keywords and `used`.
fn local_names(used: &str) -> Names {
    const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern \
        false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self \
        static struct super trait true try type typeof unsafe unsized use virtual where while yield";
    Names::new(&format!("{KEYWORDS} {used}"))
}

/// A literal that reads back as exactly `value`.
fn float(value: f64) -> String {
    if value.is_finite() { format!("{value:?}_f64") } else { "f64::INFINITY".into() }
}

fn number(value: usize) -> TokenStream {
    Literal::usize_unsuffixed(value).into_token_stream()
}

fn lex(code: &str) -> TokenStream {
    code.parse().unwrap_or_else(
        |_| quote!(::core::compile_error!("predgen printed code that does not lex");),
    )
}
