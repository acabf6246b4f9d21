//! Interleaved timing, and the loops that are timed.

use std::hint::black_box;
use std::time::Instant;

/// The calls in one pass.
pub const CALLS: usize = 8192;
const PASSES: usize = 25;

/// One pass, which writes a sign for each call.
pub type Pass<'a> = Box<dyn FnMut(&mut [i8]) + 'a>;

/// The nanoseconds for each call of each contender, and the signs that it wrote. Contenders take
/// turns, so that all meet the same noise, and each keeps its best pass.
pub fn race(contenders: &mut [Option<Pass<'_>>], calls: usize) -> Vec<Option<(f64, Vec<i8>)>> {
    let mut results: Vec<_> = contenders
        .iter()
        .map(|pass| pass.as_ref().map(|_| (f64::INFINITY, vec![0; calls])))
        .collect();
    for _ in 0..PASSES {
        for (pass, (best, signs)) in
            contenders.iter_mut().flatten().zip(results.iter_mut().flatten())
        {
            let start = Instant::now();
            pass(black_box(signs));
            *best = best.min(start.elapsed().as_secs_f64() * 1e9 / calls as f64);
        }
    }
    results
}

/// The times of a [`race`] over [`CALLS`] calls in which all contenders must give the same signs.
pub fn agreeing_times(contenders: &mut [Option<Pass<'_>>]) -> Vec<Option<f64>> {
    let results = race(contenders, CALLS);
    let signs: Vec<_> = results.iter().flatten().map(|(_, signs)| signs).collect();
    assert!(signs.windows(2).all(|pair| pair[0] == pair[1]), "the contenders disagree on a sign");
    results.iter().map(|result| result.as_ref().map(|(time, _)| *time)).collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Independent calls, whose signs are stored.
    Throughput,
    /// A branch on the sign decides which call comes next, as in a walk.
    Latency,
}

/// A pass of `sign` over `calls`, of which there are [`CALLS`].
pub fn pass<'a, Call>(
    mode: Mode,
    calls: &'a [Call],
    sign: impl Fn(&'a Call) -> i8 + Copy + 'a,
) -> Option<Pass<'a>> {
    Some(match mode {
        Mode::Throughput => Box::new(move |signs| independent(calls, signs, sign)),
        Mode::Latency => {
            let mut order = Order::default();
            Box::new(move |signs| dependent(calls, signs, order.next(), sign))
        }
    })
}

#[inline(never)]
fn independent<'a, Call>(calls: &'a [Call], signs: &mut [i8], sign: impl Fn(&'a Call) -> i8) {
    for (call, slot) in calls.iter().zip(signs) {
        *slot = sign(call);
        // Without this, plain floats would be vectorised across calls, and not be scalar code.
        black_box(());
    }
}

#[inline(never)]
fn dependent<'a, Call>(
    calls: &'a [Call],
    signs: &mut [i8],
    mut mask: usize,
    sign: impl Fn(&'a Call) -> i8,
) {
    for (index, slot) in signs.iter_mut().enumerate() {
        let sign = sign(&calls[index ^ mask]);
        *slot = sign;
        if sign > 0 {
            // Keeps this a branch for every contender.
            black_box(());
            mask ^= 1;
        }
    }
}

/// A new order of the calls for each pass, the same for every contender. A branch predictor would
/// learn one order by heart.
#[derive(Default)]
pub struct Order(usize);

impl Order {
    /// The mask with which the next pass scrambles its indices.
    pub fn next(&mut self) -> usize {
        self.0 = (self.0 + 2654) % CALLS;
        self.0
    }
}

/// The sign of a peer's float result.
#[inline(always)]
pub fn sign_of(value: f64) -> i8 {
    i8::from(value > 0.0) - i8::from(value < 0.0)
}

pub fn print_heading(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| | {} |\n|---|{}", columns.join(" | "), "---:|".repeat(columns.len()));
}

/// A time to three figures.
pub fn figure(nanoseconds: f64) -> String {
    let decimals = usize::from(nanoseconds < 100.0) + usize::from(nanoseconds < 10.0);
    format!("{nanoseconds:.decimals$}")
}
