//! Draws hard calls of one definition, each coordinate in the type that the caller holds it in.

use dashu_int::IBig;
use predgen_workloads::{Random, Workload};
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::definition::Definition;
use super::number::Number;
use crate::forms::Coordinate;
use crate::inputs::Generator;

pub type Call = Vec<Coordinate>;

/// The powers of two at which a float stops holding every integer, or a word or its sign ends.
const EDGES: [usize; 9] = [24, 31, 32, 53, 53, 63, 63, 64, 127];

pub struct Calls<'a> {
    definition: &'a Definition,
    numbers: &'a [Number],
    shape: Vec<usize>,
    pub random: Random,
}

impl<'a> Calls<'a> {
    pub fn new(definition: &'a Definition, random: Random) -> Self {
        let signature = &definition.signature;
        let shape = signature.operands.iter().map(|(_, dimension)| dimension.unwrap_or(1));
        Self { definition, numbers: &signature.held_numbers, shape: shape.collect(), random }
    }

    fn has_integers(&self) -> bool {
        self.numbers.iter().any(|number| !number.is_float())
    }

    fn typed(&self, wanted: impl IntoIterator<Item = impl Into<Coordinate>>) -> Call {
        typed(self.numbers, wanted)
    }

    /// Lends the generator of hard floats, whose oracle sees each float as its type takes it.
    fn with_floats<T>(&mut self, draw: impl FnOnce(&Generator<'_>, &mut Random) -> T) -> T {
        let oracle = &|x: &[f64]| self.definition.sign(&typed(self.numbers, x.iter().copied()));
        draw(&Generator { shape: &self.shape, figure: None, oracle }, &mut self.random)
    }

    /// One call of a workload. Most floats of those are below 1, so integers get their own.
    pub fn draw(&mut self, workload: Workload) -> Call {
        let is_gridded = matches!(workload, Workload::Grid | Workload::Decimal);
        if let Some(format) =
            self.definition.format().filter(|_| is_gridded && self.random.random())
        {
            // Products of short integers often have just one bit too many.
            let factors = self.random.random_range(1..=3_i32) as isize;
            let most = 1_i64 << (format.limits().0.min(52) / factors + 1);
            let short = self.numbers.iter().map(|_| self.random.random_range(-most..=most) as f64);
            return typed(self.numbers, short);
        }
        match workload {
            Workload::Uniform | Workload::Offset if self.has_integers() => self.crowded(),
            Workload::Near | Workload::Wide if self.has_integers() => {
                let start = self.crowded();
                self.across_zero(start)
            }
            _ => {
                let workload = if self.has_integers() { Workload::Grid } else { workload };
                let floats = self.with_floats(|floats, random| floats.call(workload, random));
                self.typed(floats)
            }
        }
    }

    /// One call of each workload, and its variations.
    pub fn round(&mut self) -> Vec<Call> {
        let calls = Workload::ALL.map(|workload| self.draw(workload));
        calls.iter().flat_map(|x| self.variations(x)).collect()
    }

    /// `x`, and variations of it over the whole range of each type.
    pub fn variations(&mut self, x: &Call) -> Vec<Call> {
        let floats: Vec<f64> = x.iter().map(Coordinate::to_f64).collect();
        let varied = self.with_floats(|generator, random| generator.variations(&floats, random));
        let varied = varied.into_iter().skip(1).step_by(if self.has_integers() { 3 } else { 1 });
        let mut all: Vec<Call> =
            [x.clone()].into_iter().chain(varied.map(|x| self.typed(x))).collect();
        for _ in 0..if self.has_integers() { 3 } else { 0 } {
            // A tie often stays one when all of it is moved or scaled.
            let (offset, factor) = (self.landmark(), (self.landmark() / 3) | IBig::ONE);
            all.push(self.mapped(x, |value| value + &offset));
            all.push(self.mapped(x, |value| value * &factor));
            all.push(self.crowded());
        }
        all
    }

    fn mapped(&self, x: &Call, change: impl Fn(IBig) -> IBig) -> Call {
        let whole = |one: &Coordinate| match one {
            Coordinate::Integer(integer) => integer.clone(),
            Coordinate::Float(float) => (*float as i128).into(),
        };
        self.typed(x.iter().map(|one| Coordinate::Integer(change(whole(one)))))
    }

    /// An integer within 3 of an end of one of the types or of one of the [`EDGES`], or else of any size.
    fn landmark(&mut self) -> IBig {
        let random = &mut self.random;
        let number = self.numbers.choose(random).expect("a coordinate");
        let (least, greatest) = number.range().unwrap_or((i64::MIN.into(), u64::MAX.into()));
        let sign = if least < IBig::ZERO && random.random() { -1 } else { 1 };
        let edges: Vec<_> = EDGES.into_iter().filter(|&edge| edge <= number.bits()).collect();
        let place: IBig = match (random.random_range(0..8), edges.choose(random)) {
            (0, _) => least,
            (1 | 2, _) => greatest,
            (3..6, Some(&edge)) => (IBig::ONE << edge) * sign,
            _ => {
                let bits = random.random_range(1..=number.bits());
                IBig::from(random.random::<u128>() >> (128 - bits)) * sign
            }
        };
        place + random.random_range(-3..=3)
    }

    /// A call whose coordinates lie around a few landmarks, so that they cancel or span the range.
    fn crowded(&mut self) -> Call {
        let count = [1, 2, 3, self.numbers.len()][self.random.random_range(0..4)];
        let landmarks: Vec<IBig> = (0..count).map(|_| self.landmark()).collect();
        let near = |_| {
            let landmark = landmarks.choose(&mut self.random).expect("a landmark");
            Coordinate::Integer(landmark + self.random.random_range(-2..=2))
        };
        typed(self.numbers, self.numbers.iter().map(near))
    }

    /// `x` with one integer moved by bisection to where the next one gives another sign, if such a
    /// place turns up.
    fn across_zero(&mut self, x: Call) -> Call {
        let sign = self.definition.sign(&x);
        for _ in 0..12 {
            let index = self.random.random_range(0..x.len());
            let elsewhere = self.numbers[index].nearest(Coordinate::Integer(self.landmark()));
            let (Coordinate::Integer(mut same), Coordinate::Integer(mut other)) =
                (x[index].clone(), elsewhere)
            else {
                continue;
            };
            let with = |value: &IBig| {
                let mut x = x.clone();
                x[index] = Coordinate::Integer(value.clone());
                x
            };
            if self.definition.sign(&with(&other)) == sign {
                continue;
            }
            loop {
                let middle = (&same + &other) / 2;
                if middle == same || middle == other {
                    return with(&other);
                }
                let is_same = self.definition.sign(&with(&middle)) == sign;
                *if is_same { &mut same } else { &mut other } = middle;
            }
        }
        x
    }
}

fn typed(numbers: &[Number], wanted: impl IntoIterator<Item = impl Into<Coordinate>>) -> Call {
    numbers.iter().zip(wanted).map(|(number, one)| number.nearest(one)).collect()
}
