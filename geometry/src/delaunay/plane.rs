//! Randomized incremental Delaunay triangulation with a history graph, in the three variants of
//! Funke, Mehlhorn and Näher, "Structural filtering".
//!
//! The root triangle joins the lexicographically smallest point to two symbolic vertices. `TOP`
//! lies far up and `BOTTOM` much farther down, each tilted by an infinitesimal so that it sees
//! the points in lexicographic order. Neither is in the circle through three nearer vertices.

use std::collections::HashSet;

use predgen_runtime::Sign;

use super::half_edges::{Triangles, next, previous};
use super::insertion_order;
use crate::error::{Error, Span};
use crate::kernel::Plane;

const TOP: u32 = u32::MAX - 2;
const BOTTOM: u32 = u32::MAX - 1;

/// Which tests may be cheap. The result is a Delaunay triangulation whatever those answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Variant {
    /// Every test is exact.
    Exact,
    /// Floats search the history; an exact walk follows.
    Search,
    /// Floats also decide the flips; exact flips follow at the end.
    Flip,
}

/// The Delaunay triangles of `points`. `progress` is told how many points are done.
///
/// # Errors
///
/// When a point is not finite, all are collinear, or `exact` is caught being wrong.
pub fn triangulate<P: Copy>(
    points: &[P],
    variant: Variant,
    (exact, cheap): (&impl Plane<P>, &impl Plane<P>),
    seed: u64,
    progress: impl Fn(usize),
) -> Result<Vec<[u32; 3]>, Error> {
    let order = insertion_order(points.len(), seed)?;
    let mut triangulation = Triangulation::new(points, variant, (exact, cheap))?;
    for (done, point) in order.into_iter().enumerate() {
        let place = triangulation.locate(point)?;
        triangulation.insert(point, place);
        progress(done + 1);
    }
    triangulation.finish()
}

/// Where a point lies in the triangulation.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// Inside the triangle of this half edge.
    Inside(u32),
    /// On this half edge, between its ends.
    OnEdge(u32),
    /// At this vertex.
    AtVertex(u32),
}

/// The steps of [`triangulate`], for callers that time them apart.
pub struct Triangulation<'a, P, Exact, Cheap> {
    points: &'a [P],
    variant: Variant,
    exact: &'a Exact,
    cheap: &'a Cheap,
    triangles: Triangles,
    /// For each vertex, the first input point that equals it.
    first_copies: Vec<u32>,
    suspects: Vec<u32>,
}

impl<'a, P: Copy, Exact: Plane<P>, Cheap: Plane<P>> Triangulation<'a, P, Exact, Cheap> {
    /// The root triangle.
    ///
    /// # Errors
    ///
    /// When there are no points, or one is not finite.
    pub fn new(
        points: &'a [P],
        variant: Variant,
        (exact, cheap): (&'a Exact, &'a Cheap),
    ) -> Result<Self, Error> {
        if let Some(index) = points.iter().position(|&point| !exact.is_point(point)) {
            return Err(Error::NotAPoint(index));
        }
        let smallest = (0..points.len()).min_by(|&a, &b| exact.compare(points[a], points[b]));
        let triangles =
            Triangles::new([smallest.ok_or(Error::Flat(Span::Nothing))? as u32, BOTTOM, TOP]);
        let first_copies = (0..points.len() as u32).collect();
        Ok(Self { points, variant, exact, cheap, triangles, first_copies, suspects: Vec::new() })
    }

    /// Searches the history for `point`, and walks from there with exact tests.
    ///
    /// # Errors
    ///
    /// When by the exact kernel no triangle holds the point.
    pub fn locate(&self, point: u32) -> Result<Place, Error> {
        let mut triangle = match self.variant {
            Variant::Exact => self.search(self.exact, point),
            Variant::Search | Variant::Flip => self.search(self.cheap, point),
        };
        for step in 0..self.triangles.count() {
            match self.place_in(triangle, step, point) {
                Ok(place) => return Ok(place),
                Err(exit) => triangle = self.triangles.twin(exit).ok_or(Error::Contradiction)? / 3,
            }
        }
        // Cheap flips can leave a triangulation in which a walk goes round in circles.
        let mut all = 0..self.triangles.count();
        all.find_map(|triangle| self.place_in(triangle, 0, point).ok()).ok_or(Error::Contradiction)
    }

    fn search(&self, kernel: &impl Plane<P>, point: u32) -> u32 {
        self.triangles.search(|from, to| self.orient(kernel, [from, to, point]).is_positive())
    }

    /// The place of `point` in `triangle`, or an edge that it lies beyond. Varying `first_side`
    /// gets a walk out of most circles.
    #[inline]
    fn place_in(&self, triangle: u32, first_side: u32, point: u32) -> Result<Place, u32> {
        let first = 3 * triangle + first_side % 3;
        let mut place = Place::Inside(first);
        for edge in [first, next(first), previous(first)] {
            let [from, to, _] = self.triangles.around(edge);
            place = match (self.orient(self.exact, [from, to, point]), place) {
                (Sign::Negative, _) => return Err(edge),
                (Sign::Positive, _) => place,
                (Sign::Zero, Place::OnEdge(other)) if other == next(edge) => Place::AtVertex(to),
                (Sign::Zero, Place::OnEdge(_)) => Place::AtVertex(from),
                (Sign::Zero, _) => Place::OnEdge(edge),
            };
        }
        Ok(place)
    }

    /// Inserts `point` where [`Self::locate`] just found it, and flips the edges that face it.
    pub fn insert(&mut self, point: u32, place: Place) {
        match place {
            Place::AtVertex(vertex) => {
                if let Some(first) = self.first_copies.get_mut(vertex as usize) {
                    *first = point.min(*first);
                }
            }
            Place::Inside(edge) => self.suspects.extend(self.triangles.split(edge, point)),
            Place::OnEdge(edge) => {
                // The split leaves a flat triangle, which one flip removes.
                let [flat, second, third] = self.triangles.split(edge, point);
                self.suspects.extend([second, third]);
                if let Some(twin) = self.triangles.twin(flat) {
                    self.suspects.extend(&self.triangles.flip(flat, twin)[..2]);
                }
            }
        }
        while let Some(edge) = self.suspects.pop() {
            if let Some(twin) = self.triangles.twin(edge)
                && self.should_flip(edge, twin, self.variant == Variant::Flip)
            {
                self.suspects.extend(&self.triangles.flip(edge, twin)[..2]);
            }
        }
    }

    /// The triangles between input points.
    ///
    /// # Errors
    ///
    /// When there are none, or the exact flips go round in circles.
    pub fn finish(mut self) -> Result<Vec<[u32; 3]>, Error> {
        if self.variant == Variant::Flip {
            self.flip_to_delaunay()?;
        }
        let finite =
            self.triangles.corners().iter().filter(|corners| corners.iter().all(|&v| v < TOP));
        let cells: Vec<_> =
            finite.map(|corners| corners.map(|v| self.first_copies[v as usize])).collect();
        match (cells.len(), self.triangles.count()) {
            (0, 1) => Err(Error::Flat(Span::Point)),
            (0, _) => Err(Error::Flat(Span::Line)),
            _ => Ok(cells),
        }
    }

    /// Lawson's algorithm.
    fn flip_to_delaunay(&mut self) -> Result<(), Error> {
        let edges = 0..3 * self.triangles.count();
        // A flip moves the edges around it, but puts them all back on the list.
        self.suspects.extend(edges.filter(|&edge| self.triangles.twin(edge) > Some(edge)));
        let (mut flips, mut removed) = (0, HashSet::new());
        while let Some(edge) = self.suspects.pop() {
            if let Some(twin) = self.triangles.twin(edge)
                && self.should_flip(edge, twin, false)
            {
                // With right signs an edge never returns. Only long runs pay for watching that.
                flips += 1;
                let [a, b, _] = self.triangles.around(edge);
                if flips > 8 * self.points.len() && !removed.insert((a.min(b), a.max(b))) {
                    return Err(Error::EndlessLoop);
                }
                self.suspects.extend(self.triangles.flip(edge, twin));
            }
        }
        Ok(())
    }

    #[inline]
    fn should_flip(&self, edge: u32, twin: u32, is_cheap: bool) -> bool {
        let ([a, b, near], [.., far]) = (self.triangles.around(edge), self.triangles.around(twin));
        let is_convex = || {
            self.orient(self.exact, [a, far, near]).is_positive()
                && self.orient(self.exact, [far, b, near]).is_positive()
        };
        if near == far {
            // Only wrong orientations fold the mesh like this.
            return false;
        }
        if a.max(b).max(near).max(far) >= TOP {
            // The legal diagonal is the one that avoids the farthest vertex.
            return a.max(b) > near.max(far) && is_convex();
        }
        let points = [a, b, near, far].map(|vertex| self.points[vertex as usize]);
        if is_cheap {
            self.cheap.in_circle(points).is_positive() && is_convex()
        } else {
            self.exact.in_circle(points).is_positive()
        }
    }

    #[inline(always)]
    fn orient(&self, kernel: &impl Plane<P>, [a, b, c]: [u32; 3]) -> Sign {
        let point = |vertex: u32| self.points.get(vertex as usize);
        match (point(a), point(b), point(c)) {
            (Some(&a), Some(&b), Some(&c)) => kernel.orient(a, b, c),
            _ => self.orient_symbolic(kernel, [a, b, c]),
        }
    }

    fn orient_symbolic(&self, kernel: &impl Plane<P>, mut corners: [u32; 3]) -> Sign {
        let farthest = (0..3).max_by_key(|&corner| corners[corner]).unwrap_or(0);
        corners.rotate_left((farthest + 1) % 3);
        let order =
            |a: u32, b: u32| kernel.compare(self.points[a as usize], self.points[b as usize]);
        match corners {
            [a, b, c] if a == b || a == c || b == c => Sign::Zero,
            [TOP, _, _] => Sign::Positive,
            [_, TOP, _] => Sign::Negative,
            [a, b, TOP] => order(b, a).into(),
            [a, b, _] => order(a, b).into(),
        }
    }
}
