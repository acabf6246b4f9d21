//! How Rust spells types, stages and numbers.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::emit::names::Names;
use crate::plan::{Carrier, Plan};
use crate::syntax::ast::Relation;
use crate::syntax::layout::{Layout, Length};
use crate::syntax::options::Stage;
use crate::syntax::signature::{Number, Output, Shape};

/// Above this many operations, inlining the filter into each caller is left to `rustc`.
const ALWAYS_INLINED: usize = 200;

pub fn inline_attribute(plan: &Plan) -> TokenStream {
    let operations: usize = plan.kernels.iter().map(|kernel| kernel.expression.operations()).sum();
    if operations <= ALWAYS_INLINED { quote!(#[inline(always)]) } else { quote!(#[inline]) }
}

/// Spells layouts as types.
#[derive(Clone, Copy)]
pub struct Spelling<'a> {
    /// A path that has `Point`.
    pub runtime: &'a TokenStream,
    /// The way from there to the big numbers.
    pub hidden: &'a TokenStream,
    /// What each reference carries.
    pub lifetime: Option<&'a TokenStream>,
    /// The name of the `const` parameter, if it is not replaced by its value.
    pub length: Option<&'a Ident>,
    /// More bounds for each `impl`.
    pub bounds: &'a TokenStream,
}

impl Spelling<'_> {
    pub fn of(self, layout: &Layout) -> TokenStream {
        let Self { runtime, hidden, lifetime, bounds, .. } = self;
        match layout {
            Layout::Number(coordinate) => {
                let name = format_ident!("{}", coordinate.name());
                if coordinate.is_big() { quote!(#runtime #hidden::#name) } else { quote!(#name) }
            }
            Layout::Convertible => quote!(impl Into<f64> + Copy #bounds),
            Layout::Point(length) => {
                let length = self.length(*length);
                quote!(impl #runtime::Point<#length> #bounds)
            }
            Layout::Array(element, length) => {
                let (element, length) = (self.of(element), self.length(*length));
                quote!([#element; #length])
            }
            Layout::Tuple(all) => {
                let all = all.iter().map(|part| self.of(part));
                quote!((#(#all,)*))
            }
            Layout::Reference(to) => {
                let outlives = lifetime.map(|lifetime| quote!(+ #lifetime));
                let inner = Spelling { bounds: &quote!(#bounds #outlives), ..self }.of(to);
                match **to {
                    Layout::Point(_) => quote!(&#lifetime (#inner + ?Sized)),
                    Layout::Convertible => quote!(&#lifetime (#inner)),
                    _ => quote!(&#lifetime #inner),
                }
            }
        }
    }

    fn length(self, length: Length) -> TokenStream {
        self.length
            .filter(|_| length.is_generic)
            .map_or(number(length.value), ToTokens::to_token_stream)
    }
}

/// A layout's type inside a generated module.
pub fn spelled(
    layout: &Layout,
    lifetime: Option<&TokenStream>,
    bounds: &TokenStream,
) -> TokenStream {
    Spelling { runtime: &quote!(rt), hidden: &TokenStream::new(), lifetime, length: None, bounds }
        .of(layout)
}

/// A scalar or an array of a primitive type.
pub fn value_type(shape: Shape, coordinate: Number) -> TokenStream {
    let (name, length) = (format_ident!("{}", coordinate.name()), number(shape.coordinates()));
    if shape == Shape::Scalar { quote!(#name) } else { quote!([#name; #length]) }
}

/// What the function returns. `rt` is a path that has `Sign`.
pub fn output_type(plan: &Plan, rt: &TokenStream) -> TokenStream {
    match plan.definition.output {
        Output::Rounded(shape, format) => value_type(shape, format.number()),
        _ if plan.definition.returned.is_ordering => quote!(::core::cmp::Ordering),
        Output::Bool => quote!(bool),
        _ => quote!(#rt::Sign),
    }
}

/// Turns the expression of a sign into that of what the function returns.
pub fn answer(plan: &Plan, sign: TokenStream) -> TokenStream {
    match plan.relation {
        None if plan.definition.returned.is_ordering => quote!(::core::cmp::Ordering::from(#sign)),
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

/// What the function returns, in terms of its `const` parameter, and with components of the type
/// `coordinate` if that is given.
pub fn generic_result(plan: &Plan, coordinate: Option<Number>, rt: &TokenStream) -> TokenStream {
    let definition = &plan.definition;
    let Output::Rounded(shape, format) = definition.output else { return output_type(plan, rt) };
    let coordinate = coordinate.unwrap_or(format.number());
    let element = value_type(Shape::Scalar, coordinate);
    match definition.length.as_ref().filter(|_| definition.returned.is_generic) {
        Some((length, _)) => quote!([#element; #length]),
        None => value_type(shape, coordinate),
    }
}
