//! How close to zero an expression can be without being zero: the bound of Burnikel, Funke, Mehlhorn,
//! Schirra and Schmitt, with powers of two kept apart.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_ratio::Relaxed;

/// The value is 2^`twos`·U/L for algebraic integers U and L, whose conjugates are at most 2^`upper`
/// and 2^`lower` in magnitude.
#[derive(Clone, Copy, Debug)]
pub struct Separation {
    twos: isize,
    upper: isize,
    lower: isize,
}

impl Separation {
    pub fn of(value: &Relaxed) -> Self {
        let parts = [&value.numerator().unsigned_abs(), value.denominator()];
        let [above, below] = parts.map(|part| part.trailing_zeros().unwrap_or(0) as isize);
        let [upper, lower] = [(parts[0], above), (parts[1], below)].map(|(part, twos)| {
            match part.bit_len() as isize - twos {
                1 => 0,
                bits => bits,
            }
        });
        Self { twos: above - below, upper, lower }
    }

    /// U = 2^i·U₁L₂ + 2^j·U₂L₁ and L = L₁L₂.
    pub fn plus(self, other: Self) -> Self {
        let twos = self.twos.min(other.twos);
        let term = |a: Self, b: Self| a.twos - twos + a.upper + b.lower;
        let upper = term(self, other).max(term(other, self)) + 1;
        Self { twos, upper, lower: self.lower + other.lower }
    }

    pub fn times(self, other: Self) -> Self {
        Self {
            twos: self.twos + other.twos,
            upper: self.upper + other.upper,
            lower: self.lower + other.lower,
        }
    }

    pub fn inverse(self) -> Self {
        Self { twos: -self.twos, upper: self.lower, lower: self.upper }
    }

    /// √(U/L) = √(UL)/|L|, after an odd power of two has given a factor to U.
    pub fn sqrt(self) -> Self {
        let product = self.upper + self.twos.rem_euclid(2) + self.lower;
        Self { twos: self.twos.div_euclid(2), upper: (product + 1) / 2, lower: self.lower }
    }

    /// A value that is not zero is at least 2 to this power in magnitude. U has at most 2^`roots`
    /// conjugates, and their product is an integer that is not zero.
    pub fn least_exponent(self, roots: usize) -> isize {
        self.twos - ((1 << roots) - 1) * self.upper - self.lower
    }
}
