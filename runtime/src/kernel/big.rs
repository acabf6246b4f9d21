//! The last exact tier: a table of steps, run on a library's big numbers.
//!
//! A table rather than code keeps rarely run arithmetic out of the user's build and off the stack.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::{Add, Mul, Neg, Shl};

use super::coordinate::Coordinate;
use crate::Sign;

/// The library integer.
#[cfg(feature = "gmp")]
pub type Big = rug::Integer;
/// The library integer.
#[cfg(not(feature = "gmp"))]
pub type Big = num_bigint::BigInt;

/// One operation of a polynomial. Operands are the indices of earlier steps.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Step {
    /// The coordinate at this index.
    Input(u16),
    /// A finite constant.
    Const(f64),
    /// A sum.
    Add(u16, u16),
    /// A difference.
    Sub(u16, u16),
    /// A product.
    Mul(u16, u16),
    /// A negation.
    Neg(u16),
}

/// The exact sign of the last step, or `None` if a coordinate is not finite.
#[inline(never)]
pub fn evaluate<T: Coordinate>(steps: &[Step], inputs: &[T]) -> Option<Sign> {
    let finite = inputs.iter().all(|input| input.is_finite());
    finite.then(|| run(steps, |index| inputs[index].exact(), Dyadic::of_float).sign())
}

/// The operations that a table needs of its numbers.
pub(super) trait Ring {
    fn sum(&self, other: &Self) -> Self;
    fn product(&self, other: &Self) -> Self;
    fn negation(&self) -> Self;
}

/// The value of the last step.
pub(super) fn run<R: Ring>(
    steps: &[Step],
    input: impl Fn(usize) -> R,
    constant: impl Fn(f64) -> R,
) -> R {
    let mut values: Vec<R> = Vec::with_capacity(steps.len());
    for step in steps {
        let at = |index: u16| &values[usize::from(index)];
        let value = match *step {
            Step::Input(index) => input(index.into()),
            Step::Const(value) => constant(value),
            Step::Add(a, b) => at(a).sum(at(b)),
            Step::Sub(a, b) => at(a).sum(&at(b).negation()),
            Step::Mul(a, b) => at(a).product(at(b)),
            Step::Neg(a) => at(a).negation(),
        };
        values.push(value);
    }
    values.pop().expect("a polynomial has at least one step")
}

/// A library's exact number type.
pub trait Significand:
    Clone
    + Default
    + Ord
    + From<i64>
    + Neg<Output = Self>
    + Shl<usize, Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
}

impl Significand for Big {}
#[cfg(feature = "gmp")]
impl Significand for rug::Rational {}

/// significand·2^exponent. Each number keeps its own exponent, so a polynomial need not be
/// homogeneous, and short values stay short at any scale.
#[derive(Clone, Debug)]
pub struct Dyadic<S> {
    significand: S,
    exponent: i64,
}

impl<S: Significand> Dyadic<S> {
    pub(super) const fn new(significand: S, exponent: i64) -> Self {
        Self { significand, exponent }
    }

    pub(super) fn sign(&self) -> Sign {
        self.significand.cmp(&S::default()).into()
    }
}

impl<S: Significand> Ring for Dyadic<S> {
    fn sum(&self, other: &Self) -> Self {
        let (coarse, fine) = match self.exponent.cmp(&other.exponent) {
            Ordering::Less => (other, self),
            _ => (self, other),
        };
        if fine.sign().is_zero() {
            return coarse.clone();
        }
        let aligned = coarse.significand.clone() << (coarse.exponent - fine.exponent) as usize;
        Self::new(aligned + &fine.significand, fine.exponent)
    }

    fn product(&self, other: &Self) -> Self {
        Self::new(self.significand.clone() * &other.significand, self.exponent + other.exponent)
    }

    fn negation(&self) -> Self {
        Self::new(-self.significand.clone(), self.exponent)
    }
}
