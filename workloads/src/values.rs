//! Seeded arguments for constructions: two lines that meet, and a simplex with a circumcentre.

use std::array::from_fn;

use crate::{Figure, Random, Workload, integer, unit};

/// How the points of one call are placed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// Uniform in [-1, 1).
    Uniform,
    /// Uniform within ±10 of 5.4e6, like map coordinates.
    Offset,
    /// Parallel, collinear or coplanar but for the rounding to `f64`. An exact degeneracy would
    /// need a determinant of about 50 bits to vanish by chance.
    Near,
    /// Integers up to 9, never degenerate. Many results are exact, and some are zero.
    Grid,
}

impl Placement {
    /// Every placement.
    pub const ALL: [Self; 4] = [Self::Uniform, Self::Offset, Self::Near, Self::Grid];

    /// Its name in tables.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The points p, q, r, s of the lines pq and rs.
    pub fn lines(self, random: &mut Random) -> [[f64; 2]; 4] {
        loop {
            let [p, q, r, mut s] = self.scattered(random);
            if self == Self::Near {
                let length = unit(random);
                s = from_fn(|axis| r[axis] + length * (q[axis] - p[axis]));
            }
            if self != Self::Grid || (q[0] - p[0]) * (s[1] - r[1]) != (q[1] - p[1]) * (s[0] - r[0])
            {
                return [p, q, r, s];
            }
        }
    }

    /// The corners of a triangle in the plane.
    pub fn triangle(self, random: &mut Random) -> [[f64; 2]; 3] {
        self.simplex(random, |[a, b, c]| {
            (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
        })
    }

    /// The corners of a tetrahedron.
    pub fn tetrahedron(self, random: &mut Random) -> [[f64; 3]; 4] {
        self.simplex(random, |[a, b, c, d]| {
            let [u, v, w] = [b, c, d].map(|point| from_fn::<_, 3, _>(|axis| point[axis] - a[axis]));
            [(0, 1, 2), (1, 2, 0), (2, 0, 1)]
                .map(|(i, j, k)| u[i] * (v[j] * w[k] - v[k] * w[j]))
                .iter()
                .sum()
        })
    }

    /// `volume` is used only on the grid, where floats are exact.
    fn simplex<const N: usize, const K: usize>(
        self,
        random: &mut Random,
        volume: fn([[f64; N]; K]) -> f64,
    ) -> [[f64; N]; K] {
        if self == Self::Near {
            let flat = Workload::Near.call(Figure::Flat, N, random);
            return from_fn(|point| from_fn(|axis| flat[point * N + axis]));
        }
        loop {
            let corners = self.scattered(random);
            if self != Self::Grid || volume(corners) != 0.0 {
                return corners;
            }
        }
    }

    fn scattered<const N: usize, const K: usize>(self, random: &mut Random) -> [[f64; N]; K] {
        from_fn(|_| {
            from_fn(|_| match self {
                Self::Uniform | Self::Near => unit(random),
                Self::Offset => 5.4e6 + 10.0 * unit(random),
                Self::Grid => integer(9, random),
            })
        })
    }
}
