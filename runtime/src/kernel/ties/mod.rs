//! Breaks ties by calling the cascade at nearby points, which needs no code for derivatives.
//!
//! Each coordinate that moves gets its own infinitesimal. The perturbed sign is that of the first
//! coefficient of P(x + ε) that is not zero. The terms come in the order of a counter, whose digits
//! are the powers of the infinitesimals, with the largest infinitesimal as the lowest digit.
//!
//! Let t be the smallest infinitesimal in a term, with the power j, and let P have at most the
//! degree d in t. The terms with lower powers of t came earlier, and vanished. So Q(t) = P/tʲ is a
//! polynomial of degree d - j, whose n-th finite difference is zero for n = d - j + 1. Solving that
//! for Q(0) gives, for any step h that is not zero,
//!
//! ```text
//! Q(0) = Σ (-1)ᵏ⁺¹·C(n, k)·P(k·h)/(k·h)ʲ,   for k from 1 to n.
//! ```
//!
//! Q(0) is a polynomial in the larger infinitesimals, and the same argument applies to it. So each
//! coefficient is, up to a positive factor, a sum of values of P with integer weights: a *stencil*.
//! For j = d, as for each coordinate of an orientation, the stencil is a single value. The powers
//! of the smaller infinitesimals use up some of the degree, which can lower d.
//!
//! While every value has been zero, a stencil of first powers shows that P has more zeros on its
//! grid than its degree allows. So all terms in those infinitesimals vanish, and their higher
//! powers are skipped.

mod accumulator;
mod stencil;

use self::stencil::{Stencil, Sum};
use super::arithmetic::float::{max, power_below};
use super::arithmetic::two_product::load_singly;
use super::coordinates::Coordinate;
use super::signs::cascade::Cascade;
use crate::Sign;

/// The most operations of the polynomial that one tie may evaluate. Beyond it circuits are quicker.
const MOST_STEPS: usize = 100_000;

/// Upper bounds on the degrees of a polynomial.
#[derive(Clone, Copy, Debug)]
pub struct Degrees {
    /// The degree in all coordinates together.
    pub total: u8,
    /// The degree in the coordinates of each parameter together.
    pub of_parameters: &'static [u8],
    /// The degree in each coordinate.
    pub of_inputs: &'static [u8],
    /// For each parameter, whether a term may have two different coordinates of it.
    pub are_mixed: &'static [bool],
    /// The power of a length that each coordinate scales as. It affects only the speed.
    pub weights: &'static [u8],
}

/// A call whose sign is zero, and the parameters that move to break the tie.
#[derive(Clone, Copy, Debug)]
pub struct Tie<'a> {
    /// The degrees of the polynomial.
    pub degrees: Degrees,
    /// The name of each parameter, and its number of coordinates.
    pub parameters: &'static [(&'static str, usize)],
    /// The parameters that move.
    pub moved: &'static [usize],
    /// The id of each parameter that moves.
    pub ids: &'a [usize],
}

/// A coordinate that moves, and its power in the current term.
#[derive(Clone, Copy, Default)]
struct Digit {
    /// The coordinate is this far from the tie while it has a power.
    step: f64,
    input: u16,
    parameter: u16,
    power: u8,
    /// The number of values that it takes in the stencil.
    count: u8,
}

impl Tie<'_> {
    /// The perturbed sign of `C`, which is zero at `x`. `None` leaves the tie to circuits: where
    /// parameters share an id, a degree is high, or a point or a value does not fit.
    #[inline(always)]
    pub fn sign<C: Cascade<T, K>, T: Coordinate, const K: usize>(self, x: &[T; K]) -> Option<Sign> {
        let Degrees { of_inputs, weights, .. } = self.degrees;
        let (scale, mut budget) = (self.scale(x), MOST_STEPS / C::STEPS.len().max(1));
        let (mut digits, mut length, mut last_id) = ([Digit::default(); K], 0, None);
        let mut point = load_singly(x);
        while let Some((id, parameter)) = self.after(last_id)? {
            for input in self.inputs_of(parameter).filter(|&input| of_inputs[input] > 0) {
                let scale = (1..weights[input]).fold(scale, |power, _| power * scale);
                let count = of_inputs[input];
                let step = x[input].step(scale, count)?;
                let (input, parameter) = (input as u16, parameter as u16);
                let mut digit = [Digit { step, input, parameter, power: 0, count }];
                // Most ties end at this term, so it has a copy of the code without the loops.
                let is_flat = match Self::raise::<C, T, K>(&mut point, &mut digit, &mut budget)? {
                    Sum::OfZeros => true,
                    Sum::Signed(Sign::Zero) => false,
                    Sum::Signed(sign) => return Some(sign),
                };
                (digits[length], length) = (digit[0], length + 1);
                let digits = &mut digits[..length];
                match self.search::<C, T, K>(x, &mut point, digits, is_flat, &mut budget)? {
                    Sign::Zero => {}
                    sign => return Some(sign),
                }
            }
            last_id = Some(id);
        }
        Some(Sign::Zero)
    }

    /// The sign of the first term with the last digit that does not vanish, or zero. It goes on from
    /// the term that is that digit alone, and `is_flat` says whether that gave only zeros.
    #[inline(always)]
    fn search<C: Cascade<T, K>, T: Coordinate, const K: usize>(
        self,
        x: &[T; K],
        point: &mut [T; K],
        digits: &mut [Digit],
        mut is_flat: bool,
        budget: &mut usize,
    ) -> Option<Sign> {
        let Degrees { total, of_parameters, of_inputs, are_mixed, .. } = self.degrees;
        let (mut at, mut used, mut used_by) = (0, 1, [0; K]);
        used_by[usize::from(digits.last()?.parameter)] = 1;
        while let Some(&Digit { input, parameter, power, .. }) = digits.get(at) {
            let (input, parameter) = (usize::from(input), usize::from(parameter));
            let own = &mut used_by[parameter];
            let count =
                (of_inputs[input] - power).min(total - used).min(of_parameters[parameter] - *own);
            if count == 0 || (is_flat && power > 0) || (*own > power && !are_mixed[parameter]) {
                (used, *own) = (used - power, *own - power);
                (digits[at].power, point[input]) = (0, x[input]);
                at += 1;
                continue;
            }
            (used, *own, digits[at].count) = (used + 1, *own + 1, count);
            match Self::raise::<C, T, K>(point, &mut digits[at..], budget)? {
                Sum::OfZeros => {}
                Sum::Signed(Sign::Zero) => is_flat = false,
                Sum::Signed(sign) => return Some(sign),
            }
            at = 0;
        }
        Some(Sign::Zero)
    }

    #[inline(always)]
    fn inputs_of(self, parameter: usize) -> core::ops::Range<usize> {
        let start = self.parameters[..parameter].iter().map(|(_, length)| length).sum();
        start..start + self.parameters[parameter].1
    }

    /// The least id above `last` with its parameter, or `Some(None)` if there is no such id. It is
    /// `None` if two parameters share that id.
    #[inline(always)]
    fn after(self, last: Option<usize>) -> Option<Option<(usize, usize)>> {
        let later = self.ids.iter().copied().filter(|&id| Some(id) > last);
        let Some(least) = later.min() else { return Some(None) };
        let (mut count, mut found) = (0, 0);
        for (&id, &parameter) in self.ids.iter().zip(self.moved) {
            count += usize::from(id == least);
            found += usize::from(id == least) * parameter;
        }
        (count == 1).then_some(Some((least, found)))
    }

    /// A power of two near the distances between the points. Steps of that size keep the call as
    /// easy for the stages as it was.
    #[inline(always)]
    fn scale<T: Coordinate, const K: usize>(self, x: &[T; K]) -> f64 {
        let (mut spread, mut start, first) = (0.0, 0, self.parameters[0].1);
        for &(_, length) in self.parameters {
            for axis in 0..if length == first { length } else { 0 } {
                spread = max(spread, (x[start + axis].approximate() - x[axis].approximate()).abs());
            }
            start += length;
        }
        if spread == 0.0 {
            spread = x.iter().fold(0.0, |most, one| max(most, one.approximate().abs()));
        }
        if spread.is_normal() { power_below(spread) } else { 1.0 }
    }

    /// Raises the power of the first of these digits. Returns the sign of the coefficient of that
    /// term, given that all terms before it vanish.
    #[inline(always)]
    fn raise<C: Cascade<T, K>, T: Coordinate, const K: usize>(
        point: &mut [T; K],
        digits: &mut [Digit],
        budget: &mut usize,
    ) -> Option<Sum> {
        let Digit { step, input, power, .. } = digits[0];
        if power == 0 {
            point[usize::from(input)] = point[usize::from(input)].plus(step)?;
        }
        digits[0].power += 1;
        let (mut stencil, mut factor) = (Stencil::at(point), Sign::Positive);
        for &Digit { step, input, power, count, .. } in
            digits.iter().filter(|digit| digit.power > 0)
        {
            stencil.spread(input.into(), step, power, count)?;
            factor *= if (step < 0.0) & (power % 2 == 1) { Sign::Negative } else { Sign::Positive };
        }
        *budget = budget.checked_sub(stencil.points)?;
        Some(match stencil.sum::<C>()? {
            Sum::Signed(sign) => Sum::Signed(sign * factor),
            zeros => zeros,
        })
    }
}
