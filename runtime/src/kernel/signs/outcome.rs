//! What a stage hands back: the sign, or as much of the value as the caller asks for.

use predgen_exact::{Estimate, Exact, Step};

use crate::Sign;
use crate::kernel::arithmetic::float::sign_of;
use crate::kernel::arithmetic::int::Int;
use crate::kernel::coordinates::Coordinate;

/// A result that the exact stage can give: a sign, an estimate or the exact value.
pub trait Measure: Sized {
    /// Converts the exact value int·2^exponent.
    fn of_int<const L: usize>(int: Int<L>, exponent: i32) -> Self;

    /// Converts a value of which only the sign is known, if that is enough.
    fn of_sign(sign: Sign) -> Option<Self>;

    /// Converts an exact value in big numbers.
    fn of_exact(value: Exact) -> Self;
}

/// A result that the float stages can give too.
pub trait Outcome: Measure {
    /// Converts a float that has the exact sign, and whose error is smaller than its magnitude. It
    /// may be infinite: a threshold from |l + r| misses an overflow in the last step, l - r.
    fn of_float(value: f64) -> Self;

    /// Converts a float that is the exact value.
    #[inline(always)]
    fn of_exact_float(value: f64) -> Self {
        Self::of_float(value)
    }
}

impl Measure for Sign {
    #[inline(always)]
    fn of_int<const L: usize>(int: Int<L>, _: i32) -> Self {
        int.sign()
    }

    #[inline(always)]
    fn of_sign(sign: Sign) -> Option<Self> {
        Some(sign)
    }

    fn of_exact(value: Exact) -> Self {
        value.sign().into()
    }
}

impl Outcome for Sign {
    #[inline(always)]
    fn of_float(value: f64) -> Self {
        sign_of(value)
    }
}

impl Measure for Estimate {
    #[inline]
    fn of_int<const L: usize>(int: Int<L>, exponent: i32) -> Self {
        let (is_negative, magnitude) = int.sign_and_magnitude();
        Self::of_limbs(is_negative, &magnitude, exponent.into())
    }

    #[inline]
    fn of_sign(sign: Sign) -> Option<Self> {
        sign.is_zero().then(|| Self::new(0.0, 0))
    }

    fn of_exact(value: Exact) -> Self {
        Self::of_exact(&value)
    }
}

impl Measure for Exact {
    fn of_int<const L: usize>(int: Int<L>, exponent: i32) -> Self {
        let (is_negative, magnitude) = int.sign_and_magnitude();
        Self::of_limbs(is_negative, &magnitude, exponent.into())
    }

    fn of_sign(sign: Sign) -> Option<Self> {
        sign.is_zero().then(Self::default)
    }

    fn of_exact(value: Exact) -> Self {
        value
    }
}

impl Outcome for Estimate {
    #[inline]
    fn of_float(value: f64) -> Self {
        Self::new(value, 0)
    }
}

/// The last exact tier: the value of the last step, or `None` if a coordinate is not finite.
#[inline(never)]
pub fn run_table<R: Measure, T: Coordinate>(steps: &[Step], inputs: &[T]) -> Option<R> {
    let finite = inputs.iter().all(|input| input.is_finite());
    finite.then(|| R::of_exact(predgen_exact::value(steps, &|index| inputs[index].exact())))
}
