//! The constants whose values the compiler can see.

use std::collections::HashMap;
use std::f64::consts;

use proc_macro2::TokenTree;
use syn::ext::IdentExt;

use crate::dyadic::Dyadic;
use crate::syntax::ast::Path;
use crate::syntax::item::Item;
use crate::syntax::literal;
use crate::syntax::signature::Number;
use crate::syntax::tokens::{is_attribute, is_punct, is_word};

/// Longer paths of imports are dropped, so that deep lists take linear time.
const LONGEST_PATH: usize = 1000;

#[derive(Clone, PartialEq)]
pub enum Constant {
    /// `const NAME: f64 = literal;`
    Literal(Dyadic),
    /// `const NAME: usize = literal;`, or the same for another type of integer.
    Count(Dyadic),
    /// Any other `const`, a `static` or an import. Only rustc knows its value.
    Opaque,
    /// It is written twice, with different literals.
    Ambiguous,
}

/// The constants that `items` define or import.
pub fn of_items(items: &[Item]) -> HashMap<String, Constant> {
    let mut constants = HashMap::new();
    for (name, value) in items.iter().filter_map(literal_of) {
        let known = constants.entry(name).or_insert_with(|| value.clone());
        if *known != value {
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
        [keyword, ..] if is_word(keyword, "use") => {
            imports(item).into_iter().map(|(name, _)| name).collect()
        }
        [keyword, TokenTree::Ident(name), colon, ..]
            if is_keyword(keyword) && is_punct(colon, ':') =>
        {
            vec![name.unraw().to_string()]
        }
        _ => Vec::new(),
    }
}

/// Each name that a `use` imports, with its path. Nested lists go on a stack, since they could be
/// too deep to recurse into.
pub fn imports(item: &Item) -> Vec<(String, String)> {
    let Some(start) = item.tokens.iter().take(3).position(|tree| is_word(tree, "use")) else {
        return Vec::new();
    };
    let (mut names, mut lists) =
        (Vec::new(), vec![(String::new(), item.tokens[start + 1..].to_vec())]);
    while let Some((prefix, list)) = lists.pop() {
        for entry in list.split(|tree| is_punct(tree, ',') || is_punct(tree, ';')) {
            let mut path = if prefix.len() > LONGEST_PATH { String::new() } else { prefix.clone() };
            let own = entry
                .iter()
                .take_while(|tree| !is_word(tree, "as") && !matches!(tree, TokenTree::Group(_)));
            path.extend(own.map(ToString::to_string));
            match entry.last() {
                Some(TokenTree::Group(inner)) => {
                    lists.push((path, inner.stream().into_iter().collect()))
                }
                last => names.extend(last.map(|name| (name.to_string(), path))),
            }
        }
    }
    names
}

/// The name and the value of `const NAME: f64 = literal;`, unless it depends on a `cfg`.
fn literal_of(item: &Item) -> Option<(String, Constant)> {
    let start = item.tokens.iter().position(|tree| is_word(tree, "const"))?;
    let [_, TokenTree::Ident(name), _, written, _, sign @ .., TokenTree::Literal(text), _] =
        &item.tokens[start..]
    else {
        return None;
    };
    let is_conditional = item.attributes.iter().any(|attribute| is_attribute(attribute, "cfg"));
    let number = Number::named(&written.to_string()).filter(|_| !is_conditional)?;
    let (kind, value): (fn(_) -> _, _) = match number {
        Number::F64 => (Constant::Literal, literal::number(text).ok()?),
        Number::F32 => (Constant::Literal, literal::single(text)?),
        _ if number.is_integer() => (Constant::Count, literal::number(text).ok()?),
        _ => return None,
    };
    match sign {
        [] => Some((name.unraw().to_string(), kind(value))),
        [minus] if is_punct(minus, '-') => Some((name.unraw().to_string(), kind(-&value))),
        _ => None,
    }
}

/// `f64::EPSILON`, `std::f64::consts::PI` and the like.
pub fn of_std(path: &Path) -> Option<Dyadic> {
    let text = path.to_string();
    let text = text.trim_start_matches("::");
    let name = ["std::", "core::"].iter().find_map(|root| text.strip_prefix(root)).unwrap_or(text);
    Some(Dyadic::of(match name {
        "f32::EPSILON" => f32::EPSILON.into(),
        "f32::MAX" => f32::MAX.into(),
        "f32::MIN" => f32::MIN.into(),
        "f64::EPSILON" => f64::EPSILON,
        "f64::MAX" => f64::MAX,
        "f64::MIN" => f64::MIN,
        "f64::MIN_POSITIVE" => f64::MIN_POSITIVE,
        "f64::consts::E" => consts::E,
        "f64::consts::PI" => consts::PI,
        "f64::consts::TAU" => consts::TAU,
        "f64::consts::SQRT_2" => consts::SQRT_2,
        _ => return None,
    }))
}
