//! Records where each variable of a definition is bound and used, for an editor.
//!
//! The record is filled as names are bound and looked up, so it knows no form of statement.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;

use super::value::Value;
use crate::syntax::item::{Definition, Header};

/// One variable, with the identifiers that the user wrote for it.
#[derive(Clone)]
pub struct Occurrences {
    pub binding: Ident,
    pub shape: ValueShape,
    pub uses: Vec<Ident>,
}

/// A [`Value`] without its numbers.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum ValueShape {
    Scalar,
    Vector(usize),
    Truth,
    List(Vec<ValueShape>),
    Optional(Box<ValueShape>),
    /// A struct, a closure or anything else that has no shorter description.
    Other,
}

impl Occurrences {
    pub fn new(binding: &Ident, value: &Value) -> Self {
        Self { binding: binding.clone(), shape: ValueShape::of(value), uses: Vec::new() }
    }
}

impl ValueShape {
    fn of(value: &Value) -> Self {
        match value {
            Value::Scalar(_) | Value::Unbounded(_) | Value::LastStep(_) => Self::Scalar,
            Value::Vector(components) => Self::Vector(components.len()),
            Value::Truth(_) => Self::Truth,
            Value::List(parts) => Self::List(parts.iter().map(Self::of).collect()),
            Value::Optional(_, held) => {
                Self::Optional(Box::new(held.as_deref().map_or(Self::Other, Self::of)))
            }
            _ => Self::Other,
        }
    }
}

/// Adds the uses outside the body: parameters in `perturb(…)`, and the `const` parameter in types.
/// In `variables`, the parameters come before the locals that shadow them.
pub fn add_uses_in_header(definition: &Definition, variables: &mut [Occurrences]) {
    let mut uses = definition.options.perturb.clone().unwrap_or_default();
    if let Some((length, _)) = &definition.length {
        let Header { generics, parameters, output, clauses, .. } = &definition.header;
        find(length, quote!(#(#generics)* #parameters #(#output)* #(#clauses)*), &mut uses);
    }
    for name in uses {
        if let Some(used) = variables.iter_mut().find(|one| one.binding.unraw() == name.unraw()) {
            used.uses.push(name);
        }
    }
}

fn find(name: &Ident, tokens: TokenStream, found: &mut Vec<Ident>) {
    for tree in tokens {
        match tree {
            TokenTree::Ident(word) if word == *name => found.push(word),
            TokenTree::Group(group) => find(name, group.stream(), found),
            _ => {}
        }
    }
}
