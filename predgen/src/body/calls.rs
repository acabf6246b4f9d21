//! Finds what a call means. A definition is inlined.

use std::rc::Rc;

use proc_macro2::Span;
use syn::ext::IdentExt;

use super::closures::Callable;
use super::functions::{Call, Function};
use super::types::{conformed, describe};
use super::value::Value;
use super::variables::Variables;
use super::{Flow, Frame, Lowerer, Stop, refuse};
use crate::error::{Error, counted, mistake};
use crate::graph::RustType;
use crate::limits;
use crate::scope::{Callee, Scope};
use crate::syntax::ast::{Expr, ExprKind, Mutability, Path};
use crate::syntax::item::Definition;
use crate::syntax::layout::Layout;
use crate::syntax::signature::Output;

impl Lowerer {
    pub(super) fn call_expression(&mut self, path: &Path, arguments: &[Expr]) -> Flow<Value> {
        let (length, span) = (self.declared_length.take(), path.name.span());
        let is_borrowed = |one: &Expr| matches!(one.kind, ExprKind::Borrow(_));
        match (path.name.to_string().as_str(), arguments) {
            ("swap", [a, b]) if is_borrowed(a) && is_borrowed(b) => self.swap([a, b]),
            ("from_fn", [function]) if self.scope_of_callee(&path.name)?.is_none() => {
                self.array_from(function, length, span)
            }
            _ => {
                let arguments = self.arguments(arguments)?;
                self.call(path, &arguments, false)
            }
        }
    }

    fn array_from(&mut self, function: &Expr, length: Option<usize>, span: Span) -> Flow<Value> {
        let Some(length) = length else {
            return refuse(
                span,
                "the length of this array is not known here",
                "declare it, as in `let a: [f64; 3] = from_fn(…);`",
            );
        };
        self.require_length(length, span)?;
        let function = (self.expr(function)?, function.span);
        let parts = (0..length).map(|at| {
            let index = self.counter(at as i64);
            self.apply(&function, vec![index])
        });
        parts.collect::<Flow<_>>().and_then(|parts| self.array_of(parts, span))
    }

    /// An argument may also be the name of a function.
    pub(super) fn arguments(&mut self, all: &[Expr]) -> Flow<Vec<(Value, Span)>> {
        let mut values = Vec::new();
        for expr in all {
            values.push(match &expr.kind {
                ExprKind::Name(path) if self.is_function(path) => {
                    (Value::Function(Rc::new(Callable::Named((**path).clone()))), expr.span)
                }
                _ => (self.expr(expr)?, expr.span),
            });
        }
        Ok(values)
    }

    fn is_function(&self, path: &Path) -> bool {
        let name = path.name.to_string();
        let is_bare = || {
            name == "Some"
                || Function::named(&name).is_some()
                || matches!(self.scope_of_callee(&path.name), Ok(Some(_)))
        };
        match path.modules.is_empty() {
            true => {
                self.variables.get(&path.to_string()).is_none()
                    && self.local_item(path).is_none()
                    && is_bare()
            }
            false => name.starts_with(char::is_lowercase),
        }
    }

    /// A method gets its receiver as the first of `arguments`.
    pub(super) fn call(
        &mut self,
        path: &Path,
        arguments: &[(Value, Span)],
        is_method: bool,
    ) -> Flow<Value> {
        let name = path.name.unraw().to_string();
        let call = &Call { name: &name, span: path.name.span(), arguments };
        if let Some(local) = self.local_function(path).filter(|_| !is_method) {
            return self.invoke(
                &local,
                arguments.iter().map(|(value, _)| value.clone()).collect(),
                call.span,
            );
        }
        if let Some(scope) = self.scope_for(path, is_method)? {
            return self.inline(&scope, call);
        }
        if let Some(scope) = self.imported(path, is_method)? {
            let value = self.inline(&scope, call)?;
            // Nothing that is released calls it so, and here it can be the `Sign` that it is in Rust.
            return Ok(if value.rust_type().is_sign() {
                value.typed(RustType::SignValue)
            } else {
                value
            });
        }
        self.built_in(&path.parent(), call, is_method)?
            .map_or_else(|| Err(self.unknown(path, is_method).into()), Ok)
    }

    /// A variable hides a function only if it holds one, so `let dot = dot(a, b);` hides nothing.
    fn local_function(&mut self, path: &Path) -> Option<Rc<Callable>> {
        let held = self
            .variables
            .get(&path.to_string())
            .and_then(|binding| self.held_in(&binding.place).ok());
        if let Some(Value::Function(callable)) = held {
            self.place_of(path);
            return Some(callable);
        }
        self.local_item(path)
            .filter(|(_, is_constant)| !is_constant)
            .map(|(callable, _)| Rc::new(callable))
    }

    fn inline(&mut self, scope: &Rc<Scope>, call: &Call<'_>) -> Flow<Value> {
        let &Call { name, span, arguments } = call;
        let instances = match scope.callee(name) {
            Some(Callee::Defined(instances)) => instances,
            Some(Callee::Broken) | None => return Err(Stop::Mistake(None)),
            Some(Callee::Ambiguous) => {
                return refuse(
                    span,
                    format!("`{name}` is defined more than once"),
                    "give each version its own name",
                );
            }
        };
        if self.frames.iter().any(|frame| frame.name == name && Rc::ptr_eq(&frame.scopes[0], scope))
        {
            return refuse(
                span,
                format!("`{name}` is defined through itself"),
                "write a `for` loop over a fixed range",
            );
        }
        if self.frames.len() > limits::CALL_DEPTH {
            return refuse(
                span,
                format!("formulas call one another more than {} deep", limits::CALL_DEPTH),
                "merge some",
            );
        }
        let fitting = instances.iter().find(|instance| require_arguments(instance, call).is_ok());
        let callee = fitting.unwrap_or(&instances[0]);
        require_arguments(callee, call)?;
        let earlier = self.remarks.warnings.len();
        let mut values = Vec::new();
        for (argument, (value, at)) in callee.arguments.iter().zip(arguments) {
            let is_number = argument.layout.simple().is_some_and(|(_, number)| !number.is_answer());
            values.push(if is_number && value.rust_type() == RustType::SignValue {
                self.number(value, *at)?
            } else {
                value.clone()
            });
        }
        let value = self.definition(callee, scope, values).map(|value| {
            match (callee.output, value.rust_type()) {
                (Output::Sign, RustType::Sign | RustType::SignValue) => value,
                (Output::Sign, _) => value.typed(RustType::CalledPredicate),
                _ => conformed(&value, &callee.returned.layout).unwrap_or(value),
            }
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
        value.map_err(|stop| {
            if let Stop::Mistake(error) = stop {
                Stop::Mistake(error.as_ref().map(at_the_call))
            } else {
                stop
            }
        })
    }

    pub(super) fn definition(
        &mut self,
        definition: &Definition,
        scope: &Rc<Scope>,
        arguments: Vec<Value>,
    ) -> Flow<Value> {
        let has_integers = definition.returned.is_integer
            || definition.parameters.iter().any(|one| one.number.is_integer());
        let types = definition.named_types();
        self.frames.push(Frame {
            name: definition.header.label(),
            scopes: [scope].into_iter().chain(scope.included_by(definition)).cloned().collect(),
            type_of_integer_literals: if has_integers {
                RustType::Integer
            } else {
                RustType::Literal
            },
            gives_ordering: definition.returned.is_ordering,
            is_glam: types.iter().any(|one| one.is_glam),
            types,
        });
        let value = self.function(Variables::default(), &mut |this| {
            if let Some((name, length)) = &definition.length {
                let length = Value::Scalar(this.constant(*length as f64).typed(RustType::Integer));
                this.bind(name, Mutability::Fixed, Some(length));
            }
            for (argument, value) in definition.arguments.iter().zip(&arguments) {
                this.bind_parameter(
                    &argument.pattern,
                    conformed(value, &argument.layout).unwrap_or(value.clone()),
                )?;
            }
            if let Layout::Array(_, length) = definition.returned.layout {
                this.declared_length = Some(length.value);
            }
            this.block(&definition.body)
        });
        self.frames.pop();
        require_output(value?, definition)
    }
}

fn require_arguments(callee: &Definition, call: &Call<'_>) -> Result<(), Error> {
    if callee.arguments.len() != call.arguments.len() {
        return Err(call.wrong_count(&counted(callee.arguments.len(), "argument")));
    }
    let mut pairs = callee.arguments.iter().zip(call.arguments);
    let Some((argument, (value, span))) =
        pairs.find(|(one, (value, _))| conformed(value, &one.layout).is_none())
    else {
        return Ok(());
    };
    let fix = format!("see the parameter `{}` of `{}`", argument.name, call.name);
    Err(mistake(
        *span,
        format!("expected {}, found {}", describe(&argument.layout), value.describe()),
        fix,
    ))
}

fn require_output(value: Value, definition: &Definition) -> Flow<Value> {
    let (span, layout) = (definition.body.place(), &definition.returned.layout);
    if conformed(&value, layout).is_some() {
        return Ok(value);
    }
    match (definition.output, &value) {
        _ if value.is_unit() => refuse(
            span,
            "this body ends without a value",
            "remove the `;` after its last expression",
        ),
        (Output::Bool | Output::Condition, Value::Scalar(_) | Value::Vector(_)) => {
            let role = if definition.output == Output::Bool { "predicate" } else { "formula" };
            let cause = format!("a {role} that returns `bool` must end in a comparison");
            refuse(span, cause, "compare it, as in `… > 0`, or return `Sign`")
        }
        (Output::Sign | Output::Value(_) | Output::Rounded(..), Value::Truth(_)) => {
            let span = match definition.body.result.as_ref().map(|result| &result.kind) {
                Some(ExprKind::Comparison(_, _, operator, _)) => *operator,
                _ => span,
            };
            let fix = "return `bool` from a predicate, or subtract the two sides";
            refuse(span, "a comparison gives a `bool`, which is not the return type", fix)
        }
        (Output::Sign, Value::Vector(_)) => Ok(Value::Scalar(value.scalar(span)?.clone())),
        _ => refuse(
            span,
            format!("expected {}, found {}", describe(layout), value.describe()),
            "change the body or the return type",
        ),
    }
}
