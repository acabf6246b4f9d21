//! Float operations that the filters use beyond `+`, `-` and `*`.

pub use predgen_exact::floats::{
    difference_error, flip_sign, is_finite, is_short, max, merge_bits, sum_error,
};

use crate::Sign;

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

/// The largest power of two that does not exceed |`value`|, or zero if `value` is subnormal.
#[inline(always)]
pub(crate) fn power_below(value: f64) -> f64 {
    f64::from_bits(value.to_bits() & 0x7ff << 52)
}

/// Lets `?` end a stage whose condition fails.
#[inline(always)]
pub fn require(condition: bool) -> Option<()> {
    condition.then_some(())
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
