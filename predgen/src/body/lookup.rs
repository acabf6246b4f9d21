//! Finds what a name means: a variable, a constant, or a definition.
//!
//! What the definition's own module has comes before the files that it includes. A name that could
//! mean two other things is refused.

use std::rc::Rc;

use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::built_ins::is_known_owner;
use super::functions::Function;
use super::value::{Unbounded, Value};
use super::{Flow, Lowerer, ReadyMade, refuse};
use crate::error::{Error, Result, mistake, nearest};
use crate::graph::{RustType, Truth};
use crate::limits;
use crate::scope::{Callee, Constant, Scope, catalogue, constants};
use crate::syntax::ast::Path;

impl Lowerer {
    pub(super) fn named(&mut self, path: &Path) -> Flow<Value> {
        if let Some(place) = self.place_of(path) {
            return self.read(path, &place);
        }
        match self.local_item(path) {
            Some((constant, true)) => return self.invoke(&constant, Vec::new(), path.name.span()),
            Some((function, false)) => return Ok(Value::Function(Rc::new(function))),
            None => {}
        }
        match self
            .literal_constant(path)?
            .or_else(|| constants::of_std(path).map(Constant::Literal))
        {
            Some(Constant::Literal(number)) => {
                return Ok(Value::Scalar(self.exact_constant(&number)));
            }
            Some(Constant::Count(number)) => {
                return Ok(Value::Scalar(self.exact_constant(&number).typed(RustType::Counter)));
            }
            _ => {}
        }
        self.known_constant(&path.parent(), &path.name.to_string())
            .map_or_else(|| self.opaque_constant(path), Ok)
    }

    fn known_constant(&mut self, owner: &str, name: &str) -> Option<Value> {
        let sign = match (owner, name) {
            ("", "true" | "false") => {
                return Some(Value::Truth(Truth::constant(&mut self.graph, name == "true")));
            }
            ("" | "Option", "None") => return Some(self.option(None)),
            ("f64" | "f32", "INFINITY") => return Some(self.infinity(1.0)),
            ("f64" | "f32", "NEG_INFINITY") => return Some(self.infinity(-1.0)),
            ("" | "Sign", "Negative") | ("" | "Ordering", "Less") => -1.0,
            ("" | "Sign", "Zero") | ("" | "Ordering", "Equal") => 0.0,
            ("" | "Sign", "Positive") | ("" | "Ordering", "Greater") => 1.0,
            _ => return self.library_constant(owner, name),
        };
        Some(Value::Scalar(self.constant(sign).typed(RustType::SignValue)))
    }

    pub(super) fn infinity(&mut self, side: f64) -> Value {
        Value::Unbounded(Box::new(Unbounded { side: self.constant(side), finite: None }))
    }

    /// A constant whose value only rustc knows becomes one more input.
    fn opaque_constant(&mut self, path: &Path) -> Flow<Value> {
        let (label, span) = (path.to_string(), path.name.span());
        if path.name == "NAN" && matches!(path.parent().as_str(), "f64" | "f32") {
            return refuse(
                span,
                format!("`{label}` is not finite, and every value in a definition is"),
                "return an `Option`, and `None` here",
            );
        }
        if !path.is_in_capitals() {
            return Err(self.variables.unknown(path).into());
        }
        if !self.scopes().first().is_some_and(|scope| scope.sees_rust) {
            let fix = format!(
                "a file needs `const {}: f64 = 0.5;`, with a literal, beside the definition",
                path.name
            );
            return refuse(span, format!("the value of `{label}` is not known here"), fix);
        }
        let index =
            self.constants.iter().position(|known| known.to_string() == label).unwrap_or_else(
                || {
                    self.constants.push(path.clone());
                    self.constants.len() - 1
                },
            );
        if self.inputs.len() + index >= limits::INPUTS {
            return refuse(
                span,
                format!("there are more than {} coordinates and constants", limits::INPUTS),
                "use fewer",
            );
        }
        Ok(Value::Scalar(self.graph.input(self.inputs.len() + index).into()))
    }

    /// The constant at `path`, if it is written as a literal.
    pub(super) fn literal_constant(&mut self, path: &Path) -> Result<Option<Constant>> {
        let (name, Some((own, included))) = (path.to_string(), self.scopes().split_first()) else {
            return Ok(None);
        };
        let mut found = included.iter().filter_map(|scope| scope.constants.get(&name));
        let constant = match own.constants.get(&name).or_else(|| found.next()) {
            None | Some(Constant::Opaque) => return Ok(None),
            Some(Constant::Ambiguous) => return Err(defined_twice(&path.name)),
            Some(constant) => constant.clone(),
        };
        if !own.constants.contains_key(&name) {
            if found.any(|other| *other != constant) {
                return Err(defined_twice(&path.name));
            }
            let is_new = self.remarks.included_constants.iter().all(|(one, _)| *one != path.name);
            if let (Constant::Literal(value) | Constant::Count(value), true) =
                (&constant, own.sees_rust && is_new)
            {
                self.remarks.included_constants.push((path.name.clone(), value.to_f64_up()));
            }
        }
        Ok(Some(constant))
    }

    /// The scope that has the definition `name`.
    pub(super) fn scope_of_callee(&self, name: &Ident) -> Result<Option<Rc<Scope>>> {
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

    /// The scope of the definition that a call names, unless it names none.
    pub(super) fn scope_for(&mut self, path: &Path, is_method: bool) -> Flow<Option<Rc<Scope>>> {
        let (name, module) = (path.name.unraw().to_string(), path.parent());
        if let Some(module) = catalogue::MODULES.into_iter().find(|own| *own == module) {
            return self.ready_made(module, &path.name).map(Some);
        }
        // A definition hides a built-in function or method, except in its own body.
        let is_own = self.frames.last().is_some_and(|frame| frame.name == name)
            && (is_method || Function::named(&name).is_some());
        Ok(if is_own || !module.is_empty() { None } else { self.scope_of_callee(&path.name)? })
    }

    fn ready_made(&mut self, module: &str, name: &Ident) -> Flow<Rc<Scope>> {
        let (span, name) = (name.span(), &name.unraw().to_string());
        if !catalogue::names(module).any(|own| own == name) {
            let fix = ready_made_as(name).or_else(|| nearest(name, catalogue::names(module)));
            let fix = fix.unwrap_or_else(|| {
                "only those that are written in the language can be called".into()
            });
            return refuse(span, format!("`{module}` has no definition `{name}`"), fix);
        }
        let holds = |scope: &&Rc<Scope>| {
            scope.origin.as_deref() == Some(module)
                && scope.callee(name).is_some_and(Callee::is_public)
        };
        if let Some(scope) = self.catalogue.iter().find(holds) {
            return Ok(scope.clone());
        }
        let scope = catalogue::scope_of(module, name).ok_or_else(|| {
            mistake(span, format!("`{name}` cannot be read"), "report this fault")
        })?;
        self.catalogue.push(scope.clone());
        Ok(scope)
    }

    /// The scope of a ready-made definition that is called by its bare name, after a `use`.
    ///
    /// A file shows its `use`. The macro cannot see one, so it has rustc check what the name means.
    pub(super) fn imported(&mut self, path: &Path, is_method: bool) -> Flow<Option<Rc<Scope>>> {
        let name = path.name.unraw().to_string();
        let Some(own) =
            self.scopes().first().filter(|_| !is_method && path.modules.is_empty()).cloned()
        else {
            return Ok(None);
        };
        if Function::named(&name).is_some() || own.plain_functions.contains(&name) {
            return Ok(None);
        }
        let import = own.imports.iter().find(|(imported, _)| *imported == name);
        let is_shown = |module: &str| match import {
            Some((_, path)) => path.ends_with(&format!("predgen_runtime::{module}::{name}")),
            None => own
                .imports
                .iter()
                .any(|(_, path)| path.ends_with(&format!("predgen_runtime::{module}::*"))),
        };
        let has_it = |module: &&str| catalogue::names(module).any(|own| own == name);
        let Some(module) = catalogue::MODULES
            .into_iter()
            .filter(has_it)
            .find(|module| own.sees_rust || is_shown(module))
        else {
            return Ok(None);
        };
        let scope = self.ready_made(module, &path.name)?;
        let is_new = self.remarks.ready_made.iter().all(|one| one.name != path.name);
        if let (Some(Callee::Defined(all)), true) =
            (scope.callee(&name), is_new && self.frames.len() == 1)
        {
            self.remarks.ready_made.push(ReadyMade {
                name: path.name.clone(),
                module,
                definition: all[0].clone(),
            });
        }
        Ok(Some(scope))
    }

    /// The mistake of a call that means nothing.
    pub(super) fn unknown(&self, path: &Path, is_method: bool) -> Error {
        let (name, module, span) =
            (&path.name.unraw().to_string(), path.parent(), path.name.span());
        if name == "new" && !module.is_empty() {
            let fix = match module.as_str() {
                "Vec" => "use an array, as in `[0.0; 4]`, and assign to its elements".into(),
                _ => format!("name its fields, as in `{module} {{ x: a, y: b }}`"),
            };
            return mistake(span, format!("a definition cannot call `{module}::new`"), fix);
        } else if !module.is_empty() && !is_known_owner(&module) {
            let fix = "a macro sees only its own item; put both in one `#[predicate] mod`, or share a file through `include(…)`";
            return mistake(span, format!("a definition cannot call into `{module}`"), fix);
        }
        let own = self.scopes().iter().flat_map(|scope| scope.names());
        let fix = match name.as_str() {
            _ if self
                .scopes()
                .first()
                .is_some_and(|scope| scope.plain_functions.contains(name)) =>
            {
                Some("mark it `#[formula]`".into())
            }
            "signum" => Some("use `sign`, which is 0 at zero".into()),
            "copysign" | "is_sign_negative" | "is_sign_positive" => {
                Some("an exact zero has no sign; compare with zero, as in `x < 0.0`".into())
            }
            "Ok" | "Err" => Some("return an `Option`".into()),
            "iter_mut" | "push" => Some(
                "keep an array of fixed length, and assign to its elements by their indices".into(),
            ),
            "powf" => Some("write a whole power as `x^2`, and a root as `sqrt(x)`".into()),
            "floor" | "ceil" | "round" | "trunc" => {
                Some(format!("write it as a method: `x.{name}()`"))
            }
            "sin" | "cos" | "tan" | "asin" | "acos" | "atan" | "atan2" | "sin_cos" | "angle"
            | "angle_between" | "exp" | "ln" | "log" | "cbrt" => Some(
                "only algebraic functions can be exact; compare angles through `dot` and `cross`, or take the value as a parameter"
                    .into(),
            ),
            _ => ready_made_as(name)
                .filter(|_| !is_method)
                .or_else(|| nearest(name, Function::names().chain(own))),
        };
        let fix = fix.unwrap_or_else(|| {
            format!("the functions are {}; to call one of your own, move it inside this body, or mark it `#[formula]` and put both in one `#[predicate] mod`", Function::list())
        });
        mistake(span, format!("unknown function `{name}`"), fix)
    }
}

fn ready_made_as(name: &str) -> Option<String> {
    let module = catalogue::MODULES
        .into_iter()
        .find(|module| catalogue::names(module).any(|own| own == name))?;
    Some(format!("for the ready-made one, add `use predgen_runtime::{module}::{name};`"))
}

fn defined_twice(name: &Ident) -> Error {
    let cause = format!(
        "`{name}` is defined more than once, in this module and the files that it includes"
    );
    mistake(name.span(), cause, "give each its own name")
}
