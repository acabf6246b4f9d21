//! Intervals with a chosen number of bits, rounded outwards.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, SquareRoot, UnsignedAbs};
use dashu_ratio::Relaxed;

/// From `low`·2^`exponent` to `high`·2^`exponent`.
#[derive(Clone, Debug)]
pub struct Interval {
    pub low: IBig,
    pub high: IBig,
    pub exponent: isize,
}

impl Interval {
    pub fn around(value: &Relaxed, bits: usize) -> Self {
        let point = |whole: IBig| Self { low: whole.clone(), high: whole, exponent: 0 };
        let twos = value.denominator().trailing_zeros().expect("a denominator is not zero");
        let above = Self { exponent: -(twos as isize), ..point(value.numerator().clone()) };
        let odd = value.denominator() >> twos;
        if odd.is_one() {
            return above.trimmed(bits);
        }
        above.times(&point(odd.into()).inverse(bits).expect("a denominator is not zero"), bits)
    }

    fn length(&self) -> usize {
        (&self.low).unsigned_abs().bit_len().max((&self.high).unsigned_abs().bit_len())
    }

    /// Every member is below 2 to this power in magnitude.
    pub fn ceiling(&self) -> isize {
        self.length() as isize + self.exponent
    }

    pub fn holds_zero(&self) -> bool {
        self.low <= IBig::ZERO && self.high >= IBig::ZERO
    }

    /// In units of 2^`exponent`. A shift to the right rounds down.
    pub fn in_units(&self, exponent: isize) -> Self {
        let shift = self.exponent.abs_diff(exponent);
        if exponent <= self.exponent {
            return Self { low: &self.low << shift, high: &self.high << shift, exponent };
        }
        Self { low: &self.low >> shift, high: -(-&self.high >> shift), exponent }
    }

    fn trimmed(self, bits: usize) -> Self {
        if self.length() <= bits { self } else { self.in_units(self.ceiling() - bits as isize) }
    }

    pub fn plus(&self, other: &Self, bits: usize) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let (a, b) = (self.in_units(exponent), other.in_units(exponent));
        Self { low: a.low + b.low, high: a.high + b.high, exponent }.trimmed(bits)
    }

    pub fn times(&self, other: &Self, bits: usize) -> Self {
        // The widths are short, so only one product is long.
        let (width, other_width) = (&self.high - &self.low, &other.high - &other.low);
        let (first, step) = (&self.low * &other.low, &width * &other.low);
        let second = &first + &self.low * &other_width;
        let mut corners = [&first + &step, &second + step + width * other_width, first, second];
        corners.sort();
        let [low, _, _, high] = corners;
        Self { low, high, exponent: self.exponent + other.exponent }.trimmed(bits)
    }

    pub fn inverse(&self, bits: usize) -> Option<Self> {
        let shift = self.length() + bits;
        let one = IBig::ONE << shift;
        (!self.holds_zero()).then(|| Self {
            low: &one / &self.high - 1,
            high: &one / &self.low + 1,
            exponent: -self.exponent - shift as isize,
        })
    }

    /// The roots of the members that are not negative.
    pub fn sqrt(&self, bits: usize) -> Self {
        let exponent = self.ceiling().div_euclid(2) - bits as isize;
        let Self { low, high, .. } = self.in_units(2 * exponent);
        let root = |end: IBig| IBig::from(end.max(IBig::ZERO).unsigned_abs().sqrt());
        Self { low: root(low), high: root(high) + 1, exponent }
    }
}
