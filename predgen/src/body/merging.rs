//! Makes one value out of two, where paths rejoin.

use std::rc::Rc;

use proc_macro2::Span;

use super::value::{LastStep, Unbounded, Value};
use super::variables::Slot;
use super::{Flow, Lowerer, refuse};
use crate::graph::{Fraction, Truth};

impl Lowerer {
    /// `then` where `test` holds, and `otherwise` elsewhere. A mistake is shown at `span`.
    pub(super) fn select(
        &mut self,
        test: &Truth,
        [then, otherwise]: [&Value; 2],
        span: Span,
    ) -> Flow<Value> {
        use Value::{Matrix, Optional, Record, Scalar, Unset};
        let graph = &mut self.graph;
        Ok(match (then, otherwise) {
            (Scalar(a), Scalar(b)) => Scalar(test.pick(graph, a, b)),
            (Value::Truth(a), Value::Truth(b)) => Value::Truth(test.pick_truth(graph, a, b)),
            (Unset, _) | (_, Unset) => Unset,
            (Optional(a, first), Optional(b, second)) => {
                // What an option holds matters only where it is `Some`, so `None` needs no choice.
                let is_some = match first.as_ref().or(second.as_ref()) {
                    Some(_) => test.pick_truth(graph, a, b),
                    None => a.clone(),
                };
                let payload = match (first, second) {
                    (Some(first), Some(second)) => {
                        Some(Box::new(self.select(test, [first, second], span)?))
                    }
                    // The variables that a closure has captured in an arm end with that arm.
                    (Some(only), None) | (None, Some(only)) if only.layers() > 0 => {
                        return cannot_choose(only, span);
                    }
                    _ => first.clone().or_else(|| second.clone()),
                };
                Optional(is_some, payload)
            }
            (Matrix(a), Matrix(b)) if a.len() == b.len() => {
                let column = |(a, b): (&Vec<Fraction>, &Vec<Fraction>)| {
                    a.iter().zip(b).map(|(a, b)| test.pick(graph, a, b)).collect()
                };
                Matrix(a.iter().zip(b).map(column).collect())
            }
            (Record(fields), Record(others)) if fields.len() == others.len() => {
                let mut merged = Vec::new();
                for (name, first) in fields {
                    let Some(second) = otherwise.field(name) else {
                        return unlike(then, otherwise, span);
                    };
                    merged.push((name.clone(), self.select(test, [first, &second], span)?));
                }
                Record(merged)
            }
            (Value::Unbounded(_), Scalar(_) | Value::Unbounded(_))
            | (Scalar(_), Value::Unbounded(_)) => {
                let [a, b] = [self.unbounded(then, span)?, self.unbounded(otherwise, span)?];
                let finite = match (&a.finite, &b.finite) {
                    (Some(first), Some(second)) => Some(test.pick(&mut self.graph, first, second)),
                    _ => a.finite.or(b.finite),
                };
                let side = test.pick(&mut self.graph, &a.side, &b.side);
                self.bounded_if_known(Unbounded { side, finite })
            }
            (Value::LastStep(step), other) | (other, Value::LastStep(step)) => {
                let both = [then, otherwise].map(|value| self.as_last_step(value, step));
                let [Some(a), Some(b)] = both else {
                    return unlike(&Value::LastStep(step.clone()), other, span);
                };
                let graph = &mut self.graph;
                let is_up = a.is_up.zip(b.is_up).map(|(a, b)| test.pick_truth(graph, &a, &b));
                Value::LastStep(Box::new(LastStep {
                    value: test.pick(graph, &a.value, &b.value),
                    is_up,
                    span: step.span,
                }))
            }
            _ => {
                let parts = then.parts().zip(otherwise.parts()).filter(|(a, b)| a.len() == b.len());
                let Some((first, second)) = parts else { return unlike(then, otherwise, span) };
                let parts = first.iter().zip(&second).map(|(a, b)| self.select(test, [a, b], span));
                Value::of_parts(parts.collect::<Flow<_>>()?)
            }
        })
    }

    /// Takes the first `count` variables from `then` where `test` holds, and keeps them elsewhere.
    pub(super) fn merge_slots(
        &mut self,
        test: &Truth,
        then: &[Slot],
        count: usize,
        span: Span,
    ) -> Flow<()> {
        for (index, other) in then.iter().enumerate().take(count) {
            self.slots[index] = match (other, self.slots[index].clone()) {
                (Some(a), Some(b)) if Rc::ptr_eq(a, &b) => continue,
                (Some(a), Some(b)) => {
                    let merged = self.select(test, [a, &b], span)?;
                    Some(Rc::new(self.within_limits(merged, span)?))
                }
                _ => None,
            };
        }
        Ok(())
    }

    /// A scalar, as a number that might have been an infinity.
    pub(super) fn unbounded(&mut self, value: &Value, span: Span) -> Flow<Unbounded> {
        match value {
            Value::Unbounded(number) => Ok((**number).clone()),
            _ => Ok(Unbounded {
                finite: Some(value.scalar(span)?.clone()),
                side: self.constant(0.0),
            }),
        }
    }

    /// A plain scalar, if it is finite for every call.
    pub(super) fn bounded_if_known(&self, number: Unbounded) -> Value {
        match number.finite {
            Some(finite) if self.graph.is_zero(number.side.numerator) => Value::Scalar(finite),
            _ => Value::Unbounded(Box::new(number)),
        }
    }
}

fn unlike<T>(then: &Value, otherwise: &Value, span: Span) -> Flow<T> {
    let (first, second) = (then.describe(), otherwise.describe());
    if matches!(then, Value::Function(_) | Value::Items(_) | Value::Range(..)) {
        return cannot_choose(then, span);
    }
    refuse(
        span,
        format!("this arm is {first}, but the next is {second}"),
        "give both arms the same shape",
    )
}

fn cannot_choose<T>(value: &Value, span: Span) -> Flow<T> {
    refuse(
        span,
        format!("a condition cannot choose {}", value.describe()),
        "use it inside each arm",
    )
}
