//! `as`, and the methods that round to whole numbers.

use proc_macro2::{Ident, Span};

use super::value::{LastStep, Value};
use super::{Flow, Lowerer, refuse};
use crate::dyadic::Dyadic;
use crate::graph::{Fraction, RustType, Truth};
use crate::syntax::ast::Relation;
use crate::syntax::signature::Number;

impl Lowerer {
    /// A cast between exact numbers changes nothing. One from a float to an integer or to `f32`
    /// rounds, and so can only be the last step of a result.
    pub(super) fn cast(&mut self, value: &Value, name: &Ident) -> Flow<Value> {
        let span = name.span();
        let Some(number) =
            Number::named(&name.to_string()).filter(|one| !one.is_answer() && !one.is_big())
        else {
            return refuse(
                span,
                format!("a definition cannot cast to `{name}`"),
                "cast to `f64`, `f32` or a primitive integer",
            );
        };
        let rust_type = if number.is_integer() { RustType::Integer } else { RustType::Real };
        if let Some(parts) = value.parts() {
            return Ok(Value::of_parts(
                parts.iter().map(|part| self.cast(part, name)).collect::<Flow<_>>()?,
            ));
        }
        let exact = match value {
            Value::Truth(truth) => {
                let (one, zero) = (self.constant(1.0), self.constant(0.0));
                return Ok(Value::Scalar(
                    truth.pick(&mut self.graph, &one, &zero).typed(rust_type),
                ));
            }
            Value::LastStep(step) if step.is_up.is_some() => {
                return Ok(self.cast_of_rounded(step, number));
            }
            Value::Unbounded(_) if number == Number::F64 => return Ok(value.clone()),
            _ => self.number(value, span)?.scalar(span)?.clone(),
        };
        let is_whole = exact.rust_type != RustType::Real || self.bounds_of(&exact).is_some();
        Ok(match (exact.rust_type, number) {
            (_, Number::F64) => Value::Scalar(exact.typed(rust_type)),
            (RustType::Counter, _) if number.is_integer() => Value::Scalar(exact),
            (RustType::CalledPredicate, _) => Value::Scalar(self.sign_of(&exact).typed(rust_type)),
            (RustType::Real, _) if is_whole => {
                Value::Scalar(self.saturated(&exact, number).typed(rust_type))
            }
            _ if is_whole && exact.is_polynomial() => Value::Scalar(exact.typed(rust_type)),
            (_, Number::F32) => {
                Value::LastStep(Box::new(LastStep { value: exact, is_up: None, span }))
            }
            _ => match self.rounded(&exact, "trunc", span) {
                Value::LastStep(step) => self.cast_of_rounded(&step, number),
                known => known.map(|whole| self.saturated(whole, number).typed(rust_type)),
            },
        })
    }

    /// `floor`, `ceil`, `trunc` or `round`, as `method` says.
    pub(super) fn rounded(&mut self, number: &Fraction, method: &str, span: Span) -> Value {
        if let Some(value) = number.as_constant(&self.graph) {
            return Value::Scalar(self.constant(match method {
                "floor" => value.floor(),
                "ceil" => value.ceil(),
                "trunc" => value.trunc(),
                _ => value.round(),
            }));
        }
        let is_up = match method {
            "floor" | "ceil" => Truth::constant(&mut self.graph, method == "ceil"),
            _ => Truth { fraction: number.clone(), relation: Relation::Less },
        };
        let mut value = number.clone().typed(RustType::Real);
        // A tie goes away from zero: the number moves half a unit that way, and is then truncated.
        if method == "round" {
            let half = number.choose_number(&mut self.graph, [-0.5, 0.5, 0.5]);
            value = number.add(&mut self.graph, &half);
        }
        Value::LastStep(Box::new(LastStep { value, is_up: Some(is_up), span }))
    }

    /// The ends of a type are whole, so clamping and rounding can be done in either order.
    fn cast_of_rounded(&mut self, step: &LastStep, number: Number) -> Value {
        let value = match step.value.rust_type {
            _ if !number.is_integer() => step.value.clone().typed(RustType::Real),
            RustType::Integer => step.value.clone(),
            _ => self.saturated(&step.value, number).typed(RustType::Integer),
        };
        Value::LastStep(Box::new(LastStep { value, ..step.clone() }))
    }

    /// Rust's casts from floats saturate.
    fn saturated(&mut self, value: &Fraction, number: Number) -> Fraction {
        let Some((least, greatest)) = number.range().filter(|_| number != Number::I128) else {
            return value.clone();
        };
        if self
            .bounds_of(value)
            .is_some_and(|own| least <= i128::from(own.0) && greatest >= i128::from(own.1))
        {
            return value.clone();
        }
        let [least, greatest] =
            [least, greatest].map(|end| self.exact_constant(&Dyadic::new(end, 0)));
        value.min(&mut self.graph, &greatest).max(&mut self.graph, &least)
    }

    /// `value` as the same kind of last step as `model`, if that does not change it.
    pub(super) fn as_last_step(&mut self, value: &Value, model: &LastStep) -> Option<LastStep> {
        let number = match value {
            Value::LastStep(step) => {
                return Some((**step).clone())
                    .filter(|step| step.is_up.is_some() == model.is_up.is_some());
            }
            Value::Scalar(number) => number,
            _ => return None,
        };
        let is_whole = self.bounds_of(number).is_some()
            || number.rust_type.is_whole() && number.is_polynomial();
        // A whole number may go either way, but the model's test may be undefined on this path.
        let is_up = model.is_up.as_ref().map(|is_up| {
            let is_always_up = is_up.as_constant(&self.graph) == Some(true);
            Truth::constant(&mut self.graph, is_always_up)
        });
        (is_whole || is_up.is_none()).then(|| LastStep {
            value: number.clone(),
            is_up,
            span: model.span,
        })
    }
}
