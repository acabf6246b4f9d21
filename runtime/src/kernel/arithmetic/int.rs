//! Fixed-width integers. The compiler derives each width, so no operation overflows.
//!
//! Inlining is forced only in optimised builds: without optimisation it would give each copy its
//! own stack slots.

use crate::Sign;
use crate::kernel::compat::{borrowing_sub, carrying_add, carrying_mul_add};

/// A two's complement integer of `L` limbs, least significant first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Int<const L: usize>(pub [u64; L]);

/// A product of more pairs of limbs than this is not inlined, to keep kernels quick to build.
const INLINE_LIMB_PRODUCTS: usize = 8;

impl<const L: usize> Int<L> {
    /// Converts an integer argument of a call.
    ///
    /// # Panics
    ///
    /// When it does not fit. Some stored kernels give a `u64` one limb, and would read it as negative.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(value: impl Into<i128>) -> Self {
        let value: i128 = value.into();
        assert!(
            L > 1 || i64::try_from(value).is_ok(),
            "this kernel is from a release of predgen that misreads a `u64` or `usize` from 2^63 up; emit it again"
        );
        Self::wrapping(value)
    }

    /// Converts `value`, and drops the limbs that do not fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn wrapping(value: i128) -> Self {
        let wide = Int([value as u64, (value >> 64) as u64]);
        Self(core::array::from_fn(|index| wide.limb(index)))
    }

    /// `a + b`, which must fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sum<const A: usize, const B: usize>(a: Int<A>, b: Int<B>) -> Self {
        let mut limbs = [0; L];
        let mut carry = false;
        for (index, limb) in limbs.iter_mut().enumerate() {
            (*limb, carry) = carrying_add(a.limb(index), b.limb(index), carry);
        }
        Self(limbs)
    }

    /// `a - b`, which must fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn difference<const A: usize, const B: usize>(a: Int<A>, b: Int<B>) -> Self {
        let mut limbs = [0; L];
        let mut borrow = false;
        for (index, limb) in limbs.iter_mut().enumerate() {
            (*limb, borrow) = borrowing_sub(a.limb(index), b.limb(index), borrow);
        }
        Self(limbs)
    }

    /// `-a`, which must fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn negation<const A: usize>(a: Int<A>) -> Self {
        Self::difference(Int([0]), a)
    }

    /// `a * b`, which must fit. `L` is at most `A + B`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn product<const A: usize, const B: usize>(a: Int<A>, b: Int<B>) -> Self {
        const { assert!(L <= A + B) };
        if A == 1 && B == 1 {
            Self::wrapping(i128::from(a.0[0] as i64) * i128::from(b.0[0] as i64))
        } else if A * B <= INLINE_LIMB_PRODUCTS {
            Self::schoolbook(&a, &b)
        } else {
            Self::schoolbook_called(&a, &b)
        }
    }

    /// How the integer compares with zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sign(self) -> Sign {
        let nonzero = self.0.iter().fold(0, |bits, limb| bits | limb) != 0;
        // SAFETY: the extension is 0 or -1, so this is -1, 0 or 1, the values of `Sign`. LLVM
        // compiles each safe spelling of it to twice the instructions.
        unsafe { core::mem::transmute::<i8, Sign>(self.extension() as i8 | i8::from(nonzero)) }
    }

    /// The operand that the sign of `test` picks, which must fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn choice<const T: usize, const A: usize, const B: usize, const C: usize>(
        test: Int<T>,
        negative: Int<A>,
        zero: Int<B>,
        positive: Int<C>,
    ) -> Self {
        let sign = test.sign();
        Self(core::array::from_fn(|index| match sign {
            Sign::Negative => negative.limb(index),
            Sign::Zero => zero.limb(index),
            Sign::Positive => positive.limb(index),
        }))
    }

    /// Whether it is negative, and the limbs of its magnitude.
    #[inline]
    pub(crate) fn sign_and_magnitude(self) -> (bool, [u64; L]) {
        // The least value has no negation in `L` limbs, but read as unsigned it comes out right.
        let flipped = Self(self.0.map(|limb| limb ^ self.extension()));
        (self.extension() != 0, Self::difference(flipped, Int([self.extension()])).0)
    }

    /// Multiplies the limbs as unsigned, and corrects for the signs. A negative `a` is read as too
    /// large by 2^(64·A), which makes the product too large by 2^(64·A)·b, and likewise for `b`.
    /// The cross term 2^(64·(A + B)) lies beyond the `L` limbs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn schoolbook<const A: usize, const B: usize>(a: &Int<A>, b: &Int<B>) -> Self {
        let mut limbs = [0; L];
        for i in 0..A {
            let mut carry = 0;
            for j in 0..B {
                if i + j < L {
                    (limbs[i + j], carry) = carrying_mul_add(a.0[i], b.0[j], carry, limbs[i + j]);
                }
            }
            if i + B < L {
                limbs[i + B] = carry;
            }
        }
        Self(limbs)
            .subtract_shifted::<A, B>(b, a.extension())
            .subtract_shifted::<B, A>(a, b.extension())
    }

    #[inline(never)]
    fn schoolbook_called<const A: usize, const B: usize>(a: &Int<A>, b: &Int<B>) -> Self {
        Self::schoolbook(a, b)
    }

    /// Subtracts the unsigned `other & mask`, moved up by `SHIFT` limbs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn subtract_shifted<const SHIFT: usize, const N: usize>(
        mut self,
        other: &Int<N>,
        mask: u64,
    ) -> Self {
        let mut borrow = false;
        for index in SHIFT..L {
            (self.0[index], borrow) =
                borrowing_sub(self.0[index], other.0[index - SHIFT] & mask, borrow);
        }
        self
    }

    /// The sign extension: all ones for a negative number, and otherwise zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn extension(&self) -> u64 {
        (self.0[L - 1] as i64 >> 63) as u64
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn limb(&self, index: usize) -> u64 {
        if index < L { self.0[index] } else { self.extension() }
    }
}
