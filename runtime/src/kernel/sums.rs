//! Sums of a polynomial over any number of calls, in constant memory.

use predgen_exact::{Exact, Truncated};

use super::arithmetic::float::{select, sum_error};
use super::arithmetic::float_sum::FloatSum;
use super::arithmetic::two_product::TwoProduct;
use super::coordinates::Coordinate;
use super::rounding::component::{Component, Enclosure, Value};
use super::rounding::construction::{Construction, all};
use super::signs::cascade::Ball;
use super::signs::expression::{Expression, Ratio};
use super::signs::predicate::Predicate;
use crate::error::Group;
use crate::{Error, ErrorKind, Sign};

/// The calls that are enclosed and added up together.
const BLOCK: usize = 64;
/// The calls that are added one by one first, so that a short sum does not pay for a block.
const SHORT: u64 = 32;
/// The most coordinates in a call for which a block is kept on the stack.
const WIDEST: usize = 32;

/// The argument of a definition with one parameter, bare or in a tuple.
pub trait Single<T> {
    /// The argument, in a tuple.
    fn tuple(self) -> (T,);
}

impl<T> Single<T> for T {
    #[inline(always)]
    fn tuple(self) -> (T,) {
        (self,)
    }
}

impl<T> Single<T> for (T,) {
    #[inline(always)]
    fn tuple(self) -> (T,) {
        self
    }
}

impl FloatSum {
    /// Adds one call.
    #[inline(always)]
    pub fn add<P: Predicate<T, K, Cascade: Ratio<T, K>>, T: Coordinate, const K: usize>(
        &mut self,
        x: &[T; K],
    ) {
        let Ball { verdict, radius } = P::Cascade::signed_numerator_ball(x);
        self.push(verdict.value, if P::ignored_are_finite(x) { radius } else { f64::INFINITY });
    }
}

/// A sum of double-doubles. The high parts are added without error, by passing each rounding error
/// on to the sum of the low ones.
#[derive(Clone, Copy, Debug)]
pub struct EnclosedSum<const M: usize>([(f64, FloatSum); M]);

impl<const M: usize> Default for EnclosedSum<M> {
    fn default() -> Self {
        Self([Default::default(); M])
    }
}

impl<const M: usize> EnclosedSum<M> {
    /// Adds one call.
    #[inline(always)]
    pub fn add<C: Construction<T, K, M>, T: Coordinate, const K: usize>(
        &mut self,
        x: &[T; K],
        products: impl TwoProduct,
    ) {
        for (index, enclosure) in term::<C, T, K, M>(x, products).into_iter().enumerate() {
            self.push(index, enclosure);
        }
    }

    /// Adds many calls. All but the first few and the last few go through vector lanes.
    #[inline(always)]
    pub fn extend<C: Construction<T, K, M>, T: Coordinate, const K: usize>(
        &mut self,
        mut calls: impl Iterator<Item = [T; K]>,
        products: impl TwoProduct,
    ) {
        let mut count = 0;
        let mut block = loop {
            let Some(x) = calls.next() else { return };
            self.add::<C, T, K>(&x, products);
            count += 1;
            if count == SHORT && K <= WIDEST {
                break [x; BLOCK];
            }
        };
        loop {
            for count in 0..BLOCK {
                let Some(x) = calls.next() else {
                    return block[..count].iter().for_each(|x| self.add::<C, T, K>(x, products));
                };
                block[count] = x;
            }
            let mut columns = [Column::ZERO; M];
            for (at, x) in block.iter().enumerate() {
                let enclosures = term::<C, T, K, M>(x, products);
                for index in 0..M {
                    columns[index].set(at, enclosures[index]);
                }
            }
            for (index, column) in columns.iter_mut().enumerate() {
                self.push(index, column.total());
                self.normalise(index);
            }
        }
    }

    #[inline(always)]
    fn push(&mut self, index: usize, Enclosure { high, low, radius }: Enclosure) {
        let (highs, lows) = &mut self.0[index];
        lows.push(sum_error(*highs, high) + low, radius);
        *highs += high;
    }

    /// Moves as much of the low sum into the high one as fits, exactly. What remains is no larger,
    /// so the bound of [`FloatSum`] still holds, and later partial sums are smaller.
    #[inline(always)]
    fn normalise(&mut self, index: usize) {
        let (highs, lows) = &mut self.0[index];
        (*highs, lows.sum) = (*highs + lows.sum, sum_error(*highs, lows.sum));
    }

    /// The nearest value, if it is certain.
    #[inline(always)]
    pub fn value<V: Value<M>>(self) -> Option<V> {
        let enclosures =
            self.0.map(|(high, lows)| Enclosure { high, low: lows.sum, radius: lows.radius() });
        let (value, is_certain) = V::nearest(enclosures);
        is_certain.then_some(value)
    }
}

/// The enclosures of one call. Their radii are infinite unless the guard's filter is certain.
#[inline(always)]
fn term<C: Construction<T, K, M>, T: Coordinate, const K: usize, const M: usize>(
    x: &[T; K],
    products: impl TwoProduct,
) -> [Enclosure; M] {
    let mut enclosures = C::enclose(x, products);
    let is_defined = C::Cascade::semi_static(x).certain & C::ignored_are_finite(x);
    for enclosure in &mut enclosures {
        enclosure.radius = select(is_defined, enclosure.radius, f64::INFINITY);
    }
    enclosures
}

/// One component of each call in a block.
struct Column {
    high: [f64; BLOCK],
    low: [f64; BLOCK],
    radius: [f64; BLOCK],
}

impl Column {
    const ZERO: Self = Self { high: [0.0; BLOCK], low: [0.0; BLOCK], radius: [0.0; BLOCK] };

    #[inline(always)]
    fn set(&mut self, at: usize, Enclosure { high, low, radius }: Enclosure) {
        (self.high[at], self.low[at], self.radius[at]) = (high, low, radius);
    }

    /// Adds up the column, by adding its second half to its first until one entry is left.
    ///
    /// Each of the two additions of low parts errs by u times its result, which joins the radius. A
    /// radius is normal unless the whole column is zero. So computing it loses only a few u in each
    /// of the six rounds, which [`FloatSum::radius`] has room for.
    #[inline(always)]
    fn total(&mut self) -> Enclosure {
        for half in [32, 16, 8, 4, 2, 1] {
            for (a, b) in (0..half).zip(half..) {
                let inherited = self.low[a] + self.low[b];
                let low = sum_error(self.high[a], self.high[b]) + inherited;
                let rounding = (inherited.abs() + low.abs()) * (f64::EPSILON / 2.0);
                let radius = (self.radius[a] + self.radius[b]) + rounding;
                self.set(a, Enclosure { high: self.high[a] + self.high[b], low, radius });
            }
        }
        Enclosure { high: self.high[0], low: self.low[0], radius: self.radius[0] }
    }
}

/// An exact sum in big numbers. Their length is at most the range of the terms' bits, plus the bits
/// of the number of terms.
#[derive(Clone, Debug)]
pub struct ExactSum<const M: usize> {
    /// For each component, the sum of the numerators and the constant denominator.
    fractions: [[Exact; 2]; M],
    calls: usize,
}

impl<const M: usize> Default for ExactSum<M> {
    fn default() -> Self {
        Self { fractions: core::array::from_fn(|_| [Exact::default(), Exact::new(1, 0)]), calls: 0 }
    }
}

impl<const M: usize> ExactSum<M> {
    fn checked<P: Predicate<T, K>, T: Coordinate, R, const K: usize>(
        &mut self,
        x: &[T; K],
        term: Option<R>,
    ) -> Result<R, Error> {
        self.calls += 1;
        term.filter(|_| P::ignored_are_finite(x))
            .ok_or_else(|| P::explain(x).at(self.calls - 1).among(Group::Sum))
    }

    /// Adds one call of a construction.
    pub fn add<C: Construction<T, K, M>, T: Coordinate, const K: usize>(
        &mut self,
        x: &[T; K],
    ) -> Result<(), Error> {
        let are_defined =
            |terms: &[[Exact; 2]; M]| terms.iter().all(|[_, below]| below.sign().is_ne());
        let is_defined = C::Cascade::decide(x).is_some();
        let terms = C::fractions::<[Exact; 2]>(x).filter(|terms| is_defined && are_defined(terms));
        let terms = self.checked::<C, T, _, K>(x, terms)?;
        for (sum, [numerator, denominator]) in self.fractions.iter_mut().zip(terms) {
            *sum = [&sum[0] + &numerator, denominator];
        }
        Ok(())
    }

    /// The nearest value, for the construction called `name`.
    pub fn value<V: Value<M>>(self, name: &'static str) -> Result<V, Error> {
        let format = V::Component::FORMAT;
        let rounded = self
            .fractions
            .map(|[above, below]| Some(format.round(Truncated::of_exact(&above, &below)?)));
        let value = all(rounded).and_then(|rounded| V::of_ranks(rounded, |rounded| rounded.rank));
        value.ok_or(Error::new(name, ErrorKind::IntegerOutOfRange))
    }
}

impl ExactSum<1> {
    /// Adds one call of a predicate.
    pub fn add_term<P: Predicate<T, K, Cascade: Ratio<T, K>>, T: Coordinate, const K: usize>(
        &mut self,
        x: &[T; K],
    ) -> Result<(), Error> {
        let term = self.checked::<P, T, _, K>(x, P::Cascade::signed_numerator(x))?;
        self.fractions[0][0] = &self.fractions[0][0] + &term;
        Ok(())
    }

    /// The sign of the sum.
    pub fn sign(&self) -> Sign {
        self.fractions[0][0].sign().into()
    }
}
