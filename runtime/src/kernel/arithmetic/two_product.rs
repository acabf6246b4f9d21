//! The two-product: the rounding error of a product, by a fused multiply-add where there is one.

/// A way to recover the rounding error of a product. Generated code calls it `Products`.
pub trait TwoProduct: Copy {
    /// `a·b - fl(a·b)` to within 2⁻⁸⁹⁰. After an overflow it is not finite.
    fn error(self, a: f64, b: f64) -> f64;

    /// `a·b + c`, rounded once or twice.
    #[inline(always)]
    fn mul_add(self, a: f64, b: f64, c: f64) -> f64 {
        a * b + c
    }
}

/// Dekker's product, in plain arithmetic. A library's `mul_add` may round twice, so it is not used.
#[derive(Clone, Copy, Debug)]
pub struct Split;

impl TwoProduct for Split {
    #[inline(always)]
    fn error(self, a: f64, b: f64) -> f64 {
        predgen_exact::floats::product_error(a, b)
    }
}

/// Loads coordinates that were only just stored one at a time. A load that spans two stores would
/// wait for both to reach the cache, which costs as much as a stage.
#[inline(always)]
pub(crate) fn load_singly<T: Copy, const K: usize>(x: &[T; K]) -> [T; K] {
    let mut copy = *x;
    for index in 0..K {
        // SAFETY: a reference is valid for reads, and `T` is `Copy`.
        copy[index] = unsafe { core::ptr::read_volatile(&raw const x[index]) };
    }
    copy
}

/// Runs a stage with the fastest two-product that the processor has. `split` and `fused` are two
/// instances of the same `#[inline(always)]` function.
#[inline(always)]
pub fn with_best_products<X, R>(
    x: &X,
    split: impl Fn(&X, Split) -> R,
    fused: impl Fn(&X, Fastest) -> R,
) -> R {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if crate::InstructionSet::Avx2.is_in_use() {
        // SAFETY: that set is in use only where AVX2 and FMA were detected.
        return unsafe { x86::run_fused(x, fused) };
    }
    let _ = fused;
    run_split(x, split)
}

#[inline(never)]
fn run_split<X, R>(x: &X, stage: impl Fn(&X, Split) -> R) -> R {
    stage(x, Split)
}

/// Calls [`with_best_products`] for a stage whose coordinates the caller has only just stored.
#[inline(always)]
pub fn on_coordinates<T: Copy, R, const K: usize>(
    x: &[T; K],
    split: impl Fn(&[T; K], Split) -> R,
    fused: impl Fn(&[T; K], Fastest) -> R,
) -> R {
    with_best_products(
        x,
        #[inline(always)]
        |x, products| split(&load_singly(x), products),
        #[inline(always)]
        |x, products| fused(&load_singly(x), products),
    )
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
type Fastest = Fused;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
type Fastest = Split;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use x86::Fused;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    use core::arch::x86_64::{_mm_cvtsd_f64, _mm_fmadd_sd, _mm_fmsub_sd, _mm_set_sd};

    use super::TwoProduct;

    /// The fused instruction. A value of this type shows that the processor has it.
    #[derive(Clone, Copy, Debug)]
    pub struct Fused(());

    impl Fused {
        /// # Safety
        ///
        /// The processor must have FMA.
        #[inline(always)]
        pub unsafe fn new() -> Self {
            Self(())
        }
    }

    impl TwoProduct for Fused {
        /// The exact error is a float unless it underflows, so the one rounding does not change it.
        #[inline(always)]
        fn error(self, a: f64, b: f64) -> f64 {
            // SAFETY: a `Fused` is made only where the processor has FMA.
            unsafe { _mm_cvtsd_f64(_mm_fmsub_sd(_mm_set_sd(a), _mm_set_sd(b), _mm_set_sd(a * b))) }
        }

        #[inline(always)]
        fn mul_add(self, a: f64, b: f64, c: f64) -> f64 {
            // SAFETY: a `Fused` is made only where the processor has FMA.
            unsafe { _mm_cvtsd_f64(_mm_fmadd_sd(_mm_set_sd(a), _mm_set_sd(b), _mm_set_sd(c))) }
        }
    }

    #[target_feature(enable = "avx2,fma")]
    pub(super) unsafe fn run_fused<X, R>(x: &X, stage: impl Fn(&X, Fused) -> R) -> R {
        // SAFETY: the caller has detected FMA.
        stage(x, unsafe { Fused::new() })
    }
}
