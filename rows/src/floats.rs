//! Reads a cell as a float, with a warning where it may mean another number.

use crate::error::{Doubt, Doubts, RowError};
use crate::line::Line;
use crate::number::{double, integer_digits, plain, single};
use crate::options::{Hex, Integers, RowOptions};

/// The type to round to.
#[derive(Clone, Copy)]
#[expect(missing_docs, reason = "they are the types' names")]
pub enum Float {
    F32,
    F64,
}

/// The value of `cell`, or `None` for an integer that would be rounded and must be kept exact.
pub fn float(
    row: &Line<'_>,
    cell: &str,
    float: Float,
    options: &RowOptions,
    doubts: &Doubts,
) -> Result<Option<f64>, RowError> {
    let (convert, name, precision): (fn(&str) -> _, _, _) = match float {
        Float::F32 => (single, "f32", f32::MANTISSA_DIGITS),
        Float::F64 => (double, "f64", f64::MANTISSA_DIGITS),
    };
    if let Some(digits) = hexadecimal_integer(cell) {
        let width = 4 * digits.len();
        let other = format!("the bits of an `f{width}`, which `--hex f{width}-bits` reads");
        match options.hex {
            Some(hex @ (Hex::F32Bits | Hex::F64Bits)) => {
                return row.read(cell, |_| from_bits(digits, hex, float)).map(Some);
            }
            None if matches!(width, 32 | 64) => {
                let warning = format!("is read as an integer, but may be {other}");
                doubts.raise(Doubt::BitPattern, || row.error_at(cell, warning));
                let hint = |why| format!("{why}; it may be {other}");
                return row.read(cell, |text| convert(text).map_err(hint)).map(Some);
            }
            _ => {}
        }
    }
    let value = row.read(cell, convert)?;
    let rounded = || format!("{:.0}", value.abs());
    let is_rounded = value.abs() >= (1_u64 << precision) as f64
        && integer_digits(&plain(cell)).is_some_and(|all| all.trim_start_matches('0') != rounded());
    if is_rounded && options.integers.is_none() {
        doubts.raise(Doubt::RoundedInteger, || {
            let cause = format!("is rounded to {value:.0}, as `{name}` does not hold it");
            row.error_at(cell, format!("{cause}; `--integers exact` keeps it"))
        });
    }
    Ok((!is_rounded || options.integers != Some(Integers::Exact)).then_some(value))
}

fn hexadecimal_integer(cell: &str) -> Option<&str> {
    let digits = cell.strip_prefix("0x").or_else(|| cell.strip_prefix("0X"))?;
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit())).then_some(digits)
}

fn from_bits(digits: &str, hex: Hex, float: Float) -> Result<f64, String> {
    let value = match hex {
        Hex::F32Bits => u32::from_str_radix(digits, 16).map(|bits| f32::from_bits(bits).into()),
        _ => u64::from_str_radix(digits, 16).map(f64::from_bits),
    };
    match (value, float) {
        (Err(_), _) => Err("has more bits than `--hex` says".into()),
        (Ok(value), _) if !value.is_finite() => Err(format!("is the bits of {value}")),
        (Ok(value), Float::F32) if f64::from(value as f32) != value => {
            Err(format!("is the bits of {value:e}, which `f32` does not hold"))
        }
        (Ok(value), _) => Ok(value),
    }
}
