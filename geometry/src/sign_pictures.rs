//! The orientation of (p, q, r) as p moves over neighbouring floats, as in the figures of Kettner,
//! Mehlhorn, Pion, Schirra and Yap, "Classroom examples of robustness problems in geometric
//! computations" (2008).

use predgen_runtime::{Sign, Stage, predicate, predicates::orient2d};

use crate::kernel::{Floats, float_sign};

/// The pixels along each side of a picture.
pub const SIDE: usize = 256;
/// The distance between floats in [0.5, 1), and so between pixels.
const STEP: f64 = f64::EPSILON / 2.0;
/// The tolerance of the paper's epsilon tweaking.
pub const EPSILON: f64 = 1e-10;

/// The points p, q and r. The lower left pixel is at p.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scene(pub [[f64; 2]; 3]);

/// The paper's three scenes, by their letters.
pub const SCENES: [(&str, Scene); 3] = [
    ("a", Scene([[0.5, 0.5], [12.0, 12.0], [24.0, 24.0]])),
    (
        "b",
        Scene([
            [0.5000000000000253, 0.5000000000000171],
            [17.3, 17.3],
            [24.00000000000005, 24.000000000000053],
        ]),
    ),
    ("c", Scene([[0.5, 0.5], [8.8, 8.8], [12.1, 12.1]])),
];

/// The point that the float formula subtracts from the other two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pivot {
    /// The moving point.
    P,
    /// The middle point.
    Q,
    /// The far point.
    R,
}

/// The sign of twice the area, less a tolerance.
#[predicate]
fn area_beyond(p: [f64; 2], q: [f64; 2], r: [f64; 2], tolerance: f64) -> Sign {
    cross(q - p, r - p) - tolerance
}

impl Scene {
    /// Scene a, moved along `axis` to where the area crosses ±[`EPSILON`].
    pub fn at_tolerance(axis: usize) -> Self {
        let Self([mut p, q, r]) = SCENES[0].1;
        p[axis] += ((EPSILON / (r[0] - q[0]) / STEP).round()) * STEP;
        Self([p, q, r])
    }

    /// The signs in plain floats.
    pub fn float_signs(self, pivot: Pivot) -> Vec<Sign> {
        self.pixels(|p, q, r| {
            float_sign(match pivot {
                Pivot::P => Floats::area(p, q, r),
                Pivot::Q => Floats::area(q, r, p),
                Pivot::R => Floats::area(r, p, q),
            })
        })
    }

    /// The exact signs.
    pub fn exact_signs(self) -> Vec<Sign> {
        self.pixels(orient2d)
    }

    /// The stage that decides each exact sign.
    pub fn stages(self) -> Vec<Stage> {
        self.pixels(|p, q, r| orient2d::traced(p, q, r).1)
    }

    /// The signs in plain floats, with values within [`EPSILON`] of zero called zero.
    pub fn tweaked_float_signs(self) -> Vec<Sign> {
        self.pixels(|p, q, r| match Floats::area(p, q, r) {
            area if area.abs() <= EPSILON => Sign::Zero,
            area => float_sign(area),
        })
    }

    /// What epsilon tweaking means to compute.
    pub fn tweaked_exact_signs(self) -> Vec<Sign> {
        self.pixels(|p, q, r| {
            match (area_beyond(p, q, r, EPSILON), area_beyond(p, q, r, -EPSILON)) {
                (Sign::Positive, _) => Sign::Positive,
                (_, Sign::Negative) => Sign::Negative,
                _ => Sign::Zero,
            }
        })
    }

    /// How many float signs are right, wrongly zero, and otherwise wrong.
    pub fn score(self, pivot: Pivot) -> [usize; 3] {
        let mut counts = [0; 3];
        for (float, exact) in self.float_signs(pivot).into_iter().zip(self.exact_signs()) {
            counts[if float == exact { 0 } else { 2 - usize::from(float.is_zero()) }] += 1;
        }
        counts
    }

    /// One value for each pixel, row by row from the top.
    fn pixels<T>(self, value: impl Fn([f64; 2], [f64; 2], [f64; 2]) -> T) -> Vec<T> {
        let Self([p, q, r]) = self;
        let places = (0..SIDE).rev().flat_map(|y| (0..SIDE).map(move |x| [x as f64, y as f64]));
        places.map(|[x, y]| value([p[0] + x * STEP, p[1] + y * STEP], q, r)).collect()
    }
}
