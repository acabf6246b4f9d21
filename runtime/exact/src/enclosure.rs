//! What the float stage of a construction finds, and how it is rounded to each format.

use crate::floats::{is_finite, sum_error};

/// If all three are finite, the exact value lies from high + fl(low - radius) to
/// high + fl(low + radius), and within radius of high + low. The radius is then a normal number,
/// unless all three are zero.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    /// The larger part.
    pub high: f64,
    /// The rest, which need not be below the last place of `high`.
    pub low: f64,
    /// A bound on the error of their sum.
    pub radius: f64,
}

impl Enclosure {
    /// One that decides nothing.
    pub const UNKNOWN: Self = Self { high: 0.0, low: 0.0, radius: f64::INFINITY };

    /// high + low - `near`, for a `near` that is the value rounded to some format. With
    /// h = fl(high + low), h - near is exact: the two are within a factor of two, or near is zero.
    /// So this is rounded once.
    #[inline(always)]
    pub fn minus(self, near: f64) -> f64 {
        ((self.high + self.low) - near) + sum_error(self.high, self.low)
    }

    /// The nearest `f64`, and whether that is certain.
    ///
    /// Rounding is monotonic, so if both ends round to one finite float, all between them does. A
    /// tie or a zero never passes where the radius is positive.
    #[inline(always)]
    pub fn nearest_f64(self) -> (f64, bool) {
        let Self { high, low, radius } = self;
        let (above, below) = (high + (low + radius), high + (low - radius));
        (above, above - below == 0.0)
    }

    /// The nearest `f32`, and whether that is certain.
    ///
    /// The exact value is within radius + u·|h| of h = fl(high + low). Twice that still covers it
    /// after the ends are rounded to `f64`, so they enclose it, and it is rounded only once.
    #[inline(always)]
    pub fn nearest_f32(self) -> (f32, bool) {
        let Self { high, low, radius } = self;
        let middle = high + low;
        let reach = 2.0 * radius + middle.abs() * (2.0 * f64::EPSILON);
        let (above, below) = ((middle + reach) as f32, (middle - reach) as f32);
        (above, (above.to_bits() == below.to_bits()) & is_finite(reach))
    }

    /// The nearest integer, and whether that is certain and at most `largest` in magnitude.
    ///
    /// Adding 1.5·2⁵² to a float below 2⁵¹ leaves an integer near it in the last bits. The margin
    /// under 1/2 covers the roundings of the gap and of its sum with the radius.
    #[inline(always)]
    pub fn nearest_integer(self, largest: i64) -> (i64, bool) {
        const ROUNDER: f64 = (3_u64 << 51) as f64;
        let shifted = (self.high + self.low) + ROUNDER;
        let near = shifted - ROUNDER;
        let is_nearest = self.minus(near).abs() + self.radius < 0.5 - 4.0 * f64::EPSILON;
        let integer = shifted.to_bits().wrapping_sub(ROUNDER.to_bits());
        (integer as i64, is_nearest & (near.abs() <= largest.min((1 << 51) - 1) as f64))
    }
}
