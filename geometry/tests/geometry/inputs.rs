//! Awkward point sets, and a kernel that lies.

use std::hash::{DefaultHasher, Hash, Hasher};

use predgen_geometry::kernel::{Kernel, Predgen};
use predgen_runtime::{Point, Sign};
use predgen_workloads::{Random, seeded};
use rand::RngExt;

/// Seeded sets of 1 to `most` points, full of duplicates and ties, at every magnitude. Some are
/// collinear or coplanar.
pub fn awkward<const N: usize>(sets: u64, most: usize) -> impl Iterator<Item = Vec<[f64; N]>> {
    (0..sets).map(move |seed| {
        let random = &mut seeded(seed);
        let count = random.random_range(1..=if seed % 5 == 0 { 5 } else { most });
        let scale = [1.0, 0.1, 5e-324, 1e-170, 1e200, f64::MAX / 4.0][random.random_range(0..6)];
        (0..count).map(|_| point(seed % 7, random).map(|x| x * scale)).collect()
    })
}

/// No coordinate exceeds 4 in magnitude.
fn point<const N: usize>(kind: u64, random: &mut Random) -> [f64; N] {
    let mut point = [(); N].map(|()| f64::from(random.random_range(-2..=2)));
    match kind {
        0 => point = [point[0]; N],
        1 => point[N - 1] = -point[0],
        2 => point = point.map(|x| x * 0.5_f64.powi(random.random_range(0..1000))),
        3 => {
            let length = point.iter().map(|x| x * x).sum::<f64>().sqrt().max(1.0);
            point = point.map(|x| x / length);
        }
        4 => point = point.map(|x| 3.0 + x * 2.0 * f64::EPSILON),
        5 => point = point.map(|x| if random.random() { -x } else { x }),
        _ => point = point.map(|x| x + random.random::<f64>()),
    }
    point
}

/// Replaces this percentage of signs by arbitrary ones. Like floats, it repeats itself.
pub struct Liar(pub u64);

impl Liar {
    fn distort<const N: usize>(&self, sign: Sign, points: &[impl Point<N>]) -> Sign {
        let mut hasher = DefaultHasher::new();
        points.iter().for_each(|point| point.coords().map(f64::to_bits).hash(&mut hasher));
        let hash = hasher.finish();
        if hash % 100 < self.0 { (hash / 100 % 3).cmp(&1).into() } else { sign }
    }
}

impl Kernel for Liar {
    fn orient2d<P: Point<2>>(&self, a: P, b: P, c: P) -> Sign {
        self.distort(Predgen.orient2d(&a, &b, &c), &[a, b, c])
    }

    fn incircle<P: Point<2>>(&self, points: [P; 4]) -> Sign {
        self.distort(Predgen.incircle(points.each_ref()), &points)
    }

    fn orient3d<P: Point<3>>(&self, points: [P; 4]) -> Sign {
        self.distort(Predgen.orient3d(points.each_ref()), &points)
    }

    fn insphere<P: Point<3>>(&self, points: [P; 5]) -> Sign {
        self.distort(Predgen.insphere(points.each_ref()), &points)
    }
}
