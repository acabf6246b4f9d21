//! One definition, ready to answer blocks of rows.

use predgen_exact::{Enclosure, Move, Rounded};

use super::answers::{Component, Constructed, Evaluation, Undefined};
use super::assembly::{Gap, Piece, Placed, Row};
use super::block::Block;
use super::floats::Columns;
use super::rounding;
use super::signs::{Found, Signs, outcome};
use super::table::Steps;
use crate::body::Section;
use crate::ir::{Decision, Function, Unit, lower};
use crate::plan::Plan;
use crate::syntax::ast::Relation;
use crate::syntax::layout::Layout;
use crate::syntax::options::Stage;
use crate::syntax::signature::Format;

pub struct Interpreter {
    unit: Unit,
    relation: Option<Relation>,
    /// The table of each cascade, and then those of the rounding.
    tables: Vec<Steps>,
    /// For an assembled result, how it is put together, its layout and its parts.
    assembled: Option<(Section, Layout, Vec<Interpreter>)>,
}

/// The components of one row, and the stage that decided them.
type Rounding<T> = (Result<Vec<T>, Undefined>, Stage);

impl Interpreter {
    pub fn new(plan: &Plan) -> Self {
        Self::of_unit(plan, lower::unit(plan))
    }

    fn of_unit(plan: &Plan, mut unit: Unit) -> Self {
        let tables = unit.attempts().into_iter().map(|one| Steps::of(&one.table)).collect();
        let parts = plan
            .parts()
            .iter()
            .zip(unit.parts.drain(..))
            .map(|(plan, unit)| Self::of_unit(plan, unit))
            .collect();
        let assembled = plan
            .section()
            .map(|section| (section.clone(), plan.definition.returned.layout.clone(), parts));
        Self { unit, relation: plan.relation, tables, assembled }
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

    /// The answers of a construction, or of any definition with an assembled result.
    pub fn construct(&self, block: &Block) -> Vec<Constructed> {
        let Some((section, layout, parts)) = &self.assembled else {
            let floats =
                self.unit.approximation.as_ref().map(|one| outputs(one, block)).unwrap_or_default();
            let answer = |(row, (value, stage)): (usize, Rounding<Component>)| Constructed {
                value,
                approx: floats.iter().map(|column| column[row]).collect(),
                stage,
            };
            return self
                .round(block, rounding::nearest, rounding::component)
                .into_iter()
                .enumerate()
                .map(answer)
                .collect();
        };
        // A part may be undefined where it is not needed, so it runs only on the rows that ask for it.
        let (wanted, mut open) = (section.all_parts(), block.rows());
        let (mut pieces, mut answers) =
            (vec![vec![None; parts.len()]; open.len()], vec![None; open.len()]);
        while !open.is_empty() {
            let mut asking = vec![Vec::new(); parts.len()];
            for at in open.drain(..) {
                let mut row =
                    Row { pieces: &pieces[at], stage: Stage::SemiStatic, components: Vec::new() };
                let value = match row.add_section(section, layout) {
                    Ok(()) => Ok(row.components),
                    Err(Gap::Undefined(cause)) => Err(cause),
                    Err(Gap::Needs(part)) => {
                        asking[part].push(at);
                        continue;
                    }
                };
                answers[at] = Some(Constructed { value, approx: Vec::new(), stage: row.stage });
            }
            for (&(part, is_directed), rows) in
                wanted.iter().zip(asking).filter(|(_, rows)| !rows.is_empty())
            {
                for (&at, piece) in
                    rows.iter().zip(parts[part].pieces(&block.only(&rows), is_directed))
                {
                    pieces[at][part] = Some(piece);
                }
                open.extend(rows);
            }
        }
        answers.into_iter().flatten().collect()
    }

    /// What this gives for each row, as a part of an assembled result.
    fn pieces(&self, block: &Block, is_directed: bool) -> Vec<Placed> {
        if is_directed {
            let all = self.round(block, rounding::neighbours, rounding::bounds).into_iter();
            return all.map(|(value, stage)| (value.map(Piece::Bounds), stage)).collect();
        } else if self.unit.rounding.is_some() {
            let all = self.round(block, rounding::nearest, rounding::component).into_iter();
            return all.map(|(value, stage)| (value.map(Piece::Nearest), stage)).collect();
        }
        let answer = |sign| {
            self.relation.map_or(sign, |relation| relation.truth_table()[outcome(sign)].cmp(&false))
        };
        self.signs(block, &[])
            .into_iter()
            .map(|Found { sign, stage }| (sign.map(answer).map(Piece::Answer), stage))
            .collect()
    }

    /// Rounds each row by `in_floats` where that is certain, and else by the exact stage and `exactly`.
    fn round<T: Clone>(
        &self,
        block: &Block,
        in_floats: fn(Enclosure, Format) -> Option<T>,
        exactly: fn(Rounded, Format) -> Result<T, Undefined>,
    ) -> Vec<Rounding<T>> {
        let Some(all) = &self.unit.rounding else { return Vec::new() };
        let exact = |row| {
            let rounded = rounding::exactly(
                all,
                &self.tables[self.unit.cascades.len()..],
                &block.exact(row),
            )?;
            rounded.into_iter().map(|one| exactly(one, all.format)).collect()
        };
        let answer =
            |(row, (guard, certain)): (usize, (Found, Option<_>))| match (guard.sign, certain) {
                (Err(cause), _) => (Err(cause), guard.stage),
                (_, Some(value)) => (Ok(value), guard.stage.max(Stage::Interval)),
                (_, None) => (exact(row), Stage::Exact),
            };
        let found =
            self.signs(block, &[]).into_iter().zip(rounding::in_floats(all, block, in_floats));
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
