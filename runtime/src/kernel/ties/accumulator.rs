//! Adds up the exact values of a stencil, without allocating.

use predgen_exact::{Exact, decompose};

use crate::Sign;
use crate::kernel::arithmetic::int::Int;
use crate::kernel::signs::outcome::{Measure, Outcome};

/// The limbs of the widest integer that a term holds.
const LIMBS: usize = 16;
/// The number of digits in a sum. Their units are 32 bits apart, and they carry only at the end.
const DIGITS: usize = 56;
/// How many bits a sum keeps below the unit of its first term.
const ROOM_BELOW: i32 = 384;
/// The largest magnitude of a weight. With it a limb adds less than 2⁶⁴⁺²⁰⁺³¹ to a digit, so 2¹¹
/// terms fit, and carries too.
pub const MOST_WEIGHT: u32 = 1 << 20;

/// The exact value of a polynomial, where a stage without big numbers gives it.
#[derive(Clone, Copy, Debug)]
pub enum Term {
    Float(f64),
    Scaled { is_negative: bool, limbs: [u64; LIMBS], length: usize, exponent: i32 },
    Unknown,
}

impl Measure for Term {
    #[inline]
    fn of_int<const L: usize>(int: Int<L>, exponent: i32) -> Self {
        let ((is_negative, magnitude), mut limbs) = (int.sign_and_magnitude(), [0; LIMBS]);
        let Some(used) = limbs.get_mut(..L) else { return Self::Unknown };
        used.copy_from_slice(&magnitude);
        if int.sign().is_zero() {
            return Self::Float(0.0);
        }
        Self::Scaled { is_negative, limbs, length: L, exponent }
    }

    fn of_sign(sign: Sign) -> Option<Self> {
        sign.is_zero().then_some(Self::Float(0.0))
    }

    fn of_exact(_: Exact) -> Self {
        Self::Unknown
    }
}

impl Outcome for Term {
    #[inline(always)]
    fn of_float(_: f64) -> Self {
        Self::Unknown
    }

    #[inline(always)]
    fn of_exact_float(value: f64) -> Self {
        Self::Float(value)
    }
}

/// The exact sum Σ digit·2^(unit + 32·index), of at most 2¹¹ terms.
pub struct Accumulator {
    digits: [i128; DIGITS],
    /// The exponent of the lowest digit, which the first term sets.
    unit: Option<i32>,
    /// The range of digits that terms have reached. All others are zero.
    used: (usize, usize),
}

impl Default for Accumulator {
    #[inline]
    fn default() -> Self {
        Self { digits: [0; DIGITS], unit: None, used: (DIGITS, 0) }
    }
}

impl Accumulator {
    /// Adds `weight` times `term`. `None` if it is unknown, or too far in size from the first term.
    #[inline]
    pub fn add(&mut self, weight: i32, term: &Term) -> Option<()> {
        match *term {
            Term::Float(0.0) => Some(()),
            Term::Float(value) => {
                let (significand, exponent) = decompose(value);
                self.add_limbs(
                    weight * significand.signum() as i32,
                    &[significand.unsigned_abs()],
                    exponent,
                )
            }
            Term::Scaled { is_negative, ref limbs, length, exponent } => self.add_limbs(
                if is_negative { -weight } else { weight },
                &limbs[..length],
                exponent,
            ),
            Term::Unknown => None,
        }
    }

    #[inline]
    fn add_limbs(&mut self, weight: i32, limbs: &[u64], exponent: i32) -> Option<()> {
        let place =
            usize::try_from(exponent - *self.unit.get_or_insert(exponent - ROOM_BELOW)).ok()?;
        let (start, end) = (place / 32, place / 32 + 2 * limbs.len() - 1);
        let factor = i64::from(weight) << (place % 32);
        for (digit, &limb) in self.digits.get_mut(start..end)?.iter_mut().step_by(2).zip(limbs) {
            *digit += i128::from(limb) * i128::from(factor);
        }
        self.used = (self.used.0.min(start), self.used.1.max(end));
        Some(())
    }

    /// Carrying leaves digits that are not negative, and that together are below the unit of the
    /// last carry. So that carry has the sign of the sum, unless it is zero.
    #[inline]
    pub fn sign(&self) -> Sign {
        let (mut carry, mut rest) = (0, 0);
        for digit in self.digits.get(self.used.0..self.used.1).unwrap_or_default() {
            rest |= (carry + digit) as u32;
            carry = (carry + digit) >> 32;
        }
        carry.cmp(&0).then(rest.cmp(&0)).into()
    }
}
