//! Detects which vector instructions the processor has.

use core::sync::atomic::{AtomicU8, Ordering};

/// A kind of vector lanes that batches can run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum InstructionSet {
    /// What the target always has, such as SSE2 on x86-64 and NEON on AArch64.
    Portable,
    /// Four lanes and the fused multiply-add, on x86-64.
    Avx2,
    /// Eight lanes, on x86-64, from Rust 1.89 on.
    Avx512,
}

/// The widest set that batches and the double-double stages may use. No result depends on it.
static LIMIT: AtomicU8 = AtomicU8::new(u8::MAX);

impl InstructionSet {
    /// Every kind, narrowest first.
    pub const ALL: &'static [Self] = &[Self::Portable, Self::Avx2, Self::Avx512];

    /// What batches use now: the widest that the processor has, within the limit.
    #[must_use]
    pub fn current() -> Self {
        Self::ALL.iter().rfind(|set| set.is_in_use()).copied().unwrap_or(Self::Portable)
    }

    /// Keeps this process at or below `widest`, to test or to time the narrower
    /// code, or to spare a processor that slows down under wide lanes.
    pub fn limit_to(widest: Self) {
        LIMIT.store(widest as u8, Ordering::Relaxed);
    }

    /// Whether the processor has this set, and the limit allows it.
    #[inline]
    pub(super) fn is_in_use(self) -> bool {
        self as u8 <= LIMIT.load(Ordering::Relaxed) && self.is_supported()
    }

    #[inline]
    fn is_supported(self) -> bool {
        match self {
            Self::Portable => true,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2 => x86::has_avx2(),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx512 => cfg!(has_avx512) && x86::has_avx512(),
            #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
            Self::Avx2 | Self::Avx512 => false,
        }
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    cpufeatures::new!(detect_avx2, "avx2", "fma");
    cpufeatures::new!(detect_avx512, "fma", "avx512f", "avx512dq", "avx512bw", "avx512vl");

    pub(super) use detect_avx2::get as has_avx2;
    pub(super) use detect_avx512::get as has_avx512;
}
