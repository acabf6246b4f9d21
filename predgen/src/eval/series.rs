//! Exact signs at a rational point, which infinitesimals may move.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::coordinate::Coordinate;
use crate::analysis::degree::degrees;
use crate::dyadic::Dyadic;
use crate::graph::{Op, Polynomial};

/// A polynomial in the infinitesimals. A key lists ranks from the latest to the earliest, and each
/// infinitesimal is smaller than every power of the one before it, so the largest term is first.
type Series = BTreeMap<Vec<usize>, Dyadic>;

/// Coordinates over one positive denominator D. A node of degree d is held times D^d.
pub struct Point {
    numerators: Vec<Dyadic>,
    denominator: Dyadic,
}

impl Point {
    pub fn new(coordinates: &[Coordinate]) -> Self {
        let distinct: BTreeSet<_> = coordinates.iter().map(|x| &x.denominator).collect();
        let common: num_bigint::BigInt = distinct.into_iter().product();
        let scaled = |x: &Coordinate| &x.numerator * &Dyadic::new(&common / &x.denominator, 0);
        let numerators = coordinates.iter().map(scaled).collect();
        Self { numerators, denominator: Dyadic::new(common, 0) }
    }

    /// The sign when infinitesimal i moves the inputs in `moves[i]`.
    ///
    /// A term with a later infinitesimal is smaller than any of the earlier ones alone, so they
    /// are added only until the expansion is not zero.
    pub fn sign(&self, polynomial: &Polynomial, moves: &[Vec<usize>]) -> Ordering {
        let leading = |count| self.expand(polynomial, &moves[..count]).into_values().next();
        (0..=moves.len()).find_map(leading).map_or(Ordering::Equal, |term| term.sign())
    }

    fn expand(&self, polynomial: &Polynomial, moves: &[Vec<usize>]) -> Series {
        let degrees = degrees(polynomial, |_| 1);
        let mut nodes = polynomial.walk(|id, op, nodes: &[Series]| {
            let aligned = |operand: usize, sign: f64| {
                let gap = degrees[operand]..degrees[id];
                let factor = gap.fold(Dyadic::of(sign), |factor, _| &factor * &self.denominator);
                nodes[operand].iter().map(move |(ranks, term)| (ranks.clone(), term * &factor))
            };
            match op {
                Op::Input(input) => {
                    let rank = moves.iter().position(|moved| moved.contains(&input));
                    let motion = rank.map(|rank| (vec![rank], Dyadic::of(1.0)));
                    collect([(vec![], self.numerators[input].clone())].into_iter().chain(motion))
                }
                Op::Const(constant) => collect([(vec![], Dyadic::of(constant.value()))]),
                Op::Add(a, b) => collect(aligned(a, 1.0).chain(aligned(b, 1.0))),
                Op::Sub(a, b) => collect(aligned(a, 1.0).chain(aligned(b, -1.0))),
                Op::Neg(a) => collect(aligned(a, -1.0)),
                Op::Mul(a, b) => collect(nodes[a].iter().flat_map(|(left, x)| {
                    nodes[b].iter().map(move |(right, y)| {
                        let mut ranks = [left.as_slice(), right].concat();
                        ranks.sort_unstable_by(|a, b| b.cmp(a));
                        (ranks, x * y)
                    })
                })),
            }
        });
        nodes.swap_remove(polynomial.root())
    }
}

fn collect(terms: impl IntoIterator<Item = (Vec<usize>, Dyadic)>) -> Series {
    let mut series = Series::new();
    for (ranks, term) in terms {
        series.entry(ranks).and_modify(|sum| *sum = &*sum + &term).or_insert(term);
    }
    series.retain(|_, term| !term.is_zero());
    series
}
