//! The front end that the macro calls: tokens in, tokens out.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{format_ident, quote};

use crate::body::lower;
use crate::emit::rust::{self, Types};
use crate::error::Mistakes;
use crate::host;
use crate::plan::Plan;
use crate::plan::items::{Outcome, Surroundings, plan_items};
use crate::scope::Files;
use crate::syntax::grammar;
use crate::syntax::item::{Definition, Header, Item, Marker, split_items};
use crate::syntax::options::Options;
use crate::syntax::signature::{Output, Role};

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
    let (root, mut files) =
        (std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default(), Files::default());
    let around = &mut Surroundings {
        root: root.as_ref(),
        files: &mut files,
        is_macro: true,
        outer_names: Vec::new(),
    };
    let code = expand_items(&[item], &Options::default(), around, &mut mistakes);
    // Naming them makes Cargo build again when one changes.
    let included = files.paths().filter_map(std::path::Path::to_str);
    let errors = mistakes.finish().err().map(syn::Error::into_compile_error);
    quote!(#errors #code #(const _: &[u8] = ::core::include_bytes!(#included);)*)
}

fn expand_items(
    items: &[Item],
    defaults: &Options,
    around: &mut Surroundings<'_>,
    mistakes: &mut Mistakes,
) -> TokenStream {
    let outcomes = plan_items(items, defaults, around, mistakes);
    let mut code = TokenStream::new();
    for (item, (outcome, remarks)) in items.iter().zip(outcomes) {
        if host::is_rust_analyzer() && !remarks.variables.is_empty() {
            code.extend(rust::variables(&remarks.variables));
        }
        code.extend(rust::remarks(item, remarks));
        code.extend(match outcome {
            Outcome::Planned(plans) => rust::definition(&plans, Types::AsWritten),
            Outcome::Broken(Some(header))
                if item.marker.as_ref().is_some_and(|marker| marker.role != Role::Formula) =>
            {
                stand_in(item, *header, defaults)
            }
            Outcome::Formula(header) => signpost(&header),
            Outcome::Broken(_) => TokenStream::new(),
            Outcome::Other => other_item(item, defaults, around, mistakes),
        });
    }
    code
}

/// Expands a marked module, and passes anything else through.
fn other_item(
    item: &Item,
    defaults: &Options,
    around: &mut Surroundings<'_>,
    mistakes: &mut Mistakes,
) -> TokenStream {
    let (attributes, mut tokens) = (&item.attributes, item.tokens.clone());
    if let (Some(marker), Some((_, contents))) = (&item.marker, item.as_module()) {
        let options = mistakes.keep(Options::parse(marker.options.clone())).unwrap_or_default();
        let mut items = split_items(contents.stream());
        // A nested module is left to its own run of the macro, which bounds the recursion.
        items.iter_mut().filter(|item| item.as_module().is_some()).for_each(Item::restore_marker);
        let mut expanded = Group::new(
            Delimiter::Brace,
            expand_items(&items, &options.or(defaults), around, mistakes),
        );
        expanded.set_span(contents.span());
        tokens.pop();
        tokens.push(expanded.into());
    }
    quote!(#(# #attributes)* #(#tokens)*)
}

/// A function that nothing can reach, and so takes no name. rustc shows its path to whoever calls
/// the formula from ordinary Rust.
fn signpost(header: &Header) -> TokenStream {
    let (name, conditions) = (&header.name, header.attributes_named("cfg"));
    let module = format_ident!(
        "to_call_the_formula_{name}_from_rust_make_it_a_construction",
        span = name.span()
    );
    quote! {
        #(# #conditions)*
        #[allow(dead_code, non_snake_case, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        mod #module { fn #name() {} }
    }
}

/// Stands in for a broken definition, so that its callers give no further errors.
fn stand_in(item: &Item, header: Header, defaults: &Options) -> TokenStream {
    let role = item.marker.as_ref().map_or(Role::Predicate, |marker| marker.role);
    let written =
        item.marker.as_ref().and_then(|marker| Options::parse(marker.options.clone()).ok());
    let options = Options { cascade: None, ..written.unwrap_or_default().or(defaults) };
    let header = Header { body: Group::new(Delimiter::Brace, quote!(1)), ..header };
    let constant = |mut definition: Definition| {
        let result = match definition.output {
            Output::Bool => quote!(1 > 0),
            Output::Rounded(shape, _) if shape.dimension().is_some() => {
                let ones = std::iter::repeat_n(quote!(1), shape.coordinates());
                quote!([#(#ones),*])
            }
            _ => quote!(1),
        };
        definition.body = grammar::parse(&Group::new(Delimiter::Brace, result)).ok()?.into();
        let scope = &Default::default();
        Plan::new(&definition, lower(&definition, scope, None).ok()?, scope).ok()
    };
    let instances =
        Definition::parse(&header, &Marker::of_call(role, TokenStream::new()), &options).ok();
    if let Some(plans) =
        instances.and_then(|all| all.into_iter().map(constant).collect::<Option<Vec<_>>>())
    {
        return rust::definition(&plans, Types::AsWritten);
    }
    let Header { attributes, visibility, name, generics, parameters, output, clauses, .. } = header;
    quote! {
        #(# #attributes)* #[allow(unused)]
        #visibility fn #name <#(#generics)*> #parameters #(#output)* where #(#clauses)* { ::core::unreachable!() }
    }
}
