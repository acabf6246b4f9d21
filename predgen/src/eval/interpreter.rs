//! One definition, ready to answer blocks of rows.

use predgen_exact::Move;

use super::answers::{Constructed, Evaluation};
use super::block::Block;
use super::floats::Columns;
use super::rounding;
use super::signs::{Found, Signs, outcome};
use super::table::Steps;
use crate::ir::{Decision, Function, Unit, lower};
use crate::plan::Plan;
use crate::syntax::ast::Relation;
use crate::syntax::options::Stage;

pub struct Interpreter {
    unit: Unit,
    relation: Option<Relation>,
    /// The table of each cascade, and then those of the rounding.
    tables: Vec<Steps>,
}

impl Interpreter {
    pub fn new(plan: &Plan) -> Self {
        let unit = lower::unit(plan);
        let tables = unit.attempts().into_iter().map(|one| Steps::of(&one.table)).collect();
        Self { unit, relation: plan.relation, tables }
    }

    /// The answers of a predicate. `ids` holds one id for each perturbed parameter, or is empty.
    pub fn evaluate(&self, block: &Block, ids: &[usize]) -> Vec<Evaluation> {
        let mut moves = Vec::new();
        for (mover, &id) in self.unit.ties.iter().flat_map(|ties| &ties.movers).zip(ids) {
            let inputs = mover.coordinates.clone().enumerate();
            moves.extend(inputs.map(|(axis, input)| Move { id, axis, input }));
        }
        let answer = |(Found { sign, stage }, value)| {
            let both = sign.ok().zip(self.relation);
            let holds = both.map(|(sign, relation)| relation.truth_table()[outcome(sign)]);
            Evaluation { sign: sign.ok(), value, holds, undefined: sign.err(), stage }
        };
        self.signs(block, &moves).into_iter().zip(self.plain_values(block)).map(answer).collect()
    }

    /// The answers of a construction.
    pub fn construct(&self, block: &Block) -> Vec<Constructed> {
        let (Some(all), Some(approximation)) = (&self.unit.rounding, &self.unit.approximation)
        else {
            return Vec::new();
        };
        let (floats, tables) =
            (outputs(approximation, block), &self.tables[self.unit.cascades.len()..]);
        let answer = |(row, (guard, nearest)): (usize, (Found, Option<_>))| {
            let (value, stage) = match (guard.sign, nearest) {
                (Err(cause), _) => (Err(cause), guard.stage),
                (_, Some(value)) => (Ok(value), guard.stage.max(Stage::Interval)),
                (_, None) => (rounding::exactly(all, tables, &block.exact(row)), Stage::Exact),
            };
            Constructed { value, approx: floats.iter().map(|column| column[row]).collect(), stage }
        };
        let found = self.signs(block, &[]).into_iter().zip(rounding::in_floats(all, block));
        found.enumerate().map(answer).collect()
    }

    fn signs(&self, block: &Block, moves: &[Move]) -> Vec<Found> {
        Signs { unit: &self.unit, tables: &self.tables, block, moves }.of_all_rows()
    }

    /// The value of a predicate in plain floats, for each row.
    fn plain_values(&self, block: &Block) -> Vec<f64> {
        let only = |function: &Function| outputs(function, block).concat();
        let Decision::Quotient(quotient) = &self.unit.decision else {
            return self.unit.approximation.as_ref().map(only).unwrap_or_default();
        };
        let mut values = only(&self.unit.cascades[quotient.numerator].value);
        for divisor in &quotient.divisors {
            for (value, below) in
                values.iter_mut().zip(only(&self.unit.cascades[divisor.cascade].value))
            {
                (0..divisor.power).for_each(|_| *value /= below);
            }
        }
        values
    }
}

/// Each output of a function in plain floats, for each row.
fn outputs(function: &Function, block: &Block) -> Vec<Vec<f64>> {
    let columns = Columns::compute(function, block, &block.rows(), &[]);
    function.output.values().into_iter().map(|id| columns.of(id).to_vec()).collect()
}
