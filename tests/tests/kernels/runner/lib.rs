//! Answers calls of emitted Rust kernels, in the words that C kernels answer with. It leaves memory
//! and streams to C, so that only `core` and `alloc` must be built for the target.

#![no_std]

extern crate alloc;

use core::alloc::{GlobalAlloc, Layout};

use predgen_runtime::{Error, ErrorKind, Sign};

// The kernels, and `JOBS`, which calls them.
include!("jobs.rs");

unsafe extern "C" {
    safe fn say(word: u64);
    fn complain(text: *const u8, length: usize);
    safe fn allocate(alignment: usize, size: usize) -> *mut u8;
    fn release(block: *mut u8);
    safe fn abort() -> !;
}

#[unsafe(no_mangle)]
unsafe extern "C" fn answer(job: usize, numbers: *const f64, count: usize) {
    // SAFETY: `main` has read so many numbers.
    JOBS[job](unsafe { core::slice::from_raw_parts(numbers, count) });
}

fn point<const N: usize>(x: &[f64]) -> [f64; N] {
    core::array::from_fn(|axis| x[axis])
}

trait Answer {
    /// How many numbers it holds.
    const LENGTH: usize = 1;

    fn say(self);
}

macro_rules! numbers {
    ($($t:ty: |$value:ident| $word:expr;)+) => {$(
        impl Answer for $t {
            fn say(self) {
                let $value = self;
                say($word.into());
            }
        }
    )+};
}

numbers! {
    f64: |value| value.to_bits();
    f32: |value| value.to_bits();
    i64: |value| value as u64;
    i32: |value| value as u32;
    bool: |value| value;
    Sign: |value| value as i8 as u32;
}

impl<T: Answer, const N: usize> Answer for [T; N] {
    const LENGTH: usize = N * T::LENGTH;

    fn say(self) {
        self.into_iter().for_each(T::say);
    }
}

fn say_error(error: Error) {
    say(match error.kind() {
        ErrorKind::NonFinite { .. } => 2,
        ErrorKind::ZeroDenominator => 3,
        ErrorKind::NegativeRadicand => 5,
        ErrorKind::IntegerOutOfRange => 6,
        _ => panic!("{error}"),
    });
}

/// Whether there was a sign.
fn say_sign(sign: Result<impl Answer, Error>) -> bool {
    sign.map(Answer::say).map_err(say_error).is_ok()
}

/// In place of the results of an error stand the bytes that C would have left untouched.
fn say_value<T: Answer>(value: Result<T, Error>) {
    match value {
        Ok(value) => {
            say(0);
            value.say();
        }
        Err(error) => {
            say_error(error);
            let untouched =
                u64::from_ne_bytes([UNTOUCHED; 8]) >> (64 - 8 * size_of::<T>() / T::LENGTH);
            (0..T::LENGTH).for_each(|_| say(untouched));
        }
    }
}

struct Libc;

// SAFETY: these functions of C keep the same contract.
unsafe impl GlobalAlloc for Libc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        allocate(layout.align(), layout.pad_to_align().size())
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        // SAFETY: the block came from `alloc`.
        unsafe { release(block) }
    }
}

#[global_allocator]
static ALLOCATOR: Libc = Libc;

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    let message = alloc::format!("{info}\n");
    // SAFETY: the message has so many bytes.
    unsafe { complain(message.as_ptr(), message.len()) };
    abort()
}
