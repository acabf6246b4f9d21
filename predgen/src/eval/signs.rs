//! Finds signs: of a cascade, of a quotient, and at the end of a route.

use std::cmp::Ordering;

use predgen_exact::floats::top_exponent;
use predgen_exact::{Move, decompose, perturbed_sign};

use super::answers::Undefined;
use super::block::Block;
use super::floats::Columns;
use super::table::Steps;
use crate::graph::Demand;
use crate::ir::{
    Class, Conversion, Decision, End, Function, Group, Member, Output, Place, Quotient, Route,
    Statement, Unit,
};
use crate::syntax::options::Stage;

/// The sign of one row, and the latest stage that was needed for it.
#[derive(Clone, Copy)]
pub struct Found {
    pub sign: Result<Ordering, Undefined>,
    pub stage: Stage,
}

/// The search for the signs of one block.
pub struct Signs<'s> {
    pub unit: &'s Unit,
    /// The table of each cascade.
    pub tables: &'s [Steps],
    pub block: &'s Block,
    /// How the coordinates move to break a tie. With none, a zero stays a zero.
    pub moves: &'s [Move],
}

impl Signs<'_> {
    pub fn of_all_rows(&self) -> Vec<Found> {
        let rows = self.block.rows();
        let mut found =
            vec![Found { sign: Ok(Ordering::Greater), stage: Stage::SemiStatic }; rows.len()];
        match &self.unit.decision {
            Decision::Always => {}
            Decision::Quotient(quotient) => self.multiply_by_quotient(quotient, &rows, &mut found),
            Decision::Route(route) => self.follow(route, rows, &mut found),
        }
        found
    }

    /// Forks lead only forwards, so all rows that reach one have done so by its turn.
    fn follow(&self, route: &Route, rows: Vec<usize>, found: &mut [Found]) {
        let index = |place| match place {
            Place::Fork(index) => index,
            Place::End(index) => route.forks.len() + index,
        };
        let mut waiting = vec![Vec::new(); route.forks.len() + route.ends.len()];
        waiting[index(route.start)] = rows;
        for (at, fork) in route.forks.iter().enumerate() {
            let rows = std::mem::take(&mut waiting[at]);
            let mut products = vec![Ordering::Greater; rows.len()];
            for &factor in &fork.factors {
                for (lane, (sign, stage)) in self.of_cascade(factor, &rows).into_iter().enumerate()
                {
                    products[lane] = times(products[lane], sign);
                    found[rows[lane]].stage = found[rows[lane]].stage.max(stage);
                }
            }
            for (row, product) in rows.into_iter().zip(products) {
                waiting[index(fork.next[outcome(product)])].push(row);
            }
        }
        for (end, rows) in route.ends.iter().zip(&waiting[route.forks.len()..]) {
            let sign = match end {
                End::Constant(value) => Ok(sign_of(*value)),
                End::Answer { is_negated: true, .. } => Ok(Ordering::Less),
                End::Answer { .. } => Ok(Ordering::Greater),
                End::Fail(Demand::NonZero) => Err(Undefined::ZeroDenominator),
                End::Fail(Demand::NonNegative) => Err(Undefined::NegativeRadicand),
                End::Fail(Demand::InBounds) => Err(Undefined::IndexOutOfBounds),
                End::Fail(Demand::Asserted) => Err(Undefined::AssertionFailed),
                End::Fail(Demand::Finite) => Err(Undefined::Infinite),
            };
            rows.iter().for_each(|&row| found[row].sign = sign);
            if let End::Answer { quotient, .. } = end {
                self.multiply_by_quotient(quotient, rows, found);
            }
        }
    }

    /// `found` has an entry for every row of the block.
    fn multiply_by_quotient(&self, quotient: &Quotient, rows: &[usize], found: &mut [Found]) {
        let mut multiply = |row: usize, factor: Result<Ordering, Undefined>, stage: Stage| {
            let own = &mut found[row];
            own.sign = own.sign.and_then(|sign| Ok(times(sign, factor?)));
            own.stage = own.stage.max(stage);
        };
        let mut zeros = Vec::new();
        for (&row, (sign, stage)) in rows.iter().zip(self.of_cascade(quotient.numerator, rows)) {
            zeros.extend(sign.is_eq().then_some(row));
            multiply(row, Ok(sign.then_with(|| self.break_tie(quotient.numerator, row))), stage);
        }
        for divisor in &quotient.divisors {
            let rows = if divisor.is_implied { &zeros } else { rows };
            for (&row, (sign, stage)) in rows.iter().zip(self.of_cascade(divisor.cascade, rows)) {
                let factor = match sign {
                    Ordering::Equal => Err(Undefined::ZeroDenominator),
                    _ if divisor.power % 2 == 0 => Ok(Ordering::Greater),
                    _ => Ok(sign),
                };
                multiply(row, factor, stage);
            }
        }
    }

    fn break_tie(&self, numerator: usize, row: usize) -> Ordering {
        if self.moves.is_empty() {
            return Ordering::Equal;
        }
        perturbed_sign(&self.tables[numerator].all, &self.block.exact(row), self.moves.to_vec())
    }

    fn of_cascade(&self, index: usize, rows: &[usize]) -> Vec<(Ordering, Stage)> {
        let (cascade, mut signs) = (&self.unit.cascades[index], vec![None; rows.len()]);
        if rows.is_empty() {
            return Vec::new();
        }
        let exactly = |lane: usize| {
            (self.tables[index].value(&self.block.exact(rows[lane]), &[]).sign(), Stage::Exact)
        };
        let first = cascade.filter.as_ref().unwrap_or(&cascade.value);
        let columns = Columns::compute(first, self.block, rows, &[]);
        let values = columns.of(first.output.values()[0]);
        if let Output::Verdict { is_certain, .. } = first.output {
            for lane in (0..rows.len()).filter(|&lane| columns.holds(is_certain, lane)) {
                signs[lane] = Some((sign_of(values[lane]), first.stage));
            }
        }
        for attempt in &cascade.rest.functions {
            let lanes: Vec<usize> = (0..rows.len()).filter(|&lane| signs[lane].is_none()).collect();
            let Output::Decided { value, .. } = attempt.output else {
                // The table gives the same sign as a tier, so only the tier's conditions are run.
                for lane in lanes.into_iter().filter(|&lane| self.fits(attempt, rows[lane])) {
                    signs[lane] = Some(exactly(lane));
                }
                continue;
            };
            let (open, values): (Vec<usize>, Vec<f64>) =
                lanes.iter().map(|&lane| (rows[lane], values[lane])).unzip();
            let columns = Columns::compute(attempt, self.block, &open, &values);
            let tests: Vec<_> = attempt.conditions().collect();
            for (at, lane) in lanes.into_iter().enumerate() {
                if tests.iter().all(|&test| columns.holds(test, at)) {
                    signs[lane] = Some((sign_of(columns.of(value)[at]), attempt.stage));
                }
            }
        }
        signs
            .into_iter()
            .enumerate()
            .map(|(lane, sign)| sign.unwrap_or_else(|| exactly(lane)))
            .collect()
    }

    /// Whether a tier can scale the coordinates of a row to its integers.
    fn fits(&self, tier: &Function, row: usize) -> bool {
        let float = |member: &Member| {
            member.coordinate.map_or(1.0, |at| self.block.float(row, at, Conversion::Exactly))
        };
        let floats = |group: &Group| group.members.iter().map(float).collect::<Vec<f64>>();
        let are_integers = |Class { bits, groups, .. }: &Class| {
            let top = groups.iter().map(|one| top_exponent(&floats(one), one.weight as i32)).max();
            let unit = top.unwrap_or(0) - *bits as i32;
            groups.iter().all(|group| {
                let is_multiple = |value: f64| {
                    value == 0.0
                        || value.is_finite() && decompose(value).1 >= group.weight as i32 * unit
                };
                floats(group).into_iter().all(is_multiple)
            })
        };
        let mut scales = tier.body.iter().map_while(|statement| match statement {
            Statement::Scale(class) => Some(class),
            _ => None,
        });
        scales.all(are_integers)
    }
}

/// The position of a sign among negative, zero and positive.
pub fn outcome(sign: Ordering) -> usize {
    (sign as i8 + 1) as usize
}

pub fn times(a: Ordering, b: Ordering) -> Ordering {
    (a as i8 * b as i8).cmp(&0)
}

fn sign_of(value: f64) -> Ordering {
    value.partial_cmp(&0.0).unwrap_or(Ordering::Equal)
}
