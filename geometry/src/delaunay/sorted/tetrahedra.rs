//! The walk, and insertion by Bowyer and Watson's method, in space.
//!
//! The cells are those of the hierarchy, infinite ones included. But there the time goes to cache
//! misses, and here to branches that cannot be predicted. So no branch depends on a sphere test,
//! and the processor works on several tests at once.

use predgen_runtime::Sign;

use super::links::{Links, Wall};
use crate::Error;
use crate::delaunay::tetrahedra::{CELLS_PER_POINT, Cell};
use crate::kernel::Kernel;

/// In place of the first vertex, this marks a cell that is free or in the current cavity.
const DEAD: u32 = u32::MAX;
/// A bit of the first vertex, which no index reaches. It keeps a cell from being tested twice.
const SEEN: u32 = 1 << 31;

/// How many free cells are left over when the list has grown.
const SPARE: usize = 64;

impl Cell {
    #[inline(always)]
    fn unmarked(&self) -> [u32; 4] {
        let [a, b, c, d] = self.vertices;
        [a & !SEEN, b, c, d]
    }
}

/// The infinite vertex has the index after the last point.
pub struct Mesh<'a> {
    points: &'a [[f64; 3]],
    cells: Vec<Cell>,
    /// A cell at the latest vertex.
    latest: u32,
    free: Vec<u32>,
    /// The cells to test next.
    wave: Vec<u32>,
    /// The facets that bound the cavity, as the cells outside name them.
    boundary: Vec<u32>,
    walls: Vec<Wall>,
    links: Links,
}

impl<'a> Mesh<'a> {
    /// The positive tetrahedron of the first four points.
    pub fn new(points: &'a [[f64; 3]]) -> Self {
        let mut mesh = Self {
            points,
            cells: Vec::with_capacity(CELLS_PER_POINT * points.len()),
            latest: 0,
            free: Vec::new(),
            wave: Vec::new(),
            boundary: vec![0, 1, 2, 3],
            walls: Vec::new(),
            links: Links::new(points.len() + 1),
        };
        mesh.cells.push(Cell { vertices: [0, 1, 2, 3], across: [0; 4] });
        mesh.build_on_boundary(points.len() as u32).expect("a tetrahedron's facets are closed");
        mesh
    }

    /// The finite cells, with each vertex under its name.
    pub fn into_cells(self, names: &[u32]) -> Vec<[u32; 4]> {
        let name = |vertex: u32| names.get(vertex as usize).copied();
        let named = |[a, b, c, d]: [u32; 4]| Some([name(a)?, name(b)?, name(c)?, name(d)?]);
        let mut cells = Vec::with_capacity(self.cells.len());
        cells.extend(self.cells.iter().filter_map(|cell| named(cell.vertices)));
        cells
    }

    /// Inserts `vertex` and returns it, or returns the earlier vertex that equals it.
    pub fn insert(&mut self, kernel: &impl Kernel, vertex: u32) -> Result<u32, Error> {
        let point = &self.points[vertex as usize];
        let first = self.locate(kernel, point)?;
        let mut vertices = self.cells[first as usize].vertices.into_iter();
        if let Some(copy) = vertices.find(|&other| self.point(other) == Some(point)) {
            return Ok(copy);
        }
        self.dig(kernel, first, point);
        self.build_on_boundary(vertex)?;
        Ok(vertex)
    }

    /// The coordinates of any vertex but the infinite one.
    #[inline(always)]
    fn point(&self, vertex: u32) -> Option<&'a [f64; 3]> {
        self.points.get(vertex as usize)
    }

    /// The corners of a finite cell, in a positive order that starts with `first`.
    #[inline(always)]
    fn corners(&self, vertices: [u32; 4], first: usize) -> Option<[&'a [f64; 3]; 4]> {
        let corner = |step: usize| self.point(vertices[first ^ step]);
        Some([corner(0)?, corner(1)?, corner(2)?, corner(3)?])
    }

    #[inline(always)]
    fn infinite_corner(&self, vertices: [u32; 4]) -> Option<usize> {
        vertices.iter().position(|&vertex| self.point(vertex).is_none())
    }

    /// Walks to a cell that holds `point`, or to an infinite one whose facet it is strictly beyond.
    fn locate(&self, kernel: &impl Kernel, point: &[f64; 3]) -> Result<u32, Error> {
        let cell = &self.cells[self.latest as usize];
        let mut entry =
            self.infinite_corner(cell.vertices).map_or(4 * self.latest, |i| cell.across[i]);
        // In a Delaunay triangulation this walk enters no cell twice.
        'walk: for step in 0..self.cells.len() {
            let (cell, far) = (&self.cells[entry as usize / 4], entry as usize % 4);
            let Some(corners) = self.corners(cell.vertices, far) else { return Ok(entry / 4) };
            for exit in usize::from(step > 0)..4 {
                let [a, b, c] = [corners[exit ^ 1], corners[exit ^ 2], corners[exit ^ 3]];
                if kernel.orient3d([point, a, b, c]).is_negative() {
                    entry = cell.across[far ^ exit];
                    continue 'walk;
                }
            }
            return Ok(entry / 4);
        }
        Err(Error::EndlessLoop)
    }

    /// Frees the cells in conflict with `point`, in waves from `first`, and finds their boundary.
    fn dig(&mut self, kernel: &impl Kernel, first: u32, point: &[f64; 3]) {
        let (mut expanded, mut met) = (self.free.len(), 0);
        self.cells[first as usize].vertices[0] = DEAD;
        self.free.push(first);
        self.boundary.clear();
        while expanded < self.free.len() {
            for &index in &self.free[expanded..] {
                self.boundary.extend(self.cells[index as usize].across);
            }
            expanded = self.free.len();
            self.wave.clear();
            self.wave.extend(self.boundary[met..].iter().map(|facet| facet / 4));
            met = self.boundary.len();
            let cells = &mut self.cells[..];
            keep(&mut self.wave, |index| {
                let mark = &mut cells[index as usize].vertices[0];
                std::mem::replace(mark, *mark | SEEN) & SEEN == 0
            });
            let mut wave = std::mem::take(&mut self.wave);
            keep(&mut wave, |index| self.is_in_conflict(kernel, index, point));
            for &index in &wave {
                self.cells[index as usize].vertices[0] = DEAD;
                self.free.push(index);
            }
            self.wave = wave;
        }
        let cells = &mut self.cells[..];
        keep(&mut self.boundary, |facet| cells[facet as usize / 4].vertices[0] != DEAD);
    }

    /// Whether `point` is strictly inside the sphere of a cell.
    #[inline(always)]
    fn is_in_conflict(&self, kernel: &impl Kernel, index: u32, point: &[f64; 3]) -> bool {
        match self.corners(self.cells[index as usize].unmarked(), 0) {
            Some([a, b, c, d]) => kernel.insphere([a, b, c, d, point]).is_positive(),
            None => self.is_beyond(kernel, index, point),
        }
    }

    /// The same for an infinite cell, whose sphere is a half space and the disc around its facet.
    #[inline(never)]
    fn is_beyond(&self, kernel: &impl Kernel, index: u32, point: &[f64; 3]) -> bool {
        let cell = &self.cells[index as usize];
        let vertices = cell.unmarked();
        let far = self.infinite_corner(vertices).expect("the cell is infinite");
        let corner = |step: usize| &self.points[vertices[far ^ step] as usize];
        match kernel.orient3d([point, corner(1), corner(2), corner(3)]) {
            // The sphere of the cell behind the facet meets its plane in that disc. If that cell is
            // dead, it was in conflict.
            Sign::Zero => self
                .corners(self.cells[cell.across[far] as usize / 4].unmarked(), 0)
                .is_none_or(|[a, b, c, d]| kernel.insphere([a, b, c, d, point]).is_positive()),
            sign => sign.is_positive(),
        }
    }

    /// Joins each facet of the boundary to `apex`, and links the new cells to their neighbours.
    fn build_on_boundary(&mut self, apex: u32) -> Result<(), Error> {
        let count = self.boundary.len();
        if self.cells.len() + count + SPARE > u32::MAX as usize / 4 {
            return Err(Error::TooLarge);
        }
        let missing = count.saturating_sub(self.free.len());
        if missing > 0 {
            // Several at once, so that this is rare.
            let end = self.cells.len() + missing + SPARE;
            self.free.splice(..0, (self.cells.len() as u32..end as u32).rev());
            self.cells.resize(end, Cell { vertices: [DEAD; 4], across: [0; 4] });
        }
        let cells = &mut self.cells[..];
        self.walls.clear();
        self.walls.extend(self.boundary.iter().map(|&facet| {
            let (vertices, far) = (&mut cells[facet as usize / 4].vertices, facet as usize % 4);
            vertices[0] &= !SEEN;
            // Seen from the other side, the facet has the opposite orientation.
            [vertices[far ^ 1], vertices[far ^ 3], vertices[far ^ 2]]
        }));
        let partners = self.links.partners(&self.walls)?;
        let kept = self.free.len() - count;
        let homes = &self.free[kept..];
        let facet = |side: u32| 4 * homes[side as usize / 4] + side % 4;
        for (wall, &home) in homes.iter().enumerate() {
            let ([a, b, c], [x, y, z]) = (self.walls[wall], partners[wall]);
            let outside = self.boundary[wall];
            let across = [outside, facet(x), facet(y), facet(z)];
            cells[home as usize] = Cell { vertices: [apex, a, b, c], across };
            cells[outside as usize / 4].across[outside as usize % 4] = 4 * home;
        }
        self.latest = homes[0];
        self.free.truncate(kept);
        Ok(())
    }
}

/// As [`Vec::retain`], but without a branch on the answer.
#[inline(always)]
fn keep(list: &mut Vec<u32>, mut is_kept: impl FnMut(u32) -> bool) {
    let (items, mut count) = (&mut list[..], 0);
    for index in 0..items.len() {
        let item = items[index];
        items[count] = item;
        count += usize::from(is_kept(item));
    }
    list.truncate(count);
}
