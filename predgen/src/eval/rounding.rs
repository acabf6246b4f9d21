//! Rounds the components of a construction.

use predgen_exact::{Enclosure, Estimate, Exact, Rounded, Truncated, search};

use super::answers::{Component, Undefined};
use super::block::Block;
use super::floats::Columns;
use super::signs::times;
use super::table::Steps;
use crate::ir::{Comparison, Exactly, Function, Output, Rounding};
use crate::syntax::signature::Format;

/// For each row of the block, its components if the float stage is certain of them all.
pub fn in_floats(rounding: &Rounding, block: &Block) -> Vec<Option<Vec<Component>>> {
    let rows = block.rows();
    let Some(stage @ Function { output: Output::Enclosures(components), .. }) = &rounding.enclosure
    else {
        return vec![None; rows.len()];
    };
    let columns = Columns::compute(stage, block, &rows, &[]);
    let of_row = |row: usize| {
        let component = |parts: &[usize; 3]| {
            let [high, low, radius] = parts.map(|id| columns.of(id)[row]);
            nearest(Enclosure { high, low, radius }, rounding.format)
        };
        components.iter().map(component).collect()
    };
    rows.into_iter().map(of_row).collect()
}

fn nearest(enclosure: Enclosure, format: Format) -> Option<Component> {
    fn certain<T>((value, is_certain): (T, bool)) -> Option<T> {
        is_certain.then_some(value)
    }
    match format {
        Format::F64 => certain(enclosure.nearest_f64()).map(Component::F64),
        Format::F32 => certain(enclosure.nearest_f32()).map(Component::F32),
        Format::I32 => certain(enclosure.nearest_integer(i32::MAX.into())).map(Component::Integer),
        Format::I64 => certain(enclosure.nearest_integer(i64::MAX)).map(Component::Integer),
    }
}

/// The components of one row. `tables` are those of the rounding's attempts.
pub fn exactly(
    rounding: &Rounding,
    tables: &[Steps],
    row: &[Exact],
) -> Result<Vec<Component>, Undefined> {
    let format = match rounding.format {
        Format::F64 => predgen_exact::Format::Double,
        Format::F32 => predgen_exact::Format::Single,
        Format::I32 | Format::I64 => predgen_exact::Format::Integer,
    };
    let compare = |&Comparison { excess, denominator }| {
        let [above, below] =
            [excess, denominator].map(|at| Estimate::of_exact(&tables[at].value(row, &[0.0; 2])));
        let side = |point: [f64; 2]| times(tables[excess].value(row, &point).sign(), below.sign());
        below.sign().is_ne().then(|| search(format, above / below, &side))
    };
    let divide = |pair: &[Exact]| Some(format.round(Truncated::of_exact(&pair[0], &pair[1])?));
    let all: Option<Vec<Rounded>> = match &rounding.exact {
        Exactly::Comparisons { components, .. } => components.iter().map(compare).collect(),
        Exactly::Fractions(_) => tables[0].outputs(row).chunks(2).map(divide).collect(),
    };
    all.ok_or(Undefined::ZeroDenominator)?
        .into_iter()
        .map(|one| component(one, rounding.format))
        .collect()
}

fn component(rounded: Rounded, format: Format) -> Result<Component, Undefined> {
    let (bits, sign) = (rounded.rank.unsigned_abs(), if rounded.is_negative() { -1_i8 } else { 1 });
    let component = match format {
        Format::F64 => Ok(Component::F64(f64::from_bits(bits as u64) * f64::from(sign))),
        Format::F32 => Ok(Component::F32(f32::from_bits(bits as u32) * f32::from(sign))),
        Format::I32 => i32::try_from(rounded.rank).map(i64::from).map(Component::Integer),
        Format::I64 => i64::try_from(rounded.rank).map(Component::Integer),
    };
    component.map_err(|_| Undefined::IntegerOutOfRange)
}
