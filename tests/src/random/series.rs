//! The perturbed sign, from a full expansion in all infinitesimals at once.

use std::collections::BTreeMap;

use predgen_runtime::Sign;

use super::terms::{Term, gather};
use crate::oracle::Exact;

/// An expansion that would take more products of terms than this is given up.
const MOST_PRODUCTS: usize = 400;

/// Coefficients by the exponent of each infinitesimal, the smallest infinitesimal first. The
/// first entry is then the largest term.
#[derive(Clone)]
struct Series(BTreeMap<Vec<u8>, Exact>);

impl Series {
    fn of(terms: impl IntoIterator<Item = (Vec<u8>, Exact)>) -> Self {
        let mut sums = BTreeMap::new();
        for (exponents, coefficient) in terms {
            let sum =
                sums.remove(&exponents).map_or(coefficient.clone(), |sum: Exact| sum + coefficient);
            if sum.sign() != Some(Sign::Zero) {
                sums.insert(exponents, sum);
            }
        }
        Self(sums)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        let pairs = self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b)));
        let products =
            pairs.map(|((a, x), (b, y))| (a.iter().zip(b).map(|(i, j)| i + j).collect(), x * y));
        (self.0.len() * other.0.len() <= MOST_PRODUCTS).then(|| Self::of(products))
    }

    fn sign(&self) -> Option<Sign> {
        self.0.values().next().map_or(Some(Sign::Zero), Exact::sign)
    }
}

/// A numerator and a denominator.
#[derive(Clone)]
struct Ratio(Series, Series);

impl Ratio {
    fn plus(&self, other: &Self, factor: f64) -> Option<Self> {
        let (left, right) = (self.0.times(&other.1)?, other.0.times(&self.1)?);
        let right =
            right.0.into_iter().map(|(exponents, coefficient)| (exponents, coefficient * factor));
        Some(Self(Series::of(left.0.into_iter().chain(right)), self.1.times(&other.1)?))
    }

    fn times(&self, other: &Self) -> Option<Self> {
        Some(Self(self.0.times(&other.0)?, self.1.times(&other.1)?))
    }

    fn det(rows: &[Vec<Self>]) -> Option<Self> {
        let cofactor = |row: usize| {
            let minor: Vec<_> = (0..rows.len())
                .filter(|&other| other != row)
                .map(|other| rows[other][1..].to_vec())
                .collect();
            if minor.is_empty() {
                Some(rows[row][0].clone())
            } else {
                rows[row][0].times(&Self::det(&minor)?)
            }
        };
        (1..rows.len())
            .try_fold(cofactor(0)?, |sum, row| sum.plus(&cofactor(row)?, [1.0, -1.0][row % 2]))
    }
}

/// The sign of the last term when input i moves by the infinitesimal `ranks[i]`, of which rank 0 is the largest.
pub fn perturbed_sign(terms: &[Term], inputs: &[Exact], ranks: &[Option<usize>]) -> Option<Sign> {
    let monomial =
        |rank: Option<usize>| (0..ranks.len()).rev().map(|at| u8::from(Some(at) == rank)).collect();
    let number = |value: &Exact, rank: Option<usize>| {
        let shift = rank.map(|_| (monomial(rank), 1.0.into()));
        Ratio(
            Series::of(shift.into_iter().chain([(monomial(None), value.clone())])),
            Series::of([(monomial(None), 1.0.into())]),
        )
    };
    let mut values: Vec<Ratio> = Vec::new();
    for term in terms {
        values.push(match *term {
            Term::Input(index) => number(&inputs[index], ranks[index]),
            Term::Number(ref value) => number(value, None),
            Term::Add(a, b) => values[a].plus(&values[b], 1.0)?,
            Term::Sub(a, b) => values[a].plus(&values[b], -1.0)?,
            Term::Mul(a, b) => values[a].times(&values[b])?,
            Term::Div(a, b) => values[a].times(&Ratio(values[b].1.clone(), values[b].0.clone()))?,
            Term::Det(ref rows) => Ratio::det(&gather(rows, |entry| values[entry].clone()))?,
            Term::Sqrt(_) | Term::Choice(..) => return None,
        });
    }
    let Ratio(numerator, denominator) = values.pop()?;
    Some(numerator.sign()? * denominator.sign()?)
}
