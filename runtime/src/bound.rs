//! The bound that a point may carry.

/// The highest degree for which the power of a bound is kept.
const DEGREES: usize = 6;

/// A finite bound b on coordinates, with what the conservative stage needs of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bound {
    pub value: f64,
    /// Entry d - 1 is bᵈ, computed by d - 1 rounded products. To avoid underflow, b is first raised
    /// to at least 2^(-800/d). A power above 2⁶⁰⁰ becomes infinite, so that an intermediate value
    /// of up to 2⁴⁰⁰·bᵈ cannot overflow while the filter still decides.
    pub powers: [f64; DEGREES],
}

impl Bound {
    pub const fn new(value: f64) -> Self {
        let (mut powers, mut degree) = ([0.0; DEGREES], 1);
        while degree <= DEGREES {
            let floor = power_of_two(-800 / degree as i64);
            let base = if value > floor { value } else { floor };
            let (mut power, mut factors) = (base, 1);
            while factors < degree {
                (power, factors) = (power * base, factors + 1);
            }
            powers[degree - 1] = if power <= power_of_two(600) { power } else { f64::INFINITY };
            degree += 1;
        }
        Self { value, powers }
    }
}

impl Default for Bound {
    fn default() -> Self {
        Self::new(0.0)
    }
}

const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}
