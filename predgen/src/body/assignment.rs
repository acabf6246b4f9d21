//! Changes variables, and their elements and fields.

use std::rc::Rc;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use super::value::Value;
use super::variables::Place;
use super::{Flow, Lowerer, refuse};
use crate::syntax::ast::{AXIS_NAMES, Expr, ExprKind, Operator, Path, Postfix};

/// A mutable variable, and the way from it to one of its parts.
pub struct Target {
    path: Path,
    slot: usize,
    keys: Vec<Key>,
}

enum Key {
    Field(Ident),
    Index(Value, Span),
}

impl Lowerer {
    pub(super) fn assignment(
        &mut self,
        [place, value]: &[Expr; 2],
        operator: Option<Operator>,
        span: Span,
    ) -> Flow<Value> {
        let value = self.expr(value)?;
        match operator {
            None => self.assign(place, value)?,
            Some(operator) => {
                let target = self.target(place, &[])?;
                let old = self.load(&target)?;
                let new = self.operation(&old, operator, span, &value)?;
                self.store(&target, new)?;
            }
        }
        Ok(Value::UNIT)
    }

    /// `place` may also be a tuple or an array of places.
    fn assign(&mut self, place: &Expr, value: Value) -> Flow<()> {
        match (&place.kind, value.parts()) {
            (ExprKind::Name(path), _) if path.name == "_" => Ok(()),
            (ExprKind::Vector(places), Some(parts)) if parts.len() == places.len() => {
                places.iter().zip(parts).try_for_each(|(place, part)| self.assign(place, part))
            }
            _ => self.target(place, &[]).and_then(|target| self.store(&target, value)),
        }
    }

    /// Leaves `iterator` without a value, if it is a mutable variable. Rust would go on after the item
    /// at which a search stopped, and only a call decides which that is.
    pub(super) fn use_up(&mut self, iterator: &Expr) {
        let ExprKind::Name(path) = &iterator.kind else { return };
        if let Some(&Place::Mutable(slot)) =
            self.variables.get(&path.to_string()).map(|one| &one.place)
        {
            self.slots[slot] = Some(Rc::new(Value::Unset));
        }
    }

    /// `mem::swap(&mut a, &mut b)`.
    pub(super) fn swap(&mut self, places: [&Expr; 2]) -> Flow<Value> {
        let (first, second) = (self.target(places[0], &[])?, self.target(places[1], &[])?);
        let (a, b) = (self.load(&first)?, self.load(&second)?);
        self.store(&first, b)?;
        self.store(&second, a).map(|()| Value::UNIT)
    }

    /// The place that `base` names, with `suffixes` after it.
    pub(super) fn target(&mut self, base: &Expr, suffixes: &[(Postfix, Span)]) -> Flow<Target> {
        let not_a_place = |span| {
            refuse(
                span,
                "this cannot be assigned to",
                "assign to a variable, or to an element or a field of one",
            )
        };
        let mut target = match &base.kind {
            ExprKind::Borrow(inner) => self.target(inner, &[])?,
            ExprKind::Suffixed(inner, own) => self.target(inner, own)?,
            ExprKind::Name(path) => match self.place_of(path) {
                Some(Place::Mutable(slot)) => {
                    Target { path: (**path).clone(), slot, keys: Vec::new() }
                }
                Some(Place::Fixed(slot)) => {
                    slot.ok_or(super::Stop::Mistake(None))?;
                    let fix = format!(
                        "declare it as `mut {path}`; to change the elements of an array, loop over their indices"
                    );
                    return refuse(base.span, format!("`{path}` is not mutable"), fix);
                }
                None => return Err(self.variables.unknown(path).into()),
            },
            _ => return not_a_place(base.span),
        };
        for (suffix, span) in suffixes {
            target.keys.push(match suffix {
                Postfix::Field(name) => Key::Field(name.clone()),
                Postfix::Position(at) => {
                    Key::Index(Value::Scalar(self.constant(*at as f64)), *span)
                }
                Postfix::Index(index) => Key::Index(self.expr(index)?, *span),
                _ => return not_a_place(*span),
            });
        }
        Ok(target)
    }

    pub(super) fn load(&mut self, Target { path, slot, keys }: &Target) -> Flow<Value> {
        let whole = self.read(path, &Place::Mutable(*slot))?;
        keys.iter().try_fold(whole, |value, key| match key {
            Key::Field(name) => self.field(&value, name),
            Key::Index(index, span) => self.element(&value, index, *span),
        })
    }

    pub(super) fn store(&mut self, Target { path, slot, keys }: &Target, value: Value) -> Flow<()> {
        let whole = self.held_in(&Place::Mutable(*slot))?;
        let whole = self.replaced(&whole, keys, &value)?;
        let whole = self.within_limits(whole, path.name.span())?;
        self.name_nodes(&whole, &path.to_string());
        self.slots[*slot] = Some(Rc::new(whole));
        Ok(())
    }

    /// `whole`, with `new` in the place that `keys` lead to.
    fn replaced(&mut self, whole: &Value, keys: &[Key], new: &Value) -> Flow<Value> {
        let Some((key, keys)) = keys.split_first() else { return Ok(new.clone()) };
        let (index, span) = match (key, whole) {
            (Key::Field(name), Value::Record(fields)) => {
                let new = self.replaced(&whole.require_field(name)?, keys, new)?;
                let field = |(own, old): &(String, Value)| {
                    (own.clone(), if name.unraw() == own { &new } else { old }.clone())
                };
                return Ok(Value::Record(fields.iter().map(field).collect()));
            }
            (Key::Field(name), _) => {
                whole.require_field(name)?;
                let axis = AXIS_NAMES.iter().position(|axis| name == axis).unwrap_or(0);
                (Value::Scalar(self.constant(axis as f64)), name.span())
            }
            (Key::Index(index, span), _) => (index.clone(), *span),
        };
        let Some(mut parts) = whole.parts() else {
            return refuse(
                span,
                format!("a part of {} cannot be assigned to", whole.describe()),
                "make a new one",
            );
        };
        for (at, is_chosen) in self.positions(whole, &index, span)? {
            let changed = self.replaced(&parts[at], keys, new)?;
            parts[at] = match is_chosen.as_constant(&self.graph) {
                Some(true) => changed,
                _ => self.select(&is_chosen, [&changed, &parts[at]], span)?,
            };
        }
        Ok(Value::of_parts(parts))
    }

    /// `array.swap(i, j)`, on the value of the array.
    pub(super) fn swapped(&mut self, array: &Value, [i, j]: &[(Value, Span); 2]) -> Flow<Value> {
        let (first, second) = (self.element(array, &i.0, i.1)?, self.element(array, &j.0, j.1)?);
        let half = self.replaced(array, &[Key::Index(i.0.clone(), i.1)], &second)?;
        self.replaced(&half, &[Key::Index(j.0.clone(), j.1)], &first)
    }
}
