//! Closures, local functions, and functions that are passed by their names.

use std::rc::Rc;

use proc_macro2::Span;

use super::flow::Jump;
use super::value::Value;
use super::variables::{Binding, Place, Variables};
use super::{Flow, Lowerer, refuse};
use crate::error::counted;
use crate::limits;
use crate::syntax::ast::{Closure, LocalItem, Path};

pub enum Callable {
    Closure(Captured),
    /// `f64::max`, `Some`, or a definition.
    Named(Path),
}

pub struct Captured {
    closure: Rc<Closure>,
    variables: Vec<(String, Binding)>,
    items: Rc<Vec<(LocalItem, usize)>>,
    /// How many closures and iterators hold one another in it.
    layers: usize,
}

impl Value {
    pub fn layers(&self) -> usize {
        match self {
            Self::Function(callable) => {
                if let Callable::Closure(captured) = &**callable {
                    captured.layers
                } else {
                    0
                }
            }
            Self::Items(items) => items.layers,
            Self::List(parts) => parts.iter().map(Self::layers).max().unwrap_or(0),
            Self::Record(fields) => fields.iter().map(|(_, one)| one.layers()).max().unwrap_or(0),
            Self::Optional(_, Some(inner)) => inner.layers(),
            _ => 0,
        }
    }
}

/// Refuses a value that would be too deep to run or to drop.
pub fn require_layers(layers: usize, span: Span) -> Flow<usize> {
    if layers <= limits::LAYERS {
        return Ok(layers);
    }
    refuse(
        span,
        format!("closures and iterators hold one another more than {} deep", limits::LAYERS),
        "write a `for` loop",
    )
}

impl Lowerer {
    pub(super) fn closure(&mut self, closure: &Rc<Closure>, span: Span) -> Flow<Value> {
        let (mut variables, mut layers) = (Vec::<(String, Binding)>::new(), 0);
        for word in &closure.words {
            let Some(mut binding) = self.variables.get(word).cloned() else { continue };
            let value = self.held_in(&binding.place).ok();
            layers = layers.max(value.as_ref().map_or(0, Value::layers));
            if closure.copies && matches!(binding.place, Place::Mutable(_)) {
                binding.place = self.new_slot(value);
            }
            variables.push((word.clone(), binding));
        }
        let (items, layers) = (self.variables.items.clone(), require_layers(layers + 1, span)?);
        Ok(Value::Function(Rc::new(Callable::Closure(Captured {
            closure: closure.clone(),
            variables,
            items,
            layers,
        }))))
    }

    /// The local function or constant at `path`, and whether it is a constant.
    pub(super) fn local_item(&self, path: &Path) -> Option<(Callable, bool)> {
        let all = &self.variables.items;
        let (item, visible) =
            all.iter().rev().find(|(item, _)| path.modules.is_empty() && item.name == path.name)?;
        let (closure, items) = (item.function.clone(), Rc::new(all[..*visible].to_vec()));
        Some((
            Callable::Closure(Captured { closure, variables: Vec::new(), items, layers: 1 }),
            item.is_constant,
        ))
    }

    /// Calls what a method was given as its last argument.
    pub(super) fn apply(
        &mut self,
        (function, span): &(Value, Span),
        arguments: Vec<Value>,
    ) -> Flow<Value> {
        match function {
            Value::Function(callable) => self.invoke(callable, arguments, *span),
            _ => refuse(
                *span,
                format!("expected a function, found {}", function.describe()),
                "write a closure, such as `|x| x * x`",
            ),
        }
    }

    pub(super) fn invoke(
        &mut self,
        callable: &Callable,
        arguments: Vec<Value>,
        span: Span,
    ) -> Flow<Value> {
        let Captured { closure, variables, items, .. } = match callable {
            Callable::Closure(captured) => captured,
            Callable::Named(path) => {
                let arguments: Vec<_> = arguments.into_iter().map(|one| (one, span)).collect();
                return self.call(path, &arguments, false);
            }
        };
        if closure.parameters.len() != arguments.len() {
            let cause = format!(
                "this takes {}, not {}",
                counted(closure.parameters.len(), "argument"),
                arguments.len()
            );
            return refuse(span, cause, "check the call");
        }
        if self.running.iter().any(|open| Rc::ptr_eq(open, closure)) {
            return refuse(
                span,
                "this function is defined through itself",
                "write a `for` loop over a fixed range",
            );
        }
        let mut inside = Variables::with_items(items.clone());
        variables.iter().for_each(|(name, binding)| inside.insert(name.clone(), binding.clone()));
        self.running.push(closure.clone());
        let before = closure.copies.then(|| self.slots.clone());
        let value = self.function(inside, &mut |this| {
            for (pattern, value) in closure.parameters.iter().zip(&arguments) {
                this.bind_pattern(pattern, value.clone())?;
            }
            this.expr(&closure.body)
        });
        self.running.pop();
        // Each copy of such a closure has its own variables in Rust, and here they would share them.
        if value.is_ok() && before.is_some_and(|before| self.has_changed(&before)) {
            return refuse(span, "a `move` closure cannot change a variable", "remove `move`");
        }
        value
    }

    /// Runs a body that sees only `inside`, and lands its returns.
    pub(super) fn function(
        &mut self,
        inside: Variables,
        body: &mut dyn FnMut(&mut Self) -> Flow<Value>,
    ) -> Flow<Value> {
        let (outside, start) = (std::mem::replace(&mut self.variables, inside), self.start());
        let flow = body(self);
        self.variables = outside;
        self.land(Jump::Return, start, flow)
    }
}
