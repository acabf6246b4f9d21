//! Reads each row of a file as the coordinates of one call.

use predgen_rows::__private::{Line, for_each_row};

use super::coordinate::Coordinate;
use crate::error::counted;
use crate::plan::Plan;
use crate::rows::RowError;

pub fn for_each_call(
    plan: &Plan,
    text: &str,
    mut visit: impl FnMut(&[Coordinate]),
) -> Result<(), RowError> {
    for_each_row(text, |row| coordinates(plan, row).map(|coordinates| visit(&coordinates)))
}

fn coordinates(plan: &Plan, row: &Line<'_>) -> Result<Vec<Coordinate>, RowError> {
    if row.cells.len() != plan.inputs.len() {
        let names: Vec<String> = plan.inputs.iter().map(|input| input.name()).collect();
        return Err(row.error(format!(
            "`{}` takes {} ({}), and this row has {}",
            plan.definition.header.label(),
            counted(names.len(), "number"),
            names.join(" "),
            row.cells.len()
        )));
    }
    let cells = row.cells.iter().zip(&plan.inputs);
    cells
        .map(|(cell, input)| row.read(cell, |text| Coordinate::parse(text, input.number)))
        .collect()
}
