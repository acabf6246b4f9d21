//! Finds what a call means, and inlines it.

use std::rc::Rc;

use proc_macro2::Span;
use syn::ext::IdentExt;

use super::bindings::fits;
use super::functions::{Call, Function};
use super::lower::{Checked, Lowerer};
use super::rust_types::RustType;
use super::value::{Value, describe};
use crate::error::{ALWAYS_A_RESULT, AS_A_NUMBER, AS_AN_ARRAY, Error, counted, mistake, nearest};
use crate::limits;
use crate::scope::{Callee, Scope, catalogue};
use crate::syntax::ast::Path;
use crate::syntax::item::Definition;
use crate::syntax::signature::Output;

impl Lowerer {
    pub fn call(&mut self, path: &Path, arguments: &[(Value, Span)]) -> Checked<Value> {
        let (name, module) =
            (path.name.unraw().to_string(), path.modules.last().map(ToString::to_string));
        let call = Call { name: &name, span: path.name.span(), arguments };
        let function = Function::named(&name);
        let scope = match module.as_deref() {
            None => {
                // A definition shadows a built-in function, except in its own body.
                let is_own = function.is_some()
                    && self.frames.last().is_some_and(|frame| frame.name == name);
                if is_own { None } else { self.scope_of_callee(&path.name)? }
            }
            Some("f64") => None,
            Some(module) if name == "new" => {
                let cause = format!("a definition cannot make a `{module}`");
                return Err(mistake(call.span, cause, AS_AN_ARRAY).into());
            }
            Some(module) => Some(self.ready_made(module, &call)?),
        };
        match (scope, function) {
            (Some(scope), _) => self.inline(&scope, &call),
            (None, Some(function)) => {
                let value = self.built_in(function, &call)?;
                // A copy keeps the type of each part, where they differ.
                Ok(match function {
                    Function::Identity => value,
                    _ => value.typed(self.type_of_call(function, &call)),
                })
            }
            (None, None) => Err(self.unknown(&call).into()),
        }
    }

    fn ready_made(
        &mut self,
        module: &str,
        &Call { name, span, .. }: &Call<'_>,
    ) -> Checked<Rc<Scope>> {
        if !catalogue::MODULES.contains(&module) {
            let fix = "a macro sees only its own item; put both in one `#[predicate] mod`, or share a file through `include(…)`";
            return Err(
                mistake(span, format!("a definition cannot call into `{module}`"), fix).into()
            );
        }
        if !catalogue::names(module).any(|own| own == name) {
            let fix = ready_made_as(name).or_else(|| nearest(name, catalogue::names(module)));
            let fix = fix.unwrap_or_else(|| {
                "only those that are written in the language can be called".into()
            });
            return Err(mistake(span, format!("`{module}` has no definition `{name}`"), fix).into());
        }
        let holds = |scope: &&Rc<Scope>| {
            scope.origin.as_deref() == Some(module)
                && scope.callee(name).is_some_and(Callee::is_public)
        };
        if let Some(scope) = self.ready_made.iter().find(holds) {
            return Ok(scope.clone());
        }
        let scope = catalogue::scope_of(module, name).ok_or_else(|| {
            mistake(span, format!("`{name}` cannot be read"), "report this fault")
        })?;
        self.ready_made.push(scope.clone());
        Ok(scope)
    }

    fn unknown(&self, &Call { name, span, .. }: &Call<'_>) -> Error {
        let own = self.scopes().iter().flat_map(|scope| scope.names());
        let fix = match name {
            "signum" => Some("use `sign`, which is 0 at zero".into()),
            "is_positive" | "is_negative" | "is_zero" | "is_gt" | "is_lt" | "is_eq" => Some(AS_A_NUMBER.into()),
            "Some" | "Ok" | "Err" => Some(ALWAYS_A_RESULT.into()),
            "iter" | "map" | "zip" | "all" | "any" | "fold" => {
                Some("a definition has no iterators; write the terms out, joined by `+` or `&&`".into())
            }
            "powf" => Some("write a whole power as `x^2`, and a root as `sqrt(x)`".into()),
            "sin" | "cos" | "tan" | "asin" | "acos" | "atan" | "atan2" | "exp" | "ln" | "log" => {
                Some("only algebraic functions can be exact; compare angles through `dot` and `cross`".into())
            }
            _ => ready_made_as(name).or_else(|| nearest(name, Function::names().chain(own))),
        };
        let fix = fix.unwrap_or_else(|| {
            format!("the functions are {}; to call another definition, put both in one `#[predicate] mod`", Function::list())
        });
        mistake(span, format!("unknown function `{name}`"), fix)
    }

    fn inline(&mut self, scope: &Rc<Scope>, call: &Call<'_>) -> Checked<Value> {
        let &Call { name, span, arguments } = call;
        let refuse = |cause: String, fix: &str| Err(Some(mistake(span, cause, fix)));
        let instances = match scope.callee(name) {
            Some(Callee::Defined(instances)) => instances,
            Some(Callee::Broken) | None => return Err(None),
            Some(Callee::Ambiguous) => {
                return refuse(
                    format!("`{name}` is defined more than once"),
                    "give each version its own name",
                );
            }
        };
        if self.frames.iter().any(|frame| frame.name == name && Rc::ptr_eq(&frame.scopes[0], scope))
        {
            return refuse(format!("`{name}` is defined through itself"), "remove the recursion");
        }
        if self.frames.len() > limits::CALL_DEPTH {
            return refuse(
                format!("formulas call one another more than {} deep", limits::CALL_DEPTH),
                "merge some",
            );
        }
        let fitting = instances.iter().find(|instance| require_arguments(instance, call).is_ok());
        let callee = fitting.unwrap_or(&instances[0]);
        require_arguments(callee, call)?;
        let earlier = self.remarks.warnings.len();
        let arguments = arguments.iter().map(|(value, _)| value.clone()).collect();
        let value = self.definition(callee, scope, arguments).map(|value| {
            let rust_type = match callee.output {
                Output::Sign if RustType::of([&value]) == RustType::Sign => RustType::Sign,
                Output::Sign => RustType::CalledPredicate,
                _ if callee.returned.is_integer => RustType::Integer,
                _ => RustType::Real,
            };
            value.typed(rust_type)
        });
        // The user's own definitions are each compiled too, and give their warnings then.
        let Some(origin) = &scope.origin else {
            self.remarks.warnings.truncate(earlier);
            return value;
        };
        if Rc::ptr_eq(scope, &self.scopes()[0]) {
            return value;
        }
        // The tokens of another file have no place that could be shown.
        let at_the_call =
            |error: &Error| Error::new(span, format!("in `{name}` of `{origin}`: {error}"));
        for warning in &mut self.remarks.warnings[earlier..] {
            *warning = at_the_call(warning);
        }
        value.map_err(|error| error.as_ref().map(at_the_call))
    }

    fn built_in(&mut self, function: Function, call: &Call<'_>) -> Checked<Value> {
        let ([earlier @ .., (last, span)], true) =
            (call.arguments, function.is_fold() && call.arguments.len() > 1)
        else {
            return Ok(function.apply(&mut self.graph, call)?);
        };
        earlier.iter().try_rfold(
            Value::Scalar(last.scalar(*span)?.clone()),
            |rest, (first, span)| {
                let joined =
                    function.combine(&mut self.graph, first.scalar(*span)?, rest.scalar(*span)?);
                self.within_limits(Value::Scalar(joined), *span)
            },
        )
    }
}

fn ready_made_as(name: &str) -> Option<String> {
    let module = catalogue::MODULES
        .into_iter()
        .find(|module| catalogue::names(module).any(|own| own == name))?;
    Some(match catalogue::gives_sign(module, name) {
        true => format!("for the ready-made one, write `sign({module}::{name}(…))`"),
        false => format!("for the ready-made one, write `{module}::{name}`"),
    })
}

fn require_arguments(callee: &Definition, call: &Call<'_>) -> Result<(), Error> {
    if callee.arguments.len() != call.arguments.len() {
        return Err(call.wrong_count(&counted(callee.arguments.len(), "argument")));
    }
    let mut pairs = callee.arguments.iter().zip(call.arguments);
    let Some((argument, (value, span))) = pairs.find(|(one, (value, _))| !fits(value, &one.layout))
    else {
        return Ok(());
    };
    let expected = match argument.layout.simple() {
        Some((shape, _)) => describe(shape.dimension()),
        None => {
            format!("a list of {} of other shapes", counted(argument.layout.parts().len(), "value"))
        }
    };
    let fix = format!("see the parameter `{}` of `{}`", argument.name, call.name);
    Err(mistake(*span, format!("expected {expected}, found {}", value.describe()), fix))
}
