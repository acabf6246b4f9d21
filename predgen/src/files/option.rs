//! Reads the options whose values are written in Rust.

use proc_macro2::{TokenStream, TokenTree};

use super::error::Error;
use crate::error::{HELP, Result, mistake};
use crate::limits;
use crate::syntax::tokens::walk;

/// Parses the value of an option as Rust tokens.
pub fn option<T>(
    name: &str,
    text: &str,
    parse: impl Fn(&[TokenTree]) -> Result<T>,
) -> std::result::Result<T, Error> {
    let lexed = text.parse::<TokenStream>().map_err(|error| {
        mistake(error.span(), "it is not made of Rust tokens", "match its brackets and quotes")
    });
    let parsed = lexed.and_then(|tokens| {
        walk(tokens.clone(), limits::TYPE_TOKENS, drop)?;
        parse(&tokens.into_iter().collect::<Vec<_>>())
    });
    parsed.map_err(|error| {
        let message = error.to_string();
        let (cause, fix) = message.split_once(HELP).unwrap_or((&message, "write it as in Rust"));
        Error::new(format!("`{text}` is not a valid {name}: {cause}"), fix)
    })
}
