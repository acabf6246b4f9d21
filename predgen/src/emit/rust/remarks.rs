//! Prints items that make rustc warn or fail where a body may not mean what its author expects.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::template::{lex, list};
use crate::body::{ReadyMade, Remarks};
use crate::error::Mistakes;
use crate::syntax::item::Item;
use crate::syntax::layout::Layout;
use crate::syntax::tokens::is_attribute;

/// The items that stand beside the definition `item`.
pub fn remarks(item: &Item, remarks: Remarks) -> TokenStream {
    let Remarks { warnings, included_constants, ready_made, runtime, .. } = remarks;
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
    // The call only settles the types of the two functions, and is never made.
    let runtime = runtime.map_or(quote!(::predgen_runtime), |path| quote!(#path));
    for ReadyMade { name, module, definition } in ready_made {
        let module = Ident::new(module, name.span());
        let arguments = lex(&list(definition.arguments.iter().map(|one| any_value(&one.layout))));
        statements.extend(quote_spanned! {name.span()=>
            #[allow(clippy::all, clippy::pedantic)]
            let _ = || #runtime::__ready_made(#runtime::#module::#name, #name)(#arguments);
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

/// A value for a parameter of a ready-made definition.
fn any_value(layout: &Layout) -> String {
    match layout {
        Layout::Point(length) => format!("[0.0_f64; {}]", length.value),
        Layout::Array(element, length) => format!("[{}; {}]", any_value(element), length.value),
        Layout::Tuple(all) => format!("({})", list(all.iter().map(any_value))),
        Layout::Reference(to) => format!("&{}", any_value(to)),
        Layout::Convertible => "0.0_f64".into(),
        _ => "::core::default::Default::default()".into(),
    }
}
