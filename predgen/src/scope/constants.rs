//! The constants whose values the compiler can see.

use std::collections::HashMap;
use std::f64::consts;

use proc_macro2::TokenTree;
use syn::ext::IdentExt;

use crate::dyadic::Dyadic;
use crate::syntax::ast::Path;
use crate::syntax::item::Item;
use crate::syntax::literal;
use crate::syntax::tokens::{is_attribute, is_punct, is_word};

#[derive(Clone, PartialEq)]
pub enum Constant {
    /// `const NAME: f64 = literal;`
    Literal(Dyadic),
    /// Any other `const`, a `static` or an import. Only rustc knows its value.
    Opaque,
    /// It is written twice, with different literals.
    Ambiguous,
}

/// The constants that `items` define or import.
pub fn of_items(items: &[Item]) -> HashMap<String, Constant> {
    let mut constants = HashMap::new();
    for (name, value) in items.iter().filter_map(literal_of) {
        let known = constants.entry(name).or_insert_with(|| Constant::Literal(value.clone()));
        if *known != Constant::Literal(value) {
            *known = Constant::Ambiguous;
        }
    }
    for name in items.iter().flat_map(declared_names) {
        constants.entry(name).or_insert(Constant::Opaque);
    }
    constants
}

/// The name of a `const` or a `static`, or those that a `use` imports. A glob gives `*`.
pub fn declared_names(item: &Item) -> Vec<String> {
    let is_keyword = |tree| ["const", "static", "use", "fn"].iter().any(|word| is_word(tree, word));
    match &item.tokens[item.tokens.iter().position(is_keyword).unwrap_or(0)..] {
        [keyword, paths @ ..] if is_word(keyword, "use") => imported_names(paths),
        [keyword, TokenTree::Ident(name), colon, ..]
            if is_keyword(keyword) && is_punct(colon, ':') =>
        {
            vec![name.unraw().to_string()]
        }
        _ => Vec::new(),
    }
}

/// The names that a `use` imports, each of which ends a path. Nested lists go on a stack, since
/// they could be too deep to recurse into.
fn imported_names(paths: &[TokenTree]) -> Vec<String> {
    let (mut names, mut lists) = (Vec::new(), vec![paths.to_vec()]);
    while let Some(list) = lists.pop() {
        for path in list.split(|tree| is_punct(tree, ',') || is_punct(tree, ';')) {
            match path.last() {
                Some(TokenTree::Group(inner)) => lists.push(inner.stream().into_iter().collect()),
                last => names.extend(last.map(ToString::to_string)),
            }
        }
    }
    names
}

/// The name and the value of `const NAME: f64 = literal;`, unless it depends on a `cfg`.
fn literal_of(item: &Item) -> Option<(String, Dyadic)> {
    let start = item.tokens.iter().position(|tree| is_word(tree, "const"))?;
    let [_, TokenTree::Ident(name), _, written, _, sign @ .., TokenTree::Literal(text), _] =
        &item.tokens[start..]
    else {
        return None;
    };
    let is_conditional = item.attributes.iter().any(|attribute| is_attribute(attribute, "cfg"));
    let value =
        literal::number(text).ok().filter(|_| is_word(written, "f64") && !is_conditional)?;
    match sign {
        [] => Some((name.unraw().to_string(), value)),
        [minus] if is_punct(minus, '-') => Some((name.unraw().to_string(), -&value)),
        _ => None,
    }
}

/// `f64::EPSILON`, `std::f64::consts::PI` and the like.
pub fn of_std(path: &Path) -> Option<Dyadic> {
    let text = path.to_string();
    let text = text.trim_start_matches("::");
    let name = ["std::", "core::"].iter().find_map(|root| text.strip_prefix(root)).unwrap_or(text);
    Some(Dyadic::of(match name.strip_prefix("f64::")? {
        "EPSILON" => f64::EPSILON,
        "MAX" => f64::MAX,
        "MIN" => f64::MIN,
        "MIN_POSITIVE" => f64::MIN_POSITIVE,
        "consts::E" => consts::E,
        "consts::PI" => consts::PI,
        "consts::TAU" => consts::TAU,
        "consts::SQRT_2" => consts::SQRT_2,
        _ => return None,
    }))
}
