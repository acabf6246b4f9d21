//! Runs a loop on the widest vector lanes that the processor has.
//!
//! The loop is ordinary scalar code without branches. It is compiled once for each instruction
//! set, and LLVM's vectoriser turns it into lanes. Rust never fuses or reorders float operations
//! by itself, so each lane rounds exactly as the scalar filter does.

use super::transpose::Avx;
use crate::kernel::arithmetic::two_product::{Split, TwoProduct};
use crate::kernel::instruction_set::InstructionSet;

/// The most calls that a filter takes at a time, which is the length of its scratch arrays.
pub const RUN: usize = 128;

/// What the chosen instruction set offers to a loop.
pub struct Lanes<'s, P> {
    pub products: P,
    pub avx: Option<Avx>,
    /// Holds the filter's values until they are packed into signs. AVX-512 uses its masks instead.
    pub scratch: Option<&'s mut [f64; RUN]>,
}

/// A loop that fills slots, and tells whether it decided them all.
pub trait Loop<Slot> {
    /// Runs the loop. It must be `#[inline(always)]`, or it is not compiled for the wider lanes.
    fn run(self, slots: &mut [Slot], lanes: &mut Lanes<'_, impl TwoProduct>) -> bool;
}

/// Runs `work` on the widest lanes up to `widest`. The slice is a parameter so that LLVM knows that
/// nothing else points into it.
#[inline]
pub fn on_lanes<Slot>(widest: InstructionSet, slots: &mut [Slot], work: impl Loop<Slot>) -> bool {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", has_avx512))]
    if widest >= InstructionSet::Avx512 && InstructionSet::Avx512.is_in_use() {
        // SAFETY: a set is in use only if the features that its function enables were detected.
        return unsafe { x86::with_avx512(slots, work) };
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if widest >= InstructionSet::Avx2 && InstructionSet::Avx2.is_in_use() {
        // SAFETY: a set is in use only if the features that its function enables were detected.
        return unsafe { x86::with_avx2(slots, work) };
    }
    let _ = widest;
    portable(slots, work)
}

#[inline(never)]
fn portable<Slot>(slots: &mut [Slot], work: impl Loop<Slot>) -> bool {
    work.run(
        slots,
        &mut Lanes {
            products: Split,
            avx: None,
            scratch: cfg!(target_arch = "x86_64").then_some(&mut [0.0; RUN]),
        },
    )
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    use super::{Avx, Lanes, Loop, RUN};
    use crate::kernel::arithmetic::two_product::Fused;

    /// Aligns the caller's stack frame to 64 bytes. Otherwise a spilled vector may lie across two
    /// pages, which makes some runs of a program take half as long again.
    #[inline(always)]
    fn align_the_frame() {
        #[repr(align(64))]
        struct Aligned(#[allow(dead_code)] u8);
        core::hint::black_box(&mut Aligned(0));
    }

    #[target_feature(enable = "avx2,fma")]
    pub(super) unsafe fn with_avx2<Slot>(slots: &mut [Slot], work: impl Loop<Slot>) -> bool {
        // SAFETY: the caller has detected FMA, and a set that includes AVX.
        let (products, avx) = unsafe { (Fused::new(), Some(Avx::new())) };
        align_the_frame();
        work.run(slots, &mut Lanes { products, avx, scratch: Some(&mut [0.0; RUN]) })
    }

    #[cfg(has_avx512)]
    #[target_feature(enable = "fma,avx512f,avx512dq,avx512bw,avx512vl")]
    pub(super) unsafe fn with_avx512<Slot>(slots: &mut [Slot], work: impl Loop<Slot>) -> bool {
        // SAFETY: the caller has detected FMA, and a set that includes AVX.
        let (products, avx) = unsafe { (Fused::new(), Some(Avx::new())) };
        align_the_frame();
        work.run(slots, &mut Lanes { products, avx, scratch: None })
    }
}
