//! A finite difference of a polynomial: its values at a few points, added up with integer weights.

use super::accumulator::{Accumulator, MOST_WEIGHT, Term};
use crate::Sign;
use crate::kernel::arithmetic::float_sum::FloatSum;
use crate::kernel::arithmetic::two_product::load_singly;
use crate::kernel::coordinates::Coordinate;
use crate::kernel::signs::cascade::{Ball, Cascade};
use crate::kernel::signs::expression::Expression;

/// The most coordinates that take more than one value.
const MOST_LINES: usize = 4;
/// The most values that one coordinate takes.
const MOST_VALUES: usize = 4;

/// The entry `[n - 1][j - 1][k - 1]` is the weight (-1)ᵏ⁺¹·C(n, k)/kʲ, scaled by a positive number
/// that makes its row integers. The table covers n + j up to one more than [`MOST_VALUES`].
const WEIGHTS: [&[[i32; MOST_VALUES]]; MOST_VALUES] = [
    &[],
    &[[4, -1, 0, 0], [8, -1, 0, 0], [16, -1, 0, 0]],
    &[[18, -9, 2, 0], [108, -27, 4, 0]],
    &[[48, -36, 16, -3]],
];

/// What the values of a stencil add up to.
pub enum Sum {
    /// Every value is zero.
    OfZeros,
    Signed(Sign),
}

/// The values that one coordinate takes: `count` of them, a `step` apart.
#[derive(Clone, Copy, Default)]
struct Line {
    input: usize,
    step: f64,
    count: usize,
    weights: [i32; MOST_VALUES],
}

/// A grid of points near a tie: `first`, and all that steps along the first `length` lines lead to.
pub struct Stencil<'a, T, const K: usize> {
    first: &'a [T; K],
    lines: [Line; MOST_LINES],
    length: usize,
    /// The number of points.
    pub points: usize,
}

impl<'a, T: Coordinate, const K: usize> Stencil<'a, T, K> {
    #[inline(always)]
    pub fn at(first: &'a [T; K]) -> Self {
        Self { first, lines: [Line::default(); MOST_LINES], length: 0, points: 1 }
    }

    /// Makes the coordinate `input`, which is one step away, take the values 1 to `count` steps
    /// away, with the weights for the coefficient of `power`. `None` if the stencil has no room.
    #[inline(always)]
    pub fn spread(&mut self, input: usize, step: f64, power: u8, count: u8) -> Option<()> {
        if count > 1 {
            let count = usize::from(count);
            let weights = *WEIGHTS.get(count - 1)?.get(usize::from(power) - 1)?;
            *self.lines.get_mut(self.length)? = Line { input, step, count, weights };
            (self.length, self.points) = (self.length + 1, self.points * count);
        }
        Some(())
    }

    /// The sign of the sum, in floats or else exactly. `None` if a point or a value won't
    /// fit.
    #[inline(always)]
    pub fn sum<C: Cascade<T, K>>(&self) -> Option<Sum> {
        if self.length == 0 {
            let sign = C::decide(&load_singly(self.first))?.0;
            return Some(if sign.is_zero() { Sum::OfZeros } else { Sum::Signed(sign) });
        }
        let mut floats = FloatSum::default();
        self.for_each(
            #[inline(always)]
            |point, weight| {
                let Ball { verdict, radius } = C::ball(&load_singly(point));
                floats.push_multiple(weight, verdict.value, radius);
                Some(())
            },
        )?;
        floats.sign().map(Sum::Signed).or_else(|| self.exact_sum::<C>())
    }

    #[inline(never)]
    fn exact_sum<C: Cascade<T, K>>(&self) -> Option<Sum> {
        // Most sums that floats leave open have only zeros, so the accumulator is made on demand.
        let mut exact = None;
        self.for_each(
            #[inline(always)]
            |point, weight| {
                let point = load_singly(point);
                match &C::settle(&point, C::semi_static(&point).value) {
                    Some((Term::Float(0.0), _)) => Some(()),
                    Some((Term::Unknown, _)) | None => exact
                        .get_or_insert_with(Accumulator::default)
                        .add(weight, &C::measure(&point)?),
                    Some((term, _)) => {
                        exact.get_or_insert_with(Accumulator::default).add(weight, term)
                    }
                }
            },
        )?;
        Some(exact.as_ref().map_or(Sum::OfZeros, |exact| Sum::Signed(exact.sign())))
    }

    /// Visits each point with its weight, as an odometer would.
    #[inline(always)]
    fn for_each(&self, mut visit: impl FnMut(&[T; K], i32) -> Option<()>) -> Option<()> {
        let (lines, mut point, mut places) =
            (&self.lines[..self.length], load_singly(self.first), [0; MOST_LINES]);
        loop {
            // This cannot overflow, as it has at most four factors below 2⁷.
            let weight: i32 = lines.iter().zip(places).map(|(line, at)| line.weights[at]).product();
            visit(&point, Some(weight).filter(|weight| weight.unsigned_abs() <= MOST_WEIGHT)?)?;
            let Some(turning) = lines.iter().zip(places).position(|(line, at)| at + 1 < line.count)
            else {
                return Some(());
            };
            for (line, place) in lines[..turning].iter().zip(&mut places) {
                (point[line.input], *place) = (self.first[line.input], 0);
            }
            let Line { input, step, .. } = lines[turning];
            (point[input], places[turning]) = (point[input].plus(step)?, places[turning] + 1);
        }
    }
}
