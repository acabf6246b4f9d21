//! The attributes of predgen. Use them through `predgen-runtime`, which re-exports and explains them.

#![allow(missing_docs, reason = "rustdoc would append them to those of the re-exports")]

use proc_macro::TokenStream;

#[proc_macro_attribute]
pub fn predicate(options: TokenStream, item: TokenStream) -> TokenStream {
    predgen::expand(options.into(), item.into()).into()
}

#[proc_macro_attribute]
pub fn construction(options: TokenStream, item: TokenStream) -> TokenStream {
    predgen::expand_construction(options.into(), item.into()).into()
}
