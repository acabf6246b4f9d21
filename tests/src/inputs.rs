//! Hard inputs for any predicate, found with its oracle alone.

use predgen_runtime::Sign;
use predgen_workloads::{Figure, Random, Workload, shrunk, uniform};
use rand::RngExt;

/// Values at the edges of `f64`.
pub const EXTREMES: [f64; 12] = [
    0.0,
    -0.0,
    5e-324,
    -5e-324,
    1e-310,
    f64::MIN_POSITIVE,
    -f64::MIN_POSITIVE,
    1e-200,
    1.0,
    1e300,
    f64::MAX,
    f64::MIN,
];

/// Makes inputs for one predicate.
pub struct Generator<'a> {
    /// The number of coordinates of each parameter.
    pub shape: &'a [usize],
    /// What its zero set is, where the workloads can construct that directly.
    pub figure: Option<Figure>,
    /// The exact sign, where there is one.
    pub oracle: &'a dyn Fn(&[f64]) -> Option<Sign>,
}

impl Generator<'_> {
    fn length(&self) -> usize {
        self.shape.iter().sum()
    }

    /// One call of a workload.
    pub fn call(&self, workload: Workload, random: &mut Random) -> Vec<f64> {
        if let Some(figure) = self.figure {
            return workload.call(figure, self.shape[0], random);
        }
        let easy = uniform(self.length(), random);
        match workload {
            Workload::Uniform => easy,
            Workload::Offset => easy.iter().map(|x| 5.4e6 + 10.0 * x).collect(),
            Workload::Near => self.across_zero(easy, random).swap_remove(0),
            Workload::Grid => self.integer_zero(random),
            Workload::Decimal => self.integer_zero(random).iter().map(|x| x * 0.1).collect(),
            Workload::Wide => self
                .across_zero(easy.iter().map(|_| shrunk(random)).collect(), random)
                .swap_remove(0),
        }
    }

    /// Small integers with the sign zero, or else any small integers.
    fn integer_zero(&self, random: &mut Random) -> Vec<f64> {
        let mut draw = |most: i32| {
            (0..self.length())
                .map(|_| random.random_range(-most..=most).into())
                .collect::<Vec<f64>>()
        };
        let zero = (0..24)
            .map(|attempt| draw(3 - attempt / 8))
            .find(|x| (self.oracle)(x) == Some(Sign::Zero));
        zero.unwrap_or_else(|| draw(3))
    }

    /// Two inputs that differ by one ulp in one coordinate and have different signs, found by
    /// bisection; or `start` alone where none turned up.
    pub fn across_zero(&self, start: Vec<f64>, random: &mut Random) -> Vec<Vec<f64>> {
        let sign = (self.oracle)(&start);
        for _ in 0..24 {
            let index = random.random_range(0..start.len());
            let with = |rank: i64| {
                let mut x = start.clone();
                x[index] = f64::from_bits(rank.unsigned_abs()).copysign(rank as f64);
                x
            };
            let rank = |value: f64| value.abs().to_bits() as i64 * value.signum() as i64;
            let elsewhere =
                if random.random() { shrunk(random) } else { random.random_range(-4.0..4.0) };
            let (mut same, mut other) = (rank(start[index]), rank(elsewhere));
            if (self.oracle)(&with(other)) == sign {
                continue;
            }
            while same.abs_diff(other) > 1 {
                let middle = same.midpoint(other);
                *if (self.oracle)(&with(middle)) == sign { &mut same } else { &mut other } = middle;
            }
            return vec![with(same), with(other)];
        }
        vec![start]
    }

    /// `x` with each axis times its own power of two.
    pub fn scaled_by_axis(&self, x: &[f64], exponent: impl Fn(usize) -> i32) -> Vec<f64> {
        let axes = self.shape.iter().flat_map(|&length| 0..length);
        x.iter().zip(axes).map(|(&value, axis)| scaled(value, exponent(axis))).collect()
    }

    /// `x`, and variations of it over the whole range of `f64`.
    pub fn variations(&self, x: &[f64], random: &mut Random) -> Vec<Vec<f64>> {
        let mut exponent = || random.random_range(-1100..=1030);
        let (whole, axes): (i32, Vec<i32>) = (exponent(), x.iter().map(|_| exponent()).collect());
        let mut all = vec![
            x.to_vec(),
            self.scaled_by_axis(x, |_| whole),
            self.scaled_by_axis(x, |_| whole / 4),
            self.scaled_by_axis(x, |axis| axes[axis]),
            self.scaled_by_axis(x, |axis| axes[axis] / 3),
            x.iter().zip(&axes).map(|(&value, &exponent)| scaled(value, exponent)).collect(),
        ];
        for base in 0..3 {
            let mut nudged = all[base].clone();
            let index = random.random_range(0..x.len());
            nudged[index] =
                if random.random() { nudged[index].next_up() } else { nudged[index].next_down() }
                    .clamp(f64::MIN, f64::MAX);
            let mut extreme = all[base].clone();
            for _ in 0..random.random_range(1..=x.len()) {
                extreme[random.random_range(0..x.len())] =
                    EXTREMES[random.random_range(0..EXTREMES.len())];
            }
            all.extend([nudged, extreme]);
        }
        all
    }
}

/// `value`·2^exponent, kept finite.
pub fn scaled(value: f64, exponent: i32) -> f64 {
    (value * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2))
        .clamp(f64::MIN, f64::MAX)
}
