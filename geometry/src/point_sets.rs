//! Seeded point sets like those of the papers.

use std::f64::consts::TAU;

use rand::RngExt;
use rand::seq::SliceRandom;

use predgen_workloads::Random;

/// Uniform in the unit square or cube, [0, 1) on each axis.
pub fn cube<const N: usize>(count: usize, random: &mut Random) -> Vec<[f64; N]> {
    (0..count).map(|_| std::array::from_fn(|_| random.random())).collect()
}

/// Uniform in the unit disc.
pub fn disc(count: usize, random: &mut Random) -> Vec<[f64; 2]> {
    let square = std::iter::repeat_with(|| [(); 2].map(|()| random.random_range(-1.0..1.0)));
    square.filter(|[x, y]| x * x + y * y <= 1.0).take(count).collect()
}

/// Uniform on the unit circle, up to rounding.
pub fn circle(count: usize, random: &mut Random) -> Vec<[f64; 2]> {
    let angles = (0..count).map(|_| random.random_range(0.0..TAU));
    angles.map(|angle| [angle.cos(), angle.sin()]).collect()
}

/// Uniform on the unit sphere, then squeezed to the half axes 1, 0.8 and 0.6.
pub fn ellipsoid(count: usize, random: &mut Random) -> Vec<[f64; 3]> {
    let longitudes = circle(count, random);
    let lift = |[x, y]: [f64; 2]| {
        let z: f64 = random.random_range(-1.0..1.0);
        let radius = (1.0 - z * z).sqrt();
        [radius * x, 0.8 * radius * y, 0.6 * z]
    };
    longitudes.into_iter().map(lift).collect()
}

/// The integer grid with `side` points along each axis, in a random order.
pub fn grid<const N: usize>(side: usize, random: &mut Random) -> Vec<[f64; N]> {
    let point =
        |index: usize| std::array::from_fn(|axis| (index / side.pow(axis as u32) % side) as f64);
    let mut points: Vec<_> = (0..side.pow(N as u32)).map(point).collect();
    points.shuffle(random);
    points
}

/// The grid turned about two axes, so that rounding leaves every tie a near miss.
pub fn tilted_grid(side: usize, random: &mut Random) -> Vec<[f64; 3]> {
    let turn = |x: f64, y: f64, angle: f64| {
        (x * angle.cos() - y * angle.sin(), x * angle.sin() + y * angle.cos())
    };
    let tilt = |[x, y, z]: [f64; 3]| {
        let (x, y) = turn(x, y, 0.3);
        let (y, z) = turn(y, z, 0.7);
        [x, y, z]
    };
    grid(side, random).into_iter().map(tilt).collect()
}

/// Rational points as `[x, y, w]`, in integers of up to 128 bits, sign included. Each point has a
/// denominator of its own, of about the full length.
pub mod homogeneous {
    use rand::RngExt;

    use predgen_workloads::Random;

    fn largest(bits: u32) -> i128 {
        i128::MAX >> (128 - bits)
    }

    /// Uniform in the unit square.
    pub fn square(count: usize, bits: u32, random: &mut Random) -> Vec<[i128; 3]> {
        let point = |_| {
            let w = random.random_range(largest(bits) / 2..=largest(bits));
            [random.random_range(0..w), random.random_range(0..w), w]
        };
        (0..count).map(point).collect()
    }

    /// Exactly on a grid in the unit square.
    pub fn grid(side: usize, bits: u32, random: &mut Random) -> Vec<[i128; 3]> {
        let most = largest(bits) / side as i128;
        let nodes = super::grid(side, random);
        let point = |[x, y]: [f64; 2]| {
            let scale = random.random_range(most / 2..=most);
            [x as i128, y as i128, side as i128].map(|value| value * scale)
        };
        nodes.into_iter().map(point).collect()
    }

    /// On the unit circle, and then moved by up to one unit in x and y.
    pub fn near_circle(count: usize, bits: u32, random: &mut Random) -> Vec<[i128; 3]> {
        let radius = largest(bits).isqrt() - 1;
        let directions = super::circle(count, random);
        let point = |[cosine, sine]: [f64; 2]| {
            // Squaring m + ni gives a Pythagorean triple. The random part fills the bits that a
            // float lacks.
            let [m, n] = [cosine, sine]
                .map(|x| (0.9 * x * radius as f64) as i128 + random.random_range(0..=radius / 32));
            let mut nudge = || random.random_range(-1..=1);
            [m * m - n * n + nudge(), 2 * m * n + nudge(), m * m + n * n]
        };
        directions.into_iter().map(point).collect()
    }
}
