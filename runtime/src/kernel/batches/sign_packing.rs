//! Turns the floats of a filter into signs.
//!
//! LLVM would convert a few lanes at a time, which costs as much as a small filter. This packs
//! sixteen at once.

use crate::Sign;

/// Writes the sign of each of `values`, where +0.0 stands for "undecided". Only the high 32 bits
/// are read, so a positive value below 2⁻¹⁰⁴² becomes undecided too.
#[inline(always)]
pub fn pack_signs(values: &[f64], signs: &mut [Sign]) {
    #[allow(unused_mut, reason = "only x86-64 packs")]
    let mut done = 0;
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    for (values, signs) in values.chunks_exact(16).zip(signs.chunks_exact_mut(16)) {
        x86::sixteen(values, signs);
        done += 16;
    }
    for (value, sign) in values[done..].iter().zip(&mut signs[done..]) {
        *sign = ((value.to_bits() >> 32) as i32).cmp(&0).into();
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    use core::arch::x86_64::*;

    use crate::Sign;

    /// Packs sixteen signs. Read as an integer, the high half of a float has the float's sign, and
    /// narrowing with saturation keeps that sign.
    #[inline(always)]
    pub(super) fn sixteen(values: &[f64], signs: &mut [Sign]) {
        let (values, signs) = (values[..16].as_ptr(), signs[..16].as_mut_ptr());
        // SAFETY: the `cfg` requires SSE2. Both slices hold sixteen, and the bytes that are stored
        // are differences of two masks that exclude each other: -1, 0 or 1, the values of `Sign`.
        unsafe {
            let two = |at: usize| _mm_castpd_ps(_mm_loadu_pd(values.add(at)));
            let four =
                |at: usize| _mm_castps_si128(_mm_shuffle_ps::<0b11_01_11_01>(two(at), two(at + 2)));
            let eight = |at: usize| _mm_packs_epi32(four(at), four(at + 4));
            let (bytes, zero) = (_mm_packs_epi16(eight(0), eight(8)), _mm_setzero_si128());
            let packed = _mm_sub_epi8(_mm_cmplt_epi8(bytes, zero), _mm_cmpgt_epi8(bytes, zero));
            _mm_storeu_si128(signs.cast(), packed);
        }
    }
}
