//! Symbolic perturbation, for any polynomial.
//!
//! Coordinate j of the point with id i moves by ε(i, j) > 0. The infinitesimals are ordered by
//! (i, j), and each is smaller than every power of the one before it. That order is the same for
//! all predicates, so their answers describe one configuration.
//!
//! The sign is that of the largest term of P(x + ε). Any term that holds a later infinitesimal is
//! smaller than every term of the earlier ones alone. So infinitesimals are added one at a time,
//! and the first expansion that is not zero holds the largest term.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::big::{Dyadic, Ring, Significand, run};
use super::cascade::Cascade;
use super::coordinate::Coordinate;
use super::predicate::Predicate;
use crate::Sign;

/// The sign of the perturbed polynomial, given that the arguments are finite and it is zero there.
#[cold]
#[inline(never)]
pub(super) fn break_tie<P, T, const K: usize>(ids: &[usize], x: &[T; K]) -> Sign
where
    P: Predicate<T, K> + ?Sized,
    T: Coordinate,
{
    // Sorted (id, axis, input) for each coordinate that moves.
    let mut moves = Vec::with_capacity(K);
    for (&parameter, &id) in P::PERTURBED.iter().zip(ids) {
        let start: usize = P::PARAMETERS[..parameter].iter().map(|(_, length)| length).sum();
        moves.extend((0..P::PARAMETERS[parameter].1).map(|axis| (id, axis, start + axis)));
    }
    moves.sort_unstable();

    let mut ranks = [None; K];
    for (rank, same) in moves.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).enumerate() {
        same.iter().for_each(|&(_, _, input)| ranks[input] = Some(rank as u8));
        let input = |index: usize| Series::new(x[index].exact(), ranks[index]);
        let series =
            run(P::Cascade::STEPS, input, |value| Series::new(Dyadic::of_float(value), None));
        if let Some((_, coefficient)) = series.0.first() {
            // A denominator is not zero here, so an infinitesimal cannot change its sign.
            return coefficient.sign() * P::Cascade::denominator_sign(x).unwrap_or(Sign::Zero);
        }
    }
    Sign::Zero
}

/// A product of infinitesimals, as their ranks from the latest to the earliest. Lexicographic
/// order then puts the larger product first.
type Monomial = Vec<u8>;

/// A polynomial in the infinitesimals: its non-zero terms, largest first.
struct Series<S>(Vec<(Monomial, Dyadic<S>)>);

impl<S: Significand> Series<S> {
    /// `value`, plus the infinitesimal of rank `rank`.
    fn new(value: Dyadic<S>, rank: Option<u8>) -> Self {
        let infinitesimal = rank.map(|rank| (alloc::vec![rank], Dyadic::of_float(1.0)));
        Self::collected([(Vec::new(), value)].into_iter().chain(infinitesimal).collect())
    }

    fn collected(mut terms: Vec<(Monomial, Dyadic<S>)>) -> Self {
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|later, kept| {
            let is_like = later.0.cmp(&kept.0) == Ordering::Equal;
            if is_like {
                kept.1 = kept.1.sum(&later.1);
            }
            is_like
        });
        terms.retain(|(_, coefficient)| !coefficient.sign().is_zero());
        Self(terms)
    }
}

impl<S: Significand> Ring for Series<S> {
    fn sum(&self, other: &Self) -> Self {
        Self::collected([self.0.as_slice(), &other.0].concat())
    }

    fn product(&self, other: &Self) -> Self {
        let mut terms = Vec::with_capacity(self.0.len() * other.0.len());
        for (left, a) in &self.0 {
            for (right, b) in &other.0 {
                let mut monomial = [left.as_slice(), right].concat();
                monomial.sort_unstable_by(|a, b| b.cmp(a));
                terms.push((monomial, a.product(b)));
            }
        }
        Self::collected(terms)
    }

    fn negation(&self) -> Self {
        Self(
            self.0
                .iter()
                .map(|(monomial, coefficient)| (monomial.clone(), coefficient.negation()))
                .collect(),
        )
    }
}
