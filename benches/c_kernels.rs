//! The C kernels against the Rust kernels of the same definitions, in one process, and what a tie
//! costs in C.
//!
//! `CC` and `CFLAGS` choose the C compiler and replace `-O3`.

#[allow(unused, reason = "this benchmark has only one call site")]
#[path = "predicates/timing.rs"]
mod timing;

use std::path::Path;
use std::process::Command;

use libloading::Library;
use predgen::Compiler;
use predgen_peers::sites::Stored;
use predgen_runtime::{Sign, predicate};
use predgen_workloads::{Figure, Workload, seeded};
use rand::RngExt;
use timing::{CALLS, Order, Pass, figure, pass, print_heading, race, ratio, times};

#[predicate]
fn orient2d(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
    det![a, 1; b, 1; c, 1]
}

#[predicate]
fn orient3d(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> Sign {
    det![a, 1; b, 1; c, 1; d, 1]
}

#[predicate]
fn incircle(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Sign {
    det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1]
}

#[predicate]
fn insphere(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3], e: [f64; 3]) -> Sign {
    det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1; e, norm2(e), 1]
}

#[predicate(perturb(wa, wb, wc, wd))]
fn power2d([a, b, c, d]: [[f64; 2]; 4], wa: f64, wb: f64, wc: f64, wd: f64) -> Sign {
    predicates::power2d(a, b, c, d, wa, wb, wc, wd)
}

#[predicate(perturb(wa, wb, wc, wd, we))]
fn power3d([a, b, c, d, e]: [[f64; 3]; 5], wa: f64, wb: f64, wc: f64, wd: f64, we: f64) -> Sign {
    predicates::power3d(a, b, c, d, e, wa, wb, wc, wd, we)
}

const LOOPS: &str = r#"
#define LOOP(name, length, ...) \
    void loop_##name(const double *x, signed char *signs, size_t calls) { \
        for (size_t i = 0; i < calls; i++, x += length) signs[i] = (signed char)name(__VA_ARGS__); \
    } \
    TIES(plain_##name, length, name(__VA_ARGS__)) \
    TIES(perturbed_##name, length, name##_perturbed(ids + 5 * (i ^ order), __VA_ARGS__))
#define TIES(name, length, call) \
    void name(const double *all, const size_t *ids, signed char *signs, size_t calls, size_t order) { \
        for (size_t i = 0; i < calls; i++) { \
            const double *x = all + length * (i ^ order); \
            signs[i ^ order] = (signed char)call; \
        } \
    }
LOOP(orient2d, 6, x, x + 2, x + 4)
LOOP(orient3d, 12, x, x + 3, x + 6, x + 9)
LOOP(incircle, 8, x, x + 2, x + 4, x + 6)
LOOP(insphere, 15, x, x + 3, x + 6, x + 9, x + 12)
LOOP(power2d, 12, x, x + 2, x + 4, x + 6, x[8], x[9], x[10], x[11])
LOOP(power3d, 20, x, x + 3, x + 6, x + 9, x + 12, x[15], x[16], x[17], x[18], x[19])
"#;

/// Emits the predicates of this very file as C, and loads them.
fn c_library() -> Result<Library, Box<dyn std::error::Error>> {
    let header =
        Compiler::new().source(file!(), include_str!("c_kernels.rs"))?.c(&Default::default())?;
    let source = Path::new(env!("CARGO_TARGET_TMPDIR")).join("c_kernels.c");
    let library = source.with_extension("so");
    std::fs::write(&source, header + LOOPS)?;
    let status = Command::new(std::env::var("CC").unwrap_or("cc".into()))
        .args(std::env::var("CFLAGS").unwrap_or("-O3".into()).split_whitespace())
        .args(["-shared", "-fPIC", "-o"])
        .args([&library, &source])
        .arg("-lm")
        .status()?;
    if !status.success() {
        return Err("the C compiler failed".into());
    }
    // SAFETY: the library is the code above, which has no initialiser of its own.
    Ok(unsafe { Library::new(library) }?)
}

fn compare<const N: usize, const K: usize>(
    library: &Library,
    (name, shape): (&str, Figure),
    rust: impl Fn(&[[f64; N]; K]) -> Sign + Copy,
) {
    type Loop = unsafe extern "C" fn(*const f64, *mut i8, usize);
    // SAFETY: `LOOPS` defines each of its functions with this signature.
    let function: Loop = *unsafe { library.get(format!("loop_{name}")) }.expect("a loop in C");
    for workload in Workload::ALL {
        let mut random = seeded(1);
        let flat: Vec<f64> =
            (0..CALLS).flat_map(|_| workload.call(shape, N, &mut random)).collect();
        let calls: &[[[f64; N]; K]] = flat.as_chunks().0.as_chunks().0;
        let c: Pass<'_> = Box::new(|signs| {
            assert_eq!(signs.len(), calls.len());
            // SAFETY: it reads N·K floats and writes one sign for each call.
            unsafe { function(flat.as_ptr(), signs.as_mut_ptr(), calls.len()) }
        });
        let rust = pass(Stored, calls, move |call| rust(call) as i8);
        let results: Vec<_> =
            race(&mut [vec![rust], vec![c]], CALLS).into_iter().flatten().collect();
        assert!(results[0].1 == results[1].1, "C and Rust disagree on {name}");
        let (rust, c) = (results[0].0, results[1].0);
        println!(
            "| {name} {} | {} | {} | {:.2} |",
            workload.name(),
            figure(rust),
            figure(c),
            c / rust
        );
    }
}

/// Times the plain call and `perturbed` in C, on the grid workload with zero weights and random ids.
fn break_ties<const N: usize, const K: usize>(
    library: &Library,
    (name, shape, weights): (&str, Figure, usize),
    rust: impl Fn([usize; K], [[f64; N]; K]) -> Sign,
) {
    type Loop = unsafe extern "C" fn(*const f64, *const usize, *mut i8, usize, usize);
    let (mut random, mut flat, mut ids, mut expected) = (seeded(1), vec![], vec![], vec![]);
    for _ in 0..CALLS {
        let x = Workload::Grid.call(shape, N, &mut random);
        let own: [usize; 5] = std::array::from_fn(|at| 5 * random.random_range(0..1 << 20) + at);
        expected.push(rust(
            std::array::from_fn(|at| own[at]),
            std::array::from_fn(|at| x.as_chunks().0[at]),
        ) as i8);
        flat.extend(x.into_iter().chain(vec![0.0; weights]));
        ids.extend(own);
    }
    assert_eq!(flat.len(), CALLS * (N * K + weights));
    let (flat, ids) = (&flat, &ids);
    let mut contenders = ["plain", "perturbed"].map(|job| {
        // SAFETY: `LOOPS` defines both with this signature.
        let function: Loop = *unsafe { library.get(format!("{job}_{name}")) }.expect("a loop in C");
        let mut order = Order::default();
        let pass: Pass<'_> = Box::new(move |signs| {
            assert_eq!(signs.len(), CALLS);
            // SAFETY: each call has its numbers, five ids and a sign. The order is below their count,
            // which is a power of two.
            unsafe {
                function(flat.as_ptr(), ids.as_ptr(), signs.as_mut_ptr(), CALLS, order.next())
            }
        });
        vec![pass]
    });
    let records = race(&mut contenders, CALLS);
    assert!(
        records[1].as_ref().is_some_and(|(_, signs)| *signs == expected),
        "C and Rust disagree on {name}"
    );
    println!("| {name} | {} | {} |", times(&records), ratio(&records[1], &records[0]));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let library = c_library()?;
    print_heading("Nanoseconds a call", &["Rust", "C", "C / Rust"]);
    compare(&library, ("orient2d", Figure::Flat), |&[a, b, c]| orient2d(a, b, c));
    compare(&library, ("orient3d", Figure::Flat), |&[a, b, c, d]| orient3d(a, b, c, d));
    compare(&library, ("incircle", Figure::Round), |&[a, b, c, d]| incircle(a, b, c, d));
    compare(&library, ("insphere", Figure::Round), |&[a, b, c, d, e]| insphere(a, b, c, d, e));

    print_heading("Ties in C: nanoseconds a call", &["plain", "perturbed", "perturbed / plain"]);
    let [flat, round] = [Figure::Flat, Figure::Round];
    break_ties(&library, ("orient2d", flat, 0), |ids, [a, b, c]| orient2d::perturbed(ids, a, b, c));
    break_ties(&library, ("orient3d", flat, 0), |ids, [a, b, c, d]| {
        orient3d::perturbed(ids, a, b, c, d)
    });
    break_ties(&library, ("incircle", round, 0), |ids, [a, b, c, d]| {
        incircle::perturbed(ids, a, b, c, d)
    });
    break_ties(&library, ("insphere", round, 0), |ids, [a, b, c, d, e]| {
        insphere::perturbed(ids, a, b, c, d, e)
    });
    break_ties(&library, ("power2d", round, 4), |ids, x| {
        power2d::perturbed(ids, x, 0.0, 0.0, 0.0, 0.0)
    });
    break_ties(&library, ("power3d", round, 5), |ids, x| {
        power3d::perturbed(ids, x, 0.0, 0.0, 0.0, 0.0, 0.0)
    });
    Ok(())
}
