//! The constructors, constants and methods that glam, nalgebra and geo-types give their vectors.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use super::functions::{Call, Function};
use super::matrices::{matrix_field, matrix_of};
use super::value::Value;
use super::{Flow, Lowerer, refuse};
use crate::graph::{Truth, transposed};
use crate::syntax::ast::{AXIS_NAMES, Operator, Relation};
use crate::syntax::libraries::{Kind, Library};

impl Lowerer {
    pub(super) fn field(&mut self, value: &Value, name: &Ident) -> Flow<Value> {
        let label = name.unraw().to_string();
        match value {
            Value::Matrix(columns) => Ok(matrix_field(columns, &label)
                .ok_or_else(|| value.lacks(&format!(".{label}"), name.span()))?),
            // A point of nalgebra holds its vector in this field.
            Value::Vector(_) if label == "coords" => Ok(value.clone()),
            _ => Ok(value.require_field(name)?),
        }
    }

    /// The library's type that `name` stands for here.
    fn library_type(&mut self, name: &str) -> Option<Kind> {
        let frame = self.frames.last_mut()?;
        let is_own = frame.types.iter().any(|one| one.is_own() && one.name() == name);
        let is_in_signature = frame.types.iter().any(|one| one.name() == name);
        let kind = Kind::named(name)
            .filter(|kind| !is_own && (kind.library != Library::GeoPoint || is_in_signature))?;
        frame.is_glam |= kind.library == Library::Glam;
        Some(kind)
    }

    /// `DVec3::ZERO`, `DVec3::X` and the like, which nalgebra writes as calls.
    pub(super) fn library_constant(&mut self, owner: &str, name: &str) -> Option<Value> {
        let Kind { is_matrix, length, .. } = self.library_type(owner)?;
        let (sign, name) = name.strip_prefix("NEG_").map_or((1.0, name), |rest| (-1.0, rest));
        let axis = AXIS_NAMES[..length].iter().position(|axis| axis.eq_ignore_ascii_case(name));
        let is_identity = is_matrix && matches!(name, "IDENTITY" | "identity");
        let entry = match name {
            "INFINITY" if !is_matrix => {
                return Some(Value::List(vec![self.infinity(sign); length]));
            }
            "ONE" if !is_matrix => sign,
            "ZERO" | "zeros" | "zero" | "origin" | "default" => 0.0,
            _ if is_identity || axis.is_some() && !is_matrix => 0.0,
            _ => return None,
        };
        let mut vector = |unit: Option<usize>| {
            (0..length)
                .map(|at| self.constant(if unit == Some(at) { sign } else { entry }))
                .collect()
        };
        Some(match is_matrix {
            true => {
                Value::Matrix((0..length).map(|at| vector(is_identity.then_some(at))).collect())
            }
            false => Value::Vector(vector(axis)),
        })
    }

    /// `DVec3::new(x, y, z)` and the like.
    pub(super) fn library_function(&mut self, owner: &str, call: &Call<'_>) -> Flow<Option<Value>> {
        let Some(Kind { is_matrix, length, .. }) = self.library_type(owner) else {
            return Ok(None);
        };
        let (span, values): (_, Vec<Value>) =
            (call.span, call.arguments.iter().map(|(value, _)| value.clone()).collect());
        let listed = values.first().and_then(Value::parts).unwrap_or_default();
        let lines = |entries: &[Value]| {
            entries.chunks(length).map(|line| Value::of_parts(line.to_vec())).collect::<Vec<_>>()
        };
        let (parts, is_by_rows) = match (call.name, is_matrix, &values[..]) {
            (name, _, []) => return Ok(self.library_constant(owner, name)),
            ("new", false, _) | ("from_cols", true, _) => (values.clone(), false),
            ("splat" | "repeat" | "from_element", false, [entry]) => {
                (vec![entry.clone(); length], false)
            }
            ("from" | "from_array", false, [_])
            | ("from" | "from_columns" | "from_cols_array_2d", true, [_]) => (listed, false),
            ("from_cols_array", true, [_]) => (lines(&listed), false),
            ("from_rows", true, [_]) => (listed, true),
            ("new", true, _) => (lines(&values), true),
            _ => return Ok(None),
        };
        if parts.len() != length {
            return refuse(
                span,
                format!("these arguments do not make a `{owner}`"),
                "check their number",
            );
        }
        Ok(Some(match if is_matrix { matrix_of(&parts, span)? } else { Value::of_parts(parts) } {
            Value::Matrix(rows) if is_by_rows => Value::Matrix(transposed(&rows)),
            value => value,
        }))
    }

    pub(super) fn vector_method(
        &mut self,
        parts: Vec<Value>,
        call: &Call<'_>,
    ) -> Flow<Option<Value>> {
        let (&Call { name, span, .. }, [(whole, _), others @ ..]) = (call, call.arguments) else {
            return Ok(None);
        };
        let fold = |this: &mut Self, step: &dyn Fn(&mut Self, &Value, &Value) -> Flow<Value>| {
            let Some((first, rest)) = parts.split_first() else {
                return refuse(span, "this has no components", "check it");
            };
            rest.iter().try_fold(first.clone(), |total, part| step(this, &total, part))
        };
        let swizzled = name
            .chars()
            .map(|axis| parts.get("xyzw".find(axis)?).cloned())
            .collect::<Option<Vec<_>>>();
        Ok(Some(match (name, others, &parts[..]) {
            (_, [], _) if name.len() <= 4 && swizzled.is_some() => {
                Value::of_parts(swizzled.unwrap_or_default())
            }
            ("extend" | "push", [(last, _)], _) => {
                self.array_of([&parts[..], std::slice::from_ref(last)].concat(), span)?
            }
            ("truncate", [], [kept @ .., _]) => Value::of_parts(kept.to_vec()),
            ("perp", [], [x, y]) => Value::of_parts(vec![self.negated(y, span)?, x.clone()]),
            ("transpose" | "x_y", [], _) => whole.clone(),
            ("min_element" | "min" | "max_element" | "max", [], _) => {
                fold(self, &|this, a, b| this.extreme(name.starts_with("max"), a, b, span))?
            }
            ("element_sum", [], _) => {
                fold(self, &|this, a, b| this.operation(a, Operator::Add, span, b))?
            }
            ("element_product", [], _) => {
                fold(self, &|this, a, b| this.operation(a, Operator::Mul, span, b))?
            }
            ("all", [], _) => fold(self, &|this, a, b| this.operation(a, Operator::And, span, b))?,
            ("any", [], _) => fold(self, &|this, a, b| this.operation(a, Operator::Or, span, b))?,
            ("inf" | "sup", [(other, _)], _) => self.extreme(name == "sup", whole, other, span)?,
            ("component_mul" | "component_div", [(other, _)], _) => {
                let operator = if name == "component_mul" { Operator::Mul } else { Operator::Div };
                self.by_component(whole, other, span, &mut |this, a, b| {
                    this.operation(a, operator, span, b)
                })?
            }
            ("cmplt" | "cmple" | "cmpgt" | "cmpge" | "cmpeq" | "cmpne", [(other, _)], _) => {
                let at = ["cmplt", "cmple", "cmpgt", "cmpge", "cmpeq"]
                    .iter()
                    .position(|own| *own == name);
                let relation = Relation::ALL[at.unwrap_or(5)];
                self.by_component(whole, other, span, &mut |this, a, b| {
                    this.compare(a, relation, b, [span; 3]).map(Value::Truth)
                })?
            }
            ("project_onto" | "reject_from", [(other, _)], _) => {
                let along = self.projection(whole, other, span)?;
                if name == "project_onto" {
                    along
                } else {
                    self.operation(whole, Operator::Sub, span, &along)?
                }
            }
            ("try_normalize" | "normalize_or_zero", [], _) => {
                let square = Function::Norm2.apply(&mut self.graph, call)?.scalar(span)?.clone();
                let (is_some, unit) = (
                    Truth { fraction: square, relation: Relation::NotEqual },
                    Function::Normalize.apply(&mut self.graph, call)?,
                );
                let zero = whole.map(|_| self.constant(0.0));
                if name == "try_normalize" {
                    Value::Optional(is_some, Some(Box::new(unit)))
                } else {
                    self.select(&is_some, [&unit, &zero], span)?
                }
            }
            _ => return Ok(None),
        }))
    }

    fn projection(&mut self, vector: &Value, onto: &Value, span: Span) -> Flow<Value> {
        let (above, below) =
            (vector.dot(&mut self.graph, onto, span)?, onto.dot(&mut self.graph, onto, span)?);
        let share = self.operation(&above, Operator::Div, span, &below)?;
        self.operation(onto, Operator::Mul, span, &share)
    }
}
