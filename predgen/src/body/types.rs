//! Relates values to the layouts of the types in a signature.

use super::Lowerer;
use super::value::Value;
use crate::graph::{Fraction, RustType, Truth};
use crate::syntax::ast::Relation;
use crate::syntax::layout::{Form, Layout};
use crate::syntax::signature::Number;

impl Lowerer {
    /// The value of an argument, whose coordinates are the inputs from `next` on.
    pub(super) fn argument(&mut self, layout: &Layout, next: &mut usize) -> Value {
        let mut input = || {
            *next += 1;
            Fraction::from(self.graph.input(*next - 1))
        };
        match layout.owned() {
            // No `bool` lies on the threshold, so a filter can always tell.
            Layout::Number(Number::Bool) => {
                let (bit, half) = (input(), self.constant(0.5));
                Value::Truth(Truth {
                    fraction: bit.sub(&mut self.graph, &half),
                    relation: Relation::Greater,
                })
            }
            Layout::Number(_) | Layout::Convertible => Value::Scalar(input()),
            Layout::Point(length) => Value::Vector((0..length.value).map(|_| input()).collect()),
            // Only a formula takes one, and this run of it only looks for mistakes.
            Layout::Option(inner) => {
                let is_some =
                    Truth { fraction: self.graph.input(*next).into(), relation: Relation::Greater };
                Value::Optional(is_some, Some(Box::new(self.argument(inner, next))))
            }
            _ => assembled(
                layout,
                layout.parts().into_iter().map(|part| self.argument(part, next)).collect(),
            ),
        }
    }
}

/// The value of an array, a tuple or a named type that has these parts.
fn assembled(layout: &Layout, parts: Vec<Value>) -> Value {
    match layout.owned() {
        Layout::Named(named) if matches!(named.form, Form::Matrix { .. }) => {
            Value::Matrix(parts.iter().map(|column| column.components().to_vec()).collect())
        }
        Layout::Named(named) if !named.is_tuple() => Value::of_fields(
            (0..parts.len()).map(|at| layout.label_of_part(at)).zip(parts).collect(),
        ),
        _ => Value::of_parts(parts),
    }
}

/// The parts of `value` that go with those of `layout`, if it has just those.
pub fn parts_for(value: &Value, layout: &Layout) -> Option<Vec<Value>> {
    let count = layout.parts().len();
    match (layout.owned(), value) {
        (Layout::Named(named), Value::Matrix(columns))
            if matches!(named.form, Form::Matrix { .. }) =>
        {
            Some(columns.iter().cloned().map(Value::Vector).collect())
        }
        (Layout::Named(_), Value::Record(fields)) if fields.len() != count => None,
        (Layout::Named(_), _) if value.parts().is_none_or(|parts| parts.len() == count) => {
            (0..count).map(|at| value.field(&layout.label_of_part(at))).collect()
        }
        _ => value.parts(),
    }
    .filter(|parts: &Vec<Value>| parts.len() == count)
}

/// `value` as a parameter or a result of the type `layout` has it, if it fits that.
pub fn conformed(value: &Value, layout: &Layout) -> Option<Value> {
    let number = |rust_type| match value {
        Value::Scalar(_) | Value::Unbounded(_) | Value::LastStep(_) => {
            Some(value.clone().typed(rust_type))
        }
        _ => None,
    };
    match (layout.owned(), value) {
        (Layout::Number(Number::Bool), _) => {
            matches!(value, Value::Truth(_)).then(|| value.clone())
        }
        (Layout::Number(Number::Sign | Number::Ordering), _) => number(RustType::SignValue),
        (Layout::Number(own), _) if own.is_integer() => {
            number(if value.rust_type() == RustType::Counter {
                RustType::Counter
            } else {
                RustType::Integer
            })
        }
        (Layout::Number(_) | Layout::Convertible, _) => number(RustType::Real),
        (Layout::Point(length), _) => {
            (value.dimension() == Some(length.value)).then(|| value.clone().typed(RustType::Real))
        }
        (Layout::Option(_), Value::Optional(_, None)) => Some(value.clone()),
        (Layout::Option(inner), Value::Optional(is_some, Some(payload))) => {
            Some(Value::Optional(is_some.clone(), Some(Box::new(conformed(payload, inner)?))))
        }
        (Layout::Option(_), _) => None,
        _ => {
            let parts = parts_for(value, layout)?.into_iter().zip(layout.parts());
            Some(assembled(
                layout,
                parts.map(|(part, layout)| conformed(&part, layout)).collect::<Option<_>>()?,
            ))
        }
    }
}

/// What a message calls a value of this layout.
pub fn describe(layout: &Layout) -> String {
    match (layout.owned(), layout.simple()) {
        (Layout::Number(Number::Bool), _) => "a condition".into(),
        (_, Some((shape, number))) if number != Number::Bool => {
            super::value::describe(shape.dimension())
        }
        (Layout::Named(named), _) => {
            let fields: Vec<String> = named
                .fields
                .iter()
                .map(|one| format!("`{}` ({})", one.name, describe(&one.layout)))
                .collect();
            format!("a `{}` with {}", named.written, fields.join(", "))
        }
        (Layout::Option(inner), _) => format!("an `Option` of {}", describe(inner)),
        (Layout::Array(element, length), _) => {
            format!("a list of {}, each {}", length.value, describe(element))
        }
        _ => {
            format!("({})", layout.parts().into_iter().map(describe).collect::<Vec<_>>().join(", "))
        }
    }
}
