//! Prints dead code through which rust-analyzer sees the variables of a body.
//!
//! A body is not part of the generated code. So each variable gets a block that declares it and
//! mentions it once for each use, with the user's own identifiers. An editor then has hover,
//! go-to-definition and rename, whatever statements the body is made of.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::body::{Occurrences, ValueShape};

/// An item that stands beside the definition and takes no name.
pub fn variables(all: &[Occurrences]) -> TokenStream {
    let blocks = merged(all).into_iter().map(|Occurrences { binding, shape, uses }| {
        let (written, mut seen) = (type_of(&shape), HashSet::from([place(&binding)]));
        // A body matches names by their spelling alone, even across the hygiene of `macro_rules!`.
        let uses = uses.into_iter().filter(|name| seen.insert(place(name))).map(|mut name| {
            name.set_span(name.span().resolved_at(binding.span()));
            name
        });
        quote!({ let #binding: #written = any(); #(let _ = #uses;)* })
    });
    // The module hides the user's constants, which would turn a binding of their name into a pattern.
    quote! {
        #[allow(unused, non_snake_case)]
        const _: () = {
            mod body {
                struct Scalar {}
                struct Value {}
                struct Vector<const N: usize> {}
                fn any<T>() -> T { loop {} }
                fn variables() { #(#blocks)* }
            }
        };
    }
}

/// Code that is evaluated many times binds its variables as often. This keeps one entry for each
/// binding and shape.
fn merged(all: &[Occurrences]) -> Vec<Occurrences> {
    let (mut merged, mut indices) = (Vec::new(), HashMap::new());
    for one in all {
        let index = *indices.entry((place(&one.binding), &one.shape)).or_insert(merged.len());
        match merged.get_mut(index) {
            None => merged.push(one.clone()),
            Some(first) => first.uses.extend_from_slice(&one.uses),
        }
    }
    merged
}

/// A key that tells identifiers apart by where they stand. Spans have no `Eq`.
fn place(name: &Ident) -> String {
    format!("{name} {:?}", name.span())
}

/// The type that a hover shows. It names no type of number, since every value in a body is exact.
fn type_of(shape: &ValueShape) -> TokenStream {
    match shape {
        ValueShape::Scalar => quote!(Scalar),
        ValueShape::Other => quote!(Value),
        ValueShape::Optional(held) => {
            let held = type_of(held);
            quote!(Option<#held>)
        }
        ValueShape::Truth => quote!(bool),
        ValueShape::Vector(length) => {
            let length = Literal::usize_unsuffixed(*length);
            quote!(Vector<#length>)
        }
        ValueShape::List(parts) => match parts.as_slice() {
            [first, rest @ ..] if rest.iter().all(|part| part == first) => {
                let (part, length) = (type_of(first), Literal::usize_unsuffixed(parts.len()));
                quote!([#part; #length])
            }
            _ => {
                let parts = parts.iter().map(type_of);
                quote!((#(#parts,)*))
            }
        },
    }
}
