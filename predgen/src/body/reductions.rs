//! The methods that turn an iterator or an array into one value. Each is the loop that Rust runs.

use std::rc::Rc;

use proc_macro2::{Ident, Span};

use super::flow::Jump;
use super::functions::Call;
use super::iterators::Items;
use super::value::Value;
use super::variables::Place;
use super::{Flow, Lowerer, refuse};
use crate::graph::Truth;
use crate::syntax::ast::{Operator, Relation};

/// Sorting takes a choice for each pair of elements.
const MOST_SORTED: usize = 8;

type Step<'s> = &'s mut dyn FnMut(&mut Lowerer, Value, Value) -> Flow<Value>;

impl Lowerer {
    pub(super) fn reduction(&mut self, call: &Call<'_>) -> Flow<Option<Value>> {
        let (&Call { name, span, .. }, [(receiver, _), others @ ..]) = (call, call.arguments)
        else {
            return Ok(None);
        };
        if let Some(found) = self.of_array(receiver, name, others, span)? {
            return Ok(Some(found));
        }
        // On a vector, `min` and `max` with an argument go component by component.
        const NAMES: &str = "all any find position find_map for_each sum product count fold reduce last collect \
                             min max min_by max_by min_by_key max_by_key";
        if !NAMES.split_whitespace().any(|known| known == name)
            || matches!(name, "min" | "max") && !matches!(receiver, Value::Items(_))
        {
            return Ok(None);
        }
        let items = &self.items_of(receiver, span)?;
        let (zero, one) = (self.counter(0), self.counter(1));
        Ok(Some(match (name, others) {
            ("all" | "any" | "find" | "position" | "find_map", [function]) => {
                self.search(items, name, function, span)?
            }
            ("for_each", [function]) => {
                self.for_each(items, span, Value::UNIT, &mut |this, item, _| {
                    this.apply(function, vec![item]).map(drop)
                })?
            }
            ("collect", []) => {
                self.collected(items, span).and_then(|parts| self.array_of(parts, span))?
            }
            ("count", []) => self.fold(items, zero, span, &mut |this, count, _| {
                this.operation(&count, Operator::Add, span, &one)
            })?,
            ("fold", [(start, _), function]) => {
                self.fold(items, start.clone(), span, &mut |this, total, item| {
                    this.apply(function, vec![total, item])
                })?
            }
            ("sum" | "product", []) => {
                let (operator, empty) =
                    if name == "sum" { (Operator::Add, 0.0) } else { (Operator::Mul, 1.0) };
                self.total(items, operator, empty, span)?
            }
            ("last", []) => self.reduce(items, span, &mut |_, _, item| Ok(item))?,
            ("reduce", [function]) => self.reduce(items, span, &mut |this, total, item| {
                this.apply(function, vec![total, item])
            })?,
            ("min" | "max", []) | ("min_by" | "max_by" | "min_by_key" | "max_by_key", [_]) => {
                // Of equal items, Rust's `min` keeps the first and its `max` the last.
                let keeps =
                    if name.starts_with("min") { Relation::LessOrEqual } else { Relation::Greater };
                self.reduce(items, span, &mut |this, best, item| {
                    let is_kept =
                        this.in_order(&best, keeps, &item, (name, others.first()), span)?;
                    this.either(is_kept, span, &mut |_| Ok(best.clone()), &mut |_| Ok(item.clone()))
                })?
            }
            _ => {
                return refuse(
                    span,
                    format!("`{name}` does not take these arguments here"),
                    "check the call",
                );
            }
        }))
    }

    fn of_array(
        &mut self,
        receiver: &Value,
        name: &str,
        others: &[(Value, Span)],
        span: Span,
    ) -> Flow<Option<Value>> {
        if let (Value::Range(ends, is_inclusive), "contains", [(value, _)]) =
            (receiver, name, others)
        {
            return Ok(Some(Value::Truth(self.range_contains(
                ends,
                *is_inclusive,
                value,
                span,
            )?)));
        }
        let Some(parts) = receiver.parts() else { return Ok(None) };
        Ok(Some(match (name, others) {
            ("len", []) => self.counter(parts.len() as i64),
            ("is_empty", []) => Value::Truth(Truth::constant(&mut self.graph, parts.is_empty())),
            ("as_slice" | "as_ref" | "each_ref" | "to_vec", []) => receiver.clone(),
            ("first", []) => self.option(parts.first().cloned()),
            ("get", [(index, at)]) => {
                let index = self.require_count(index, *at)?;
                self.option(parts.get(index).cloned())
            }
            ("contains", [(wanted, at)]) => {
                let mut none = Truth::constant(&mut self.graph, true);
                for part in parts.iter().rev() {
                    none = self
                        .compare(part, Relation::NotEqual, wanted, [*at; 3])?
                        .and(&mut self.graph, &none);
                }
                Value::Truth(none.not())
            }
            _ => return Ok(None),
        }))
    }

    /// The methods that stop at the first item which settles their answer.
    fn search(
        &mut self,
        items: &Items,
        name: &str,
        function: &(Value, Span),
        span: Span,
    ) -> Flow<Value> {
        let [no, yes] =
            [false, true].map(|holds| Value::Truth(Truth::constant(&mut self.graph, holds)));
        let (end, settled) = match name {
            "all" => (yes, Some(no)),
            "any" => (no, Some(yes)),
            _ => (self.option(None), None),
        };
        if items.stops_early() || name == "position" && items.is_filtered() {
            return refuse(
                span,
                format!("`{name}` cannot follow this filter"),
                "write a `for` loop with `continue` and `break`",
            );
        }
        let mut position = 0;
        self.for_each(items, span, end, &mut |this, item, number| {
            let found = this.apply(function, vec![item.clone()])?;
            let (stops, held) = match name {
                "find_map" => this.as_option(&found, function.1)?,
                "all" => (found.truth(function.1)?.not(), None),
                "position" => (found.truth(function.1)?.clone(), Some(this.counter(position))),
                _ => (found.truth(function.1)?.clone(), Some(item)),
            };
            position += 1;
            let answer = settled.clone().unwrap_or_else(|| this.option(held));
            this.jump_if(stops, Jump::Break(number), answer, span)
        })
    }

    /// The total is a mutable variable, so that it is merged where a filter ends a round.
    fn fold(&mut self, items: &Items, start: Value, span: Span, step: Step<'_>) -> Flow<Value> {
        let (slot, place) = (self.slots.len(), self.new_slot(Some(start)));
        self.for_each(items, span, Value::UNIT, &mut |this, item, _| {
            let total =
                this.held_in(&Place::Mutable(slot)).and_then(|total| step(this, total, item))?;
            this.slots[slot] = Some(Rc::new(total));
            Ok(())
        })?;
        self.held_in(&place)
    }

    /// The same, from the first item on. It is `None` where there is none.
    fn reduce(&mut self, items: &Items, span: Span, step: Step<'_>) -> Flow<Value> {
        let none = self.option(None);
        self.fold(items, none, span, &mut |this, total, item| {
            let total = match this.as_option(&total, span)? {
                (is_some, Some(total)) => this.either(
                    is_some,
                    span,
                    &mut |this| step(this, total.clone(), item.clone()),
                    &mut |_| Ok(item.clone()),
                )?,
                _ => item,
            };
            Ok(this.option(Some(total)))
        })
    }

    /// A sum or a product. The items may be vectors, so its start is known only from the first of them.
    fn total(&mut self, items: &Items, operator: Operator, empty: f64, span: Span) -> Flow<Value> {
        let none = self.option(None);
        let total = self.fold(items, none, span, &mut |this, total, item| {
            let before = this.or_filled(&total, &item, empty, span)?;
            let after = this.operation(&before, operator, span, &item)?;
            Ok(this.option(Some(after)))
        })?;
        let model = self.as_option(&total, span)?.1.unwrap_or_else(|| self.counter(0));
        self.or_filled(&total, &model, empty, span)
    }

    /// What `option` holds, or else `number` in the shape and the type of `model`.
    fn or_filled(&mut self, option: &Value, model: &Value, number: f64, span: Span) -> Flow<Value> {
        let filled = model.map(|one| self.constant(number).typed(one.rust_type));
        let (is_some, Some(held)) = self.as_option(option, span)? else { return Ok(filled) };
        self.either(is_some, span, &mut |_| Ok(held.clone()), &mut |_| Ok(filled.clone()))
    }

    /// Whether `a` stands in `relation` to `b`, by the function of a method `…_by` or `…_by_key`.
    fn in_order(
        &mut self,
        a: &Value,
        relation: Relation,
        b: &Value,
        (name, function): (&str, Option<&(Value, Span)>),
        span: Span,
    ) -> Flow<Truth> {
        match function {
            None => self.compare(a, relation, b, [span; 3]),
            Some(key) if name.ends_with("key") => {
                let (a, b) = (self.apply(key, vec![a.clone()])?, self.apply(key, vec![b.clone()])?);
                self.compare(&a, relation, &b, [span; 3])
            }
            Some(order) => Ok(Truth {
                fraction: self.apply(order, vec![a.clone(), b.clone()])?.scalar(order.1)?.clone(),
                relation,
            }),
        }
    }

    /// The new value of an array, if the method is one that changes it in place.
    pub(super) fn changed_array(&mut self, name: &Ident, call: &Call<'_>) -> Flow<Option<Value>> {
        let [(array, _), others @ ..] = call.arguments else { return Ok(None) };
        let Some(mut parts) = array.parts() else { return Ok(None) };
        if self.scope_of_callee(name)?.is_some() {
            return Ok(None);
        }
        match (call.name, others) {
            ("swap", [i, j]) => return self.swapped(array, &[i.clone(), j.clone()]).map(Some),
            ("reverse", []) => parts.reverse(),
            ("rotate_left" | "rotate_right", [(count, at)]) => {
                let count = self.require_count(count, *at)?;
                if count > parts.len() {
                    return refuse(*at, "this count is beyond the length of the array", "check it");
                }
                if call.name == "rotate_left" {
                    parts.rotate_left(count)
                } else {
                    parts.rotate_right(count)
                }
            }
            ("sort" | "sort_unstable", [])
            | ("sort_by" | "sort_unstable_by" | "sort_by_key" | "sort_unstable_by_key", [_]) => {
                self.sort(&mut parts, (call.name, others.first()), call.span)?;
            }
            _ => return Ok(None),
        }
        Ok(Some(Value::of_parts(parts)))
    }

    /// Only neighbours are exchanged, so equal elements keep their order.
    fn sort(
        &mut self,
        parts: &mut [Value],
        by: (&str, Option<&(Value, Span)>),
        span: Span,
    ) -> Flow<()> {
        if parts.len() > MOST_SORTED {
            return refuse(
                span,
                format!("a definition sorts at most {MOST_SORTED} elements"),
                "sort outside, by a predicate that returns `Ordering`",
            );
        }
        for at in (1..parts.len()).flat_map(|end| (0..end).rev()) {
            let (a, b) = (parts[at].clone(), parts[at + 1].clone());
            let is_wrong = self.in_order(&a, Relation::Greater, &b, by, span)?;
            for (offset, arms) in [[&b, &a], [&a, &b]].into_iter().enumerate() {
                let chosen = self.select(&is_wrong, arms, span)?;
                parts[at + offset] = self.within_limits(chosen, span)?;
            }
        }
        Ok(())
    }
}
