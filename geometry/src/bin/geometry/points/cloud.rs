//! The points of a file, in its order.

use anyhow::{Result, anyhow, bail, ensure};
use predgen_rows::{Columns, Integers, RowOptions, Rows};

/// Takes each position that a reader finds.
pub type Visit<'a> = &'a mut dyn FnMut(&[f64]) -> Result<()>;

#[derive(Default)]
pub struct Cloud {
    /// 2 or 3, or 0 without points.
    pub dimension: usize,
    pub values: Vec<f64>,
    pub warnings: Vec<String>,
}

impl From<Rows> for Cloud {
    fn from(rows: Rows) -> Self {
        let (values, warnings) = (rows.values().to_vec(), rows.warnings().to_vec());
        Self { dimension: rows.columns(), values, warnings }
    }
}

impl Cloud {
    /// Adds a point that a library has read. A fourth number is a measure, and no coordinate.
    pub fn push(&mut self, point: &[f64], options: &RowOptions) -> Result<()> {
        let index = self.values.len() / self.dimension.max(1);
        // Only some points of a map may have a height, which matters only if it is asked for.
        let asked = options.columns.as_ref().map(|columns| columns.indices(&["x", "y"]));
        let is_flat = matches!(asked, Some(Ok(axes)) if axes.iter().all(|&axis| axis < 2));
        let point = &point[..point.len().min(if is_flat { 2 } else { 3 })];
        ensure!(point.len() >= 2, "point {index} has fewer than 2 coordinates");
        ensure!(point.iter().all(|x| x.is_finite()), "point {index} is not finite: {point:?}");
        ensure!(
            index == 0 || point.len() == self.dimension,
            "point {index} is {}D, and those before it are not; `--columns x,y` reads all as 2D",
            point.len()
        );
        self.dimension = point.len();
        self.values.extend(point);
        Ok(())
    }

    /// A library gives floats, so whether it rounded an integer of `text` is no longer known.
    pub fn doubt_integers(&mut self, text: &str, options: &RowOptions) -> Result<()> {
        let is_large = |value: f64| value.abs() >= (1_u64 << f64::MANTISSA_DIGITS) as f64;
        if !self.values.iter().any(|&value| is_large(value)) {
            return Ok(());
        }
        let is_rounded = |word: &&str| {
            let digits = word.trim_start_matches('0');
            word.bytes().all(|byte| byte.is_ascii_digit())
                && word
                    .parse()
                    .is_ok_and(|value| is_large(value) && format!("{value:.0}") != digits)
        };
        for (line, number) in text.lines().zip(1..) {
            let mut words = line.split(|c: char| !c.is_alphanumeric() && c != '.');
            let Some(word) = words.find(is_rounded) else { continue };
            let cause = format!("line {number}: `{word}` is rounded, as `f64` does not hold it");
            let cause = format!("{cause}; `--integers exact` keeps it only in a file of rows");
            match options.integers {
                Some(Integers::Exact) => bail!(cause),
                Some(_) => {}
                None => self.warnings.push(cause),
            }
            break;
        }
        Ok(())
    }

    /// In a format that fixes its coordinates, `--columns` chooses among those.
    pub fn with_axes(self, columns: Option<&Columns>) -> Result<Self> {
        let Some(columns) = columns.filter(|_| self.dimension > 0) else { return Ok(self) };
        let names = &["x", "y", "z"][..self.dimension];
        let axes = columns.indices(names).ok().filter(|axes| {
            matches!(axes.len(), 2 | 3) && axes.iter().all(|&axis| axis < self.dimension)
        });
        let axes = axes.ok_or_else(|| {
            anyhow!("in this format, `--columns` takes two or three of {}", names.join(", "))
        })?;
        let points = self.values.chunks(self.dimension);
        let values = points.flat_map(|point| axes.iter().map(|&axis| point[axis])).collect();
        Ok(Self { dimension: axes.len(), values, ..self })
    }
}
