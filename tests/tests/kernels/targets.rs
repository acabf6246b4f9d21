//! Kernels on other processors and systems, against the oracle on this one. `.ci/targets` runs these tests.

use std::fs::{create_dir_all, read_to_string};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use predgen::{Compiler, write_if_changed};
use predgen_tests::workspace;

use crate::c::by_default;
use crate::c_expected::{Expectations, UNTOUCHED};
use crate::c_program::{Program, dispatcher, header};
use crate::c_suite::Suite;
use crate::target_jobs::{Job, jobs, ties};

struct Machine {
    /// What runs its programs.
    launcher: &'static [&'static str],
    rust_target: &'static str,
    /// A C compiler, and the flags that choose this machine.
    compiler: &'static str,
}

const AARCH64: Machine = Machine {
    launcher: &["qemu-aarch64"],
    rust_target: "aarch64-unknown-linux-gnu",
    compiler: "aarch64-linux-gnu-gcc -static",
};

const WASM32: Machine = Machine {
    launcher: &[
        "node",
        "--no-warnings",
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/kernels/runner/wasi.mjs"),
    ],
    rust_target: "wasm32-unknown-unknown",
    // The stack has its default size. One that comes first traps when it overflows.
    compiler: "clang --target=wasm32-wasi -Wl,--stack-first",
};

const WINDOWS: Machine = Machine {
    launcher: &["wine"],
    rust_target: "x86_64-pc-windows-gnu",
    compiler: concat!(
        "x86_64-w64-mingw32-gcc ",
        env!("CARGO_MANIFEST_DIR"),
        "/tests/kernels/runner/binary_streams.c"
    ),
};

/// Every case, or the few that the flags of C compilers are tested with.
static EXPECTED: LazyLock<&Expectations> =
    LazyLock::new(|| match std::env::var_os("PREDGEN_QUICK") {
        Some(_) => &crate::c_flags::EXPECTED,
        None => &crate::c::EXPECTED,
    });

static JOBS: LazyLock<Vec<Job>> =
    LazyLock::new(|| EXPECTED.0.iter().flat_map(|(case, calls)| jobs(case, calls)).collect());

impl Machine {
    fn build(&self, flags: &str, source: &str) -> Program {
        let program = Program::build(&format!("{} {flags}", self.compiler), source);
        program.unwrap_or_else(|messages| panic!("{messages}")).under(self.launcher)
    }

    fn check_c(&self, flags: &str) {
        let how = format!("{} {flags}", self.compiler);
        let suite = Suite::new(&EXPECTED, by_default);
        suite.check(&self.build(&format!("{flags} -DBATCHES"), &suite.source), &how);
        let calls: usize = EXPECTED.0.iter().map(|(_, calls)| calls.len()).sum();
        report(&how, calls + self.check_ties_in_c(flags));
    }

    /// Returns the number of calls.
    fn check_ties_in_c(&self, flags: &str) -> usize {
        let (mut definitions, mut branches, mut calls) = (String::new(), Vec::new(), Vec::new());
        for (case, _) in &EXPECTED.0 {
            let Some(ties) = ties(case) else { continue };
            let (points, dimension) = (0..case.points, case.shape[0]);
            let first_id = case.points * dimension;
            let ids: String =
                points.clone().map(|at| format!("(size_t)x[{}],", first_id + at)).collect();
            let arguments: String = points.map(|at| format!(", x + {}", at * dimension)).collect();
            let call = format!("({}_perturbed((size_t[]){{{ids}}}{arguments}))", case.name);
            definitions += &case.definition(case.name, "");
            calls.extend(ties.into_iter().map(|(x, words)| (branches.len() as u8, x, words[0])));
            branches.push((first_id + case.points, vec![call]));
        }
        let program =
            self.build(flags, &dispatcher(&header(&definitions, ""), "double", &branches));
        let records = calls.iter().flat_map(|(branch, x, _)| {
            [*branch].into_iter().chain(x.iter().flat_map(|x| x.to_le_bytes()))
        });
        let signs = program.run(&records.collect::<Vec<_>>());
        assert!(signs.len() == calls.len() && !calls.is_empty());
        for (sign, (_, x, word)) in signs.into_iter().zip(&calls) {
            let is_right = word.admits((sign as i8 as u32).into(), false);
            assert!(is_right, "{}: the tie {x:?} is not {word:x?}", self.compiler);
        }
        calls.len()
    }

    fn check_rust(&self) {
        let target = self.rust_target;
        let flags = format!("-Wl,--undefined=answer {}", library(target).display());
        let program = self.build(&flags, include_str!("runner/main.c"));
        for (index, Job { name, calls, .. }) in JOBS.iter().enumerate() {
            assert!(!calls.is_empty(), "{name} has no calls");
            let records = calls.iter().flat_map(|(x, _)| {
                [index as u64, x.len() as u64].into_iter().chain(x.iter().map(|x| x.to_bits()))
            });
            let output = program.run(&records.flat_map(u64::to_le_bytes).collect::<Vec<_>>());
            let mut answers = output.as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes));
            for (x, words) in calls {
                for (at, word) in words.iter().enumerate() {
                    let answer = answers.next().expect("an answer");
                    assert!(
                        word.admits(answer, false),
                        "{target}: word {at} of {name} at {x:?} is {answer:#x}, not {word:x?}"
                    );
                }
            }
            assert_eq!(answers.next(), None);
        }
        report(target, JOBS.iter().map(|job| job.calls.len()).sum());
    }
}

fn report(route: &str, calls: usize) {
    assert!(calls > 0, "{route} ran nothing");
    println!("{route}: {calls} calls of {} definitions are right", EXPECTED.0.len());
}

fn rustc() -> String {
    std::env::var("PREDGEN_RUSTC").expect("a rustc with the source of its library")
}

/// Runs a command that must succeed, and returns what it prints.
fn run(command: &mut Command) -> String {
    let output = command.envs([("RUSTC", &*rustc()), ("RUSTC_BOOTSTRAP", "1")]).output().unwrap();
    let [printed, messages] = [&output.stdout, &output.stderr].map(|x| String::from_utf8_lossy(x));
    assert!(output.status.success(), "{printed}{messages}");
    printed.into()
}

/// Builds the runner, with a kernel for every case, as a static library.
fn library(target: &str) -> PathBuf {
    let definitions: String =
        EXPECTED.0.iter().map(|(case, _)| case.definition(case.name, "")).collect();
    let kernels = Compiler::new().source("cases.pred", definitions).unwrap();
    let statements: String =
        JOBS.iter().map(|job| format!("|x| {{ {} }},\n", job.statement)).collect();
    let jobs = format!(
        "{}\nconst UNTOUCHED: u8 = {UNTOUCHED};\nconst JOBS: &[fn(&[f64])] = &[{statements}];\n",
        kernels.rust(&Default::default()).unwrap()
    );
    let manifest = format!(
        "package = {{ name = 'runner', edition = '2024' }}
         lib = {{ path = 'lib.rs', crate-type = ['staticlib'] }}
         dependencies.predgen-runtime = {{ path = '{}', default-features = false, features = ['classic'] }}
         profile.release.panic = 'abort'
         [workspace]",
        workspace().join("runtime").display()
    );
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("runners").join(target);
    for (name, text) in [
        ("Cargo.toml", &*manifest),
        ("Cargo.lock", &read_to_string(workspace().join("Cargo.lock")).unwrap()),
        ("lib.rs", include_str!("runner/lib.rs")),
        ("jobs.rs", &jobs),
    ] {
        write_if_changed(folder.join(name), text).unwrap();
    }
    run(Command::new(env!("CARGO"))
        .args(["build", "--release", "-Zbuild-std=core,alloc", "--target", target])
        .args(["--target-dir", "target"])
        .current_dir(&folder));
    folder.join("target").join(target).join("release/librunner.a")
}

/// Here gcc fuses products with sums unless it is told not to.
#[test]
#[ignore = "needs .ci/targets"]
fn c_aarch64() {
    AARCH64.check_c("-O2");
}

/// For clang the header has other comparisons, quotients and roots.
#[test]
#[ignore = "needs .ci/targets"]
fn clang_aarch64() {
    Machine { compiler: "clang --target=aarch64-linux-gnu -static", ..AARCH64 }.check_c("-O2");
}

#[test]
#[ignore = "needs .ci/targets"]
fn c_wasm32() {
    WASM32.check_c("-O2");
}

/// MinGW's library rounds `fma` and `sqrt` twice. All but the first of these flags make the compiler
/// call it for one of them.
#[test]
#[ignore = "needs .ci/targets"]
fn c_windows() {
    for flags in ["-O2", "-O0 -mfma", "-O2 -mfma -fno-builtin", "-O0 -DPREDGEN_PORTABLE"] {
        WINDOWS.check_c(flags);
    }
}

#[test]
#[ignore = "needs .ci/targets"]
fn rust_windows() {
    WINDOWS.check_rust();
}

/// The compiler's own unit tests, which hold its bounds and constants to the same values as here.
#[test]
#[ignore = "needs .ci/targets"]
fn rust_compiler_windows() {
    let target = WINDOWS.rust_target;
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("compiler");
    create_dir_all(&folder).unwrap();
    // Every program for this target starts with these objects, and `-Zbuild-std` does not make them.
    let sysroot = run(Command::new(rustc()).args(["--print", "sysroot"]));
    let sources = Path::new(sysroot.trim()).join("lib/rustlib/src/rust/library/rtstartup");
    for name in ["rsbegin.rs", "rsend.rs"] {
        run(Command::new(rustc())
            .args(["--emit=obj", "--target", target, "--out-dir"])
            .args([&folder, &sources.join(name)]));
    }
    run(Command::new("x86_64-w64-mingw32-gcc")
        .args(["-shared", "tests/kernels/runner/bcryptprimitives.c", "-o"])
        .arg(folder.join("bcryptprimitives.dll")));
    let printed = run(Command::new(env!("CARGO"))
        .args(["test", "--locked", "-p", "predgen", "--lib", "-Zbuild-std", "--target", target])
        .env("CARGO_TARGET_DIR", &folder)
        .env("CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER", "wine")
        .env("CARGO_ENCODED_RUSTFLAGS", format!("-Lnative={}", folder.display()))
        .env("WINEPATH", &folder)
        .current_dir(workspace()));
    assert!(printed.contains("every_constant_and_guard_is_pinned ... ok"), "{printed}");
    println!("{target}: {}", printed.trim().lines().last().unwrap());
}

#[test]
#[ignore = "needs .ci/targets"]
fn rust_aarch64() {
    AARCH64.check_rust();
}

#[test]
#[ignore = "needs .ci/targets"]
fn rust_wasm32() {
    WASM32.check_rust();
}

/// This one is only built.
#[test]
#[ignore = "needs .ci/targets"]
fn rust_thumbv7em() {
    assert!(library("thumbv7em-none-eabihf").is_file());
}
