//! Prints the signature of the user's function, and what it hands to its module.

use proc_macro2::TokenStream;
use quote::quote;

use super::spelling::number;
use crate::plan::Plan;
use crate::syntax::item::Header;
use crate::syntax::layout::Layout;
use crate::syntax::signature::Argument;

/// A name stands in the place of each pattern.
pub fn as_written(plan: &Plan) -> TokenStream {
    let Header { generics, output, clauses, .. } = &plan.definition.header;
    let declare = |Argument { name, written, .. }: &Argument| quote!(#name: #(#written)*);
    let parameters = plan.definition.arguments.iter().map(declare);
    let generics = (!generics.is_empty()).then(|| quote!(<#(#generics)*>));
    let clauses = (!clauses.is_empty()).then(|| quote!(where #(#clauses)*));
    quote!(#generics (#(#parameters),*) #(#output)* #clauses)
}

/// In types that need no import.
#[cfg(feature = "files")]
pub fn qualified(plan: &Plan) -> TokenStream {
    use super::spelling::{Spelling, generic_result};

    let definition = &plan.definition;
    let runtime = &definition
        .options
        .runtime
        .as_ref()
        .map_or_else(|| quote!(::predgen_runtime), |path| quote!(#path));
    let length = definition.length.as_ref().map(|(name, _)| name);
    let spelling =
        Spelling { runtime, hidden: &quote!(::__v1), lifetime: None, length, bounds: &quote!() };
    let declare = |Argument { name, layout, .. }: &Argument| {
        let written = spelling.of(layout);
        quote!(#name: #written)
    };
    let (parameters, output) =
        (definition.arguments.iter().map(declare), generic_result(plan, None, runtime));
    let generics = length.map(|name| quote!(<const #name: usize>));
    quote!(#generics (#(#parameters),*) -> #output)
}

pub fn handed_on(plan: &Plan) -> impl Iterator<Item = TokenStream> {
    plan.definition
        .arguments
        .iter()
        .map(|Argument { name, layout, .. }| converted(layout, quote!(#name)))
}

/// The module copies its numbers, so those that the function owns are converted here.
fn converted(layout: &Layout, value: TokenStream) -> TokenStream {
    match layout {
        _ if !layout.holds(&|part| *part == Layout::Convertible) => value,
        Layout::Convertible => quote!(::core::convert::Into::<f64>::into(#value)),
        Layout::Array(element, _) => {
            let element = converted(element, quote!(part));
            quote!(#value.map(|part| #element))
        }
        Layout::Tuple(all) => {
            let parts = all
                .iter()
                .zip((0..).map(number))
                .map(|(part, at)| converted(part, quote!(#value.#at)));
            quote!((#(#parts,)*))
        }
        _ => value,
    }
}
