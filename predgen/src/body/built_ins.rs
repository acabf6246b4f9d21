//! Chooses the built-in function or method for a call, by its name and its first argument.
//!
//! A bare call finds only those of `functions.rs`. Any other bare name may be a function of the
//! user's own, which must not be given a meaning in silence.

use proc_macro2::Ident;

use super::functions::{Call, Function};
use super::value::Value;
use super::{Flow, Lowerer};
use crate::graph::{RustType, Truth};
use crate::syntax::ast::{Operator, Relation};
use crate::syntax::libraries::Kind;
use crate::syntax::signature::Number;

/// Whether a function after `owner::` is a built-in one.
pub fn is_known_owner(owner: &str) -> bool {
    Number::named(owner).is_some()
        || Kind::named(owner).is_some()
        || matches!(owner, "cmp" | "Option" | "Ord" | "PartialOrd" | "glam" | "nalgebra" | "na")
}

impl Lowerer {
    /// `owner` is what stands before the last `::`, or nothing.
    pub(super) fn built_in(
        &mut self,
        owner: &str,
        call: &Call<'_>,
        is_method: bool,
    ) -> Flow<Option<Value>> {
        if !is_method {
            if let Some(value) = self.constructor(owner, call)? {
                return Ok(Some(value));
            }
        }
        if !owner.is_empty() && !is_known_owner(owner) {
            return Ok(None);
        }
        if is_method || !owner.is_empty() {
            if let Some(value) = self.method(call)? {
                return Ok(Some(value));
            }
        }
        Function::named(call.name)
            .map(|function| self.function_of_numbers(function, call))
            .transpose()
    }

    fn constructor(&mut self, owner: &str, call: &Call<'_>) -> Flow<Option<Value>> {
        let values = || call.arguments.iter().map(|(value, _)| value.clone()).collect();
        let types = self.frames.last().map_or(&[][..], |frame| &frame.types);
        if types.iter().any(|one| one.is_tuple() && one.name() == call.name) {
            return Ok(Some(Value::of_parts(values())));
        }
        Ok(Some(match (owner, call.name, call.arguments) {
            ("" | "Option", "Some", [(held, _)]) => self.option(Some(held.clone())),
            ("Sign" | "Ordering", "from", [(sign, _)]) => sign.clone().typed(RustType::SignValue),
            ("Sign", "of", [(value, at)]) => {
                Value::Scalar(value.scalar(*at)?.clone().typed(RustType::SignValue))
            }
            (_, "from", [(value @ Value::Truth(_), _)]) if Number::named(owner).is_some() => {
                self.cast(value, &Ident::new(owner, call.span))?
            }
            (_, "from", [(value, at)]) if Number::named(owner).is_some_and(Number::is_integer) => {
                let sign = value.scalar(*at)?.clone();
                let whole = if sign.rust_type.is_sign() { self.sign_of(&sign) } else { sign };
                Value::Scalar(whole.typed(RustType::Integer))
            }
            (
                "" | "glam",
                "vec2" | "vec3" | "vec4" | "dvec2" | "dvec3" | "dvec4" | "ivec2" | "ivec3",
                _,
            ) => {
                let owner = format!("DVec{}", &call.name[call.name.len() - 1..]);
                return self.library_function(&owner, &Call { name: "new", ..*call });
            }
            _ => return self.library_function(owner, call),
        }))
    }

    fn method(&mut self, call: &Call<'_>) -> Flow<Option<Value>> {
        let Some((receiver, _)) = call.arguments.first() else { return Ok(None) };
        let mut found = match receiver {
            Value::Optional(..) => self.option_method(call)?,
            Value::Truth(truth) => self.truth_method(truth, call)?,
            Value::Scalar(sign) => self.sign_method(sign, call)?,
            Value::Matrix(columns) => self.matrix_method(columns, call)?,
            _ => {
                receiver.parts().map(|parts| self.vector_method(parts, call)).transpose()?.flatten()
            }
        };
        if matches!(
            receiver,
            Value::Vector(_) | Value::List(_) | Value::Items(_) | Value::Range(..)
        ) {
            for kind in [Self::adapter, Self::reduction] {
                found = found.map_or_else(|| kind(self, call), |found| Ok(Some(found)))?;
            }
        }
        found.map_or_else(|| self.number_method(call), |found| Ok(Some(found)))
    }

    fn number_method(&mut self, call: &Call<'_>) -> Flow<Option<Value>> {
        let &Call { name, span, arguments } = call;
        Ok(Some(match (name, arguments) {
            ("floor" | "ceil" | "round" | "trunc", [(value, at)]) => {
                self.by_component(value, value, span, &mut |this, one, _| {
                    let number = this.number(one, *at)?;
                    Ok(this.rounded(number.scalar(*at)?, name, span))
                })?
            }
            ("powi" | "pow", [(base, _), (exponent, at)]) => {
                let exponent = self.require_known(exponent, *at)?;
                self.power(base, exponent, *at)?
            }
            ("is_finite" | "is_infinite" | "is_nan", [(value, at)]) => {
                let side = match value {
                    // A quotient by zero must not pass for finite, so the test uses the number.
                    Value::Scalar(number) => number.choose_number(&mut self.graph, [0.0; 3]),
                    _ => self.unbounded(value, *at)?.side,
                };
                let is_infinite = Truth { fraction: side, relation: Relation::NotEqual };
                Value::Truth(match name {
                    "is_finite" => is_infinite.not(),
                    "is_nan" if matches!(value, Value::Unbounded(_)) => {
                        Truth::constant(&mut self.graph, false)
                    }
                    _ => is_infinite,
                })
            }
            ("as_dvec2" | "as_dvec3" | "as_dvec4", [(value, _)]) => {
                value.clone().typed(RustType::Real)
            }
            ("as_ivec2" | "as_ivec3", [(value, _)]) => {
                self.cast(value, &Ident::new("i32", span))?
            }
            ("as_vec2" | "as_vec3", [(value, _)]) => self.cast(value, &Ident::new("f32", span))?,
            ("total_cmp", _) => self.function_of_numbers(Function::Cmp, call)?,
            ("scale", [(value, _), (factor, _)]) => {
                self.operation(value, Operator::Mul, span, factor)?
            }
            _ => return Ok(None),
        }))
    }

    fn function_of_numbers(&mut self, function: Function, call: &Call<'_>) -> Flow<Value> {
        let span = call.span;
        let value = match (function, call.arguments) {
            // A copy keeps the type of each part, where they differ.
            (Function::Identity, [(value, _)]) => return Ok(value.clone()),
            (Function::Into, [(value @ Value::Truth(_), _)]) => return Ok(value.clone()),
            (Function::Value | Function::Into, [(value, _)]) => value.clone(),
            (Function::Cmp, [(left, a), (right, b)]) => {
                let order = self.order(left, right, [*a, span, *b])?;
                Value::Scalar(self.sign_of(&order))
            }
            (Function::Min | Function::Max | Function::FirstNonzero, [earlier @ .., (last, _)])
                if !earlier.is_empty() =>
            {
                let joined =
                    earlier.iter().try_rfold(last.clone(), |rest, (first, at)| match function {
                        Function::FirstNonzero => {
                            let (first, rest) = (first.scalar(*at)?, rest.scalar(*at)?);
                            let chosen = first.choose(&mut self.graph, [first, rest, first]);
                            self.within_limits(Value::Scalar(chosen), *at)
                        }
                        _ => self.extreme(function == Function::Max, first, &rest, *at),
                    });
                return joined;
            }
            (Function::Clamp, [(value, _), (low, _), (high, _)]) => {
                let capped = self.extreme(false, high, value, span)?;
                return self.extreme(true, low, &capped, span);
            }
            (Function::Abs | Function::Recip, [(value @ Value::Vector(_), at)]) => self
                .by_component(value, value, span, &mut |this, one, _| {
                    this.function_of_numbers(
                        function,
                        &Call { arguments: &[(one.clone(), *at)], ..*call },
                    )
                })?,
            (Function::MulAdd, [(a, _), (b @ Value::Vector(_), _), (c, _)]) => {
                let product = self.operation(a, Operator::Mul, span, b)?;
                return self.operation(&product, Operator::Add, span, c);
            }
            _ => {
                let numbers =
                    call.arguments.iter().map(|(value, at)| Ok((self.number(value, *at)?, *at)));
                let arguments = &numbers.collect::<Flow<Vec<_>>>()?;
                function.apply(&mut self.graph, &Call { arguments, ..*call })?
            }
        };
        Ok(value.typed(self.type_of_call(function, call)))
    }
}
