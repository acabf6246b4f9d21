//! The arithmetic of the square matrices of glam and nalgebra.

use proc_macro2::Span;

use super::functions::Call;
use super::value::Value;
use super::{Flow, Lowerer, refuse};
use crate::graph::{Fraction, Truth, transposed};
use crate::syntax::ast::{AXIS_NAMES, Operator, Relation};

type Columns = [Vec<Fraction>];

fn vectors(columns: &Columns) -> Value {
    Value::List(columns.iter().cloned().map(Value::Vector).collect())
}

/// The matrix with these columns.
pub fn matrix_of(columns: &[Value], span: Span) -> Flow<Value> {
    if columns.iter().any(|column| column.dimension() != Some(columns.len())) {
        return refuse(
            span,
            "these do not make a square matrix",
            "give as many vectors as each has components",
        );
    }
    Ok(Value::Matrix(columns.iter().map(|column| column.components().to_vec()).collect()))
}

/// glam's `x_axis` and nalgebra's `m12`.
pub fn matrix_field(columns: &Columns, name: &str) -> Option<Value> {
    if let Some(axis) = name.strip_suffix("_axis") {
        return columns
            .get(AXIS_NAMES.iter().position(|own| *own == axis)?)
            .cloned()
            .map(Value::Vector);
    }
    let [b'm', row @ b'1'..=b'4', column @ b'1'..=b'4'] = name.as_bytes() else { return None };
    columns
        .get(usize::from(column - b'1'))?
        .get(usize::from(row - b'1'))
        .cloned()
        .map(Value::Scalar)
}

impl Lowerer {
    pub(super) fn matrix_operation(
        &mut self,
        left: &Value,
        operator: Operator,
        span: Span,
        right: &Value,
    ) -> Flow<Value> {
        let columns = |value: &Value| {
            if let Value::Matrix(columns) = value { vectors(columns) } else { value.clone() }
        };
        let found = match (left, operator, right) {
            (Value::Matrix(matrix), Operator::Mul, Value::Vector(_)) => {
                let rows = transposed(matrix).into_iter().map(Value::Vector);
                return Ok(Value::of_parts(
                    rows.map(|row| row.dot(&mut self.graph, right, span))
                        .collect::<Result<_, _>>()?,
                ));
            }
            (Value::Matrix(_), Operator::Mul, Value::Matrix(other)) => {
                let images = other.iter().map(|column| {
                    self.matrix_operation(left, operator, span, &Value::Vector(column.clone()))
                });
                images.collect::<Flow<_>>()?
            }
            (Value::Matrix(_), Operator::Add | Operator::Sub, Value::Matrix(_))
            | (Value::Matrix(_), Operator::Mul | Operator::Div, Value::Scalar(_))
            | (Value::Scalar(_), Operator::Mul, Value::Matrix(_)) => {
                let each = &mut |this: &mut Self, a: &Value, b: &Value| {
                    Ok(a.binary(&mut this.graph, operator, span, b)?)
                };
                self.by_component(&columns(left), &columns(right), span, each)?
                    .parts()
                    .unwrap_or_default()
            }
            _ => {
                let cause = format!(
                    "this operator does not take {} and {}",
                    left.describe(),
                    right.describe()
                );
                return refuse(
                    span,
                    cause,
                    "a matrix can be added to a matrix, and multiplied by a matrix, a vector or a number",
                );
            }
        };
        matrix_of(&found, span)
    }

    pub(super) fn matrix_method(
        &mut self,
        columns: &Columns,
        call: &Call<'_>,
    ) -> Flow<Option<Value>> {
        let span = call.span;
        Ok(Some(match (call.name, call.arguments) {
            ("transpose", [_]) => Value::Matrix(transposed(columns)),
            ("determinant", [_]) => Value::Scalar(self.determinant(columns.to_vec())),
            ("trace", [_]) => {
                let diagonal: Vec<Fraction> =
                    (0..columns.len()).map(|at| columns[at][at].clone()).collect();
                Value::Scalar(Fraction::sum(&mut self.graph, &diagonal))
            }
            ("col" | "column", [_, (index, at)]) => self.element(&vectors(columns), index, *at)?,
            ("row", [_, (index, at)]) => {
                self.element(&vectors(&transposed(columns)), index, *at)?
            }
            ("to_cols_array_2d", [_]) => vectors(columns),
            (
                "mul_vec2" | "mul_vec3" | "mul_vec4" | "mul_mat2" | "mul_mat3" | "mul_mat4",
                [(left, _), (right, _)],
            ) => self.matrix_operation(left, Operator::Mul, span, right)?,
            ("inverse" | "try_inverse", [_]) => {
                let determinant = self.determinant(columns.to_vec());
                let adjugate = self.adjugate(columns);
                let inverse = self.matrix_operation(
                    &adjugate,
                    Operator::Div,
                    span,
                    &Value::Scalar(determinant.clone()),
                )?;
                let exists = Truth { fraction: determinant, relation: Relation::NotEqual };
                if call.name == "inverse" {
                    inverse
                } else {
                    Value::Optional(exists, Some(Box::new(inverse)))
                }
            }
            _ => return Ok(None),
        }))
    }

    /// The entry in row i and column j is the cofactor of row j and column i.
    fn adjugate(&mut self, columns: &Columns) -> Value {
        let mut adjugate = columns.to_vec();
        for (j, column) in adjugate.iter_mut().enumerate() {
            for (i, entry) in column.iter_mut().enumerate() {
                let mut minor = columns.to_vec();
                minor.remove(i);
                minor.iter_mut().for_each(|column| _ = column.remove(j));
                let value = self.determinant(minor);
                *entry = if (i + j) % 2 == 1 { value.neg(&mut self.graph) } else { value };
            }
        }
        Value::Matrix(adjugate)
    }
}
