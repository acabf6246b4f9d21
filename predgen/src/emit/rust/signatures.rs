//! Prints the signature of the user's function, and what it hands to its module.

use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::plan::Plan;
use crate::syntax::item::{Definition, Header};
use crate::syntax::layout::Layout;
use crate::syntax::signature::Argument;
use crate::syntax::tokens::{is_punct, is_word};

pub struct Signature {
    /// What follows the function's name.
    pub tokens: TokenStream,
    /// The generic type of the points' coordinates, if it has one.
    pub scalar: Option<Ident>,
}

/// A name stands in the place of each pattern, and each `Point<N>` becomes `Point<N, T>`, so that
/// it takes `i64`s too.
pub fn as_written(plan: &Plan) -> Signature {
    let definition = &plan.definition;
    let Header { name, generics, output, clauses, .. } = &definition.header;
    let mut parameters = TokenStream::new();
    for Argument { name, written, .. } in &definition.arguments {
        parameters.extend(quote!(#name: #(#written)*,));
    }
    let mut parts = [quote!(#(#generics)*), parameters, quote!(#(#clauses)*)];
    let scalar = scalar_name(definition).filter(|_| definition.are_points_plain);
    if let Some(scalar) = &scalar {
        parts.iter_mut().for_each(|part| *part = opened(part.clone(), scalar));
        let comma = generics.last().is_some_and(|last| !is_punct(last, ',')).then(|| quote!(,));
        parts[0].extend(quote!(#comma #scalar: #name::__Scalar));
    }
    let [generics, parameters, clauses] = parts;
    let generics = (!generics.is_empty()).then(|| quote!(<#generics>));
    let clauses = (!clauses.is_empty()).then(|| quote!(where #clauses));
    Signature { tokens: quote!(#generics (#parameters) #(#output)* #clauses), scalar }
}

/// A name that the header does not use. A function with a `const N` gets no more generics, so
/// that `f::<3>(…)` stays valid.
fn scalar_name(definition: &Definition) -> Option<Ident> {
    let Header { name, generics, parameters, output, clauses, .. } = &definition.header;
    let header = quote!(#name #(#generics)* #parameters #(#output)* #(#clauses)*).to_string();
    let mut scalar = String::from("T");
    while header.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == scalar) {
        scalar.push('0');
    }
    (definition.has_points() && definition.length.is_none()).then(|| format_ident!("{scalar}"))
}

/// Adds `scalar` to each `Point<N>`.
fn opened(stream: TokenStream, scalar: &Ident) -> TokenStream {
    let (trees, mut all) = (Vec::from_iter(stream), TokenStream::new());
    for (at, tree) in trees.iter().enumerate() {
        let follows_length = matches!(&trees[..at], [.., name, less, _] if is_word(name, "Point") && is_punct(less, '<'));
        if follows_length && is_punct(tree, '>') {
            all.extend(quote!(, #scalar));
        }
        all.extend([match tree {
            TokenTree::Group(group) => {
                let mut inner = Group::new(group.delimiter(), opened(group.stream(), scalar));
                inner.set_span(group.span());
                inner.into()
            }
            other => other.clone(),
        }]);
    }
    all
}

/// In types that need no import.
#[cfg(feature = "files")]
pub fn qualified(plan: &Plan) -> Signature {
    use super::spelling::{Spelling, generic_result};
    use super::template::{lex, list};

    let definition = &plan.definition;
    let runtime = definition.options.runtime.as_ref();
    let runtime = &runtime.map_or("::predgen_runtime".into(), |path| quote!(#path).to_string());
    let length = definition.length.as_ref().map(|(name, _)| name.to_string());
    let scalar = scalar_name(definition).map(|name| name.to_string());
    let (length, scalar) = (length.as_deref(), scalar.as_deref());
    let spelling = Spelling { runtime, hidden: "::__v1", length, scalar, ..Spelling::INSIDE };
    let declare = |one: &Argument| format!("{}: {}", one.name, spelling.of(&one.layout));
    let generics = match (length, scalar) {
        (Some(length), _) => format!("<const {length}: usize>"),
        (_, Some(scalar)) => format!("<{scalar}: {runtime}::Scalar>"),
        _ => String::new(),
    };
    let parameters = list(definition.arguments.iter().map(declare));
    let result = generic_result(plan, None, runtime);
    let tokens = lex(&format!("{generics}({parameters}) -> {result}"));
    Signature { tokens, scalar: scalar_name(definition) }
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
            let mut parts = TokenStream::new();
            for (at, part) in all.iter().enumerate() {
                let at = Literal::usize_unsuffixed(at);
                let part = converted(part, quote!(#value.#at));
                parts.extend(quote!(#part,));
            }
            quote!((#parts))
        }
        _ => value,
    }
}
