//! The `#[predicate]` attribute. Use it through `predgen-runtime`, which re-exports it.

use proc_macro::TokenStream;

/// Compiles a polynomial into a function that returns its exact sign.
#[proc_macro_attribute]
pub fn predicate(options: TokenStream, item: TokenStream) -> TokenStream {
    predgen::expand(options.into(), item.into()).into()
}
