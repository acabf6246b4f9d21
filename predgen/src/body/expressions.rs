//! Evaluates one expression, by its form.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use super::flow::Jump;
use super::functions::Call;
use super::value::Value;
use super::{Flow, Lowerer, refuse};
use crate::dyadic::Dyadic;
use crate::error::counted;
use crate::graph::{Demand, Fraction, Graph, Op, Real, RustType};
use crate::limits;
use crate::syntax::ast::{
    AXIS_NAMES, Declaration, Expr, ExprKind, Operator, Path, Postfix, Relation,
};

impl Lowerer {
    pub(super) fn expr(&mut self, expr: &Expr) -> Flow<Value> {
        if let ExprKind::Declared(inner, declaration) = &expr.kind {
            return self.declared(inner, declaration);
        }
        let value = self.deeper(expr.span, |this| this.unchecked(expr))?;
        self.within_limits(value, expr.span)
    }

    /// Unoptimised, a function keeps all its temporaries on the stack while it recurses. So each form
    /// is one call here.
    fn unchecked(&mut self, Expr { kind, span }: &Expr) -> Flow<Value> {
        if !matches!(kind, ExprKind::Block(_) | ExprKind::Call(..)) {
            self.declared_length = None;
        }
        match kind {
            ExprKind::Chain(first, links) => self.chain(first, links),
            ExprKind::Suffixed(base, suffixes) => self.suffixed(base, suffixes),
            ExprKind::Name(path) => self.named(path),
            ExprKind::Negation(inner) | ExprKind::Not(inner) => {
                self.prefixed(inner, matches!(kind, ExprKind::Not(_)), *span)
            }
            ExprKind::Declared(inner, declaration) => self.declared(inner, declaration),
            ExprKind::Vector(entries) => self.vector(entries, *span),
            ExprKind::Repeat(both) => self.repeated(both),
            ExprKind::Struct(fields, base) => self.structure(fields, base.as_deref()),
            ExprKind::Call(path, arguments) => self.call_expression(path, arguments),
            ExprKind::Determinant(rows) => self.written_determinant(rows, *span),
            ExprKind::Comparison(left, relation, at, right) => {
                self.comparison([left, right], *relation, *at)
            }
            ExprKind::Logic(connective, operands) => self.logic(*connective, operands),
            ExprKind::Range { ends, is_inclusive } => self.range(ends, *is_inclusive),
            ExprKind::Assignment(both, operator, at) => self.assignment(both, *operator, *at),
            ExprKind::If(arms, last) => self.branches(arms, last.as_deref()),
            ExprKind::Let(both) => self.let_condition(both),
            ExprKind::Match(subject, arms) => self.cases(subject, arms),
            ExprKind::For(repetition) => self.repetition(repetition),
            ExprKind::Block(body) => self.block(body),
            ExprKind::Closure(closure) => self.closure(closure, *span),
            ExprKind::Return(value) => self.leave_function(value.as_deref(), *span),
            _ => self.leaf(kind, *span),
        }
    }

    fn leaf(&mut self, kind: &ExprKind, span: Span) -> Flow<Value> {
        match kind {
            ExprKind::Integer(number) => {
                let rust_type = self.frames.last().map(|frame| frame.type_of_integer_literals);
                Ok(Value::Scalar(self.exact_constant(number).typed(rust_type.unwrap_or_default())))
            }
            ExprKind::Float(number) => Ok(Value::Scalar(self.exact_constant(number))),
            ExprKind::Break(label) => self.leave_round(Jump::Break, label.as_ref(), span),
            ExprKind::Continue(label) => self.leave_round(Jump::Continue, label.as_ref(), span),
            ExprKind::Panic => self.jump(Jump::Fail(Demand::Asserted), Value::UNIT, span),
            _ => {
                let fix = "assign to the variable itself; to change the elements of an array, loop over their indices";
                refuse(span, "a definition has `&mut` only in `mem::swap`", fix)
            }
        }
    }

    /// An integer that no `f64` holds becomes a sum of floats, which the filters treat as any
    /// other sum.
    pub(super) fn exact_constant(&mut self, number: &Dyadic) -> Fraction {
        let (mut rest, mut parts) = (number.clone(), Vec::new());
        while !rest.is_zero() {
            let part = rest.to_f64_up();
            rest = &rest - &Dyadic::of(part);
            parts.push(self.graph.constant(part));
        }
        self.graph.sum(&parts).into()
    }

    fn declared(
        &mut self,
        inner: &Expr,
        Declaration { is_float, is_integer, length }: &Declaration,
    ) -> Flow<Value> {
        // The length is needed only by `from_fn`, and may be one that only rustc knows.
        let is_needed = !matches!(inner.kind, ExprKind::Vector(_) | ExprKind::Name(_));
        let length =
            length.as_ref().filter(|_| is_needed).and_then(|length| self.known_length(length));
        self.declared_length = length;
        let value = self.expr(inner)?;
        // A tuple of a float and an index names a float too.
        let retyped = |one: &Fraction| match one.rust_type {
            RustType::Counter | RustType::SignValue => one.clone(),
            _ => one.clone().typed(RustType::Real),
        };
        Ok(match &value {
            _ if *is_integer && value.rust_type() == RustType::Literal => {
                value.typed(RustType::Integer)
            }
            _ if !is_float => value,
            Value::List(parts) => Value::List(parts.iter().map(|part| part.map(retyped)).collect()),
            _ => value.map(retyped),
        })
    }

    fn known_length(&mut self, length: &Expr) -> Option<usize> {
        let is_known = match &length.kind {
            ExprKind::Name(path) => {
                self.variables.get(&path.to_string()).is_some()
                    || self.local_item(path).is_some()
                    || matches!(self.literal_constant(path), Ok(Some(_)))
            }
            kind => matches!(kind, ExprKind::Integer(_)),
        };
        let value = is_known.then(|| self.expr(length).ok())??;
        usize::try_from(self.known_whole(&value)?).ok()
    }

    fn prefixed(&mut self, inner: &Expr, is_not: bool, span: Span) -> Flow<Value> {
        let value = self.expr(inner)?;
        if is_not {
            Ok(Value::Truth(value.truth(inner.span)?.not()))
        } else {
            self.negated(&value, span)
        }
    }

    fn chain(&mut self, first: &Expr, links: &[(Operator, Span, Expr)]) -> Flow<Value> {
        let mut left = self.expr(first)?;
        for (operator, span, right) in links {
            let right = self.expr(right)?;
            left = self.operation(&left, *operator, *span, &right)?;
        }
        Ok(left)
    }

    fn comparison(
        &mut self,
        [left, right]: [&Expr; 2],
        relation: Relation,
        span: Span,
    ) -> Flow<Value> {
        let (a, b) = (self.expr(left)?, self.expr(right)?);
        self.compare(&a, relation, &b, [left.span, span, right.span]).map(Value::Truth)
    }

    fn range(&mut self, ends: &[Option<Expr>; 2], is_inclusive: bool) -> Flow<Value> {
        let [start, end] =
            ends.each_ref().map(|end| end.as_ref().map(|end| self.expr(end)).transpose());
        Ok(Value::Range(Box::new([start?, end?]), is_inclusive))
    }

    fn leave_function(&mut self, value: Option<&Expr>, span: Span) -> Flow<Value> {
        let result = value.map_or(Ok(Value::UNIT), |value| self.expr(value))?;
        self.jump(Jump::Return, result, value.map_or(span, |value| value.span))
    }

    fn suffixed(&mut self, base: &Expr, suffixes: &[(Postfix, Span)]) -> Flow<Value> {
        let mut value = self.expr(base)?;
        for (at, (_, span)) in suffixes.iter().enumerate() {
            let next = self.suffix(value, base, &suffixes[..=at])?;
            value = self.within_limits(next, *span)?;
        }
        Ok(value)
    }

    /// Applies the last of `suffixes` to `value`, which is what `base` and the others gave.
    fn suffix(&mut self, value: Value, base: &Expr, suffixes: &[(Postfix, Span)]) -> Flow<Value> {
        let Some(((suffix, span), earlier)) = suffixes.split_last() else { return Ok(value) };
        match suffix {
            Postfix::Field(name) => self.field(&value, name),
            Postfix::Position(at) => Ok(value
                .field(&at.to_string())
                .ok_or_else(|| value.lacks(&format!("[{at}]"), *span))?),
            Postfix::Index(index) => {
                self.expr(index).and_then(|index| self.element(&value, &index, *span))
            }
            Postfix::Power(exponent) => self.power(&value, i64::from(*exponent), *span),
            Postfix::Try => self.or_return(&value, *span),
            Postfix::Cast(name) => self.cast(&value, name),
            Postfix::Method(name, others) => {
                let mut arguments = vec![(value, base.span)];
                arguments.extend(self.arguments(others)?);
                let label = name.unraw().to_string();
                let call = Call { name: &label, span: name.span(), arguments: &arguments };
                if earlier.is_empty()
                    && matches!(arguments[0].0, Value::Items(_))
                    && label != "clone"
                {
                    self.use_up(base);
                }
                match self.changed_array(name, &call)? {
                    Some(array) => self
                        .target(base, earlier)
                        .and_then(|target| self.store(&target, array))
                        .map(|()| Value::UNIT),
                    None => self.call(&Path::of(name.clone()), &arguments, true),
                }
            }
        }
    }

    pub(super) fn power(&mut self, base: &Value, exponent: i64, span: Span) -> Flow<Value> {
        let base = self.number(base, span)?.scalar(span)?.clone();
        let raised = base.power(&mut self.graph, u32::try_from(exponent.abs()).unwrap_or(u32::MAX));
        let raised = Value::Scalar(raised.typed(base.rust_type.added()));
        if exponent >= 0 {
            return Ok(raised);
        }
        let (one, raised) = (Value::Scalar(self.constant(1.0)), self.within_limits(raised, span)?);
        Ok(one.binary(&mut self.graph, Operator::Div, span, &raised)?)
    }

    fn vector(&mut self, entries: &[Expr], span: Span) -> Flow<Value> {
        self.require_length(entries.len(), span)?;
        let parts = entries.iter().map(|entry| self.expr(entry)).collect::<Flow<_>>()?;
        self.array_of(parts, span)
    }

    fn repeated(&mut self, [entry, length]: &[Expr; 2]) -> Flow<Value> {
        let (value, count) = (self.expr(entry)?, self.expr(length)?);
        let count = self.require_count(&count, length.span)?;
        self.require_length(count, length.span)?;
        self.array_of(vec![value; count], entry.span)
    }

    pub(super) fn require_length(&self, length: usize, span: Span) -> Flow<()> {
        if length <= limits::DIMENSION {
            return Ok(());
        }
        refuse(
            span,
            format!("this vector has more than {} components", limits::DIMENSION),
            "split it up",
        )
    }

    pub(super) fn array_of(&self, parts: Vec<Value>, span: Span) -> Flow<Value> {
        self.require_length(parts.len(), span)?;
        let array = Value::of_parts(parts);
        if array.each_fraction(&mut |_| {}) > limits::INPUTS {
            self.too_many_values(span)
        } else {
            Ok(array)
        }
    }

    fn structure(&mut self, written: &[(Ident, Expr)], base: Option<&Expr>) -> Flow<Value> {
        let mut fields: Vec<(String, Value)> = Vec::new();
        for (name, value) in written {
            let label = name.unraw().to_string();
            if fields.iter().any(|(own, _)| *own == label) || fields.len() == limits::DIMENSION {
                return refuse(
                    name.span(),
                    format!("`{name}` is given twice, or after too many fields"),
                    "remove it",
                );
            }
            fields.push((label, self.expr(value)?));
        }
        let others = match base.map(|base| self.expr(base)).transpose()? {
            None => Vec::new(),
            Some(Value::Record(others)) => others,
            Some(point) => AXIS_NAMES
                .map(String::from)
                .into_iter()
                .zip(point.parts().unwrap_or_default())
                .collect(),
        };
        for (name, value) in others {
            if fields.iter().all(|(own, _)| *own != name) {
                fields.push((name, value));
            }
        }
        Ok(Value::of_fields(fields))
    }

    fn written_determinant(&mut self, written: &[Vec<Expr>], span: Span) -> Flow<Value> {
        if written.len() > limits::ORDER {
            let cause = format!(
                "this determinant has {} rows, and the limit is {}",
                written.len(),
                limits::ORDER
            );
            return refuse(span, cause, "reduce its order by hand");
        }
        let filling = "a vector entry fills as many columns as it has components";
        let mut rows: Vec<Vec<Fraction>> = Vec::new();
        for entries in written {
            let mut row = Vec::new();
            for entry in entries {
                let value = self.expr(entry)?;
                row.extend_from_slice(
                    self.number(&value, entry.span)?.numeric(entry.span)?.components(),
                );
            }
            if let Some(first) = rows.first().filter(|first| first.len() != row.len()) {
                let (found, expected) = (counted(row.len(), "column"), first.len());
                let cause = format!("this row has {found}, but the first row has {expected}");
                return refuse(
                    entries[0].span,
                    cause,
                    format!("make the rows equally long; {filling}"),
                );
            }
            rows.push(row);
        }
        if rows[0].len() != rows.len() {
            let (height, width) = (counted(rows.len(), "row"), counted(rows[0].len(), "column"));
            let cause = format!("this determinant has {height} and {width}");
            return refuse(span, cause, format!("make it square; {filling}"));
        }
        Ok(Value::Scalar(self.determinant(rows)))
    }

    pub(super) fn determinant(&mut self, rows: Vec<Vec<Fraction>>) -> Fraction {
        let (inputs, late) = (&self.inputs, self.late);
        let is_late = |graph: &Graph<Real>, id| {
            late.is_some()
                && graph.reachable(&[id], |_| true).into_iter().any(|id| {
                    matches!(graph.op(id), Some(Op::Input(input)) if inputs.get(input).map(|input| input.parameter) == late)
                })
        };
        let (mut written, mut is_polynomial) = (Vec::new(), true);
        for row in &rows {
            is_polynomial &= row.iter().all(Fraction::is_polynomial);
            written.push(row.iter().map(|entry| entry.numerator).collect());
        }
        let types = rows.iter().flatten().map(|entry| entry.rust_type);
        let rust_type = types.reduce(RustType::joined).unwrap_or_default().added();
        let value = Fraction::det(&mut self.graph, rows, &is_late);
        if is_polynomial && value.is_polynomial() {
            self.determinants.resize(self.graph.len(), None);
            self.determinants[self.graph.unsigned(value.numerator).0] = Some(written);
        }
        value.typed(rust_type)
    }
}
