//! The methods of `Option`, `bool`, `Sign` and `Ordering`.

use proc_macro2::Span;

use super::flow::Jump;
use super::functions::Call;
use super::value::Value;
use super::{Flow, Lowerer, refuse};
use crate::graph::{Demand, Fraction, RustType, Truth};
use crate::syntax::ast::Relation;

impl Lowerer {
    pub(super) fn option(&mut self, held: Option<Value>) -> Value {
        Value::Optional(Truth::constant(&mut self.graph, held.is_some()), held.map(Box::new))
    }

    /// Whether `value` is `Some`, and what it then holds. `partial_cmp` gives a bare sign, since exact
    /// numbers are always in some order, so a sign counts as `Some` too.
    pub(super) fn as_option(&mut self, value: &Value, span: Span) -> Flow<(Truth, Option<Value>)> {
        match value {
            Value::Optional(is_some, held) => Ok((is_some.clone(), held.as_deref().cloned())),
            Value::Scalar(sign) if sign.rust_type.is_sign() => {
                Ok((Truth::constant(&mut self.graph, true), Some(value.clone())))
            }
            _ => refuse(
                span,
                format!("expected an `Option`, found {}", value.describe()),
                "wrap it in `Some(…)`",
            ),
        }
    }

    /// `value?`.
    pub(super) fn or_return(&mut self, value: &Value, span: Span) -> Flow<Value> {
        let ((is_some, held), none) = (self.as_option(value, span)?, self.option(None));
        self.jump_if(is_some.not(), Jump::Return, none, span)?;
        Ok(held.unwrap_or(Value::Unset))
    }

    pub(super) fn option_method(&mut self, call: &Call<'_>) -> Flow<Option<Value>> {
        let (&Call { name, span, .. }, [(receiver, _), others @ ..]) = (call, call.arguments)
        else {
            return Ok(None);
        };
        let ((is_some, held), none) = (self.as_option(receiver, span)?, self.option(None));
        let truth = |this: &mut Self, holds| Value::Truth(Truth::constant(&mut this.graph, holds));
        // These run only where the option is `Some`.
        let held = || held.clone().unwrap_or(Value::Unset);
        let applied = |this: &mut Self, function| this.apply(function, vec![held()]);
        let then = &mut |this: &mut Self| match (name, others) {
            ("map", [function]) => applied(this, function).map(|value| this.option(Some(value))),
            ("and_then" | "is_some_and" | "is_none_or", [function])
            | ("map_or" | "map_or_else", [_, function]) => applied(this, function),
            ("filter", [function]) => {
                let is_kept = applied(this, function)?.truth(function.1)?.clone();
                Ok(Value::Optional(is_kept, Some(Box::new(held()))))
            }
            ("zip", [(other, at)]) => {
                let (is_some, second) = this.as_option(other, *at)?;
                Ok(Value::Optional(
                    is_some,
                    second.map(|second| Box::new(Value::of_parts(vec![held(), second]))),
                ))
            }
            ("and", [(other, _)]) => Ok(other.clone()),
            ("or" | "or_else", _) => Ok(this.option(Some(held()))),
            _ => Ok(held()),
        };
        let otherwise = &mut |this: &mut Self| match (name, others) {
            ("unwrap" | "expect", _) => this.jump(Jump::Fail(Demand::Asserted), Value::UNIT, span),
            ("unwrap_or" | "or" | "map_or", [(default, _), ..]) => Ok(default.clone()),
            ("unwrap_or_else" | "or_else" | "map_or_else", [function, ..]) => {
                this.apply(function, Vec::new())
            }
            ("is_some_and" | "is_none_or", _) => Ok(truth(this, name == "is_none_or")),
            _ => Ok(none.clone()),
        };
        Ok(Some(match (name, others.len()) {
            ("is_some", 0) => Value::Truth(is_some),
            ("is_none", 0) => Value::Truth(is_some.not()),
            ("copied" | "cloned" | "as_ref", 0) => receiver.clone(),
            ("unwrap" | "expect" | "flatten", 0)
            | (
                "map" | "and_then" | "is_some_and" | "is_none_or" | "filter" | "zip" | "and" | "or"
                | "or_else",
                1,
            )
            | ("unwrap_or" | "unwrap_or_else", 1)
            | ("map_or" | "map_or_else", 2) => self.either(is_some, span, then, otherwise)?,
            _ => return Ok(None),
        }))
    }

    pub(super) fn truth_method(&mut self, truth: &Truth, call: &Call<'_>) -> Flow<Option<Value>> {
        Ok(Some(match (call.name, call.arguments) {
            ("then_some", [_, (value, _)]) => {
                Value::Optional(truth.clone(), Some(Box::new(value.clone())))
            }
            ("then", [_, function]) => {
                let then = &mut |this: &mut Self| {
                    this.apply(function, Vec::new()).map(|value| this.option(Some(value)))
                };
                self.either(truth.clone(), call.span, then, &mut |this| Ok(this.option(None)))?
            }
            _ => return Ok(None),
        }))
    }

    /// Any number has these, as a called predicate is one.
    pub(super) fn sign_method(&mut self, sign: &Fraction, call: &Call<'_>) -> Flow<Option<Value>> {
        let relation = match (call.name, call.arguments) {
            ("is_positive" | "is_gt", [_]) => Relation::Greater,
            ("is_negative" | "is_lt", [_]) => Relation::Less,
            ("is_zero" | "is_eq", [_]) => Relation::Equal,
            ("is_ne", [_]) => Relation::NotEqual,
            ("is_le", [_]) => Relation::LessOrEqual,
            ("is_ge", [_]) => Relation::GreaterOrEqual,
            ("reverse", [_]) => {
                return Ok(Some(Value::Scalar(
                    sign.neg(&mut self.graph).typed(RustType::SignValue),
                )));
            }
            ("then_with", [(first, _), function]) => {
                let is_tied = Truth { fraction: sign.clone(), relation: Relation::Equal };
                let found = self.either(
                    is_tied,
                    call.span,
                    &mut |this| this.apply(function, Vec::new()),
                    &mut |_| Ok(first.clone()),
                )?;
                return Ok(Some(found.typed(RustType::SignValue)));
            }
            _ if sign.rust_type.is_sign() => return self.option_method(call),
            _ => return Ok(None),
        };
        Ok(Some(Value::Truth(Truth { fraction: sign.clone(), relation })))
    }
}
