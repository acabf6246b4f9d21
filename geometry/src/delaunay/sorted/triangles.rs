//! The walk, and insertion by Bowyer and Watson's method, in the plane.
//!
//! Each edge of the hull has a cell that joins it to the vertex `INFINITE`, so every cell has
//! three neighbours. Such a cell is ordered as if that vertex were a point beyond the edge.

use predgen_runtime::Sign;

use crate::Error;
use crate::kernel::{Kernel, lexicographic};

const INFINITE: u32 = u32::MAX;
/// In place of the first neighbour, this marks a cell of the current cavity.
const DEAD: u32 = u32::MAX;

/// The corner after each corner, and so the one before is `NEXT[corner + 1]`.
const NEXT: [usize; 5] = [1, 2, 0, 1, 2];

/// Edge i lies opposite vertex i. Edge i of cell c has the name 4c + i.
#[derive(Clone, Copy)]
struct Cell {
    vertices: [u32; 3],
    /// For each edge, its name in the cell on the other side.
    across: [u32; 3],
}

/// An edge of the cavity's boundary, which runs counterclockwise.
#[derive(Clone, Copy)]
struct Wall {
    from: u32,
    to: u32,
    /// Its name in the cell outside.
    outside: u32,
}

pub struct Mesh<'a> {
    points: &'a [[f64; 2]],
    cells: Vec<Cell>,
    /// A cell at the latest vertex.
    latest: u32,
    cavity: Vec<u32>,
    /// Edges of the cavity, as named from outside, whose outer cells are still to be tested.
    pending: Vec<u32>,
    walls: Vec<Wall>,
}

impl<'a> Mesh<'a> {
    /// The counterclockwise triangle of the first three points.
    pub fn new(points: &'a [[f64; 2]]) -> Self {
        let mut cells = Vec::with_capacity(2 * points.len());
        cells.push(Cell { vertices: [0, 1, 2], across: [0; 3] });
        let walls = [(1, 0, 2), (0, 2, 1), (2, 1, 0)];
        let walls = walls.map(|(from, to, outside)| Wall { from, to, outside }).into();
        let (cavity, pending) = (Vec::new(), Vec::new());
        let mut mesh = Self { points, cells, latest: 0, cavity, pending, walls };
        mesh.build_on_walls(INFINITE);
        mesh
    }

    /// The finite cells, with each vertex under its name.
    pub fn into_cells(self, names: &[u32]) -> Vec<[u32; 3]> {
        let finite = self.cells.into_iter().filter(|cell| !cell.vertices.contains(&INFINITE));
        finite.map(|cell| cell.vertices.map(|vertex| names[vertex as usize])).collect()
    }

    /// Inserts `vertex` and returns it, or returns the earlier vertex that equals it.
    pub fn insert(&mut self, kernel: &impl Kernel, vertex: u32) -> Result<u32, Error> {
        let point = &self.points[vertex as usize];
        let first = self.locate(kernel, point)?;
        let Cell { vertices, across } = self.cells[first as usize];
        if let Some(copy) = vertices.into_iter().find(|&other| self.point(other) == Some(point)) {
            return Ok(copy);
        }
        self.walls.clear();
        self.cavity.clear();
        self.remove(first);
        // No vertex is inside the cavity, so its cells form a tree. Going depth first meets the
        // walls in their order.
        self.pending.extend([across[2], across[1], across[0]]);
        while let Some(mut outside) = self.pending.pop() {
            loop {
                let (cell, far) = (&self.cells[outside as usize / 4], outside as usize % 4);
                if cell.across[0] == DEAD {
                    return Err(Error::Contradiction);
                }
                let (next, previous) = (NEXT[far], NEXT[far + 1]);
                let (from, to) = (cell.vertices[previous], cell.vertices[next]);
                if !self.is_in_conflict(kernel, cell, point) {
                    self.walls.push(Wall { from, to, outside });
                    break;
                }
                let (sooner, later) = (cell.across[next], cell.across[previous]);
                self.remove(outside / 4);
                self.pending.push(later);
                outside = sooner;
            }
        }
        self.build_on_walls(vertex);
        Ok(vertex)
    }

    /// The coordinates of any vertex but the infinite one.
    #[inline(always)]
    fn point(&self, vertex: u32) -> Option<&'a [f64; 2]> {
        self.points.get(vertex as usize)
    }

    /// Walks to a cell that holds `point`, or to an infinite cell whose edge it is strictly beyond.
    #[inline(always)]
    fn locate(&self, kernel: &impl Kernel, point: &[f64; 2]) -> Result<u32, Error> {
        let cell = &self.cells[self.latest as usize];
        let infinite = cell.vertices.iter().position(|&vertex| vertex == INFINITE);
        let mut entry = infinite.map_or(4 * self.latest, |corner| cell.across[corner]);
        // In a Delaunay triangulation this walk enters no cell twice.
        for step in 0..self.cells.len() {
            let (cell, far) = (&self.cells[entry as usize / 4], entry as usize % 4);
            let (next, previous) = (NEXT[far], NEXT[far + 1]);
            let corner = |corner: usize| self.point(cell.vertices[corner]);
            let (Some(a), Some(b), Some(c)) = (corner(far), corner(next), corner(previous)) else {
                return Ok(entry / 4);
            };
            entry = if step == 0 && kernel.orient2d(b, c, point).is_negative() {
                cell.across[far]
            } else if kernel.orient2d(a, b, point).is_negative() {
                cell.across[previous]
            } else if kernel.orient2d(c, a, point).is_negative() {
                cell.across[next]
            } else {
                return Ok(entry / 4);
            };
        }
        Err(Error::EndlessLoop)
    }

    /// Whether `point` is strictly inside the cell's circle, which for an infinite cell is a half
    /// plane and the inside of its edge.
    #[inline(always)]
    fn is_in_conflict(&self, kernel: &impl Kernel, cell: &Cell, point: &[f64; 2]) -> bool {
        let [a, b, c] = cell.vertices;
        match (self.point(a), self.point(b), self.point(c)) {
            (Some(a), Some(b), Some(c)) => kernel.incircle([a, b, c, point]).is_positive(),
            (Some(a), Some(b), _) | (_, Some(a), Some(b)) | (Some(b), _, Some(a)) => {
                match kernel.orient2d(a, b, point) {
                    Sign::Zero => lexicographic(a, point) == lexicographic(point, b),
                    sign => sign.is_positive(),
                }
            }
            _ => unreachable!("a cell has the infinite vertex at most once"),
        }
    }

    #[inline(always)]
    fn remove(&mut self, cell: u32) {
        self.cells[cell as usize].across[0] = DEAD;
        self.cavity.push(cell);
    }

    /// Joins each wall to `apex`, in the cells of the cavity and then in new ones.
    #[inline(always)]
    fn build_on_walls(&mut self, apex: u32) {
        for _ in self.cavity.len()..self.walls.len() {
            self.cavity.push(self.cells.len() as u32);
            self.cells.push(Cell { vertices: [0; 3], across: [0; 3] });
        }
        self.latest = self.cavity[0];
        let mut before = self.cavity[self.cavity.len() - 1];
        self.cavity.push(self.latest);
        for (&[index, after], wall) in self.cavity.array_windows().zip(&self.walls) {
            let Wall { from, to, outside } = *wall;
            let across = [outside, 4 * after + 2, 4 * before + 1];
            self.cells[index as usize] = Cell { vertices: [apex, from, to], across };
            self.cells[outside as usize / 4].across[outside as usize % 4] = 4 * index;
            before = index;
        }
    }
}
