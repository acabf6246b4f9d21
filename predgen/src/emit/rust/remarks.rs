//! Prints items that make rustc warn or fail where a body may not mean what its author expects.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

use crate::error::Mistakes;
use crate::graph::Remarks;
use crate::syntax::item::Item;
use crate::syntax::tokens::is_attribute;

/// The items that stand beside the definition `item`.
pub fn remarks(item: &Item, remarks: Remarks) -> TokenStream {
    let Remarks { warnings, included_constants, .. } = remarks;
    let (mut distinct, mut statements) = (Mistakes::default(), TokenStream::new());
    warnings.into_iter().for_each(|warning| distinct.push(warning));
    // On stable Rust a macro can warn only by using something deprecated.
    for warning in distinct.finish().err().into_iter().flatten() {
        let (note, name) = (warning.to_string(), Ident::new("NotAsInRust", warning.span()));
        statements.extend(quote_spanned! {warning.span()=> {
            #[deprecated(note = #note)]
            struct #name;
            let _ = #name;
        }});
    }
    // Only rustc knows whether the user has a constant with the name of an included one. If so, the
    // name as a pattern compares the two values, and otherwise it matches anything.
    for (name, value) in included_constants {
        let refusal = format!(
            "`{name}` is both your constant and another in an included file\nhelp: rename one, or write yours as `self::{name}`"
        );
        let value = Literal::f64_suffixed(value);
        statements.extend(quote_spanned! {name.span()=>
            #[allow(non_snake_case, unreachable_patterns, unused_variables, clippy::all, clippy::pedantic)]
            match #value { #name => (), _ => ::core::panic!(#refusal) };
        });
    }
    if statements.is_empty() {
        return statements;
    }
    let applies = |attribute: &&_| {
        ["cfg", "allow", "warn", "deny"].iter().any(|name| is_attribute(attribute, name))
    };
    let attributes = item.attributes.iter().filter(applies);
    quote!(#(# #attributes)* const _: () = { #statements };)
}
