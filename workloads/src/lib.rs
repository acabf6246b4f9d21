//! Seeded arguments for the four classic predicates, from easy to exactly degenerate.

pub mod classroom;
pub mod roots;
pub mod values;

use std::f64::consts::TAU;

use rand::{RngExt, SeedableRng};

/// The generator behind every random input, so that runs repeat.
pub type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// A generator with the given seed.
pub fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

/// How the arguments of one call are placed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workload {
    /// Uniform in [-1, 1).
    Uniform,
    /// Uniform within ±10 of 5.4e6, like map coordinates.
    Offset,
    /// On a random line, plane, circle or sphere, rounded to `f64`.
    Near,
    /// Exactly degenerate small integers: on a tilted lattice line or plane, or corners of a box.
    Grid,
    /// The grid times 0.1.
    Decimal,
    /// Near, about the origin, with parameters scaled by 2⁰ to 2⁻⁴⁰.
    Wide,
}

/// What the points of a degenerate call lie on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Figure {
    /// A line or a plane; a call has one more point than dimensions.
    Flat,
    /// A circle or a sphere; a call has two more points than dimensions.
    Round,
}

impl Workload {
    /// Every workload.
    pub const ALL: [Self; 6] =
        [Self::Uniform, Self::Offset, Self::Near, Self::Grid, Self::Decimal, Self::Wide];

    /// Its name in tables.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The coordinates of the points of one call, in order.
    pub fn call(self, figure: Figure, dimension: usize, random: &mut Random) -> Vec<f64> {
        let points = dimension + if figure == Figure::Flat { 1 } else { 2 };
        match (self, figure) {
            (Self::Uniform, _) => uniform(points * dimension, random),
            (Self::Offset, _) => {
                uniform(points * dimension, random).iter().map(|x| 5.4e6 + 10.0 * x).collect()
            }
            (Self::Decimal, _) => {
                Self::Grid.call(figure, dimension, random).iter().map(|x| x * 0.1).collect()
            }
            (Self::Grid, Figure::Flat) => {
                let origin = (0..dimension).map(|_| integer(50, random)).collect();
                on_flat(
                    origin,
                    points,
                    random,
                    |random| integer(9, random),
                    |random| integer(9, random),
                )
            }
            (Self::Grid, Figure::Round) => box_corners(dimension, points, random),
            (Self::Near, Figure::Flat) => {
                on_flat(uniform(dimension, random), points, random, unit, unit)
            }
            (Self::Near, Figure::Round) => {
                on_sphere(&uniform(dimension, random), points, random, unit)
            }
            (Self::Wide, Figure::Flat) => {
                on_flat(vec![0.0; dimension], points, random, unit, shrunk)
            }
            (Self::Wide, Figure::Round) => on_sphere(&vec![0.0; dimension], points, random, shrunk),
        }
    }
}

type Draw = fn(&mut Random) -> f64;

/// `count` numbers, uniform in [-1, 1).
pub fn uniform(count: usize, random: &mut Random) -> Vec<f64> {
    (0..count).map(|_| unit(random)).collect()
}

fn unit(random: &mut Random) -> f64 {
    random.random_range(-1.0..1.0)
}

/// Uniform in [-1, 1), times a power of two from 2⁰ to 2⁻⁴⁰.
pub fn shrunk(random: &mut Random) -> f64 {
    unit(random) * 0.5_f64.powi(random.random_range(0..=40))
}

fn integer(most: i32, random: &mut Random) -> f64 {
    random.random_range(-most..=most).into()
}

fn on_flat(
    origin: Vec<f64>,
    points: usize,
    random: &mut Random,
    direction: Draw,
    parameter: Draw,
) -> Vec<f64> {
    let directions: Vec<Vec<f64>> =
        (1..origin.len()).map(|_| origin.iter().map(|_| direction(random)).collect()).collect();
    let point = |_| {
        let mut point = origin.clone();
        for direction in &directions {
            let distance = parameter(random);
            point.iter_mut().zip(direction).for_each(|(x, step)| *x += distance * step);
        }
        point
    };
    (0..points).flat_map(point).collect()
}

fn on_sphere(centre: &[f64], points: usize, random: &mut Random, turns: Draw) -> Vec<f64> {
    let radius = random.random_range(0.5..1.0);
    let point = |_| {
        let mut offset = vec![radius];
        for _ in 1..centre.len() {
            let (sine, cosine) = (TAU * turns(random)).sin_cos();
            offset.iter_mut().for_each(|x| *x *= cosine);
            offset.push(radius * sine);
        }
        offset.into_iter().zip(centre).map(|(x, centre)| centre + x)
    };
    (0..points).flat_map(point).collect()
}

fn box_corners(dimension: usize, points: usize, random: &mut Random) -> Vec<f64> {
    let sides: Vec<[f64; 2]> = (0..dimension)
        .map(|_| {
            let low = integer(50, random);
            [low, low + f64::from(random.random_range(1..=20))]
        })
        .collect();
    let mut corners: Vec<usize> = (0..1 << dimension).collect();
    let mut coordinates = Vec::new();
    for _ in 0..points {
        let corner = corners.swap_remove(random.random_range(0..corners.len()));
        coordinates.extend(sides.iter().enumerate().map(|(axis, ends)| ends[corner >> axis & 1]));
    }
    coordinates
}
