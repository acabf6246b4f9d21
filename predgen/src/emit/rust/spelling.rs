//! How Rust spells types, stages and numbers.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::emit::names::Names;
use crate::plan::{Carrier, Plan};
use crate::syntax::ast::Relation;
use crate::syntax::options::Stage;
use crate::syntax::signature::{Number, Output, Parameter, Shape};

/// Above this many operations, inlining the filter into each caller is left to `rustc`.
const ALWAYS_INLINED: usize = 200;

pub fn inline_attribute(plan: &Plan) -> TokenStream {
    let operations: usize = plan.kernels.iter().map(|kernel| kernel.expression.operations()).sum();
    if operations <= ALWAYS_INLINED { quote!(#[inline(always)]) } else { quote!(#[inline]) }
}

/// A type without its `&`. `rt` is the path of the runtime's hidden module.
pub fn value_type(shape: Shape, coordinate: Number, rt: &TokenStream) -> TokenStream {
    let name = format_ident!("{}", coordinate.name());
    let coordinate = if coordinate.is_big() { quote!(#rt::#name) } else { quote!(#name) };
    let length = number(shape.coordinates());
    match shape {
        Shape::Scalar => coordinate,
        Shape::Array(_) => quote!([#coordinate; #length]),
        Shape::Point(_) => quote!(impl #rt::Point<#length>),
    }
}

pub fn parameter_type(parameter: &Parameter, rt: &TokenStream) -> TokenStream {
    let reference = parameter.borrowed.then(|| quote!(&));
    let value = value_type(parameter.shape, parameter.number, rt);
    quote!(#reference #value)
}

/// What the function returns. `rt` is a path that has `Sign`.
pub fn output_type(plan: &Plan, rt: &TokenStream) -> TokenStream {
    match plan.definition.output {
        Output::Rounded(shape, format) => value_type(shape, format.number(), rt),
        Output::Bool => quote!(bool),
        _ => quote!(#rt::Sign),
    }
}

/// Turns the expression of a sign into that of what the function returns.
pub fn answer(plan: &Plan, sign: TokenStream) -> TokenStream {
    match plan.relation {
        None => sign,
        Some(Relation::Less) => quote!(#sign.is_negative()),
        Some(Relation::LessOrEqual) => quote!(!#sign.is_positive()),
        Some(Relation::Greater) => quote!(#sign.is_positive()),
        Some(Relation::GreaterOrEqual) => quote!(!#sign.is_negative()),
        Some(Relation::Equal) => quote!(#sign.is_zero()),
        Some(Relation::NotEqual) => quote!(!#sign.is_zero()),
    }
}

pub fn stage_path(stage: Stage) -> TokenStream {
    match stage {
        Stage::Conservative => quote!(rt::Stage::Conservative),
        Stage::SemiStatic => quote!(rt::Stage::SemiStatic),
        Stage::Translation => quote!(rt::Stage::Translation),
        Stage::Interval => quote!(rt::Stage::Interval),
        Stage::Exact => quote!(rt::Stage::Exact),
    }
}

pub fn carrier_type(carrier: Carrier) -> TokenStream {
    match carrier {
        Carrier::F64 => quote!(f64),
        Carrier::I64 => quote!(i64),
        Carrier::I128 => quote!(i128),
        Carrier::Mixed => quote!(rt::Number<'a>),
    }
}

/// The generics that [`carrier_type`] needs.
pub fn carrier_lifetime(carrier: Carrier) -> Option<TokenStream> {
    (carrier == Carrier::Mixed).then(|| quote!(<'a>))
}

/// Names that avoid Rust's keywords and `used`.
pub fn local_names(used: &str) -> Names {
    const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern \
        false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self \
        static struct super trait true try type typeof unsafe unsized use virtual where while yield";
    Names::new(&format!("{KEYWORDS} {used}"))
}

/// A literal that reads back as exactly `value`.
pub fn float(value: f64) -> String {
    if value.is_finite() { format!("{value:?}_f64") } else { "f64::INFINITY".into() }
}

pub fn number(value: usize) -> TokenStream {
    Literal::usize_unsuffixed(value).into_token_stream()
}

pub fn lex(code: &str) -> TokenStream {
    code.parse().unwrap_or_else(
        |_| quote!(::core::compile_error!("predgen printed code that does not lex");),
    )
}

/// The parameters and the result, in types that need no import.
#[cfg(feature = "files")]
pub fn qualified_signature(plan: &Plan) -> TokenStream {
    let written = plan.definition.options.runtime.as_ref().map(ToTokens::to_token_stream);
    let runtime = written.unwrap_or_else(|| quote!(::predgen_runtime));
    let declare = |parameter: &Parameter| {
        let hidden = parameter.number.is_big().then(|| quote!(::__v1));
        let (name, written) =
            (&parameter.name, parameter_type(parameter, &quote!(#runtime #hidden)));
        quote!(#name: #written)
    };
    let parameters = plan.definition.parameters.iter().map(declare);
    let output = output_type(plan, &runtime);
    quote!((#(#parameters),*) -> #output)
}
