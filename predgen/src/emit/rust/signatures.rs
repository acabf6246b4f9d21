//! Prints the signature of the user's function, and what it hands to its module.

use proc_macro2::{Group, Ident, Literal, Spacing, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::plan::Plan;
use crate::syntax::item::{Definition, Header};
use crate::syntax::layout::Layout;
use crate::syntax::signature::Argument;
use crate::syntax::tokens::is_punct;

pub struct Signature {
    /// What follows the function's name.
    pub tokens: TokenStream,
    /// The generic type of the points' coordinates, if it has one.
    pub scalar: Option<Ident>,
    /// An item for the start of the function's body, which keeps the user's imports in use.
    pub prelude: TokenStream,
}

/// The signature as the user wrote it, with two changes. A name replaces each pattern, and each
/// `Point<N>` becomes `AnyPoint<N, T>`, so that the function takes points of `i64` too.
pub fn as_written(plan: &Plan) -> Signature {
    let definition = &plan.definition;
    let Header { name, generics, output, clauses, .. } = &definition.header;
    let mut parameters = TokenStream::new();
    for Argument { name, written, .. } in &definition.arguments {
        parameters.extend(quote!(#name: #(#written)*,));
    }
    let mut parts = [quote!(#(#generics)*), parameters, quote!(#(#clauses)*)];
    let scalar = scalar_name(definition).filter(|_| definition.are_points_plain);
    let mut written = TokenStream::new();
    if let Some(scalar) = &scalar {
        for part in &mut parts {
            *part = opened(part.clone(), (name, scalar), &mut written);
        }
        let comma = generics.last().is_some_and(|last| !is_punct(last, ',')).then(|| quote!(,));
        parts[0].extend(quote!(#comma #scalar: #name::__Scalar));
    }
    let [generics, parameters, clauses] = parts;
    let generics = (!generics.is_empty()).then(|| quote!(<#generics>));
    let clauses = (!clauses.is_empty()).then(|| quote!(where #clauses));
    // This function repeats the replaced bounds, so that the user's import of `Point` is still used.
    let prelude = if written.is_empty() { written } else { quote!(fn _written(#written) {}) };
    Signature { tokens: quote!(#generics (#parameters) #(#output)* #clauses), scalar, prelude }
}

/// A name for the generic type of coordinates that the header does not already use. A function
/// with a `const N` gets no such type, so that `f::<3>(…)` stays valid.
fn scalar_name(definition: &Definition) -> Option<Ident> {
    let Header { name, generics, parameters, output, clauses, .. } = &definition.header;
    let header = quote!(#name #(#generics)* #parameters #(#output)* #(#clauses)*).to_string();
    let mut scalar = String::from("T");
    while header.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == scalar) {
        scalar.push('0');
    }
    (definition.has_points() && definition.length.is_none()).then(|| format_ident!("{scalar}"))
}

/// Replaces each bound `path::Point<N>` by the module's `AnyPoint<N, scalar>`. For each, it adds a
/// parameter with the original bound to `written`.
fn opened(stream: TokenStream, names: (&Ident, &Ident), written: &mut TokenStream) -> TokenStream {
    let (trees, (module, scalar)) = (Vec::from_iter(stream), names);
    let (mut all, mut at, mut depth) = (TokenStream::new(), 0, 0_usize);
    while let Some(tree) = trees.get(at) {
        // A `Point<N>` between `<` and `>` is an argument of some other bound, and stays.
        if let Some((count, length)) = point_bound(&trees[at..]).filter(|_| depth == 0) {
            let bound = &trees[at..at + count];
            written.extend(quote!(_: &(impl #(#bound)* + ?::core::marker::Sized),));
            all.extend(quote!(#module::__AnyPoint<#length, #scalar>));
            at += count;
            continue;
        }
        depth =
            (depth + usize::from(is_punct(tree, '<'))).saturating_sub(is_punct(tree, '>').into());
        all.extend([match tree {
            TokenTree::Group(group) if depth == 0 => {
                let mut inner =
                    Group::new(group.delimiter(), opened(group.stream(), names, written));
                inner.set_span(group.span());
                inner.into()
            }
            other => other.clone(),
        }]);
        at += 1;
    }
    all
}

/// The number of tokens in the `path::Point<N>` that `trees` start with, and its N.
fn point_bound(trees: &[TokenTree]) -> Option<(usize, &TokenTree)> {
    let past_separator = |at: usize| match trees.get(at..at + 2) {
        Some([TokenTree::Punct(first), second])
            if first.as_char() == ':'
                && first.spacing() == Spacing::Joint
                && is_punct(second, ':') =>
        {
            at + 2
        }
        _ => at,
    };
    let mut at = past_separator(0);
    loop {
        let TokenTree::Ident(name) = trees.get(at)? else { return None };
        let next = past_separator(at + 1);
        if name == "Point" && is_punct(trees.get(next)?, '<') {
            let end = next + 2 + usize::from(is_punct(trees.get(next + 2)?, ','));
            return is_punct(trees.get(end)?, '>').then(|| (end + 1, &trees[next + 1]));
        } else if next == at + 1 || name == "impl" {
            return None;
        }
        at = next;
    }
}

/// The signature for an emitted file, whose types have full paths and so need no import.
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
    Signature { tokens, scalar: scalar_name(definition), prelude: TokenStream::new() }
}

pub fn handed_on(plan: &Plan) -> impl Iterator<Item = TokenStream> {
    plan.definition
        .arguments
        .iter()
        .map(|Argument { name, layout, .. }| converted(layout, quote!(#name)))
}

/// Converts each `impl Into<f64>` in `value` to `f64`. The module's functions ask for `Copy`, which
/// the user's signature may not.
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
