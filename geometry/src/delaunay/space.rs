//! Incremental Delaunay tetrahedralisation with the Delaunay hierarchy, as Devillers and Pion use
//! it in "Efficient exact geometric predicates for Delaunay triangulations".
//!
//! Each level triangulates a random sample of the one below. A point is located from the top
//! down, and each walk starts at a near vertex that the walk above it found. The points enter a
//! [`PointSet`] as they are inserted, so the bound of the conservative stage grows with them.

use predgen_runtime::PointSet;
use rand::RngExt;

use super::insertion_order;
use super::start::bring_tetrahedron_to_front;
use super::tetrahedra::Tetrahedra;
use crate::Error;
use crate::kernel::Kernel;
use predgen_workloads::{Random, seeded};

/// One in this many points of a level is also in the next.
const RATIO: u32 = 30;
const LEVELS: usize = 5;

/// A Delaunay tetrahedralisation of some of the input, with the levels above it.
pub struct Hierarchy<'a> {
    input: &'a [[f64; 3]],
    /// The vertices so far, in the order of insertion.
    points: PointSet<3>,
    /// For each vertex, those to come included, the first input point known to equal it.
    first_copies: Vec<u32>,
    levels: [Tetrahedra; LEVELS],
    random: Random,
}

/// Triangulates `points` in a random order. `progress` is told how many are done.
///
/// # Errors
///
/// When a point is not finite, all are coplanar, or `kernel` is caught being wrong.
pub fn triangulate<'a>(
    points: &'a [[f64; 3]],
    kernel: &impl Kernel,
    seed: u64,
    progress: impl Fn(usize),
) -> Result<Hierarchy<'a>, Error> {
    let mut hierarchy = Hierarchy::new(points, kernel, seed)?;
    while hierarchy.advance(1, kernel)? > 0 {
        progress(hierarchy.points.len());
    }
    Ok(hierarchy)
}

impl<'a> Hierarchy<'a> {
    /// Shuffles the input, and starts with one tetrahedron.
    pub(super) fn new(
        input: &'a [[f64; 3]],
        kernel: &impl Kernel,
        seed: u64,
    ) -> Result<Self, Error> {
        if let Some(index) = input.iter().position(|point| !point.iter().all(|x| x.is_finite())) {
            return Err(Error::NotAPoint(index));
        }
        let count = input.len();
        let mut order = insertion_order(count, seed)?;
        bring_tetrahedron_to_front(&mut order, |index| input[index as usize], kernel)?;
        // Every level starts with the first four points, so none is ever flat.
        let level = |height| Tetrahedra::new(count, count / RATIO.pow(height as u32) as usize);
        Ok(Self {
            input,
            points: PointSet::with_capacity(count),
            first_copies: order,
            levels: std::array::from_fn(level),
            random: seeded(!seed),
        })
    }

    /// Inserts up to `count` more points, and returns how many there were.
    pub(super) fn advance(&mut self, count: usize, kernel: &impl Kernel) -> Result<usize, Error> {
        let vertices = self.points.len()..self.input.len().min(self.points.len() + count);
        for vertex in vertices.clone() {
            let index = self.first_copies[vertex] as usize;
            self.points.push(self.input[index]).map_err(|_| Error::NotAPoint(index))?;
            if vertex >= 4 {
                self.insert(vertex as u32, kernel)?;
            }
        }
        Ok(vertices.len())
    }

    /// The tetrahedra, as indices into the input.
    pub fn cells(&self) -> impl Iterator<Item = [u32; 4]> {
        let cells = self.levels[0].finite_cells();
        cells.map(|cell| cell.map(|vertex| self.first_copies[vertex as usize]))
    }

    /// The memory that the points and the levels take up.
    pub fn bytes(&self) -> usize {
        size_of_val(self.points.as_slice())
            + size_of_val(&self.first_copies[..])
            + self.levels.iter().map(Tetrahedra::bytes).sum::<usize>()
    }

    fn insert(&mut self, vertex: u32, kernel: &impl Kernel) -> Result<(), Error> {
        let coordinates = |vertex: u32| self.points.as_slice()[vertex as usize];
        let point = coordinates(vertex);
        // It only picks where a walk starts, so rounding and overflow do no harm.
        let distance = |other: u32| -> f64 {
            coordinates(other).iter().zip(point).map(|(a, b)| (a - b) * (a - b)).sum()
        };
        let (mut cells, mut start) = ([0; LEVELS], 0);
        for (level, cell) in self.levels.iter().zip(&mut cells).rev() {
            *cell = level.locate(&self.points, kernel, start, vertex)?;
            let near = level.finite_vertices(*cell).map(|other| (distance(other), other));
            start = near.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(start, |(_, other)| other);
        }
        let copy = self.levels[0].finite_vertices(cells[0]).find(|&v| coordinates(v) == point);
        if let Some(copy) = copy {
            let index = self.first_copies[vertex as usize];
            self.first_copies[copy as usize] = self.first_copies[copy as usize].min(index);
            return Ok(());
        }
        for (level, cell) in self.levels.iter_mut().zip(cells) {
            level.insert(&self.points, kernel, cell, vertex)?;
            if !self.random.random_ratio(1, RATIO) {
                break;
            }
        }
        Ok(())
    }
}
