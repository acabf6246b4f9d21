//! Finds a name in a definition's own module, or else in the files that it includes.
//!
//! What the module itself defines comes first. A name that could mean two other things is refused.

use std::rc::Rc;

use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::lower::Lowerer;
use crate::dyadic::Dyadic;
use crate::error::{Error, Result, mistake};
use crate::scope::{Constant, Scope};
use crate::syntax::ast::Path;

impl Lowerer {
    /// The value of the constant at `path`, if it is written as a literal.
    pub fn literal_constant(&mut self, path: &Path) -> Result<Option<Dyadic>> {
        let (name, Some((own, included))) = (path.to_string(), self.scopes().split_first()) else {
            return Ok(None);
        };
        let mut found = included.iter().filter_map(|scope| scope.constants.get(&name));
        let value = match own.constants.get(&name).or_else(|| found.next()) {
            None | Some(Constant::Opaque) => return Ok(None),
            Some(Constant::Ambiguous) => return Err(defined_twice(&path.name)),
            Some(Constant::Literal(value)) => value.clone(),
        };
        if !own.constants.contains_key(&name) {
            if found.any(|other| *other != Constant::Literal(value.clone())) {
                return Err(defined_twice(&path.name));
            }
            let is_new = self.remarks.included_constants.iter().all(|(one, _)| *one != path.name);
            if own.sees_rust && is_new {
                self.remarks.included_constants.push((path.name.clone(), value.to_f64_up()));
            }
        }
        Ok(Some(value))
    }

    /// The scope that has the definition `name`.
    pub fn scope_of_callee(&self, name: &Ident) -> Result<Option<Rc<Scope>>> {
        let (label, Some((own, included))) =
            (name.unraw().to_string(), self.scopes().split_first())
        else {
            return Ok(None);
        };
        if own.callee(&label).is_some() {
            return Ok(Some(own.clone()));
        }
        let mut found = included.iter().filter(|scope| scope.callee(&label).is_some());
        let Some(first) = found.next() else { return Ok(None) };
        // One file may be included twice.
        if own.plain_functions.contains(&label) || found.any(|other| !Rc::ptr_eq(first, other)) {
            return Err(defined_twice(name));
        }
        Ok(Some(first.clone()))
    }
}

fn defined_twice(name: &Ident) -> Error {
    let cause = format!(
        "`{name}` is defined more than once, in this module and the files that it includes"
    );
    mistake(name.span(), cause, "give each its own name")
}
