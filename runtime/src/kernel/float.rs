//! Float operations that the filters use beyond `+`, `-` and `*`.

use crate::Sign;

/// The larger of two floats, in one instruction. When either is NaN it returns `b`, so it may
/// drop a NaN; every filter also looks at the value, which keeps it.
#[inline(always)]
pub fn max(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// `then` if `test` holds, and `otherwise` if not. Both are computed first.
#[inline(always)]
pub fn select(test: bool, then: f64, otherwise: f64) -> f64 {
    if test { then } else { otherwise }
}

/// The sign of a value that is not NaN.
#[inline(always)]
pub fn sign_of(value: f64) -> Sign {
    (i8::from(value > 0.0) - i8::from(value < 0.0)).cmp(&0).into()
}

/// Whether `value` is neither NaN nor infinite, in one float comparison.
#[inline(always)]
pub fn is_finite(value: f64) -> bool {
    value.abs() <= f64::MAX
}

/// The largest power of two up to the magnitude of `value`, or zero if that is subnormal.
#[inline(always)]
pub(super) fn power_below(value: f64) -> f64 {
    f64::from_bits(value.to_bits() & 0x7ff << 52)
}

/// Lets `?` end a stage whose condition fails.
#[inline(always)]
pub fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

/// `value`, negated if `other` is negative.
#[inline(always)]
pub fn flip_sign(value: f64, other: f64) -> f64 {
    f64::from_bits(value.to_bits() ^ (other.to_bits() & 1 << 63))
}

/// The bitwise or of two floats, for [`is_short`].
#[inline(always)]
pub fn merge_bits(a: f64, b: f64) -> f64 {
    f64::from_bits(a.to_bits() | b.to_bits())
}

/// Whether the last 16 bits of the significand are zero. It only predicts whether a test for
/// grid points is worth running, and no sign rests on it.
#[inline(always)]
pub fn is_short(value: f64) -> bool {
    value.to_bits() as u16 == 0
}

/// `a + b - fl(a + b)`, exactly (Knuth's two-sum). After an overflow it is not finite.
#[inline(always)]
pub fn sum_error(a: f64, b: f64) -> f64 {
    let sum = a + b;
    let b_part = sum - a;
    let a_part = sum - b_part;
    (a - a_part) + (b - b_part)
}

/// `a - b - fl(a - b)`, exactly: [`sum_error`] with the negation folded in.
#[inline(always)]
pub fn difference_error(a: f64, b: f64) -> f64 {
    let difference = a - b;
    let b_part = a - difference;
    let a_part = difference + b_part;
    (a - a_part) + (b_part - b)
}

/// The square root, rounded once. It is NaN for a negative `value`.
#[inline(always)]
pub fn sqrt(value: f64) -> f64 {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        use core::arch::x86_64::{_mm_cvtsd_f64, _mm_set_sd, _mm_sqrt_sd};
        // SAFETY: the intrinsics need only SSE2, which the `cfg` above requires.
        unsafe { _mm_cvtsd_f64(_mm_sqrt_sd(_mm_set_sd(value), _mm_set_sd(value))) }
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    libm::sqrt(value)
}

/// Runs one piece of a function that is too long to compile quickly as a whole.
#[inline(never)]
pub fn apart<R>(piece: impl FnOnce() -> R) -> R {
    piece()
}
