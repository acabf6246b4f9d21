//! What the user says that type names stand for: in the option `types`, or by the structs and the
//! aliases of a module.

use proc_macro2::{Delimiter, Ident, TokenTree};
use quote::quote;
use syn::Type;

use super::item::Item;
use super::tokens::{is_punct, is_word, parse_short, split_at_commas};
use super::types::last_segment;

#[derive(Clone)]
pub struct Alias {
    pub name: Ident,
    pub meaning: Meaning,
    /// The text of the item that declares it, unless it comes from the option.
    pub declaration: Option<String>,
}

#[derive(Clone)]
pub enum Meaning {
    Type(Box<Type>),
    /// Each field of a struct, by its name or its position.
    Fields(Vec<(String, Type)>),
}

impl Alias {
    /// `Name = type` or `Name = { field: type, … }`.
    pub fn of_option(piece: &[TokenTree]) -> Option<Self> {
        let (name, meaning) = piece.split_at(piece.iter().position(|tree| is_punct(tree, '='))?);
        let name = last_segment(&parse_short(name).ok()?)?.ident.clone();
        let meaning = match &meaning[1..] {
            [TokenTree::Group(list)] if list.delimiter() == Delimiter::Brace => {
                let fields = split_at_commas(list.stream());
                Meaning::Fields(fields.iter().map(|one| named_field(one)).collect::<Option<_>>()?)
            }
            written => Meaning::Type(parse_short(written).ok()?),
        };
        Some(Self { name, meaning, declaration: None })
    }

    /// The meaning of a `struct` or a `type` without generic parameters.
    pub fn of_item(item: &Item) -> Option<Self> {
        let start = item
            .tokens
            .iter()
            .take(3)
            .position(|tree| is_word(tree, "struct") || is_word(tree, "type"))?;
        let [_, TokenTree::Ident(name), rest @ ..] = &item.tokens[start..] else { return None };
        let meaning = match rest {
            [TokenTree::Group(list), ..] => {
                let field = |(at, one): (usize, &Vec<TokenTree>)| match list.delimiter() {
                    Delimiter::Brace => named_field(one),
                    _ => Some((at.to_string(), parse_short(past_modifiers(one)).ok()?)),
                };
                Meaning::Fields(
                    split_at_commas(list.stream()).iter().enumerate().filter_map(field).collect(),
                )
            }
            [equals, written @ .., _] if is_punct(equals, '=') => {
                Meaning::Type(parse_short(written).ok()?)
            }
            _ => return None,
        };
        let Item { attributes, tokens, .. } = item;
        let declaration = Some(quote!(#(# #attributes)* #(#tokens)*).to_string());
        Some(Self { name: name.clone(), meaning, declaration })
    }
}

fn named_field(trees: &[TokenTree]) -> Option<(String, Type)> {
    let [name @ (TokenTree::Ident(_) | TokenTree::Literal(_)), colon, written @ ..] =
        past_modifiers(trees)
    else {
        return None;
    };
    is_punct(colon, ':').then_some((name.to_string(), parse_short(written).ok()?))
}

/// A field without its attributes and its visibility.
fn past_modifiers(trees: &[TokenTree]) -> &[TokenTree] {
    let mut rest = trees;
    loop {
        rest = match rest {
            [hash, _, rest @ ..] if is_punct(hash, '#') => rest,
            [word, TokenTree::Group(_), rest @ ..] if is_word(word, "pub") && !rest.is_empty() => {
                rest
            }
            [word, rest @ ..] if is_word(word, "pub") => rest,
            _ => return rest,
        };
    }
}
