//! Compares values of every kind, and takes their minima and maxima.

use proc_macro2::Span;

use super::value::Value;
use super::{Flow, Lowerer, refuse};
use crate::graph::{Conditions, Fraction, RustType, Truth};
use crate::syntax::ast::Relation;

/// The places of the left side, the operator and the right side.
pub type Places = [Span; 3];

impl Lowerer {
    pub(super) fn compare(
        &mut self,
        left: &Value,
        relation: Relation,
        right: &Value,
        places: Places,
    ) -> Flow<Truth> {
        let is_scalar = |value: &Value| matches!(value, Value::Scalar(_) | Value::Unbounded(_));
        if is_scalar(left) && is_scalar(right) {
            // Against one of the three constants, a sign is compared without being taken.
            if let Some(truth) = self.against_constant_sign(left, relation, right) {
                return Ok(truth);
            }
            self.check_comparison([left, right], relation, places[1]);
        } else if matches!(relation, Relation::Equal | Relation::NotEqual) {
            let are_equal = self.are_equal(left, right, places)?;
            return Ok(if relation == Relation::Equal { are_equal } else { are_equal.not() });
        }
        Ok(Truth { fraction: self.order(left, right, places)?, relation })
    }

    fn against_constant_sign(
        &mut self,
        left: &Value,
        relation: Relation,
        right: &Value,
    ) -> Option<Truth> {
        let (Value::Scalar(number), RustType::SignValue) = (left, right.rust_type()) else {
            return None;
        };
        let constant = self.known_whole(right)?.signum();
        let holds = [-1, 0, 1]
            .map(|sign: i64| relation.truth_table()[((sign - constant).signum() + 1) as usize]);
        let found = Relation::ALL.into_iter().find(|one| one.truth_table() == holds);
        Some(match found {
            Some(relation) => Truth { fraction: number.clone(), relation },
            None => Truth::constant(&mut self.graph, holds[0]),
        })
    }

    fn are_equal(&mut self, left: &Value, right: &Value, places: Places) -> Flow<Truth> {
        let pairs: Vec<(Value, Value)> = match (left, right) {
            (Value::Truth(a), Value::Truth(b)) => return Ok(a.xor(&mut self.graph, b).not()),
            (Value::Optional(..), _) | (_, Value::Optional(..)) => {
                let ((a, first), (b, second)) =
                    (self.as_option(left, places[0])?, self.as_option(right, places[2])?);
                let both = match first.zip(second) {
                    Some((first, second)) => {
                        self.compare(&first, Relation::Equal, &second, places)?
                    }
                    None => Truth::constant(&mut self.graph, false),
                };
                let both = b.and(&mut self.graph, &both);
                return Ok(a.pick_truth(&mut self.graph, &both, &b.not()));
            }
            (Value::Record(fields), Value::Record(others)) if fields.len() == others.len() => {
                let pair = |(name, own): &(String, Value)| Some((own.clone(), right.field(name)?));
                fields
                    .iter()
                    .map(pair)
                    .collect::<Option<_>>()
                    .map_or_else(|| unlike(left, right, places), Ok)?
            }
            _ => paired(left, right, places)?,
        };
        let mut all = Truth::constant(&mut self.graph, true);
        for (a, b) in pairs.iter().rev() {
            all = self.compare(a, Relation::Equal, b, places)?.and(&mut self.graph, &all);
        }
        Ok(all)
    }

    /// A number with the sign of `left` minus `right`. Arrays and tuples are ordered as words are.
    pub(super) fn order(&mut self, left: &Value, right: &Value, places: Places) -> Flow<Fraction> {
        match (left, right) {
            (Value::Unbounded(_), _) | (_, Value::Unbounded(_)) => {
                let (a, b) = (self.unbounded(left, places[0])?, self.unbounded(right, places[2])?);
                let graph = &mut self.graph;
                let mut sides = a.side.sub(graph, &b.side);
                // A quotient by zero must not pass for a number below infinity.
                for value in [left, right] {
                    if let Value::Scalar(number) = value {
                        sides.conditions = Conditions::of([&number.conditions, &sides.conditions]);
                    }
                }
                let Some((first, second)) = a.finite.zip(b.finite) else { return Ok(sides) };
                let (zero, difference) = (graph.constant(0.0).into(), first.sub(graph, &second));
                let level = a.side.choose(graph, [&zero, &difference, &zero]);
                Ok(sides.choose(graph, [&sides, &level, &sides]))
            }
            (Value::Truth(a), Value::Truth(b)) => {
                let (a, b) = (a.normalised(&mut self.graph), b.normalised(&mut self.graph));
                Ok(a.fraction.sub(&mut self.graph, &b.fraction))
            }
            (Value::Vector(_) | Value::List(_), Value::Vector(_) | Value::List(_)) => {
                let mut rest = self.constant(0.0);
                for (a, b) in paired(left, right, places)?.iter().rev() {
                    let first = self.order(a, b, places)?;
                    rest = if self.graph.is_zero(rest.numerator) {
                        first
                    } else {
                        first.choose(&mut self.graph, [&first, &rest, &first])
                    };
                }
                Ok(rest)
            }
            _ => {
                let (mut a, mut b) =
                    (left.scalar(places[0])?.clone(), right.scalar(places[2])?.clone());
                // Beside a `Sign`, a called predicate is its sign too. Against zero, no sign need be taken.
                let has_sign_value =
                    [&a, &b].iter().any(|one| one.rust_type == RustType::SignValue);
                if has_sign_value
                    && !self.graph.is_zero(a.numerator)
                    && !self.graph.is_zero(b.numerator)
                {
                    for one in [&mut a, &mut b].into_iter().filter(|one| one.rust_type.is_sign()) {
                        *one = self.sign_of(one);
                    }
                }
                Ok(a.sub(&mut self.graph, &b))
            }
        }
    }

    pub(super) fn range_contains(
        &mut self,
        ends: &[Option<Value>; 2],
        is_inclusive: bool,
        value: &Value,
        span: Span,
    ) -> Flow<Truth> {
        let upper = if is_inclusive { Relation::LessOrEqual } else { Relation::Less };
        let mut all = Truth::constant(&mut self.graph, true);
        for (end, relation) in ends.iter().zip([Relation::GreaterOrEqual, upper]) {
            if let Some(end) = end {
                let own = self.compare(value, relation, end, [span; 3])?;
                all = all.and(&mut self.graph, &own);
            }
        }
        Ok(all)
    }

    /// The larger or the smaller of two scalars, or of each pair of components.
    pub(super) fn extreme(
        &mut self,
        is_max: bool,
        left: &Value,
        right: &Value,
        span: Span,
    ) -> Flow<Value> {
        let value = self.by_component(left, right, span, &mut |this, a, b| {
            if !matches!(a, Value::Unbounded(_)) && !matches!(b, Value::Unbounded(_)) {
                let (a, b) = (this.number(a, span)?, this.number(b, span)?);
                let (a, b, graph) = (a.scalar(span)?, b.scalar(span)?, &mut this.graph);
                let found = if is_max { a.max(graph, b) } else { a.min(graph, b) };
                return Ok(Value::Scalar(found.typed(a.rust_type.joined(b.rust_type))));
            }
            let relation = if is_max { Relation::Greater } else { Relation::Less };
            let is_first = this.compare(a, relation, b, [span; 3])?;
            this.either(is_first, span, &mut |_| Ok(a.clone()), &mut |_| Ok(b.clone()))
        })?;
        self.within_limits(value, span)
    }
}

fn paired(left: &Value, right: &Value, places: Places) -> Flow<Vec<(Value, Value)>> {
    match left.parts().zip(right.parts()) {
        Some((a, b)) if a.len() == b.len() => Ok(a.into_iter().zip(b).collect()),
        _ => {
            if left.parts().is_none() || right.parts().is_none() {
                left.scalar(places[0])?;
                right.scalar(places[2])?;
            }
            unlike(left, right, places)
        }
    }
}

fn unlike<T>(left: &Value, right: &Value, places: Places) -> Flow<T> {
    let cause = format!("cannot compare {} with {}", left.describe(), right.describe());
    refuse(places[1], cause, "give both sides the same shape")
}
