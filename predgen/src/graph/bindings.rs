//! The variables of a body, and the patterns that bind them.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use syn::ext::IdentExt;

use super::fraction::Fraction;
use super::occurrences::Occurrences;
use super::value::Value;
use crate::error::{Error, Result, counted, mistake, nearest};
use crate::syntax::ast::{AXIS_NAMES, Path, Pattern};
use crate::syntax::layout::Layout;

#[derive(Default)]
pub struct Variables<'v> {
    /// `None` is a binding whose expression had a mistake.
    own: HashMap<String, Option<Value>>,
    /// The index in `occurrences` of each name in `own`.
    indices: HashMap<String, usize>,
    /// Every variable that was bound so far. All blocks of a definition share the list.
    pub occurrences: Rc<RefCell<Vec<Occurrences>>>,
    /// Those of the block around this one.
    outer: Option<&'v Variables<'v>>,
}

impl<'v> Variables<'v> {
    pub fn within(outer: &'v Self) -> Self {
        Self { outer: Some(outer), occurrences: outer.occurrences.clone(), ..Self::default() }
    }

    fn blocks(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |block| block.outer)
    }

    pub fn get(&self, name: &str) -> Option<Option<&Value>> {
        self.blocks().find_map(|block| block.own.get(name)).map(Option::as_ref)
    }

    /// Records that the user wrote `path` for the variable `label`, so that an editor can find it.
    pub fn record_use(&self, label: &str, path: &Path) {
        if let Some(&index) = self.blocks().find_map(|block| block.indices.get(label)) {
            self.occurrences.borrow_mut()[index].uses.push(path.name.clone());
        }
    }

    pub fn unknown(&self, path: &Path) -> Error {
        let names = self.blocks().flat_map(|block| block.own.keys().map(String::as_str));
        let fix = nearest(&path.to_string(), names).unwrap_or_else(|| {
            "a body sees its parameters, earlier `let` bindings, and constants, whose names are in capitals".into()
        });
        mistake(path.name.span(), format!("unknown name `{path}`"), fix)
    }

    /// Every name is bound, even where the value does not fit the pattern.
    pub fn bind(&mut self, pattern: &Pattern, value: Option<Value>) -> Result<()> {
        self.own.extend(pattern.names().into_iter().map(|name| (name.unraw().to_string(), None)));
        value.map_or(Ok(()), |value| self.take_apart(pattern, value))
    }

    fn take_apart(&mut self, pattern: &Pattern, value: Value) -> Result<()> {
        match pattern {
            Pattern::Name(name) => {
                let (label, mut all) = (name.unraw().to_string(), self.occurrences.borrow_mut());
                self.indices.insert(label.clone(), all.len());
                all.push(Occurrences::new(name, &value));
                self.own.insert(label, Some(value));
            }
            // A file may even read it back.
            Pattern::Ignored => _ = self.own.insert("_".into(), Some(value)),
            Pattern::Parts(patterns, span) => {
                let parts = value.parts();
                if parts.len() != patterns.len() {
                    let cause = format!(
                        "this pattern has {}, but the value is {}",
                        counted(patterns.len(), "part"),
                        value.describe()
                    );
                    return Err(mistake(*span, cause, "give it one name or `_` for each part"));
                }
                patterns
                    .iter()
                    .zip(parts)
                    .try_for_each(|(one, part)| self.take_apart(one, part))?;
            }
            Pattern::Fields(fields, span) => {
                for (axis, pattern) in fields {
                    let component = value.vector(*span)?.get(*axis).ok_or_else(|| {
                        mistake(
                            *span,
                            format!("{} has no `{}`", value.describe(), AXIS_NAMES[*axis]),
                            "remove that field",
                        )
                    })?;
                    self.take_apart(pattern, Value::Scalar(component.clone()))?;
                }
            }
        }
        Ok(())
    }
}

/// The value of an argument, whose coordinates are the next of `inputs`.
pub fn of_layout(layout: &Layout, inputs: &mut dyn Iterator<Item = Fraction>) -> Value {
    let Some((shape, _)) = layout.simple() else {
        return Value::of_parts(
            layout.parts().into_iter().map(|part| of_layout(part, inputs)).collect(),
        );
    };
    let mut components: Vec<Fraction> = inputs.take(shape.coordinates()).collect();
    match shape.dimension() {
        Some(_) => Value::Vector(components),
        None => Value::Scalar(components.swap_remove(0)),
    }
}

/// Whether `value` can be passed for a parameter of this layout.
pub fn fits(value: &Value, layout: &Layout) -> bool {
    match (layout.simple(), value) {
        (_, Value::Truth(..)) | (Some(_), Value::List(_)) => false,
        (Some((shape, _)), _) => shape.dimension() == value.dimension(),
        (None, _) => {
            let (values, layouts) = (value.parts(), layout.parts());
            values.len() == layouts.len()
                && values.iter().zip(layouts).all(|(value, layout)| fits(value, layout))
        }
    }
}
