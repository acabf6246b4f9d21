//! Rounds the components of a construction.

use predgen_exact::{Enclosure, Estimate, Exact, Rounded, Truncated, search};

use super::answers::{Component, Undefined};
use super::block::Block;
use super::floats::Columns;
use super::signs::times;
use super::table::Steps;
use crate::ir::{Comparison, Exactly, Function, Output, Rounding};
use crate::syntax::signature::Format;

/// For each row of the block, what `round` makes of its enclosures if it is certain of them all.
pub fn in_floats<T: Clone>(
    rounding: &Rounding,
    block: &Block,
    round: fn(Enclosure, Format) -> Option<T>,
) -> Vec<Option<Vec<T>>> {
    let rows = block.rows();
    let Some(stage @ Function { output: Output::Enclosures(components), .. }) = &rounding.enclosure
    else {
        return vec![None; rows.len()];
    };
    let columns = Columns::compute(stage, block, &rows, &[]);
    let of_row = |row: usize| {
        let component = |parts: &[usize; 3]| {
            let [high, low, radius] = parts.map(|id| columns.of(id)[row]);
            round(Enclosure { high, low, radius }, rounding.format)
        };
        components.iter().map(component).collect()
    };
    rows.into_iter().map(of_row).collect()
}

/// The integers below and above, if the nearest one and its side are certain.
pub fn neighbours(enclosure: Enclosure, _: Format) -> Option<[i64; 2]> {
    let (nearest, is_certain) = enclosure.nearest_integer(i64::MAX);
    let gap = enclosure.minus(nearest as f64);
    (is_certain && gap.abs() > 2.0 * enclosure.radius)
        .then(|| [nearest - i64::from(gap < 0.0), nearest + i64::from(gap > 0.0)])
}

pub fn bounds(rounded: Rounded, _: Format) -> Result<[i64; 2], Undefined> {
    let [below, above] = rounded.bounds().map(i64::try_from);
    below.ok().zip(above.ok()).map(Into::into).ok_or(Undefined::IntegerOutOfRange)
}

pub fn nearest(enclosure: Enclosure, format: Format) -> Option<Component> {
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
) -> Result<Vec<Rounded>, Undefined> {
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
    all.ok_or(Undefined::ZeroDenominator)
}

pub fn component(rounded: Rounded, format: Format) -> Result<Component, Undefined> {
    let (bits, sign) = (rounded.rank.unsigned_abs(), if rounded.is_negative() { -1_i8 } else { 1 });
    let component = match format {
        Format::F64 => Ok(Component::F64(f64::from_bits(bits as u64) * f64::from(sign))),
        Format::F32 => Ok(Component::F32(f32::from_bits(bits as u32) * f32::from(sign))),
        Format::I32 => i32::try_from(rounded.rank).map(i64::from).map(Component::Integer),
        Format::I64 => i64::try_from(rounded.rank).map(Component::Integer),
    };
    component.map_err(|_| Undefined::IntegerOutOfRange)
}
