//! One Delaunay tetrahedralisation: the walk, and insertion by Bowyer and Watson's method.
//!
//! Each facet of the hull has a cell that joins it to the vertex `INFINITE`, so every cell has
//! four neighbours. Such a cell is ordered as if that vertex were a point beyond the facet.

use std::hint::black_box;

use predgen_runtime::{PointRef, PointSet, Sign};

use super::cavity::{EdgeMatcher, Wall};
use crate::Error;
use crate::kernel::Kernel;

const INFINITE: u32 = u32::MAX;
/// In place of the first vertex, this marks a cell that is free or in the current cavity.
const DEAD: u32 = u32::MAX - 1;

/// The cells to reserve for each point. Random points need 6.77.
pub const CELLS_PER_POINT: usize = 7;

/// A tetrahedron. Facet i lies opposite vertex i. Facet i of cell c has the name 4c + i.
///
/// The vertices i, i ^ 1, i ^ 2, i ^ 3 are an even permutation for each i.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Cell {
    pub vertices: [u32; 4],
    /// For each facet, its name in the cell on the other side.
    pub across: [u32; 4],
}

impl Cell {
    #[inline(always)]
    fn infinite_corner(&self) -> Option<usize> {
        self.vertices.iter().position(|&vertex| vertex == INFINITE)
    }

    #[inline(always)]
    fn with(&self, corner: usize, vertex: u32) -> [u32; 4] {
        std::array::from_fn(|index| if index == corner { vertex } else { self.vertices[index] })
    }
}

pub struct Tetrahedra {
    cells: Vec<Cell>,
    free: Vec<u32>,
    /// A cell at each vertex.
    cell_at: Vec<u32>,
    cavity: Vec<Cell>,
    walls: Vec<Wall>,
    matcher: EdgeMatcher,
}

#[inline(always)]
fn corners(points: &PointSet<3>, [a, b, c, d]: [u32; 4]) -> [PointRef<'_, 3>; 4] {
    let point = |vertex: u32| points.point(vertex as usize);
    [point(a), point(b), point(c), point(d)]
}

impl Tetrahedra {
    /// The positive tetrahedron 0, 1, 2, 3, with room for `expected` vertices below `capacity`.
    pub fn new(capacity: usize, expected: usize) -> Self {
        let first = Cell { vertices: [0, 1, 2, 3], across: [0; 4] };
        let mut mesh = Self {
            cells: vec![first],
            free: Vec::new(),
            cell_at: vec![0; capacity],
            cavity: Vec::new(),
            walls: Vec::new(),
            matcher: EdgeMatcher::default(),
        };
        mesh.cells.reserve(expected * CELLS_PER_POINT);
        for apex in 0..4 {
            // Seen from the other side, the facet has the opposite orientation.
            let mut vertices = first.with(apex, INFINITE);
            vertices.swap((apex + 1) % 4, (apex + 2) % 4);
            mesh.walls.push(Wall { vertices, apex, outside: apex as u32 });
        }
        mesh.build_on_walls().expect("a tetrahedron's facets are closed");
        mesh
    }

    pub fn finite_cells(&self) -> impl Iterator<Item = [u32; 4]> {
        let vertices = self.cells.iter().map(|cell| cell.vertices);
        vertices.filter(|vertices| vertices.iter().all(|&vertex| vertex < DEAD))
    }

    pub fn finite_vertices(&self, cell: u32) -> impl Iterator<Item = u32> {
        self.cells[cell as usize].vertices.into_iter().filter(|&vertex| vertex != INFINITE)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + size_of_val(&self.cell_at[..])
    }

    /// Walks from the vertex `start` to a cell that holds `point`, or to an infinite cell whose
    /// facet it lies strictly beyond.
    pub fn locate(
        &self,
        points: &PointSet<3>,
        kernel: &impl Kernel,
        start: u32,
        point: u32,
    ) -> Result<u32, Error> {
        let mut index = self.cell_at[start as usize];
        let cell = &self.cells[index as usize];
        if cell.vertices[0] == DEAD {
            return Err(Error::Contradiction);
        }
        if let Some(corner) = cell.infinite_corner() {
            index = cell.across[corner] / 4;
        }
        let mut entry = None;
        // In a Delaunay triangulation this walk enters no cell twice.
        for _ in 0..self.cells.len() {
            let cell = &self.cells[index as usize];
            if cell.infinite_corner().is_some() {
                return Ok(index);
            }
            self.fetch_neighbours(points, std::slice::from_ref(cell));
            let exit = (0..4).filter(|&facet| Some(facet) != entry).find(|&facet| {
                kernel.orient3d(corners(points, cell.with(facet, point))).is_negative()
            });
            let Some(exit) = exit else { return Ok(index) };
            (index, entry) = (cell.across[exit] / 4, Some(cell.across[exit] as usize % 4));
        }
        Err(Error::EndlessLoop)
    }

    /// Inserts `point`, which is no vertex yet, into the cell where [`Self::locate`] found it.
    pub fn insert(
        &mut self,
        points: &PointSet<3>,
        kernel: &impl Kernel,
        cell: u32,
        point: u32,
    ) -> Result<(), Error> {
        self.walls.clear();
        self.cavity.clear();
        self.remove(cell);
        let mut explored = 0;
        let mut fetched = 0;
        while let Some(&inside) = self.cavity.get(explored) {
            if explored == fetched {
                self.fetch_neighbours(points, &self.cavity[fetched..]);
                fetched = self.cavity.len();
            }
            explored += 1;
            for (apex, outside) in inside.across.into_iter().enumerate() {
                let neighbour = &self.cells[outside as usize / 4];
                if neighbour.vertices[0] == DEAD {
                    continue;
                }
                if self.is_in_conflict(points, kernel, neighbour, point) {
                    self.remove(outside / 4);
                } else {
                    self.walls.push(Wall { vertices: inside.with(apex, point), apex, outside });
                }
            }
        }
        self.build_on_walls()
    }

    /// Whether `point` is strictly inside the cell's sphere, which for an infinite cell is a half
    /// space and the disc around its facet.
    #[inline(always)]
    fn is_in_conflict(
        &self,
        points: &PointSet<3>,
        kernel: &impl Kernel,
        cell: &Cell,
        point: u32,
    ) -> bool {
        let mut vertices = cell.vertices;
        if let Some(corner) = cell.infinite_corner() {
            match kernel.orient3d(corners(points, cell.with(corner, point))) {
                // The sphere of the cell behind the facet meets its plane in that disc.
                Sign::Zero => vertices = self.cells[cell.across[corner] as usize / 4].vertices,
                sign => return sign.is_positive(),
            }
            if vertices.iter().any(|&vertex| vertex >= DEAD) {
                return true;
            }
        }
        let [a, b, c, d] = corners(points, vertices);
        kernel.insphere([a, b, c, d, points.point(point as usize)]).is_positive()
    }

    /// Reads the neighbours of `cells` and their far vertices, only to bring them into the cache.
    /// In a random order most of the time goes to cache misses, and here they overlap.
    #[inline]
    fn fetch_neighbours(&self, points: &PointSet<3>, cells: &[Cell]) {
        for facet in cells.iter().flat_map(|cell| cell.across) {
            let vertex = self.cells[facet as usize / 4].vertices[facet as usize % 4] as usize;
            let point = points.as_slice()[vertex.min(points.len() - 1)];
            black_box(point[0] + point[2]);
        }
    }

    fn remove(&mut self, cell: u32) {
        self.cavity.push(self.cells[cell as usize]);
        self.cells[cell as usize].vertices[0] = DEAD;
        self.free.push(cell);
    }

    /// Puts a cell on each wall, and links it to its neighbours.
    fn build_on_walls(&mut self) -> Result<(), Error> {
        if self.cells.len() + self.walls.len() > u32::MAX as usize / 4 {
            return Err(Error::TooLarge);
        }
        self.matcher.reset(self.walls.len());
        for &Wall { vertices, apex, outside } in &self.walls {
            let cell = Cell { vertices, across: [outside; 4] };
            let index = self.free.pop().unwrap_or_else(|| {
                self.cells.push(cell);
                self.cells.len() as u32 - 1
            });
            self.cells[index as usize] = cell;
            self.cells[outside as usize / 4].across[outside as usize % 4] = 4 * index + apex as u32;
            for [side, a, b] in [[1, 2, 3], [2, 3, 1], [3, 1, 2]] {
                let [side, a, b] = [apex ^ side, apex ^ a, apex ^ b];
                let facet = 4 * index + side as u32;
                if let Some(other) = self.matcher.partner(vertices[a], vertices[b], facet) {
                    self.cells[index as usize].across[side] = other;
                    self.cells[other as usize / 4].across[other as usize % 4] = facet;
                }
            }
            for vertex in vertices.into_iter().filter(|&vertex| vertex != INFINITE) {
                self.cell_at[vertex as usize] = index;
            }
        }
        if self.matcher.is_closed() && !self.walls.is_empty() {
            Ok(())
        } else {
            Err(Error::Contradiction)
        }
    }
}
