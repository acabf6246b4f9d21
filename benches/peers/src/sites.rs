//! The call sites: the loops that are timed. `predicates/sites.h` has the same in C++.

use std::hint::black_box;

/// What a contender returns.
pub trait Answer: Copy {
    /// What a caller keeps of it.
    type Kept: Copy + Default;
    /// Its form in the array of results.
    fn kept(self) -> Self::Kept;
    /// Hands the least that a caller might use of it to an opaque reader.
    fn consume(self);
}

/// An answer that is read for its sign: -1, 0 or 1, or a float.
pub trait Signed: Answer<Kept = i8> {
    /// Whether it is above zero.
    fn is_positive(self) -> bool;
}

macro_rules! signed {
    ($type:ty, |$value:ident| $sign:expr) => {
        impl Answer for $type {
            type Kept = i8;

            #[inline(always)]
            fn kept(self) -> i8 {
                let $value = self;
                $sign
            }

            #[inline(always)]
            fn consume(self) {
                black_box(Signed::is_positive(self));
            }
        }

        impl Signed for $type {
            #[inline(always)]
            fn is_positive(self) -> bool {
                self > <$type>::default()
            }
        }
    };
}

signed!(i8, |sign| sign);
signed!(f64, |value| i8::from(value > 0.0) - i8::from(value < 0.0));

/// Floats that are wanted for their values, such as the coordinates of a point.
impl<const N: usize> Answer for [f64; N]
where
    Self: Default,
{
    type Kept = Self;

    #[inline(always)]
    fn kept(self) -> Self {
        self
    }

    #[inline(always)]
    fn consume(self) {
        black_box(self);
    }
}

/// A loop that names its contender once, so that the compiler may inline it as an only call.
pub trait Site<A: Answer> {
    /// Makes as many calls as `results` is long. Loops that branch scramble the order with `mask`.
    fn run<'a, Call>(
        calls: &'a [Call],
        results: &mut [A::Kept],
        mask: usize,
        answer: impl Fn(&'a Call) -> A,
    );
}

/// Independent calls, whose answers are stored.
pub struct Stored;

/// Independent calls, of whose signs only `> 0` is asked. Nothing is stored.
pub struct Tested;

/// As [`Stored`], but a branch on the sign decides which call comes next, as in a walk.
pub struct StoredBranch;

/// As [`StoredBranch`], but the branch is the only use of the sign.
pub struct TestedBranch;

macro_rules! site {
    ($site:ident: $bound:ident, |$calls:ident, $results:ident, $mask:pat_param, $answer:ident| $body:block) => {
        impl<A: $bound> Site<A> for $site {
            #[inline(never)]
            fn run<'a, Call>(
                $calls: &'a [Call],
                $results: &mut [A::Kept],
                $mask: usize,
                $answer: impl Fn(&'a Call) -> A,
            ) $body
        }
    };
}

site!(Stored: Answer, |calls, results, _, answer| {
    for (call, slot) in calls.iter().zip(results) {
        *slot = answer(call).kept();
        // Without this, plain floats would be vectorised across calls, and not be scalar code.
        black_box(());
    }
});

site!(Tested: Answer, |calls, results, _, answer| {
    for call in &calls[..results.len()] {
        answer(call).consume();
    }
});

site!(StoredBranch: Signed, |calls, results, mut mask, answer| {
    for (index, slot) in results.iter_mut().enumerate() {
        let sign = answer(&calls[index ^ mask]).kept();
        *slot = sign;
        if sign > 0 {
            // Keeps this a branch for every contender.
            black_box(());
            mask ^= 1;
        }
    }
});

site!(TestedBranch: Signed, |calls, results, mut mask, answer| {
    for index in 0..results.len() {
        if answer(&calls[index ^ mask]).is_positive() {
            black_box(());
            mask ^= 1;
        }
    }
});
