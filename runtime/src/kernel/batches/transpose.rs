//! Transposes the coordinates of four calls, from scattered points into vector lanes.
//!
//! Left to itself, LLVM loads each coordinate alone, and on two lanes it gives up vectorising.

#![allow(clippy::needless_range_loop, reason = "only plain loops are sure to be unrolled")]

use crate::kernel::coordinates::Coordinate;

/// The coordinates of four calls, with a lane for each call.
pub struct Transposed<T, const K: usize>([[T; 4]; K]);

impl<T: Coordinate, const K: usize> Transposed<T, K> {
    /// Transposes four calls. Each has `ARITY` arguments of equal length, and the coordinates of
    /// one argument are neighbours in memory.
    #[inline(always)]
    pub fn of<const ARITY: usize>([a, b, c, d]: [[T; K]; 4], avx: Option<Avx>) -> Self {
        let mut columns = [[a[0]; 4]; K];
        for k in 0..K {
            columns[k] = [a[k], b[k], c[k], d[k]];
        }
        let Some(avx) = avx else { return Self(columns) };
        for argument in 0..ARITY {
            for pair in 0..K / ARITY / 2 {
                let x = K / ARITY * argument + 2 * pair;
                let y = x + 1;
                let mut rows = [[a[x], a[y], c[x], c[y]], [b[x], b[y], d[x], d[y]]];
                if let Some(floats) = T::as_floats(&mut rows) {
                    avx.interleave(floats);
                    [columns[x], columns[y]] = rows;
                }
            }
        }
        Self(columns)
    }

    /// The coordinates of one call.
    #[inline(always)]
    pub fn call(&self, lane: usize) -> [T; K] {
        let mut call = [self.0[0][lane]; K];
        for k in 1..K {
            call[k] = self.0[k][lane];
        }
        call
    }
}

/// A token that exists only if the processor has AVX.
#[derive(Clone, Copy)]
pub struct Avx(());

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
impl Avx {
    /// # Safety
    ///
    /// The processor must have AVX.
    pub unsafe fn new() -> Self {
        Self(())
    }

    /// Turns `[p, q]` into `[[p0, q0, p2, q2], [p1, q1, p3, q3]]`.
    #[inline(always)]
    fn interleave(self, rows: &mut [[f64; 4]; 2]) {
        use core::arch::asm;
        use core::arch::x86_64::{__m256d, _mm256_unpackhi_pd, _mm256_unpacklo_pd};
        use core::mem::transmute;

        #[inline]
        #[target_feature(enable = "avx")]
        unsafe fn on_avx(rows: &mut [[f64; 4]; 2]) {
            // SAFETY: the caller has AVX, a vector is four floats, and the assembly is empty.
            unsafe {
                let [mut p, mut q] = transmute::<[[f64; 4]; 2], [__m256d; 2]>(*rows);
                // Keeps LLVM from folding the shuffles back into loads of single floats.
                asm!(
                    "/* {0} {1} */",
                    inout(ymm_reg) p,
                    inout(ymm_reg) q,
                    options(pure, nomem, nostack, preserves_flags),
                );
                let columns = [_mm256_unpacklo_pd(p, q), _mm256_unpackhi_pd(p, q)];
                *rows = transmute::<[__m256d; 2], [[f64; 4]; 2]>(columns);
            }
        }
        // SAFETY: `self` shows that the processor has AVX.
        unsafe { on_avx(rows) }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
impl Avx {
    fn interleave(self, _: &mut [[f64; 4]; 2]) {
        unreachable!("only x86-64 can make an `Avx`")
    }
}
