//! The C kernels against the Rust kernels of the same definitions, in one process.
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
use timing::{CALLS, Pass, figure, pass, print_heading, race};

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

const LOOPS: &str = r#"
#define LOOP(name, length, ...) \
    void loop_##name(const double *x, signed char *signs, size_t calls) { \
        for (size_t i = 0; i < calls; i++, x += length) signs[i] = (signed char)name(__VA_ARGS__); \
    }
LOOP(orient2d, 6, x, x + 2, x + 4)
LOOP(orient3d, 12, x, x + 3, x + 6, x + 9)
LOOP(incircle, 8, x, x + 2, x + 4, x + 6)
LOOP(insphere, 15, x, x + 3, x + 6, x + 9, x + 12)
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

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let library = c_library()?;
    print_heading("Nanoseconds a call", &["Rust", "C", "C / Rust"]);
    compare(&library, ("orient2d", Figure::Flat), |&[a, b, c]| orient2d(a, b, c));
    compare(&library, ("orient3d", Figure::Flat), |&[a, b, c, d]| orient3d(a, b, c, d));
    compare(&library, ("incircle", Figure::Round), |&[a, b, c, d]| incircle(a, b, c, d));
    compare(&library, ("insphere", Figure::Round), |&[a, b, c, d, e]| insphere(a, b, c, d, e));
    Ok(())
}
