//! Interleaved timing, at the call site that suits each contender.

use std::hint::black_box;
use std::time::{Duration, Instant};

use predgen_peers::sites::{Answer, Site};

/// The calls in one pass.
pub const CALLS: usize = 8192;
const TURNS: usize = 15;
/// A turn repeats its pass for this long. Peers that branch on the sign are fast only once the
/// predictor has learned the calls, and the other contenders' turns make it forget them.
const TURN: Duration = Duration::from_millis(2);
/// A contender that needs more nanoseconds a call than this takes only every seventh turn.
const SLOW: f64 = 6000.0;

/// One pass over the calls, with room for a result of each: a sign, or floats as `[f64; N]`.
pub type Pass<'a, T = i8> = Box<dyn FnMut(&mut [T]) + 'a>;

/// A pass for each call site, or none for a peer that is not installed. At least one pass writes
/// the results, and the others write the same or nothing.
pub type Contender<'a, T = i8> = Vec<Pass<'a, T>>;

/// A contender's nanoseconds for each call and the results of its first passes, if it ran.
pub type Record<T> = Option<(f64, Vec<T>)>;

/// Contenders take turns, so that all meet the same noise, and each keeps its best pass at any site.
pub fn race<T: Copy + Default>(
    contenders: &mut [Contender<'_, T>],
    calls: usize,
) -> Vec<Record<T>> {
    let mut scratch = vec![T::default(); calls];
    let first_passes = |passes: &mut Contender<'_, T>| {
        let mut results = scratch.clone();
        passes.iter_mut().for_each(|pass| pass(&mut results));
        (!passes.is_empty()).then_some((f64::INFINITY, results))
    };
    let mut records: Vec<_> = contenders.iter_mut().map(first_passes).collect();
    for turn in 0..TURNS {
        for (passes, record) in contenders.iter_mut().zip(&mut records) {
            let Some((best, _)) = record else { continue };
            if turn % 7 != 0 && *best > SLOW {
                continue;
            }
            for pass in passes {
                *best =
                    best.min(best_of_turn(pass, &mut scratch).as_secs_f64() * 1e9 / calls as f64);
            }
        }
    }
    records
}

fn best_of_turn<T>(pass: &mut Pass<'_, T>, results: &mut [T]) -> Duration {
    let (turn, mut best) = (Instant::now(), Duration::MAX);
    loop {
        let start = Instant::now();
        pass(black_box(results));
        best = best.min(start.elapsed());
        if turn.elapsed() >= TURN {
            return best;
        }
    }
}

/// The times of a [`race`] over [`CALLS`] calls in which all contenders must give the same results.
pub fn agreeing_times<T: Copy + Default + PartialEq>(
    contenders: &mut [Contender<'_, T>],
) -> Vec<Option<f64>> {
    let records = race(contenders, CALLS);
    let results: Vec<_> = records.iter().flatten().map(|(_, results)| results).collect();
    assert!(results.windows(2).all(|pair| pair[0] == pair[1]), "the contenders disagree");
    records.iter().map(|record| record.as_ref().map(|(time, _)| *time)).collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Independent calls.
    Throughput,
    /// A branch on the sign decides which call comes next, as in a walk.
    Latency,
}

/// The [`Contender`] that gives an [`Answer`] for each of [`CALLS`] calls, in a [`Mode`] or else for
/// throughput. A macro, so that each site has a closure of its own and is its sole caller.
macro_rules! contender {
    ($calls:expr, $answer:expr) => {
        $crate::timing::contender!(@[Stored, Tested] $calls, $answer)
    };
    ($mode:expr, $calls:expr, $answer:expr) => {
        match $mode {
            $crate::timing::Mode::Throughput => $crate::timing::contender!($calls, $answer),
            $crate::timing::Mode::Latency => {
                $crate::timing::contender!(@[StoredBranch, TestedBranch] $calls, $answer)
            }
        }
    };
    (@[$($site:ident),+] $calls:expr, $answer:expr) => {
        vec![$($crate::timing::pass(predgen_peers::sites::$site, $calls, $answer)),+]
    };
}
pub(crate) use contender;

/// A pass of `answer` over `calls` at one site.
pub fn pass<'a, S: Site<A>, Call, A: Answer>(
    _: S,
    calls: &'a [Call],
    answer: impl Fn(&'a Call) -> A + Copy + 'a,
) -> Pass<'a, A::Kept> {
    let mut order = Order::default();
    Box::new(move |results| S::run(calls, results, order.next(), answer))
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

pub fn print_heading(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| | {} |\n|---|{}", columns.join(" | "), "---:|".repeat(columns.len()));
}

/// A cell for each time, with a dash for a contender that did not run.
pub fn times<T>(records: &[Record<T>]) -> String {
    let cell = |record: &Record<T>| record.as_ref().map_or("-".into(), |(time, _)| figure(*time));
    records.iter().map(cell).collect::<Vec<_>>().join(" | ")
}

/// The cell for one contender's time over another's.
pub fn ratio<T>(above: &Record<T>, below: &Record<T>) -> String {
    let both = above.as_ref().zip(below.as_ref());
    both.map_or("-".into(), |((above, _), (below, _))| format!("{}×", figure(above / below)))
}

/// A time to three figures.
pub fn figure(nanoseconds: f64) -> String {
    let decimals = usize::from(nanoseconds < 100.0) + usize::from(nanoseconds < 10.0);
    format!("{nanoseconds:.decimals$}")
}
