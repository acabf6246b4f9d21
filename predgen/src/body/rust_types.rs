//! Finds the places where a body means one thing here and another in Rust.
//!
//! There are two. A called predicate stands for its determinant, where Rust would get a `Sign`. And
//! `/` on integers is exact, where Rust would truncate. To notice them, each scalar carries the
//! type that Rust would give it.

use proc_macro2::Span;

use super::Lowerer;
use super::functions::{Call, Function};
use super::value::Value;
use crate::error::mistake;
use crate::graph::RustType;
use crate::syntax::ast::{Operator, Relation};

/// The type that all components of `values` have in common.
fn common_type<'v>(values: impl IntoIterator<Item = &'v Value>) -> RustType {
    values.into_iter().map(Value::rust_type).reduce(RustType::joined).unwrap_or_default()
}

const SIGN_OR_VALUE: &str =
    "write `sign(f(…))` for its sign, -1, 0 or 1, or `value(f(…))` for its determinant";

impl Lowerer {
    /// The type of `left operator right`.
    pub(super) fn type_of_operation(
        &mut self,
        operator: Operator,
        operands: [&Value; 2],
        span: Span,
    ) -> RustType {
        let common = common_type(operands);
        if operator != Operator::Div {
            return if operator == Operator::Mul { common } else { common.added() };
        }
        // Rust takes `let mut count = 0` for an integer, even among floats.
        let is_counted = common == RustType::Literal
            && operands[0].components().iter().any(|one| one.as_constant(&self.graph).is_none());
        if common == RustType::Integer || is_counted {
            self.remarks.warnings.push(mistake(
                span,
                "this divides integers exactly, and does not truncate as Rust does",
                "write `a as f64 / b as f64` for the exact quotient, or divide in plain Rust outside the definition",
            ));
        }
        // An exact quotient must not pass for an index, or for a number that a cast leaves as it is.
        match operands.map(|one| self.known_whole(one)) {
            [Some(left), Some(right)] if left.checked_rem(right) == Some(0) => common.added(),
            _ => RustType::Real,
        }
    }

    /// The type of what a built-in function gives.
    pub(super) fn type_of_call(&mut self, function: Function, call: &Call<'_>) -> RustType {
        let common = common_type(call.arguments.iter().map(|(value, _)| value));
        match (function, call.arguments) {
            (Function::Cmp, [(left, _), (right, _)]) => {
                self.check_comparison([left, right], Relation::Less, call.span);
                RustType::Sign
            }
            (Function::Sign, _) => RustType::Sign,
            (Function::Midpoint, _) if common == RustType::Integer => {
                self.remarks.warnings.push(mistake(
                    call.span,
                    "this midpoint of integers is exact, and is not rounded as Rust's is",
                    "write `(a as f64).midpoint(b as f64)` for the exact one, or take it in plain Rust outside the definition",
                ));
                RustType::Real
            }
            (Function::Into, _)
                if common == RustType::CalledPredicate && !self.gives_ordering() =>
            {
                let cause = "this converts the determinant of a called predicate, and not its sign";
                self.remarks.warnings.push(mistake(call.span, cause, SIGN_OR_VALUE));
                RustType::Real
            }
            (Function::Into, _) => common,
            (Function::Dot | Function::Cross | Function::Norm2 | Function::Distance2, _)
            | (Function::Abs | Function::MulAdd, _) => common.added(),
            _ => RustType::Real,
        }
    }

    /// Warns where comparing a determinant and comparing its sign can differ, and either may be meant.
    /// Against zero they agree, and nobody orders a sign against a tolerance.
    pub(super) fn check_comparison(&mut self, sides: [&Value; 2], relation: Relation, span: Span) {
        let is_ambiguous = |called: &Value, other: &Value| {
            let constant = other.components().first().filter(|one| one.is_polynomial());
            let constant = constant.and_then(|one| self.graph.as_constant(one.numerator));
            called.rust_type() == RustType::CalledPredicate
                && other.rust_type() != RustType::SignValue
                && constant != Some(0.0)
                && (matches!(relation, Relation::Equal | Relation::NotEqual)
                    || constant.map_or(
                        !matches!(other.rust_type(), RustType::Real | RustType::Literal),
                        |one| one.abs() == 1.0,
                    ))
        };
        if is_ambiguous(sides[0], sides[1]) || is_ambiguous(sides[1], sides[0]) {
            let cause = "this compares the determinant of a called predicate, and not its sign";
            self.remarks.warnings.push(mistake(span, cause, SIGN_OR_VALUE));
        }
    }

    fn gives_ordering(&self) -> bool {
        self.frames.last().is_some_and(|frame| frame.gives_ordering)
    }
}
