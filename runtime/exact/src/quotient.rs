//! The leading bits of a quotient, which are all that rounding needs.

use crate::number::Exact;

/// The limbs of the longest divisor that [`Truncated::of_limbs`] takes.
pub const MOST_LIMBS: usize = 40;

/// A number whose magnitude is at least significand·2^exponent, and less than one unit more.
#[derive(Clone, Copy, Debug)]
pub struct Truncated {
    pub(crate) is_negative: bool,
    /// It has 126 or 127 bits, unless the number is zero.
    pub(crate) significand: u128,
    pub(crate) exponent: i64,
    /// Whether bits were cut off, so that the magnitude exceeds significand·2^exponent.
    pub(crate) is_cut: bool,
}

impl Truncated {
    /// Divides two exact numbers. `None` if the denominator is zero.
    pub fn of_exact(numerator: &Exact, denominator: &Exact) -> Option<Self> {
        denominator.sign().is_ne().then(|| {
            let (significand, exponent, is_cut) = numerator.leading_bits_over(denominator);
            Self {
                is_negative: numerator.sign() != denominator.sign(),
                significand,
                exponent,
                is_cut,
            }
        })
    }

    /// ±numerator/denominator·2^exponent, from limbs with the least significant first. It does not
    /// allocate. `None` if the denominator is zero.
    #[inline]
    pub fn of_limbs(
        is_negative: bool,
        numerator: &[u64],
        denominator: &[u64],
        exponent: i64,
    ) -> Option<Self> {
        let (above, below) = (bits(numerator), bits(denominator));
        if below == 0 {
            return None;
        } else if above == 0 {
            return Some(Self { is_negative, significand: 0, exponent: 0, is_cut: false });
        }
        // Shift the divisor until its top bit is set, and the dividend until it is 126 bits longer.
        let length = (below as usize).div_ceil(64);
        let (divisor, rest) =
            (&mut [0; MOST_LIMBS][..length], &mut [0; MOST_LIMBS + 2][..length + 2]);
        let (raised, lifted) = (64 * length as i64 - below, 64 * length as i64 + 126 - above);
        shift(denominator, raised, divisor);
        let is_cut = shift(numerator, lifted, rest);
        let high = digit(&mut rest[1..], divisor);
        let low = digit(&mut rest[..=length], divisor);
        Some(Self {
            is_negative,
            significand: u128::from(high) << 64 | u128::from(low),
            exponent: exponent + raised - lifted,
            is_cut: is_cut || rest.iter().any(|&limb| limb != 0),
        })
    }
}

#[inline]
fn bits(limbs: &[u64]) -> i64 {
    let top = limbs.iter().rposition(|&limb| limb != 0);
    top.map_or(0, |top| 64 * (top as i64 + 1) - i64::from(limbs[top].leading_zeros()))
}

/// Writes `from` times 2^`by` into `to`, where it must fit, and tells whether low bits were lost.
#[inline]
fn shift(from: &[u64], by: i64, to: &mut [u64]) -> bool {
    let (whole, part) = (by.div_euclid(64), by.rem_euclid(64));
    let limb = |index: i64| from.get(index as usize).map_or(0, |&limb| u128::from(limb));
    let shifted =
        |index: i64| ((limb(index - whole) << 64 | limb(index - whole - 1)) << part >> 64) as u64;
    to.iter_mut().zip(0..).for_each(|(limb, index)| *limb = shifted(index));
    (whole..0).any(|index| shifted(index) != 0)
}

/// One step of long division (Knuth's algorithm D), which leaves the remainder in `rest`. That has
/// one limb more than `divisor`, and is less than 2⁶⁴ times it. The guess from the top limbs is
/// never too small, and at most 2 too large.
#[inline]
fn digit(rest: &mut [u64], divisor: &[u64]) -> u64 {
    let length = divisor.len();
    let top = u128::from(rest[length]) << 64 | u128::from(rest[length - 1]);
    let mut guess = u64::try_from(top / u128::from(divisor[length - 1])).unwrap_or(u64::MAX);
    let mut owed = 0;
    for (limb, &factor) in rest.iter_mut().zip(divisor) {
        let product = u128::from(guess) * u128::from(factor) + u128::from(owed);
        let (difference, borrow) = limb.overflowing_sub(product as u64);
        (*limb, owed) = (difference, (product >> 64) as u64 + u64::from(borrow));
    }
    let mut top = i128::from(rest[length]) - i128::from(owed);
    while top < 0 {
        let mut carry = 0;
        for (limb, &term) in rest.iter_mut().zip(divisor) {
            let sum = u128::from(*limb) + u128::from(term) + carry;
            (*limb, carry) = (sum as u64, sum >> 64);
        }
        (guess, top) = (guess - 1, top + carry as i128);
    }
    rest[length] = top as u64;
    guess
}
