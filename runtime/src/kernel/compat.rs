//! Functions that `core` has only in recent versions of Rust, with fallbacks for older ones.

#![allow(clippy::incompatible_msrv, reason = "the build script checks the version")]

/// Tells the optimiser that the code which calls this is rarely reached.
#[inline(always)]
#[cfg_attr(not(has_cold_path), cold)]
pub fn cold_path() {
    #[cfg(has_cold_path)]
    core::hint::cold_path();
}

/// Returns a + b + carry, and the next carry.
#[inline(always)]
pub fn carrying_add(a: u64, b: u64, carry: bool) -> (u64, bool) {
    #[cfg(has_carrying)]
    return a.carrying_add(b, carry);
    #[cfg(not(has_carrying))]
    {
        let (partial, first) = a.overflowing_add(b);
        let (sum, second) = partial.overflowing_add(carry.into());
        (sum, first | second)
    }
}

/// Returns a - b - borrow, and the next borrow.
#[inline(always)]
pub fn borrowing_sub(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    #[cfg(has_carrying)]
    return a.borrowing_sub(b, borrow);
    #[cfg(not(has_carrying))]
    {
        let (partial, first) = a.overflowing_sub(b);
        let (difference, second) = partial.overflowing_sub(borrow.into());
        (difference, first | second)
    }
}

/// Returns the low and the high limb of a·b + c + d.
#[inline(always)]
pub fn carrying_mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    #[cfg(has_carrying)]
    return a.carrying_mul_add(b, c, d);
    #[cfg(not(has_carrying))]
    {
        let whole = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
        (whole as u64, (whole >> 64) as u64)
    }
}
