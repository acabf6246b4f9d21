//! The coordinates of the calls that are interpreted together.

use predgen_exact::Exact;

use super::coordinate::Coordinate;
use crate::ir::Conversion;
use crate::plan::{Carrier, Plan};

/// Enough rows to spread the cost of reading each instruction, and few enough to stay in the cache.
const ROWS: usize = 64;

pub struct Block {
    carrier: Carrier,
    /// The coordinates of one row.
    width: usize,
    coordinates: Vec<Coordinate>,
    /// For each row, whether floats hold all of its coordinates.
    are_floats: Vec<bool>,
}

impl Block {
    pub fn new(plan: &Plan) -> Self {
        let (carrier, width) = (plan.carrier, plan.inputs.len());
        Self { carrier, width, coordinates: Vec::new(), are_floats: Vec::new() }
    }

    pub fn push(&mut self, row: Vec<Coordinate>) {
        self.are_floats.push(row.iter().all(|one| one.as_float().is_some()));
        self.coordinates.extend(row);
    }

    pub fn is_full(&self) -> bool {
        self.are_floats.len() == ROWS
    }

    pub fn clear(&mut self) {
        self.coordinates.clear();
        self.are_floats.clear();
    }

    /// A block of these rows alone.
    pub fn only(&self, rows: &[usize]) -> Self {
        let mut block = Self { coordinates: Vec::new(), are_floats: Vec::new(), ..*self };
        rows.iter().for_each(|row| {
            block.push(self.coordinates[row * self.width..][..self.width].to_vec())
        });
        block
    }

    /// The index of every row.
    pub fn rows(&self) -> Vec<usize> {
        (0..self.are_floats.len()).collect()
    }

    /// What a float stage sees of one coordinate. NaN keeps it from deciding.
    pub fn float(&self, row: usize, at: usize, conversion: Conversion) -> f64 {
        let coordinate = &self.coordinates[row * self.width + at];
        match (conversion, self.carrier) {
            (Conversion::Freely, _) => coordinate.float,
            // The bounds for floats allow for no error in any coordinate.
            (_, Carrier::F64) if !self.are_floats[row] => f64::NAN,
            (Conversion::ForSigns, _) => coordinate.float,
            (Conversion::Exactly, _) => coordinate.as_float().unwrap_or(f64::NAN),
        }
    }

    pub fn exact(&self, row: usize) -> Vec<Exact> {
        self.coordinates[row * self.width..][..self.width].iter().map(Coordinate::exact).collect()
    }
}
