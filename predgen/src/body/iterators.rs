//! Iterators over a fixed number of items. Their closures run when a loop reaches each item, as in Rust.

use std::rc::Rc;

use proc_macro2::Span;

use super::closures::require_layers;
use super::flow::Jump;
use super::functions::Call;
use super::value::Value;
use super::{Flow, Lowerer, Stop, refuse};
use crate::graph::Truth;

#[derive(Clone, Default)]
pub struct Items {
    all: Vec<Item>,
    /// Whether a call decides which of them are there, so that they have no known positions.
    is_filtered: bool,
    /// Whether they start again after the last.
    is_cyclic: bool,
    /// How many adapters and closures hold one another in it.
    pub layers: usize,
}

#[derive(Clone)]
enum Item {
    Ready(Rc<Value>),
    Adapted(Rc<(Item, Adapter, (Value, Span))>),
    Pair(Rc<[Item; 2]>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Adapter {
    Map,
    Filter,
    FilterMap,
    TakeWhile,
    /// It unwraps an option, and takes no function.
    Flatten,
}

impl Items {
    fn of(values: impl IntoIterator<Item = Value>) -> Self {
        let all: Vec<Value> = values.into_iter().collect();
        let layers = all.iter().map(Value::layers).max().unwrap_or(0);
        Self {
            all: all.into_iter().map(|value| Item::Ready(Rc::new(value))).collect(),
            layers,
            ..Self::default()
        }
    }

    /// The first `count`, or all if there are fewer.
    fn first(&self, count: usize) -> Vec<Item> {
        self.all
            .iter()
            .cycle()
            .take(if self.is_cyclic { count } else { count.min(self.all.len()) })
            .cloned()
            .collect()
    }

    fn length(&self) -> usize {
        if self.is_cyclic { usize::MAX } else { self.all.len() }
    }

    pub fn is_filtered(&self) -> bool {
        self.is_filtered
    }

    /// Whether a `take_while` may break out of a loop over them.
    pub fn stops_early(&self) -> bool {
        self.all.iter().any(stops_early)
    }
}

impl Lowerer {
    /// What a `for` would go through.
    pub(super) fn items_of(&mut self, value: &Value, span: Span) -> Flow<Items> {
        match (value, value.parts()) {
            (_, Some(parts)) => Ok(Items::of(parts)),
            (Value::Items(items), _) => Ok((**items).clone()),
            (Value::Range(ends, is_inclusive), _) => {
                let [Some(start), Some(end)] = &**ends else {
                    return refuse(
                        span,
                        "this range has no end",
                        "give it one; to count items, use `enumerate`",
                    );
                };
                let (start, end) = (
                    self.require_known(start, span)?,
                    self.require_known(end, span)? + i64::from(*is_inclusive),
                );
                self.require_rounds(
                    usize::try_from((end - start).max(0)).unwrap_or(usize::MAX),
                    span,
                )?;
                Ok(Items::of((start..end).map(|at| self.counter(at))))
            }
            _ => refuse(
                span,
                format!("{} has no items to go through", value.describe()),
                "use an array, or a range such as `0..3`",
            ),
        }
    }

    /// Runs `round` on each item, with the number of the loop. It gives `end` unless a `break` gives
    /// something else.
    pub(super) fn for_each(
        &mut self,
        items: &Items,
        span: Span,
        end: Value,
        round: &mut dyn FnMut(&mut Self, Value, usize) -> Flow<()>,
    ) -> Flow<Value> {
        self.require_rounds(items.length(), span)?;
        (self.rounds, self.loops) = (self.rounds + items.all.len(), self.loops + 1);
        let (number, start, mut flow) = (self.loops, self.start(), Ok(()));
        for item in &items.all {
            let own = self.start();
            let done = self.force(item, number).and_then(|value| round(self, value, number));
            flow = self.land(Jump::Continue(number), own, done.map(|()| Value::UNIT)).map(drop);
            if flow.is_err() {
                break;
            }
        }
        self.land(Jump::Break(number), start, flow.map(|()| end))
    }

    /// The value of one item. Where a filter drops it, the round of the loop `number` ends.
    fn force(&mut self, item: &Item, number: usize) -> Flow<Value> {
        let (inner, adapter, function) = match item {
            Item::Ready(value) => return Ok((**value).clone()),
            Item::Pair(both) => {
                return Ok(Value::of_parts(vec![
                    self.force(&both[0], number)?,
                    self.force(&both[1], number)?,
                ]));
            }
            Item::Adapted(adapted) => (&adapted.0, adapted.1, &adapted.2),
        };
        let (value, span) = (self.force(inner, number)?, function.1);
        let found = if adapter == Adapter::Flatten {
            value.clone()
        } else {
            self.apply(function, vec![value.clone()])?
        };
        let (is_kept, value): (Truth, _) = match adapter {
            Adapter::Map => return Ok(found),
            Adapter::Filter | Adapter::TakeWhile => (found.truth(span)?.clone(), Some(value)),
            Adapter::FilterMap | Adapter::Flatten => self.as_option(&found, span)?,
        };
        let jump = if adapter == Adapter::TakeWhile {
            Jump::Break(number)
        } else {
            Jump::Continue(number)
        };
        self.jump_if(is_kept.not(), jump, Value::UNIT, span)?;
        Ok(value.unwrap_or(Value::Unset))
    }

    /// The values of items that are all there.
    pub(super) fn collected(&mut self, items: &Items, span: Span) -> Flow<Vec<Value>> {
        require_positions(items, "collect", span)?;
        let mut values = Vec::new();
        self.for_each(items, span, Value::UNIT, &mut |_, value, _| {
            values.push(value);
            Ok(())
        })?;
        Ok(values)
    }

    /// A method that makes an iterator from another, or from an array or a range.
    pub(super) fn adapter(&mut self, call: &Call<'_>) -> Flow<Option<Value>> {
        let (&Call { name, span, .. }, [(receiver, _), others @ ..]) = (call, call.arguments)
        else {
            return Ok(None);
        };
        const NAMES: &str = "iter into_iter copied cloned rev cycle enumerate flatten map filter filter_map take_while \
                             flat_map zip chain skip take step_by windows chunks chunks_exact";
        if !NAMES.split_whitespace().any(|known| known == name) {
            return Ok(None);
        }
        let mut items = self.items_of(receiver, span)?;
        if matches!(
            name,
            "enumerate" | "zip" | "skip" | "take" | "step_by" | "cycle" | "rev" | "chain"
        ) {
            require_positions(&items, name, span)?;
        }
        match (name, others) {
            ("iter" | "into_iter" | "copied" | "cloned", []) => {}
            ("rev", []) => items.all.reverse(),
            ("cycle", []) => items.is_cyclic = !items.all.is_empty(),
            ("enumerate", []) if !items.is_cyclic => {
                let counters = Items::of((0..items.all.len()).map(|at| self.counter(at as i64)));
                items = zipped(&counters, &items);
            }
            ("zip" | "chain", [(other, at)]) => {
                let other = self.items_of(other, *at)?;
                require_positions(&other, name, span)?;
                self.require_rounds(
                    if name == "zip" {
                        items.length().min(other.length())
                    } else {
                        items.length().saturating_add(other.length())
                    },
                    span,
                )?;
                items = match name {
                    "zip" => zipped(&items, &other),
                    _ => Items {
                        all: [items.all, other.all].concat(),
                        layers: items.layers.max(other.layers),
                        ..Items::default()
                    },
                };
            }
            (
                "skip" | "take" | "step_by" | "windows" | "chunks" | "chunks_exact",
                [(count, at)],
            ) => {
                let count = self.require_count(count, *at)?;
                items = self.counted_adapter(items, name, count, span)?;
            }
            ("flatten", []) | ("flat_map", [_]) => {
                items = self.flattened(items, others.first(), span)?
            }
            ("map" | "filter" | "filter_map" | "take_while", [function]) => {
                let adapter = match name {
                    "map" => Adapter::Map,
                    "filter" => Adapter::Filter,
                    "filter_map" => Adapter::FilterMap,
                    _ => Adapter::TakeWhile,
                };
                items = adapted(items, adapter, function);
            }
            _ => {
                return refuse(
                    span,
                    format!("`{name}` does not take these arguments here"),
                    "check the call",
                );
            }
        }
        // The `map` of an array is an array again.
        if name == "map" && receiver.parts().is_some() {
            return Ok(Some(Value::of_parts(self.collected(&items, span)?)));
        }
        items.layers = require_layers(items.layers + 1, span)?;
        Ok(Some(Value::Items(Rc::new(items))))
    }

    fn counted_adapter(
        &mut self,
        mut items: Items,
        name: &str,
        count: usize,
        span: Span,
    ) -> Flow<Items> {
        if matches!(name, "skip" | "step_by") {
            let is_passed =
                |at: usize| if name == "skip" { at < count } else { at % count.max(1) != 0 };
            let passed = items.all.iter().enumerate().filter(|&(at, _)| is_passed(at));
            self.require_no_effects(passed.map(|(_, item)| item), name, span)?;
        }
        match name {
            "take" => {
                self.require_rounds(count.min(items.length()), span)?;
                (items.all, items.is_cyclic) = (items.first(count), false);
            }
            "skip" if items.is_cyclic => {
                let count = count % items.all.len();
                items.all.rotate_left(count);
            }
            "skip" => _ = items.all.drain(..count.min(items.all.len())),
            _ if count == 0 || items.is_cyclic => {
                return refuse(span, format!("`{name}` cannot take this count here"), "check it");
            }
            "step_by" => items.all = items.all.into_iter().step_by(count).collect(),
            _ => {
                let values = self.collected(&items, span)?;
                let groups: Vec<&[Value]> = match name {
                    "windows" => values.windows(count).collect(),
                    "chunks" => values.chunks(count).collect(),
                    _ => values.chunks_exact(count).collect(),
                };
                items = Items::of(groups.into_iter().map(|group| Value::of_parts(group.to_vec())));
            }
        }
        Ok(items)
    }

    /// Rust makes the items that it passes over, and here they are dropped unmade. That is the same
    /// unless making one changes a variable, which a trial shows.
    fn require_no_effects<'i>(
        &mut self,
        passed: impl Iterator<Item = &'i Item>,
        name: &str,
        span: Span,
    ) -> Flow<()> {
        let (slots, exits, facts) = (self.slots.clone(), self.exits.len(), self.facts.len());
        for item in passed {
            if let Err(mistake @ Stop::Mistake(_)) = self.force(item, 0) {
                return Err(mistake);
            }
        }
        let is_changed = self.has_changed(&slots);
        self.slots = slots;
        self.exits.truncate(exits);
        self.facts.truncate(facts);
        if is_changed {
            let cause = format!("`{name}` passes over items whose closure changes a variable");
            return refuse(span, cause, "write a `for` loop with `continue`");
        }
        Ok(())
    }

    /// The inner iterators must be known to be laid end to end, so their function is run at once.
    fn flattened(
        &mut self,
        items: Items,
        function: Option<&(Value, Span)>,
        span: Span,
    ) -> Flow<Items> {
        let items =
            function.iter().fold(items, |items, function| adapted(items, Adapter::Map, function));
        let (mut all, before) = (Items::default(), self.slots.clone());
        let outer = self.collected(&items, span)?;
        if self.has_changed(&before) {
            let cause = "a closure that changes a variable cannot be flattened";
            return refuse(span, cause, "write nested `for` loops");
        }
        for value in outer {
            let inner = match value {
                Value::Optional(..) => {
                    adapted(Items::of([value]), Adapter::Flatten, &(Value::UNIT, span))
                }
                _ => self.items_of(&value, span)?,
            };
            self.require_rounds(all.all.len().saturating_add(inner.length()), span)?;
            (all.is_filtered, all.layers) =
                (all.is_filtered || inner.is_filtered, all.layers.max(inner.layers));
            if inner.stops_early() {
                return refuse(
                    span,
                    "`take_while` cannot be flattened",
                    "write nested `for` loops",
                );
            }
            all.all.extend(inner.all);
        }
        Ok(all)
    }
}

fn stops_early(item: &Item) -> bool {
    matches!(item, Item::Adapted(adapted) if adapted.1 == Adapter::TakeWhile || stops_early(&adapted.0))
}

fn adapted(items: Items, adapter: Adapter, function: &(Value, Span)) -> Items {
    let all = items
        .all
        .into_iter()
        .map(|item| Item::Adapted(Rc::new((item, adapter, function.clone()))))
        .collect();
    let (is_filtered, layers) =
        (items.is_filtered || adapter != Adapter::Map, items.layers.max(function.0.layers()));
    Items { all, is_filtered, layers, is_cyclic: items.is_cyclic }
}

/// One of the two must end.
fn zipped(left: &Items, right: &Items) -> Items {
    let count = left.length().min(right.length());
    let all = left
        .first(count)
        .into_iter()
        .zip(right.first(count))
        .map(|(a, b)| Item::Pair(Rc::new([a, b])))
        .collect();
    Items { all, layers: left.layers.max(right.layers), ..Items::default() }
}

fn require_positions(items: &Items, what: &str, span: Span) -> Flow<()> {
    if !items.is_filtered {
        return Ok(());
    }
    let cause = format!("after a filter the items have no fixed positions, which `{what}` needs");
    refuse(span, cause, "filter last, or write a `for` loop with `continue`")
}
