//! Whole numbers: those that are known while compiling, and indices that a call gives or chooses.

use std::collections::HashMap;

use proc_macro2::Span;

use super::value::Value;
use super::{Flow, Lowerer, refuse};
use crate::graph::{Demand, Fraction, Op, Real, RustType, Truth};
use crate::syntax::ast::{Operator, Relation};

/// The most values that an integer may take for `%` and the like to be worked out for each.
const MOST_VALUES: i64 = 64;
/// Constants below this are exact as floats, and so are their sums and the thresholds beside them.
const LARGEST: f64 = (1_u64 << 50) as f64;

impl Lowerer {
    pub(super) fn counter(&mut self, value: i64) -> Value {
        Value::Scalar(self.constant(value as f64).typed(RustType::Counter))
    }

    pub(super) fn known_whole(&self, value: &Value) -> Option<i64> {
        let Value::Scalar(number) = value else { return None };
        number
            .as_constant(&self.graph)
            .filter(|value| value.fract() == 0.0 && value.abs() < LARGEST)
            .map(|value| value as i64)
    }

    /// A length, a bound of a loop or the like.
    pub(super) fn require_known(&self, value: &Value, span: Span) -> Flow<i64> {
        let fix = "write a literal, or a `const` inside the body. For a count that a call gives, \
                   write `for i in 0..8 { if i >= n { break; } … }`";
        self.known_whole(value).map_or_else(
            || refuse(span, "this is not a whole number that is known while compiling", fix),
            Ok,
        )
    }

    pub(super) fn require_count(&self, value: &Value, span: Span) -> Flow<usize> {
        usize::try_from(self.require_known(value, span)?)
            .or_else(|_| refuse(span, "this count is negative", "check it"))
    }

    /// Whether `whole` is at most `limit`. No integer lies on the threshold, so a filter can always tell.
    fn is_at_most(&mut self, whole: &Fraction, limit: i64) -> Truth {
        let threshold = self.constant(limit as f64 + 0.5);
        Truth { fraction: whole.sub(&mut self.graph, &threshold), relation: Relation::Less }
    }

    /// Whether the integer `whole` equals `other`.
    pub(super) fn is_whole_number(&mut self, whole: &Fraction, other: &Fraction) -> Truth {
        match self.known_whole(&Value::Scalar(other.clone())).filter(|_| whole.is_polynomial()) {
            Some(value) => {
                let (below, up_to) =
                    (self.is_at_most(whole, value - 1), self.is_at_most(whole, value));
                up_to.and(&mut self.graph, &below.not())
            }
            None => {
                Truth { fraction: whole.sub(&mut self.graph, other), relation: Relation::Equal }
            }
        }
    }

    /// The least and the greatest value of a number that is made of whole constants, by sums,
    /// products and choices.
    pub(super) fn bounds_of(&self, whole: &Fraction) -> Option<(i64, i64)> {
        let graph = &self.graph;
        let (mut bounds, mut pending) =
            (HashMap::<usize, (i64, i64)>::new(), vec![whole.numerator]);
        while let Some(&id) = pending.last() {
            let op = graph.op(id).filter(|_| whole.is_polynomial())?;
            let sources =
                if let Op::Other(real) = op { real.sources() } else { op.operands().collect() };
            if let Some(&missing) = sources.iter().find(|source| !bounds.contains_key(source)) {
                pending.push(missing);
                continue;
            }
            let ends: Vec<i64> =
                match (op, &sources.iter().map(|one| bounds[one]).collect::<Vec<_>>()[..]) {
                    (Op::Const(one), _) if one.value().fract() == 0.0 && one.value() < LARGEST => {
                        vec![one.value() as i64]
                    }
                    (Op::Add(..), [a, b]) => vec![a.0 + b.0, a.1 + b.1],
                    (Op::Sub(..), [a, b]) => vec![a.0 - b.1, a.1 - b.0],
                    (Op::Mul(..), [a, b]) => [(a.0, b.0), (a.0, b.1), (a.1, b.0), (a.1, b.1)]
                        .map(|(a, b)| a.saturating_mul(b))
                        .into(),
                    (Op::Neg(_), [a]) => vec![-a.1, -a.0],
                    (Op::Other(Real::Abs(_)), [a]) => vec![0, a.0.abs(), a.1.abs()],
                    (Op::Other(Real::Choice(_) | Real::Max(..)), all) => {
                        all.iter().flat_map(|&(low, high)| [low, high]).collect()
                    }
                    _ => return None,
                };
            let own = (*ends.iter().min()?, *ends.iter().max()?);
            bounds.insert(
                id,
                Some(own).filter(|own| {
                    own.0.unsigned_abs().max(own.1.unsigned_abs()) < LARGEST as u64
                })?,
            );
            pending.pop();
        }
        bounds.get(&whole.numerator).copied()
    }

    /// The values from 0 to `count` - 1 that the integer `whole` may take. A call fails on any other.
    fn confined(
        &mut self,
        whole: &Fraction,
        count: i64,
        span: Span,
    ) -> Flow<std::ops::RangeInclusive<i64>> {
        let (least, greatest) = match self.bounds_of(whole) {
            Some(bounds) => bounds,
            None if whole.rust_type.is_whole() && whole.is_polynomial() => (i64::MIN, i64::MAX),
            None => {
                return refuse(
                    span,
                    "this is not a whole number",
                    "an index has an integer type, and `/` on a parameter or a literal does not truncate",
                );
            }
        };
        if least < 0 {
            let is_negative = self.is_at_most(whole, -1);
            self.fail_if(is_negative, Demand::InBounds, span)?;
        }
        if greatest >= count {
            let is_beyond = self.is_at_most(whole, count - 1).not();
            self.fail_if(is_beyond, Demand::InBounds, span)?;
        }
        Ok(least.max(0)..=greatest.min(count - 1))
    }

    /// `of(value)` for the one of `values` that `whole` has.
    fn by_cases(
        &mut self,
        whole: &Fraction,
        values: std::ops::RangeInclusive<i64>,
        span: Span,
        of: &mut dyn FnMut(&mut Self, i64) -> Flow<Value>,
    ) -> Flow<Value> {
        let mut later: Option<Value> = None;
        for value in values.rev() {
            let (own, test) = (of(self, value)?, self.is_at_most(whole, value));
            later = Some(match later {
                Some(later) => self
                    .select(&test, [&own, &later], span)
                    .and_then(|one| self.within_limits(one, span))?,
                None => own,
            });
        }
        later.map_or_else(|| refuse(span, "this index is never within bounds", "check it"), Ok)
    }

    /// Each position in `array` that `index` may stand for, and where it does.
    pub(super) fn positions(
        &mut self,
        array: &Value,
        index: &Value,
        span: Span,
    ) -> Flow<Vec<(usize, Truth)>> {
        let (whole, values) = self.index_into(array, index, span)?;
        let position = |at: i64| {
            let number = self.constant(at as f64);
            (at as usize, self.is_whole_number(&whole, &number))
        };
        Ok(values.map(position).collect())
    }

    fn index_into(
        &mut self,
        array: &Value,
        index: &Value,
        span: Span,
    ) -> Flow<(Fraction, std::ops::RangeInclusive<i64>)> {
        let (whole, known) = (index.scalar(span)?.clone(), self.known_whole(index));
        let count = array.parts().map_or(0, |parts| parts.len()) as i64;
        if count == 0 || known.is_some_and(|at| !(0..count).contains(&at)) {
            return Err(array
                .lacks(&known.map_or("[…]".into(), |at| format!("[{at}]")), span)
                .into());
        }
        self.confined(&whole, count, span).map(|values| (whole, values))
    }

    /// `array[index]`, where the index may also be a range, or the row and the column of a matrix.
    pub(super) fn element(&mut self, array: &Value, index: &Value, span: Span) -> Flow<Value> {
        let parts = array.parts().unwrap_or_default();
        match (array, index) {
            (Value::Matrix(columns), Value::Vector(both)) if both.len() == 2 => {
                let columns = Value::List(columns.iter().cloned().map(Value::Vector).collect());
                let column = self.element(&columns, &Value::Scalar(both[1].clone()), span)?;
                self.element(&column, &Value::Scalar(both[0].clone()), span)
            }
            (_, Value::Range(ends, is_inclusive)) => {
                let [start, end] = ends
                    .each_ref()
                    .map(|end| end.as_ref().map(|end| self.require_count(end, span)));
                let end =
                    end.transpose()?.map_or(parts.len(), |end| end + usize::from(*is_inclusive));
                let slice =
                    parts.get(start.transpose()?.unwrap_or(0)..end).filter(|_| !parts.is_empty());
                Ok(Value::of_parts(slice.ok_or_else(|| array.lacks("[…]", span))?.to_vec()))
            }
            _ => {
                let (whole, values) = self.index_into(array, index, span)?;
                self.by_cases(&whole, values, span, &mut |_, at| Ok(parts[at as usize].clone()))
            }
        }
    }

    /// An operation that only integers have, or the `/` that truncates. Its right side is a constant.
    pub(super) fn whole_operation(
        &mut self,
        left: &Value,
        operator: Operator,
        span: Span,
        right: &Value,
    ) -> Flow<Value> {
        let fix = "`%`, `&`, `|`, `<<` and `>>` are for indices and counters, with a constant on the right; \
                   a power is written `x^2`, with a literal, or `x.powi(n)`";
        let not_for_these = || refuse(span, "this operator is not for these operands", fix);
        let (Value::Scalar(whole), Some(right)) = (left, self.known_whole(right)) else {
            return not_for_these();
        };
        let values = match self.bounds_of(whole) {
            Some((least, greatest)) if greatest - least < MOST_VALUES => least..=greatest,
            // `(axis + 2) % 3` goes round at most once, if the axis is one.
            None if operator == Operator::Remainder
                && whole.rust_type.is_whole()
                && (1..=MOST_VALUES / 2).contains(&right) =>
            {
                self.confined(whole, 2 * right, span)?
            }
            _ => return not_for_these(),
        };
        let shift = u32::try_from(right).ok().filter(|&shift| shift < 50);
        self.by_cases(whole, values, span, &mut |this, left| {
            let result = match operator {
                Operator::Div => left.checked_div(right),
                Operator::Remainder => left.checked_rem(right),
                Operator::And => Some(left & right),
                Operator::Or => Some(left | right),
                Operator::ShiftLeft => shift.and_then(|shift| left.checked_mul(1 << shift)),
                Operator::ShiftRight => shift.map(|shift| left >> shift),
                // `i ^ 1` is a power, so `i ^ j` must not be anything else.
                _ => {
                    return refuse(
                        span,
                        "an exponent after `^` is a literal",
                        "write `x.powi(n)`, or divide for a negative one",
                    );
                }
            };
            match result.filter(|result| result.unsigned_abs() < LARGEST as u64) {
                Some(result) => Ok(this.counter(result)),
                None => refuse(span, "this divides by zero, or overflows", "check the right side"),
            }
        })
    }
}
