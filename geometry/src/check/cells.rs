//! Checks a triangulation in the plane or in space.
//!
//! If all cells are positive and inner facets have one on each side, the number of cells over a
//! point is the winding number of the boundary. So it is enough that some point is covered once,
//! that it sees the whole boundary from inside, and that the boundary is convex at every ridge.

use std::cmp::Ordering;

use super::{Flaw, Site, require};

/// Checks that `cells` are positively oriented, tile the convex hull face to face, and have each
/// distinct point as a vertex under one index.
///
/// # Errors
///
/// With the first flaw found.
pub fn triangulation<P: Site, const K: usize>(
    points: &[P],
    cells: &[[u32; K]],
) -> Result<(), Flaw> {
    Complex { points, cells }.check(false)
}

/// Checks a [`triangulation`], and that no point is strictly inside a cell's circle or sphere.
///
/// # Errors
///
/// With the first flaw found.
pub fn delaunay<P: Site, const K: usize>(points: &[P], cells: &[[u32; K]]) -> Result<(), Flaw> {
    Complex { points, cells }.check(true)
}

struct Complex<'a, P, const K: usize> {
    points: &'a [P],
    cells: &'a [[u32; K]],
}

/// A cell's facet, named by the corner that it leaves out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Facet {
    cell: u32,
    corner: u8,
}

impl<P: Site, const K: usize> Complex<'_, P, K> {
    fn check(&self, is_delaunay: bool) -> Result<(), Flaw> {
        self.check_vertices()?;
        for cell in self.cells {
            require!(self.orientation(*cell).is_gt(), "cell {cell:?} is not positively oriented");
        }
        let boundary = self.check_facets(is_delaunay)?;
        self.check_ridges(&boundary)?;

        // The witness is in the first cell, infinitely near its first vertex, and on no facet.
        let sees_witness = |facet| {
            let mut sides = self.cells[0].iter().map(|&vertex| self.side(facet, vertex));
            sides.find(|side| side.is_ne()) == Some(Ordering::Greater)
        };
        for &facet in &boundary {
            require!(sees_witness(facet), "the boundary is not convex at {:?}", self.cell(facet));
        }
        for cell in 1..self.cells.len() as u32 {
            let overlaps = (0..K as u8).all(|corner| sees_witness(Facet { cell, corner }));
            require!(!overlaps, "{:?} and {:?} overlap", self.cells[0], self.cells[cell as usize]);
        }
        Ok(())
    }

    fn check_vertices(&self) -> Result<(), Flaw> {
        require!(!self.cells.is_empty(), "there are no cells");
        let mut is_vertex = vec![false; self.points.len()];
        for &vertex in self.cells.as_flattened() {
            require!((vertex as usize) < is_vertex.len(), "there is no point {vertex}");
            is_vertex[vertex as usize] = true;
        }
        let order = |&a: &usize, &b: &usize| self.points[a].order(self.points[b]);
        let mut sorted: Vec<usize> = (0..self.points.len()).collect();
        sorted.sort_by(order);
        for copies in sorted.chunk_by(|a, b| order(a, b).is_eq()) {
            let used = copies.iter().filter(|&&index| is_vertex[index]).count();
            require!(used > 0, "point {} is in no cell", copies[0]);
            require!(used == 1, "point {} is a vertex under {used} indices", copies[0]);
        }
        Ok(())
    }

    /// Checks the inner facets, and returns the others.
    fn check_facets(&self, is_delaunay: bool) -> Result<Vec<Facet>, Flaw> {
        let facets = (0..self.cells.len() as u32)
            .flat_map(|cell| (0..K as u8).map(move |corner| Facet { cell, corner }));
        let mut keyed: Vec<_> =
            facets.map(|facet| (self.face(facet, facet.corner.into()), facet)).collect();
        keyed.sort_unstable();
        let mut boundary = Vec::new();
        for same in keyed.chunk_by(|a, b| a.0 == b.0) {
            let (facet, cell) = (same[0].1, self.cell(same[0].1));
            require!(same.len() <= 2, "{} cells share a facet of {cell:?}", same.len());
            let Some(&(_, other)) = same.get(1) else {
                boundary.push(facet);
                continue;
            };
            let apex = self.cell(other)[usize::from(other.corner)];
            require!(self.side(facet, apex).is_lt(), "{cell:?} and {:?} overlap", self.cell(other));
            if is_delaunay {
                let points: Vec<P> = cell
                    .iter()
                    .chain([&apex])
                    .map(|&vertex| self.points[vertex as usize])
                    .collect();
                require!(P::sign(&points).is_le(), "point {apex} is circumscribed by {cell:?}");
            }
        }
        Ok(boundary)
    }

    fn check_ridges(&self, boundary: &[Facet]) -> Result<(), Flaw> {
        let mut keyed = Vec::new();
        for &facet in boundary {
            for corner in (0..K).filter(|&corner| corner != usize::from(facet.corner)) {
                keyed.push((self.face(facet, corner), facet, self.cell(facet)[corner]));
            }
        }
        keyed.sort_unstable();
        for same in keyed.chunk_by(|a, b| a.0 == b.0) {
            let (facet, cell) = (same[0].1, self.cell(same[0].1));
            require!(same.len() == 2, "the boundary touches itself at {cell:?}");
            require!(self.side(facet, same[1].2).is_ge(), "the boundary is not convex at {cell:?}");
        }
        Ok(())
    }

    fn cell(&self, facet: Facet) -> [u32; K] {
        self.cells[facet.cell as usize]
    }

    /// The sorted vertices of `facet` other than the corner `without`, padded.
    fn face(&self, facet: Facet, without: usize) -> [u32; K] {
        let mut vertices = self.cell(facet);
        (vertices[usize::from(facet.corner)], vertices[without]) = (u32::MAX, u32::MAX);
        vertices.sort_unstable();
        vertices
    }

    /// `Greater` if `vertex` is on the same side of `facet` as its cell.
    fn side(&self, facet: Facet, vertex: u32) -> Ordering {
        let mut cell = self.cell(facet);
        cell[usize::from(facet.corner)] = vertex;
        self.orientation(cell)
    }

    fn orientation(&self, cell: [u32; K]) -> Ordering {
        P::sign(&cell.map(|vertex| self.points[vertex as usize]))
    }
}
