//! Reads each row of a file as the coordinates of one call.

use predgen_rows::__private::{Doubts, Float, Line, Shape, float, for_each_row};

use super::block::Block;
use super::coordinate::Coordinate;
use crate::error::counted;
use crate::plan::Plan;
use crate::rows::{RowError, RowOptions};
use crate::syntax::signature::Number;

/// Hands the rows to `visit` a block at a time, and returns the warnings.
pub fn for_each_block(
    plan: &Plan,
    text: &str,
    options: &RowOptions,
    mut visit: impl FnMut(&Block),
) -> Result<Vec<String>, RowError> {
    let names: Vec<String> = plan.inputs.iter().map(|input| input.name()).collect();
    let (doubts, mut block) = (Doubts::default(), Block::new(plan));
    for_each_row(text, Shape::Call(&names), options, &doubts, &mut |row| {
        if row.cells.len() != names.len() {
            let is_wide = row.cells.len() > names.len() && options.columns.is_none();
            return Err(row.error(format!(
                "`{}` takes {} ({}), and this row has {}{}",
                plan.definition.header.label(),
                counted(names.len(), "number"),
                names.join(" "),
                row.cells.len(),
                if is_wide { "; choose some with `--columns`" } else { "" }
            )));
        }
        let cells = row.cells.iter().zip(&plan.inputs);
        let call = cells.map(|(cell, input)| {
            let read = coordinate(row, cell, input.declared, options, &doubts)?;
            // Compiled code clamps a wide integer that only selects.
            Ok(if input.number == input.declared {
                read
            } else {
                Coordinate::of_float(read.float.clamp(-32767.0, 32767.0))
            })
        });
        block.push(call.collect::<Result<_, _>>()?);
        if block.is_full() {
            visit(&block);
            block.clear();
        }
        Ok(())
    })?;
    visit(&block);
    Ok(doubts.into_warnings())
}

fn coordinate(
    row: &Line<'_>,
    cell: &str,
    number: Number,
    options: &RowOptions,
    doubts: &Doubts,
) -> Result<Coordinate, RowError> {
    let value = match number {
        Number::F32 => float(row, cell, Float::F32, options, doubts)?,
        Number::F64 => float(row, cell, Float::F64, options, doubts)?,
        _ => None,
    };
    match value {
        Some(value) => Ok(Coordinate::of_float(value)),
        None => row.read(cell, |text| Coordinate::parse(text, number)),
    }
}
