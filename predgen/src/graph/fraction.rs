//! Clears denominators as expressions are built.
//!
//! A denominator is kept as a product of factors, so a sum multiplies each side only by the
//! factors that it lacks, and the degree stays low.

use std::collections::BTreeMap;

use super::rust_types::RustType;
use super::{Conditions, Demand, Id, Op, Real, transposed};
use crate::dyadic::{Dyadic, decompose};
use crate::ordered::ordered;

type Graph = super::Graph<Real>;

/// Each divisor and its power. A divisor that cancelled stays with power 0: the expression is
/// still undefined where it is zero.
pub type Divisors = BTreeMap<Id, u32>;

#[derive(Clone, Debug)]
pub struct Fraction {
    pub numerator: Id,
    pub divisors: Divisors,
    /// Where these hold, no divisor is zero.
    pub conditions: Conditions,
    pub rust_type: RustType,
}

/// The type serves only warnings, so `1` equals `1.0`.
impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        (self.numerator, &self.divisors, &self.conditions)
            == (other.numerator, &other.divisors, &other.conditions)
    }
}

impl From<Id> for Fraction {
    fn from(numerator: Id) -> Self {
        Self::from_parts(numerator, Divisors::new(), [])
    }
}

fn merged<'d>(all: impl IntoIterator<Item = &'d Divisors>, merge: fn(u32, u32) -> u32) -> Divisors {
    let mut result = Divisors::new();
    for divisors in all {
        for (&divisor, &power) in divisors {
            let entry = result.entry(divisor).or_default();
            *entry = merge(*entry, power);
        }
    }
    result
}

fn common_denominator(terms: &[Fraction]) -> Divisors {
    merged(terms.iter().map(|term| &term.divisors), u32::max)
}

impl Fraction {
    /// A fraction that is defined where all of `parts` are.
    pub(super) fn from_parts<'f>(
        numerator: Id,
        divisors: Divisors,
        parts: impl IntoIterator<Item = &'f Self>,
    ) -> Self {
        let conditions = Conditions::of(parts.into_iter().map(|part| &part.conditions));
        Self { numerator, divisors, conditions, rust_type: RustType::Real }
    }

    /// The product of the divisors to their powers.
    pub fn denominator(&self, graph: &mut Graph) -> Id {
        Self::from(graph.constant(1.0)).numerator_over(graph, &self.divisors)
    }

    pub fn is_polynomial(&self) -> bool {
        self.divisors.values().all(|&power| power == 0)
    }

    /// The numerator of this fraction over the larger denominator `common`.
    fn numerator_over(&self, graph: &mut Graph, common: &Divisors) -> Id {
        common.iter().fold(self.numerator, |numerator, (divisor, power)| {
            let missing = graph.power(*divisor, power - self.divisors.get(divisor).unwrap_or(&0));
            graph.mul(numerator, missing)
        })
    }

    /// The numerators of `terms` over one denominator, and that denominator.
    pub(super) fn aligned(graph: &mut Graph, terms: &[Self]) -> (Vec<Id>, Divisors) {
        let common = common_denominator(terms);
        if common.is_empty() {
            return (terms.iter().map(|term| term.numerator).collect(), common);
        }
        (terms.iter().map(|term| term.numerator_over(graph, &common)).collect(), common)
    }

    pub fn sum(graph: &mut Graph, terms: &[Self]) -> Self {
        let (numerators, divisors) = Self::aligned(graph, terms);
        Self::from_parts(graph.sum(&numerators), divisors, terms)
    }

    pub fn add(&self, graph: &mut Graph, other: &Self) -> Self {
        Self::sum(graph, &[self.clone(), other.clone()])
    }

    pub fn sub(&self, graph: &mut Graph, other: &Self) -> Self {
        let (numerators, divisors) = Self::aligned(graph, &[self.clone(), other.clone()]);
        Self::from_parts(graph.sub(numerators[0], numerators[1]), divisors, [self, other])
    }

    pub fn neg(&self, graph: &mut Graph) -> Self {
        Self { numerator: graph.neg(self.numerator), ..self.clone() }
    }

    pub fn mul(&self, graph: &mut Graph, other: &Self) -> Self {
        let divisors = merged([&self.divisors, &other.divisors], u32::saturating_add);
        Self::from_parts(graph.mul(self.numerator, other.numerator), divisors, [self, other])
    }

    pub fn power(&self, graph: &mut Graph, exponent: u32) -> Self {
        let divisors =
            self.divisors.iter().map(|(&id, power)| (id, power.saturating_mul(exponent)));
        Self::from_parts(graph.power(self.numerator, exponent), ordered(divisors), [self])
    }

    pub fn div(&self, graph: &mut Graph, other: &Self) -> Self {
        let mut quotient = Self::from_parts(self.numerator, self.divisors.clone(), [self, other]);
        // (n/d) / (m/e) = n·e / (d·m), where the factors that d and e share cancel.
        for (&divisor, &power) in &other.divisors {
            let own = quotient.divisors.entry(divisor).or_default();
            let shared = power.min(*own);
            *own -= shared;
            let moved = graph.power(divisor, power - shared);
            quotient.numerator = graph.mul(quotient.numerator, moved);
        }
        for divisor in quotient.divide_by(graph, other.numerator) {
            quotient.conditions.demand(graph, divisor, Demand::NonZero);
        }
        quotient
    }

    /// Returns the factors of `divisor` that joined the denominator.
    pub(super) fn divide_by(&mut self, graph: &mut Graph, divisor: Id) -> Vec<Id> {
        let (mut factors, mut joined) = (vec![divisor], Vec::new());
        while let Some(factor) = factors.pop() {
            let (factor, negated) = graph.unsigned(factor);
            self.numerator = graph.signed(self.numerator, negated);
            if let Some(Op::Mul(a, b)) = graph.op(factor) {
                factors.extend([a, b]);
            } else if let Some(reciprocal) = graph.as_constant(factor).and_then(exact_reciprocal) {
                let reciprocal = graph.constant(reciprocal);
                self.numerator = graph.mul(self.numerator, reciprocal);
            } else {
                let power = self.divisors.entry(factor).or_default();
                *power = power.saturating_add(1);
                joined.push(factor);
            }
        }
        joined
    }

    /// The determinant of a square matrix. `is_late` tells the entries that should not be
    /// subtracted from the other rows.
    pub fn det(
        graph: &mut Graph,
        mut rows: Vec<Vec<Self>>,
        is_late: &dyn Fn(&Graph, Id) -> bool,
    ) -> Self {
        let undefined = merged(rows.iter().flatten().map(|entry| &entry.divisors), |_, _| 0);
        let mut factor = Self::from_parts(graph.constant(1.0), undefined, rows.iter().flatten());
        loop {
            let mut lines = [rows.clone(), transposed(&rows)].into_iter();
            let Some((smaller, entry)) =
                lines.find_map(|lines| drop_constant_column(graph, lines, is_late))
            else {
                break;
            };
            factor = factor.mul(graph, &entry);
            rows = smaller;
        }
        // Scaling a line by its denominator scales the determinant. Rows or columns: whichever
        // costs less degree.
        let cost = |lines: &Vec<Vec<Self>>| -> u64 {
            let divisors = lines.iter().flat_map(|line| common_denominator(line));
            divisors.map(|(id, power)| u64::from(graph.extent(id).degree) * u64::from(power)).sum()
        };
        let columns = transposed(&rows);
        let lines = if cost(&columns) < cost(&rows) { columns } else { rows };
        let (numerators, denominators): (Vec<_>, Vec<_>) =
            lines.iter().map(|line| Self::aligned(graph, line)).unzip();
        let divisors = merged(&denominators, u32::saturating_add);
        Self::from_parts(graph.det(numerators), divisors, []).mul(graph, &factor)
    }
}

/// Where a column holds one constant, subtracts a row from the others, which leaves that constant
/// alone in the column. Returns its minor, and the constant with the cofactor's sign.
fn drop_constant_column(
    graph: &mut Graph,
    mut rows: Vec<Vec<Fraction>>,
    is_late: &dyn Fn(&Graph, Id) -> bool,
) -> Option<(Vec<Vec<Fraction>>, Fraction)> {
    let first = rows.first().filter(|_| rows.len() > 1)?;
    let column = (0..rows.len()).rfind(|&column| {
        graph.as_constant(first[column].numerator).is_some()
            && rows.iter().all(|row| row[column] == first[column])
    })?;
    // Subtracting a row with a denominator would spread it to every row.
    let pivot = (0..rows.len()).max_by_key(|&row| {
        let entries = &rows[row];
        (
            entries.iter().all(Fraction::is_polynomial),
            !entries.iter().any(|entry| is_late(graph, entry.numerator)),
        )
    })?;
    let mut subtrahend = rows.remove(pivot);
    let constant = subtrahend.remove(column);
    for row in &mut rows {
        row.remove(column);
        for (entry, other) in row.iter_mut().zip(&subtrahend) {
            *entry = entry.sub(graph, other);
        }
    }
    Some((rows, if (pivot + column) % 2 == 1 { constant.neg(graph) } else { constant }))
}

fn exact_reciprocal(value: f64) -> Option<f64> {
    let (significand, exponent) = decompose(value);
    (significand == 1).then(|| Dyadic::power_of_two(-exponent).to_f64_exact())?
}
