//! The names that a body binds.

use std::collections::HashMap;
use std::rc::Rc;

use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::occurrences::Occurrences;
use super::value::Value;
use super::{Flow, Lowerer, Stop, refuse};
use crate::error::{Error, mistake, nearest};
use crate::syntax::ast::{AXIS_NAMES, LocalItem, Mutability, Path};

/// A variable's value. `None` is that of an expression which had a mistake.
pub type Slot = Option<Rc<Value>>;

#[derive(Clone)]
pub enum Place {
    Fixed(Slot),
    /// An index into the slots of the path, which are merged where paths rejoin.
    Mutable(usize),
}

#[derive(Clone)]
pub struct Binding {
    pub place: Place,
    /// Its index among the variables that an editor is told of.
    pub occurrences: Option<usize>,
}

/// What the function or the closure that is being run can see.
#[derive(Default)]
pub struct Variables {
    /// The last binding of a name hides the others.
    bindings: HashMap<String, Vec<Binding>>,
    /// The names in the order of their binding, so that a block can forget its own.
    order: Vec<String>,
    /// The local functions and constants, each with the count of those that it sees.
    pub items: Rc<Vec<(LocalItem, usize)>>,
    /// The label and the number of each open loop, outermost first.
    pub loops: Vec<(Option<Ident>, usize)>,
}

impl Variables {
    pub fn with_items(items: Rc<Vec<(LocalItem, usize)>>) -> Self {
        Self { items, ..Self::default() }
    }

    pub fn get(&self, name: &str) -> Option<&Binding> {
        self.bindings.get(name)?.last()
    }

    pub fn insert(&mut self, name: String, binding: Binding) {
        self.bindings.entry(name.clone()).or_default().push(binding);
        self.order.push(name);
    }

    pub fn unknown(&self, path: &Path) -> Error {
        let fix = nearest(&path.to_string(), self.order.iter().map(String::as_str)).unwrap_or_else(|| {
            "a body sees its parameters, earlier `let` bindings, and constants, whose names are in capitals".into()
        });
        mistake(path.name.span(), format!("unknown name `{path}`"), fix)
    }
}

impl Lowerer {
    /// Whether a variable has been assigned to since the slots were `before`.
    pub(super) fn has_changed(&self, before: &[Slot]) -> bool {
        let address = |slot: &Slot| slot.as_ref().map(Rc::as_ptr);
        before.iter().zip(&self.slots).any(|(a, b)| address(a) != address(b))
    }

    /// Runs `inside`, and then forgets the names that it bound.
    pub(super) fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        let mark = self.mark();
        let found = inside(self);
        self.forget_since(mark);
        found
    }

    pub(super) fn mark(&self) -> usize {
        self.variables.order.len()
    }

    pub(super) fn forget_since(&mut self, mark: usize) {
        for name in self.variables.order.split_off(mark) {
            self.variables.bindings.get_mut(&name).and_then(Vec::pop);
        }
    }

    /// `value` is `None` if its expression had a mistake.
    pub(super) fn bind(&mut self, name: &Ident, mutability: Mutability, value: Option<Value>) {
        let label = name.unraw().to_string();
        let mut occurrences = None;
        if let (Some(value), 1) = (&value, self.frames.len()) {
            occurrences = Some(self.remarks.variables.len());
            self.remarks.variables.push(Occurrences::new(name, value));
        }
        let is_mutable = mutability == Mutability::Mutable || matches!(value, Some(Value::Unset));
        let place =
            if is_mutable { self.new_slot(value) } else { Place::Fixed(value.map(Rc::new)) };
        self.variables.insert(label, Binding { place, occurrences });
    }

    pub(super) fn new_slot(&mut self, value: Option<Value>) -> Place {
        self.slots.push(value.map(Rc::new));
        Place::Mutable(self.slots.len() - 1)
    }

    /// Where the variable `path` is, if there is one. An editor learns of this use.
    pub(super) fn place_of(&mut self, path: &Path) -> Option<Place> {
        let Binding { place, occurrences } = self.variables.get(&path.to_string())?.clone();
        if let Some(index) = occurrences {
            self.remarks.variables[index].uses.push(path.name.clone());
        }
        Some(place)
    }

    pub(super) fn held_in(&self, place: &Place) -> Flow<Value> {
        let slot = match place {
            Place::Fixed(slot) => slot.as_deref(),
            Place::Mutable(index) => self.slots.get(*index).and_then(Option::as_deref),
        };
        slot.cloned().ok_or(Stop::Mistake(None))
    }

    pub(super) fn read(&mut self, path: &Path, place: &Place) -> Flow<Value> {
        match self.held_in(place)? {
            Value::Unset => {
                let cause = format!("`{path}` may have no value here");
                refuse(
                    path.name.span(),
                    cause,
                    "give it one on every path before this; if it is an iterator that was used, make a new one",
                )
            }
            value => Ok(value),
        }
    }

    /// Lets generated code call the nodes of `value` after the variable that holds it.
    pub(super) fn name_nodes(&mut self, value: &Value, name: &str) {
        let truth = if let Value::Truth(truth) = value { Some(&truth.fraction) } else { None };
        for (index, component) in value.components().iter().chain(truth).enumerate() {
            self.graph.name(component.numerator, || match value.dimension() {
                None => name.into(),
                Some(n) if n <= AXIS_NAMES.len() => format!("{name}_{}", AXIS_NAMES[index]),
                Some(_) => format!("{name}_{index}"),
            });
        }
    }
}
