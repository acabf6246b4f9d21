//! Fills in templates of code.
//!
//! Text that is lexed once is several times faster than `quote!`, both for the unoptimised macro to
//! run and for `rustc` to compile.

use std::fmt::{Display, Write};

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;

use crate::host;

/// The template, with each `$name` replaced by the value of that name.
macro_rules! code {
    ($template:expr, $($name:ident $(= $value:expr)?),+ $(,)?) => {
        $crate::emit::rust::template::fill(
            $template,
            &[$((stringify!($name), &code!(@ $name $($value)?))),+],
        )
    };
    (@ $name:ident) => { $name };
    (@ $name:ident $value:expr) => { $value };
}
pub(super) use code;

/// A name that has no value stays, and so fails to compile.
pub fn fill(template: &str, values: &[(&str, &dyn Display)]) -> String {
    let mut pieces = template.split('$');
    let mut code = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let length = piece.find(|c: char| !c.is_ascii_lowercase() && c != '_');
        let (name, rest) = piece.split_at(length.unwrap_or(piece.len()));
        let _ = match values.iter().find(|(known, _)| *known == name) {
            Some((_, value)) => write!(code, "{value}{rest}"),
            None => write!(code, "${piece}"),
        };
    }
    code
}

/// `items`, with a comma after each.
pub fn list(items: impl IntoIterator<Item: Display>) -> String {
    let mut list = String::new();
    for item in items {
        let _ = write!(list, "{item}, ");
    }
    list
}

/// `text` if `condition` holds, and otherwise nothing.
pub fn when(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}

/// The tokens of `code`, each with the span of the macro's attribute.
pub fn lex(code: &str) -> TokenStream {
    let tokens = code.parse().unwrap_or_else(
        |_| quote!(::core::compile_error!("predgen printed code that does not lex");),
    );
    // rustc gives them that span itself. rust-analyzer takes a token's offset in `code` for a place
    // in the user's file, and panics with "invalid offset" if that lies beyond the file's end.
    if host::is_rust_analyzer() { respanned(tokens, Span::call_site()) } else { tokens }
}

fn respanned(tokens: TokenStream, span: Span) -> TokenStream {
    let respan = |mut tree: TokenTree| {
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), respanned(group.stream(), span)).into();
        }
        tree.set_span(span);
        tree
    };
    tokens.into_iter().map(respan).collect()
}
