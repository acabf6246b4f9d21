//! Expressions with square roots, and their signs.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex};

use dashu_int::IBig;
use dashu_ratio::Relaxed;

use super::interval::Interval;
use super::separation::Separation;

const FIRST_BITS: usize = 192;

#[derive(Debug)]
pub enum Operation {
    Rational(Relaxed),
    Sum(Radical, Radical),
    Product(Radical, Radical),
    /// Of a value that is not zero.
    Inverse(Radical),
    /// Of a positive value.
    Root(Radical),
}

#[derive(Clone, Debug)]
pub struct Radical(Arc<Node>);

#[derive(Debug)]
struct Node {
    operation: Operation,
    separation: Separation,
    /// The distinct radicands below it.
    radicands: Vec<Radical>,
    /// The best interval so far, and its bits.
    known: Mutex<Option<(usize, Interval)>>,
}

impl Radical {
    pub fn new(operation: Operation) -> Self {
        let merged = |first: &Self, more: &[Self]| {
            let known = &first.0.radicands;
            let new = more.iter().filter(|one| !known.iter().any(|other| one.is_same(other)));
            known.iter().chain(new).cloned().collect()
        };
        let (separation, radicands) = match &operation {
            Operation::Rational(value) => (Separation::of(value), Vec::new()),
            Operation::Sum(a, b) => {
                (a.0.separation.plus(b.0.separation), merged(a, &b.0.radicands))
            }
            Operation::Product(a, b) => {
                (a.0.separation.times(b.0.separation), merged(a, &b.0.radicands))
            }
            Operation::Inverse(a) => (a.0.separation.inverse(), merged(a, &[])),
            Operation::Root(a) => (a.0.separation.sqrt(), merged(a, std::slice::from_ref(a))),
        };
        Self(Arc::new(Node { operation, separation, radicands, known: Mutex::new(None) }))
    }

    /// Whether both are written alike.
    fn is_same(&self, other: &Self) -> bool {
        use Operation::*;
        Arc::ptr_eq(&self.0, &other.0)
            || match (&self.0.operation, &other.0.operation) {
                (Rational(a), Rational(b)) => a == b,
                (Sum(a, b), Sum(c, d)) | (Product(a, b), Product(c, d)) => {
                    a.is_same(c) && b.is_same(d)
                }
                (Inverse(a), Inverse(b)) | (Root(a), Root(b)) => a.is_same(b),
                _ => false,
            }
    }

    /// `None` where the bits are too few to keep a divisor from zero.
    fn interval(&self, bits: usize) -> Option<Interval> {
        let mut known = self.0.known.lock().expect("no panic under the lock");
        if let Some((_, interval)) = known.as_ref().filter(|(had, _)| *had >= bits) {
            return Some(interval.clone());
        }
        let interval = match &self.0.operation {
            Operation::Rational(value) => Interval::around(value, bits),
            Operation::Sum(a, b) => a.interval(bits)?.plus(&b.interval(bits)?, bits),
            Operation::Product(a, b) => a.interval(bits)?.times(&b.interval(bits)?, bits),
            Operation::Inverse(a) => a.interval(bits)?.inverse(bits)?,
            Operation::Root(a) => a.interval(bits)?.sqrt(bits),
        };
        *known = Some((bits, interval.clone()));
        Some(interval)
    }

    /// Ever narrower intervals around it.
    pub fn intervals(&self) -> impl Iterator<Item = Interval> {
        (0..).filter_map(|doublings| self.interval(FIRST_BITS << doublings))
    }

    pub fn sign(&self) -> Ordering {
        let least = self.0.separation.least_exponent(self.0.radicands.len());
        let decide = |interval: Interval| match interval.holds_zero() {
            false => Some(interval.low.cmp(&IBig::ZERO)),
            true => (interval.ceiling() <= least).then_some(Ordering::Equal),
        };
        self.intervals().find_map(decide).expect("the intervals never end")
    }
}
