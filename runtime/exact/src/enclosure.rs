//! What the float stage of a construction finds, and how it is rounded to each format.

use crate::floats::{is_finite, sum_error};

/// A double-double high + low, with a bound on its distance from the exact value.
///
/// If all three fields are finite, the exact value is within `radius` of high + low, and lies from
/// high + fl(low - radius) to high + fl(low + radius), where fl rounds to the nearest float. The
/// radius is then a normal number, unless all three are zero.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    /// The larger part of the approximation.
    pub high: f64,
    /// The smaller part, which need not be below the last place of `high`.
    pub low: f64,
    /// A bound on the error of high + low.
    pub radius: f64,
}

impl Enclosure {
    /// An enclosure that decides nothing.
    pub const UNKNOWN: Self = Self { high: 0.0, low: 0.0, radius: f64::INFINITY };

    /// Returns high + low - `near`, where `near` is the value rounded to some format. It is rounded
    /// only once: for h = fl(high + low), h - near is exact, because the two are within a factor of
    /// two or `near` is zero.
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
    /// The exact value is within radius + 2⁻⁵³·|h| of h = fl(high + low). An interval of twice that
    /// reach still encloses it after its ends are rounded to `f64`. So if both ends round to one
    /// `f32`, the exact value does too, and no double rounding occurs.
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
    /// Adding 1.5·2⁵² to a float below 2⁵¹ rounds it to an integer, which the last bits of the sum
    /// then hold. That integer is the nearest if its distance plus the radius is below 1/2. The
    /// margin under 1/2 covers the rounding of the distance and of that sum.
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
