//! Converts floats to fixed-width integers, by scaling them all by one power of two.

use predgen_exact::decompose;

use super::int::Int;

/// An exponent `top` with |value| < 2^(weight·top) for each value, if all are finite.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn top_exponent<const N: usize>(values: [f64; N], weight: i32) -> i32 {
    predgen_exact::floats::top_exponent(&values, weight)
}

/// Each value divided by 2^`unit`, or `None` if one is not finite or not a multiple of that.
///
/// The caller has bounded the finite quotients below 2^(64·L - 2), by [`top_exponent`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn to_ints<const L: usize, const N: usize>(values: [f64; N], unit: i32) -> Option<[Int<L>; N]> {
    // The exponent of the factor that puts a value's top limb before the binary point.
    let shift = -unit - 63 * (L as i32 - 1);
    // Scaling down could flush a tiny value to zero, which would then pass for an integer.
    if L > 2 || !(0..=1023).contains(&shift) {
        return to_ints_by_bits(values, unit);
    }
    let factor = f64::from_bits(((shift + 1023) as u64) << 52);
    let mut ints = [Int([0; L]); N];
    let mut exact = true;
    for index in 0..N {
        // Scaling up is exact, as is taking a float's fractional part. NaN and the infinities
        // equal no integer.
        let mut scaled = values[index] * factor;
        let mut high = 0;
        if L == 2 {
            high = truncate(scaled);
            scaled = (scaled - high as f64) * (1u64 << 63) as f64;
        }
        let low = truncate(scaled);
        exact &= low as f64 == scaled;
        ints[index] = Int::wrapping((i128::from(high) << 63) + i128::from(low));
    }
    exact.then_some(ints)
}

/// Rounds towards zero. Beyond the range of `i64` the result is some integer.
#[inline(always)]
fn truncate(value: f64) -> i64 {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        use core::arch::x86_64::{_mm_cvttsd_si64, _mm_set_sd};
        // SAFETY: the intrinsics need only SSE2, which the `cfg` above requires. Unlike `as`,
        // they spend no instructions on saturating.
        unsafe { _mm_cvttsd_si64(_mm_set_sd(value)) }
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    {
        value as i64
    }
}

/// Does what [`to_ints`] does for any width and exponent, by shifting each significand into place.
#[inline(never)]
fn to_ints_by_bits<const L: usize, const N: usize>(
    values: [f64; N],
    unit: i32,
) -> Option<[Int<L>; N]> {
    // The caller's bound holds only if no value is NaN.
    if !values.iter().all(|value| value.is_finite()) {
        return None;
    }
    let mut ints = [Int([0; L]); N];
    for (int, value) in ints.iter_mut().zip(values).filter(|(_, value)| *value != 0.0) {
        let (significand, exponent) = decompose(value);
        let shift = usize::try_from(exponent - unit).ok()?;
        let spread = u128::from(significand.unsigned_abs()) << (shift % 64);
        for (limb, part) in int.0[shift / 64..].iter_mut().zip([spread, spread >> 64]) {
            *limb = part as u64;
        }
        if significand < 0 {
            *int = Int::negation(*int);
        }
    }
    Some(ints)
}
