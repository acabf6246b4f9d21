//! The front end that the macro calls: tokens in, tokens out.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::quote;

use crate::emit::rust::{self, Types};
use crate::error::Mistakes;
use crate::graph::Scope;
use crate::plan::Plan;
use crate::plan::unit::{Outcome, plan_items};
use crate::syntax::item::{Definition, Header, Item, Marker, split_items};
use crate::syntax::options::Options;
use crate::syntax::signature::{Output, Role, Shape, parse_output};

/// Expands `#[predicate(options)]` on a function, or on a module of definitions.
#[must_use]
pub fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    expand_call(Marker::of_call(Role::Predicate, options), item)
}

/// The same for `#[construction(options)]`.
#[must_use]
pub fn expand_construction(options: TokenStream, item: TokenStream) -> TokenStream {
    expand_call(Marker::of_call(Role::Construction, options), item)
}

fn expand_call(marker: Marker, item: TokenStream) -> TokenStream {
    let mut mistakes = Mistakes::default();
    let mut item = split_items(item).into_iter().next().unwrap_or_default();
    item.marker = Some(marker);
    let code = expand_items(&[item], &Options::default(), &mut mistakes);
    let errors = mistakes.finish().err().map(syn::Error::into_compile_error);
    quote!(#errors #code)
}

fn expand_items(items: &[Item], defaults: &Options, mistakes: &mut Mistakes) -> TokenStream {
    let outcomes = plan_items(items, defaults, mistakes);
    let expand = |(item, outcome): (&Item, Outcome)| match outcome {
        Outcome::Predicate(plan) => rust::definition(&plan, Types::AsWritten),
        Outcome::Broken(Some(header))
            if item.marker.as_ref().is_some_and(|marker| marker.role != Role::Formula) =>
        {
            stand_in(item, *header, defaults)
        }
        Outcome::Formula | Outcome::Broken(_) => TokenStream::new(),
        Outcome::Other => other_item(item, defaults, mistakes),
    };
    items.iter().zip(outcomes).map(expand).collect()
}

/// Expands a marked module, and passes anything else through.
fn other_item(item: &Item, defaults: &Options, mistakes: &mut Mistakes) -> TokenStream {
    let (attributes, mut tokens) = (&item.attributes, item.tokens.clone());
    if let (Some(marker), Some((_, contents))) = (&item.marker, item.as_module()) {
        let options = mistakes.keep(Options::parse(marker.options.clone())).unwrap_or_default();
        let mut items = split_items(contents.stream());
        // A nested module is left to its own run of the macro, which bounds the recursion.
        items.iter_mut().filter(|item| item.as_module().is_some()).for_each(Item::restore_marker);
        let mut expanded =
            Group::new(Delimiter::Brace, expand_items(&items, &options.or(defaults), mistakes));
        expanded.set_span(contents.span());
        tokens.pop();
        tokens.push(expanded.into());
    }
    quote!(#(# #attributes)* #(#tokens)*)
}

/// Stands in for a broken definition, so that its callers give no further errors.
fn stand_in(item: &Item, header: Header, defaults: &Options) -> TokenStream {
    let role = item.marker.as_ref().map_or(Role::Predicate, |marker| marker.role);
    let body = match parse_output(&header.output, role, header.body.span()) {
        Ok(Output::Bool) => quote!(1 > 0),
        Ok(Output::Rounded(Shape::Array(length), _)) => {
            let ones = std::iter::repeat_n(quote!(1), length);
            quote!([#(#ones),*])
        }
        _ => quote!(1),
    };
    let body = Group::new(Delimiter::Brace, body);
    let written =
        item.marker.as_ref().and_then(|marker| Options::parse(marker.options.clone()).ok());
    let options = Options { cascade: None, ..written.unwrap_or_default().or(defaults) };
    let marker = Marker::of_call(role, TokenStream::new());
    let constant = Definition::parse(Header { body, ..header.clone() }, &marker, &options).ok();
    if let Some(plan) = constant.and_then(|definition| Plan::new(&definition, &Scope::new()).ok()) {
        return rust::definition(&plan, Types::AsWritten);
    }
    let Header { attributes, visibility, name, parameters, output, .. } = header;
    quote!(#(# #attributes)* #[allow(unused)] #visibility fn #name #parameters #(#output)* { ::core::unreachable!() })
}
