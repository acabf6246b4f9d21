//! Matches values against patterns, and checks that a `match` covers every value.

use proc_macro2::{Ident, Span};

use super::value::Value;
use super::{Flow, Lowerer, refuse};
use crate::error::counted;
use crate::graph::Truth;
use crate::syntax::ast::{Arm, Expr, ExprKind, Mutability, Path, Pattern, Relation};

/// The most combinations of signs, conditions and options that one `match` is checked on.
const MOST_CASES: usize = 1024;

pub struct Matched {
    /// Where the value fits the pattern.
    pub test: Truth,
    bindings: Vec<(Ident, Mutability, Value)>,
}

impl Lowerer {
    /// Binds a pattern that every value must fit, as that of a `let` or a parameter.
    pub(super) fn bind_pattern(&mut self, pattern: &Pattern, value: Value) -> Flow<()> {
        let found = self.certain_match(pattern, value)?;
        self.bind_matched(found);
        Ok(())
    }

    /// The parameter of a definition lends no name to its argument, which has a better one in the caller.
    pub(super) fn bind_parameter(&mut self, pattern: &Pattern, value: Value) -> Flow<()> {
        for (name, mutability, value) in self.certain_match(pattern, value)?.bindings {
            self.bind(&name, mutability, Some(value));
        }
        Ok(())
    }

    fn certain_match(&mut self, pattern: &Pattern, value: Value) -> Flow<Matched> {
        let found = self.matched(pattern, &value, false)?;
        if found.test.as_constant(&self.graph) != Some(true) {
            let place = pattern.names().first().map_or_else(Span::call_site, |name| name.span());
            return refuse(
                place,
                "some values do not fit this pattern",
                "use `let … else`, `if let` or `match`",
            );
        }
        Ok(found)
    }

    pub(super) fn bind_matched(&mut self, Matched { test, bindings }: Matched) -> Truth {
        for (name, mutability, value) in bindings {
            self.name_nodes(&value, &Path::of(name.clone()).to_string());
            self.bind(&name, mutability, Some(value));
        }
        test
    }

    /// Gives every name in `pattern` the same value.
    pub(super) fn bind_all(&mut self, pattern: &Pattern, value: Option<Value>) {
        for name in pattern.names() {
            self.bind(name, Mutability::Fixed, value.clone());
        }
    }

    /// With `is_test`, a name that is a constant is compared with, and is not bound.
    pub(super) fn matched(
        &mut self,
        pattern: &Pattern,
        value: &Value,
        is_test: bool,
    ) -> Flow<Matched> {
        let mut found =
            Matched { test: Truth::constant(&mut self.graph, true), bindings: Vec::new() };
        let parts: Vec<(&Pattern, Value)> = match pattern {
            Pattern::Name(name, _) if is_test && self.is_constant_pattern(name) => {
                let constant = self.named(&Path::of(name.clone()))?;
                found.test = self.compare(value, Relation::Equal, &constant, [name.span(); 3])?;
                Vec::new()
            }
            Pattern::Name(name, mutability) => {
                found.bindings.push((name.clone(), *mutability, value.clone()));
                Vec::new()
            }
            // A file may even read `_` back.
            Pattern::Ignored if !is_test => {
                self.bind(
                    &Ident::new("_", Span::call_site()),
                    Mutability::Fixed,
                    Some(value.clone()),
                );
                Vec::new()
            }
            Pattern::Ignored | Pattern::Rest => Vec::new(),
            Pattern::Constant(constant) => {
                found.test = self.equals_constant(value, constant)?;
                Vec::new()
            }
            Pattern::Either(all, span) => return self.any_of(all, value, *span),
            Pattern::Both(both) => both.iter().map(|one| (one, value.clone())).collect(),
            Pattern::Parts(patterns, span) => aligned(patterns, value, *span)?,
            Pattern::Fields(fields) => fields
                .iter()
                .map(|(name, one)| Ok((one, value.require_field(name)?)))
                .collect::<Flow<_>>()?,
            Pattern::Some(inner, span) => {
                let (is_some, payload) = self.as_option(value, *span)?;
                let Some(payload) = payload else {
                    // The names have no values, but they hide others only where the pattern's would.
                    let unset = |name: &Ident| (name.clone(), Mutability::Fixed, Value::Unset);
                    found.bindings.extend(inner.names().into_iter().map(unset));
                    return Ok(Matched { test: is_some, ..found });
                };
                found.test = is_some;
                vec![(inner, payload)]
            }
        };
        for (pattern, part) in parts {
            let inner = self.matched(pattern, &part, is_test)?;
            // A part that never fits settles the test, so that no arm is run on names without values.
            found.test = match inner.test.as_constant(&self.graph) {
                Some(false) => inner.test,
                _ => found.test.and(&mut self.graph, &inner.test),
            };
            found.bindings.extend(inner.bindings);
        }
        Ok(found)
    }

    /// Rust writes constants and variants with a capital, and variables without.
    fn is_constant_pattern(&self, name: &Ident) -> bool {
        name.to_string().starts_with(char::is_uppercase)
    }

    fn equals_constant(&mut self, value: &Value, constant: &Expr) -> Flow<Truth> {
        match self.expr(constant)? {
            Value::Range(ends, is_inclusive) => {
                self.range_contains(&ends, is_inclusive, value, constant.span)
            }
            // The thresholds are never met exactly, so a filter can always tell.
            Value::Scalar(number)
                if matches!(constant.kind, ExprKind::Integer(_))
                    && value.rust_type().is_whole() =>
            {
                let whole = value.scalar(constant.span)?.clone();
                Ok(self.is_whole_number(&whole, &number))
            }
            other => self.compare(value, Relation::Equal, &other, [constant.span; 3]),
        }
    }

    /// The names take their values from the first alternative that fits.
    fn any_of(&mut self, all: &[Pattern], value: &Value, span: Span) -> Flow<Matched> {
        let mut later: Option<Matched> = None;
        for pattern in all.iter().rev() {
            let mut found = self.matched(pattern, value, true)?;
            if let Some(later) =
                later.filter(|later| later.test.as_constant(&self.graph) != Some(false))
            {
                if found.test.as_constant(&self.graph) == Some(false) {
                    found = later;
                } else {
                    for (name, _, own) in &mut found.bindings {
                        let Some((.., other)) =
                            later.bindings.iter().find(|(other, ..)| other == name)
                        else {
                            return refuse(
                                name.span(),
                                format!("not every alternative binds `{name}`"),
                                "bind it in each",
                            );
                        };
                        *own = self.select(&found.test, [own, other], span)?;
                    }
                    found.test = found.test.not().and(&mut self.graph, &later.test.not()).not();
                }
            }
            self.within_limits(Value::Truth(found.test.clone()), span)?;
            later = Some(found);
        }
        later.ok_or(super::Stop::Mistake(None))
    }

    /// How many of the arms it takes to cover every value.
    ///
    /// It tries the arms without guards on every combination of the signs, conditions and options in
    /// `value`. Any other number stays as it is, so only a pattern that ignores it covers it.
    pub(super) fn arms_needed(&mut self, arms: &[Arm], value: &Value, span: Span) -> Flow<usize> {
        let is_open = |arm: &Arm| {
            arm.guard.is_none()
                && match &arm.pattern {
                    Pattern::Name(name, _) => !self.is_constant_pattern(name),
                    other => matches!(other, Pattern::Ignored),
                }
        };
        if let Some(last) = arms.iter().position(is_open) {
            return Ok(last + 1);
        }
        // The trials must leave nothing behind in the graph.
        let (graph, steps, mark) = (self.graph.clone(), self.steps, self.mark());
        let needed = self.try_all_cases(arms, value);
        (self.graph, self.steps) = (graph, steps);
        self.forget_since(mark);
        match needed? {
            Some(needed) => Ok(needed),
            None => refuse(span, "this `match` may not cover every value", "add an arm `_ => …`"),
        }
    }

    fn try_all_cases(&mut self, arms: &[Arm], value: &Value) -> Flow<Option<usize>> {
        let mut needed = 0;
        let Some(cases) = self.all_cases(value) else { return Ok(None) };
        'cases: for case in cases {
            for (at, arm) in arms.iter().enumerate().filter(|(_, arm)| arm.guard.is_none()) {
                if self.matched(&arm.pattern, &case, true)?.test.as_constant(&self.graph)
                    == Some(true)
                {
                    needed = needed.max(at + 1);
                    continue 'cases;
                }
            }
            return Ok(None);
        }
        Ok(Some(needed))
    }

    fn all_cases(&mut self, value: &Value) -> Option<Vec<Value>> {
        let [never, always] = [false, true].map(|holds| Truth::constant(&mut self.graph, holds));
        Some(match value {
            Value::Truth(_) => vec![Value::Truth(never), Value::Truth(always)],
            Value::Scalar(number) if number.rust_type.is_sign() => [-1.0, 0.0, 1.0]
                .map(|sign| Value::Scalar(self.constant(sign).typed(number.rust_type)))
                .into(),
            Value::Optional(_, payload) => {
                let held =
                    payload.as_deref().map_or(Some(Vec::new()), |one| self.all_cases(one))?;
                let some = held
                    .into_iter()
                    .map(|one| Value::Optional(always.clone(), Some(Box::new(one))));
                some.chain([Value::Optional(never, None)]).collect()
            }
            _ => {
                let (names, parts) = match value {
                    Value::Record(fields) => fields.iter().cloned().unzip(),
                    _ => match value.parts() {
                        Some(parts) => (Vec::new(), parts),
                        None => return Some(vec![value.clone()]),
                    },
                };
                let mut rows = vec![Vec::new()];
                for part in &parts {
                    let own =
                        self.all_cases(part).filter(|own| own.len() * rows.len() <= MOST_CASES)?;
                    let longer = |row: &Vec<Value>| {
                        own.iter()
                            .map(|one| [&row[..], std::slice::from_ref(one)].concat())
                            .collect::<Vec<_>>()
                    };
                    rows = rows.iter().flat_map(longer).collect();
                }
                let whole = |row: Vec<Value>| match names.is_empty() {
                    true => Value::of_parts(row),
                    false => Value::Record(names.iter().cloned().zip(row).collect()),
                };
                rows.into_iter().map(whole).collect()
            }
        })
    }
}

/// Each pattern with its part of `value`. A `..` takes all that the others leave.
fn aligned<'p>(
    patterns: &'p [Pattern],
    value: &Value,
    span: Span,
) -> Flow<Vec<(&'p Pattern, Value)>> {
    let is_rest = |one: &Pattern| match one {
        Pattern::Both(both) => matches!(both[1], Pattern::Rest),
        _ => matches!(one, Pattern::Rest),
    };
    let (mut parts, rest) = (value.parts(), patterns.iter().position(is_rest));
    if let (Some(parts), Some(at)) = (&mut parts, rest) {
        if let Some(count) = (parts.len() + 1).checked_sub(patterns.len()) {
            let middle = parts.drain(at..at + count).collect();
            parts.insert(at, Value::of_parts(middle));
        }
    }
    match parts.filter(|parts| parts.len() == patterns.len()) {
        Some(parts) => Ok(patterns.iter().zip(parts).collect()),
        None => {
            let count = counted(patterns.len(), "part");
            let cause = format!("this pattern has {count}, but the value is {}", value.describe());
            refuse(span, cause, "give it one name or `_` for each part")
        }
    }
}
