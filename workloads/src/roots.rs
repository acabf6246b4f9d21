//! Seeded arguments for predicates with square roots, on the sphere and on circles.

use std::array::from_fn;
use std::f64::consts::PI;

use rand::RngExt;

use crate::{Random, integer, unit};

type Vector = [f64; 3];

/// The centre's x and y, and the radius.
pub type Circle = [f64; 3];

/// How close to zero the value of a call is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closeness {
    /// Independent arguments.
    Uniform,
    /// Zero but for the rounding of the arguments to `f64`.
    Near,
    /// Exactly zero: mirror images on the sphere, and Pythagorean triples in the plane.
    Tie,
}

impl Closeness {
    /// Every closeness.
    pub const ALL: [Self; 3] = [Self::Uniform, Self::Near, Self::Tie];

    /// Its name in tables.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Directions x, a, b, to ask which of a and b is farther from x. As in S2, each has length 1
    /// up to rounding.
    pub fn directions(self, random: &mut Random) -> [Vector; 3] {
        let [x, a, b] = from_fn(|_| direction(random));
        match self {
            Self::Uniform => [x, a, b],
            Self::Near => {
                // Turns a about x.
                let (sine, cosine) = (PI * unit(random)).sin_cos();
                let (across, along) = (cross(x, a), dot(x, a) * (1.0 - cosine));
                [x, a, normalised(from_fn(|i| a[i] * cosine + across[i] * sine + x[i] * along))]
            }
            Self::Tie => [on_mirror(x), a, mirrored(a)],
        }
    }

    /// Directions x₀, x₁, a, b, c of length 1 up to rounding, to ask which side of the edge x₀x₁
    /// the circumcentre of abc is on. No two are equal or opposite, but by a negligible chance.
    pub fn edge_and_triangle(self, random: &mut Random) -> [Vector; 5] {
        let [x0, x1, a, b, c] = from_fn(|_| direction(random));
        match self {
            Self::Uniform => [x0, x1, a, b, c],
            Self::Near => {
                let centre = normalised(cross(from_fn(|i| b[i] - a[i]), from_fn(|i| c[i] - a[i])));
                let share = unit(random);
                [x0, normalised(from_fn(|i| centre[i] + share * x0[i])), a, b, c]
            }
            Self::Tie => [on_mirror(x0), on_mirror(x1), a, mirrored(a), c],
        }
    }

    /// A point, as a circle of radius 0, and two discs, to ask which is farther from the point.
    pub fn point_and_discs(self, random: &mut Random) -> [Circle; 3] {
        let p = self.point(random);
        let [mut a, mut b] = from_fn(|_| self.through(p, random));
        if self == Self::Uniform {
            [a[2], b[2]] = from_fn(|_| unit(random).abs() / 2.0);
        } else {
            // Both shrink by the same amount, which on the grid is a multiple of 1/8 and exact.
            let gap = a[2].min(b[2]) * f64::from(random.random_range(1..8)) / 8.0;
            [a[2], b[2]] = [a[2] - gap, b[2] - gap];
        }
        [[p[0], p[1], 0.0], a, b]
    }

    /// Two pairs of circles, to compare their crossings. Each pair crosses twice, and the crossing
    /// that counts is left of the line from its first centre to its second.
    pub fn circle_pairs(self, random: &mut Random) -> [Circle; 4] {
        let first = self.point(random);
        let second = if self == Self::Uniform { self.point(random) } else { first };
        let [[a, b], [c, d]] = [first, second].map(|p| {
            loop {
                let [a, b] = from_fn(|_| self.through(p, random));
                // Far enough to the left that the rounded circles still cross.
                if (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]) > 0.01 {
                    break [a, b];
                }
            }
        });
        [a, b, c, d]
    }

    fn point(self, random: &mut Random) -> [f64; 2] {
        from_fn(|_| if self == Self::Tie { integer(50, random) } else { unit(random) })
    }

    /// A circle through a [`Self::point`]: exactly for a tie, and else up to rounding.
    fn through(self, [x, y]: [f64; 2], random: &mut Random) -> Circle {
        if self == Self::Tie {
            let (m, n) = (f64::from(random.random_range(1..=9)), integer(9, random));
            [x + m * m - n * n, y + 2.0 * m * n, m * m + n * n]
        } else {
            let [cx, cy] = self.point(random);
            [cx, cy, ((cx - x) * (cx - x) + (cy - y) * (cy - y)).sqrt()]
        }
    }
}

fn direction(random: &mut Random) -> Vector {
    loop {
        let v = from_fn(|_| unit(random));
        if (0.01..1.0).contains(&dot(v, v)) {
            return normalised(v);
        }
    }
}

/// The mirror is the plane x = y.
fn mirrored([x, y, z]: Vector) -> Vector {
    [y, x, z]
}

fn on_mirror([x, _, z]: Vector) -> Vector {
    normalised([x, x, z])
}

fn normalised(v: Vector) -> Vector {
    let scale = 1.0 / dot(v, v).sqrt();
    v.map(|x| x * scale)
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: Vector, b: Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}
