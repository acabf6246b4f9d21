//! Refuses a definition as soon as it outgrows a limit, at the place where it does.

use proc_macro2::Span;

use super::value::Value;
use super::{Flow, Lowerer, Stop, refuse};
use crate::graph::{Fraction, Real};
use crate::limits;

impl Lowerer {
    /// Runs a step that may recurse.
    pub(super) fn deeper<T>(
        &mut self,
        span: Span,
        step: impl FnOnce(&mut Self) -> Flow<T>,
    ) -> Flow<T> {
        if self.excess().is_some() || self.rounds > limits::ROUNDS {
            return Err(Stop::Mistake(None));
        }
        // A level of brackets holds at most five levels of arithmetic.
        if self.depth > 5 * (limits::NESTING + 1) + 1 {
            let cause = "brackets nest too deeply once formulas are inlined";
            return refuse(span, cause, "name the inner parts with `let`");
        }
        self.depth += 1;
        let found = step(self);
        self.depth -= 1;
        found
    }

    /// Refuses at once a loop or an array of `count` rounds that would pass the limit.
    pub(super) fn require_rounds(&mut self, count: usize, span: Span) -> Flow<()> {
        if count <= limits::ROUNDS.saturating_sub(self.rounds) {
            return Ok(());
        }
        self.rounds = limits::ROUNDS + 1;
        let cause = format!(
            "loops are unrolled, and with this one they have more than {} rounds",
            limits::ROUNDS
        );
        refuse(
            span,
            cause,
            "loop in plain Rust around the call, or add up many calls with the definition's `sum`",
        )
    }

    /// The limit on the whole graph that was passed, if any. Each is reported once.
    fn excess(&self) -> Option<String> {
        let others = self.graph.others();
        let roots = others.iter().filter(|other| matches!(other, Real::Root(_))).count();
        if self.graph.len() > limits::NODES || self.steps > limits::INLINING_STEPS {
            Some(format!("this definition needs more than {} operations", limits::NODES))
        } else if roots > limits::ROOTS {
            Some(format!("this definition has more than {} distinct square roots", limits::ROOTS))
        } else {
            (others.len() - roots > limits::CHOICES)
                .then(|| format!("this definition makes more than {} choices", limits::CHOICES))
        }
    }

    pub(super) fn within_limits(&mut self, mut value: Value, span: Span) -> Flow<Value> {
        self.drop_known_checks(&mut value);
        let mut cause = None;
        let size =
            value.each_fraction(&mut |one| cause = cause.take().or_else(|| self.flaw_of(one)));
        self.steps += size;
        match self.excess().or(cause) {
            Some(cause) => refuse(span, cause, "simplify the expression"),
            // A parameter may have a list around each of its coordinates.
            None if size > 4 * limits::INPUTS => self.too_many_values(span),
            None => Ok(value),
        }
    }

    pub(super) fn too_many_values<T>(&self, span: Span) -> Flow<T> {
        refuse(span, format!("this holds more than {} values", limits::INPUTS), "split it up")
    }

    fn flaw_of(
        &self,
        Fraction { numerator, divisors, conditions, .. }: &Fraction,
    ) -> Option<String> {
        let extent = self.graph.extent(*numerator);
        let degree = extent.degree.max(divisors.values().copied().max().unwrap_or(0));
        Some(if conditions.0.len() > limits::CONDITIONS {
            format!("this needs more than {} checks of divisors and radicands", limits::CONDITIONS)
        } else if degree > limits::DEGREE {
            format!("this has degree {degree}, and the limit is {}", limits::DEGREE)
        } else if extent.factors > limits::FACTORS {
            format!("this multiplies more than {} factors", limits::FACTORS)
        } else if divisors.len() > limits::DENOMINATORS {
            format!("this has more than {} denominators", limits::DENOMINATORS)
        } else {
            return None;
        })
    }
}
