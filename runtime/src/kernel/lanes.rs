//! Runs a loop on the widest vector lanes that the processor has.
//!
//! The loop is ordinary scalar code without branches. It is compiled once for each instruction
//! set, and LLVM's vectoriser turns it into lanes. Rust never fuses or reorders float operations,
//! so each lane rounds exactly as the scalar filter does.

use core::sync::atomic::{AtomicU8, Ordering};

/// A kind of vector lanes that batches can run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum InstructionSet {
    /// What the target always has, such as SSE2 on x86-64 and NEON on AArch64.
    Portable,
    /// Four lanes and the fused multiply-add, on x86-64.
    Avx2,
    /// Eight lanes, on x86-64.
    Avx512,
}

/// Read by a batch and by the interval stage, never by a filter. No sign depends on it.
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
            Self::Avx512 => x86::has_avx512(),
            #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
            Self::Avx2 | Self::Avx512 => false,
        }
    }
}

/// Runs `work` on the widest lanes up to `widest`. It must be `#[inline(always)]`, or it keeps the
/// narrow ones. The slice is a parameter so that LLVM knows that nothing else points into it.
#[inline]
pub(super) fn on_lanes<Slot, R>(
    widest: InstructionSet,
    slots: &mut [Slot],
    work: impl FnOnce(&mut [Slot]) -> R,
) -> R {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if widest >= InstructionSet::Avx512 && InstructionSet::Avx512.is_in_use() {
        // SAFETY: a set is in use only if the features that `x86` lists for it were detected.
        return unsafe { x86::with_avx512(slots, work) };
    } else if widest >= InstructionSet::Avx2 && InstructionSet::Avx2.is_in_use() {
        // SAFETY: as above.
        return unsafe { x86::with_avx2(slots, work) };
    }
    let _ = widest;
    portable(slots, work)
}

#[inline(never)]
fn portable<Slot, R>(slots: &mut [Slot], work: impl FnOnce(&mut [Slot]) -> R) -> R {
    work(slots)
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    cpufeatures::new!(detect_avx2, "avx2", "fma");
    cpufeatures::new!(detect_avx512, "avx512f", "avx512dq", "avx512bw", "avx512vl");

    pub(super) use detect_avx2::get as has_avx2;
    pub(super) use detect_avx512::get as has_avx512;

    #[target_feature(enable = "avx2")]
    pub(super) fn with_avx2<Slot, R>(slots: &mut [Slot], work: impl FnOnce(&mut [Slot]) -> R) -> R {
        work(slots)
    }

    #[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl")]
    pub(super) fn with_avx512<Slot, R>(
        slots: &mut [Slot],
        work: impl FnOnce(&mut [Slot]) -> R,
    ) -> R {
        work(slots)
    }
}
