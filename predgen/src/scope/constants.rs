//! The constants whose values the compiler can see.

use std::f64::consts;

use proc_macro2::TokenTree;

use crate::dyadic::Dyadic;
use crate::syntax::ast::Path;
use crate::syntax::item::Item;
use crate::syntax::literal;
use crate::syntax::tokens::{is_attribute, is_punct, is_word};

/// The name and the value of `const NAME: f64 = literal;`, unless it depends on a `cfg`.
pub fn of_item(item: &Item) -> Option<(String, Dyadic)> {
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
        [] => Some((name.to_string(), value)),
        [minus] if is_punct(minus, '-') => Some((name.to_string(), -&value)),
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
