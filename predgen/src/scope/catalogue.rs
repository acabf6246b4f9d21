//! The runtime's ready-made definitions, as formulas.
//!
//! A package cannot read another's files, so `catalogue.pred` is generated from the runtime's
//! sources, and a test keeps it fresh. Each of its sections comes from one file, and is parsed only
//! when a body calls into it.

use std::rc::Rc;

use super::module::Scope;
use crate::error::mistake;

const TEXT: &str = include_str!("catalogue.pred");

/// The runtime's modules that hold definitions.
pub const MODULES: [&str; 2] = ["predicates", "constructions"];

fn sections(module: &str) -> impl Iterator<Item = &'static str> {
    TEXT.split("\n// ").filter_map(move |section| section.strip_prefix(module))
}

fn public_names(section: &str) -> impl Iterator<Item = &str> {
    section.split("pub fn ").skip(1).filter_map(|rest| rest.split(['(', '<']).next())
}

pub fn names(module: &str) -> impl Iterator<Item = &'static str> {
    sections(module).flat_map(public_names)
}

/// The scope in which `module` defines `name`.
pub fn scope_of(module: &str, name: &str) -> Option<Rc<Scope>> {
    let section = sections(module).find(|section| public_names(section).any(|own| own == name))?;
    let refuse = &mut |path: &syn::LitStr| {
        Err(mistake(path.span(), "the catalogue includes a file", "remove that"))
    };
    let scopes = Scope::of_file(section.parse().ok()?, module, refuse).ok()?;
    scopes.into_iter().find(|scope| scope.callee(name).is_some())
}
