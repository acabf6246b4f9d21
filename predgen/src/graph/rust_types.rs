//! Finds the places where a body means one thing here and another in Rust.
//!
//! There are two. A called predicate stands for its determinant, where Rust would get a `Sign`. And
//! `/` on integers is exact, where Rust would truncate. To notice them, each scalar carries the
//! type that Rust would give it. No value depends on that type.

use proc_macro2::Span;

use super::functions::{Call, Function};
use super::lower::Lowerer;
use super::{Fraction, Value};
use crate::error::mistake;
use crate::syntax::ast::{Operator, Relation};
use crate::syntax::layout::Layout;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RustType {
    /// A float, or anything else that means the same here as in Rust.
    #[default]
    Real,
    Integer,
    /// A `Sign` or an `Ordering` that is -1, 0 or 1 here.
    Sign,
    /// A `Sign` that is some number of that sign here.
    CalledPredicate,
}

impl RustType {
    /// The type of a value that is one of two, or their product.
    pub fn joined(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::CalledPredicate, Self::Sign) | (Self::Sign, Self::CalledPredicate) => {
                Self::CalledPredicate
            }
            _ => Self::Real,
        }
    }

    /// The type that all components of `values` have in common.
    pub fn of<'v>(values: impl IntoIterator<Item = &'v Value>) -> Self {
        let types = values.into_iter().flat_map(Value::components).map(|one| one.rust_type);
        types.reduce(Self::joined).unwrap_or_default()
    }

    /// The type of a sum. Rust cannot add signs, so their sum has no second meaning.
    pub fn added(self) -> Self {
        if self == Self::Integer { self } else { Self::Real }
    }
}

impl Value {
    #[must_use]
    pub fn typed(self, rust_type: RustType) -> Self {
        match self {
            Self::List(parts) => {
                Self::List(parts.into_iter().map(|part| part.typed(rust_type)).collect())
            }
            _ => self.map(|one| Fraction { rust_type, ..one.clone() }),
        }
    }

    /// This value, as a parameter of the type `layout` sees it.
    #[must_use]
    pub fn passed_as(self, layout: &Layout) -> Self {
        match layout.simple() {
            Some((_, number)) if number.is_integer() => self.typed(RustType::Integer),
            Some(_) => self.typed(RustType::Real),
            None => {
                let parts = self.parts().into_iter().zip(layout.parts());
                Self::of_parts(parts.map(|(part, layout)| part.passed_as(layout)).collect())
            }
        }
    }
}

const SIGN_OR_VALUE: &str =
    "write `sign(f(…))` for its sign, -1, 0 or 1, or `value(f(…))` for its determinant";

impl Lowerer {
    /// The type of `left operator right`.
    pub fn type_of_operation(
        &mut self,
        operator: Operator,
        operands: [&Value; 2],
        span: Span,
    ) -> RustType {
        let common = RustType::of(operands);
        if operator == Operator::Div && common == RustType::Integer {
            self.remarks.warnings.push(mistake(
                span,
                "this divides integers exactly, and does not truncate as Rust does",
                "write `a as f64 / b as f64` for the exact quotient, or divide in plain Rust outside the definition",
            ));
        }
        if operator == Operator::Mul { common } else { common.added() }
    }

    /// The type of what a built-in function gives.
    pub fn type_of_call(&mut self, function: Function, call: &Call<'_>) -> RustType {
        let common = RustType::of(call.arguments.iter().map(|(value, _)| value));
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
                common
            }
            (Function::Into, _)
                if common == RustType::CalledPredicate && !self.gives_ordering() =>
            {
                let cause = "this converts the determinant of a called predicate, and not its sign";
                self.remarks.warnings.push(mistake(call.span, cause, SIGN_OR_VALUE));
                RustType::Real
            }
            (Function::Min | Function::Max | Function::Clamp | Function::FirstNonzero, _)
            | (Function::Into | Function::Identity, _) => common,
            (Function::Dot | Function::Cross | Function::Norm2 | Function::Distance2, _)
            | (Function::Abs | Function::MulAdd, _) => common.added(),
            _ => RustType::Real,
        }
    }

    /// Warns where comparing a determinant and comparing its sign can differ, and either may be meant.
    /// Against zero they agree, and nobody orders a sign against a tolerance.
    pub fn check_comparison(&mut self, sides: [&Value; 2], relation: Relation, span: Span) {
        let is_ambiguous = |called: &Value, other: &Value| {
            let constant = other.components().first().filter(|one| one.is_polynomial());
            let constant = constant.and_then(|one| self.graph.as_constant(one.numerator));
            RustType::of([called]) == RustType::CalledPredicate
                && constant != Some(0.0)
                && (matches!(relation, Relation::Equal | Relation::NotEqual)
                    || constant
                        .map_or(RustType::of([other]) != RustType::Real, |one| one.abs() == 1.0))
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
