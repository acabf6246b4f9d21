//! Builds and loads the peers, as one library for each call site.
//!
//! A compiler inlines most readily into a sole caller, so no library holds two sites.

use std::path::{Path, PathBuf};
use std::process::Command;

use libloading::Library;

use crate::timing::{CALLS, Contender, Mode, Order, Pass};

const FLAGS: &str = "-std=c++17 -O3 -DNDEBUG -shared -fPIC -fvisibility=hidden";

/// A C++ file in this folder.
pub struct Source {
    name: &'static str,
    flags: &'static str,
    /// Debian's name for what it needs.
    package: &'static str,
}

pub const EPICK: Source = cgal("epick");
pub const EPECK: Source = cgal("epeck");
pub const APOLLONIUS: Source = cgal("apollonius");
pub const CIRCULAR: Source = cgal("circular");
pub const S2: Source = Source { name: "s2", flags: "-ls2", package: "libs2-dev" };

const fn cgal(name: &'static str) -> Source {
    Source { name, flags: "-frounding-math -lmpfr -lgmp", package: "libcgal-dev" }
}

/// The libraries for the sites of one mode, or none if the peer is not installed.
pub struct Driver(Vec<Library>);

impl Driver {
    /// The Rust peers, from the package in `../peers`.
    pub fn rust(mode: Mode) -> Self {
        let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("peers");
        let status = Command::new(env!("CARGO"))
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .args("build -q -p predgen-peers --features drivers --profile bench-lto".split(' '))
            .args(sites(mode).map(|site| format!("--example={site}")))
            .arg("--target-dir")
            .arg(&target)
            .status();
        assert!(status.is_ok_and(|status| status.success()), "cargo did not build the peers");
        let folder = target.join("bench-lto/examples");
        Self::load(sites(mode).map(|site| folder.join(libloading::library_filename(site))).into())
    }

    /// A peer in C++. If it does not build, this says why on standard error.
    pub fn cpp(source: &Source, mode: Mode) -> Self {
        let built: Result<_, _> = sites(mode).iter().map(|site| source.build(site)).collect();
        Self::load(built.unwrap_or_else(|cause| {
            let Source { name, package, .. } = source;
            eprintln!("{name}.cpp is left out. It needs g++ and the package {package}: {cause}");
            Vec::new()
        }))
    }

    fn load(paths: Vec<PathBuf>) -> Self {
        // SAFETY: the libraries are our own drivers, whose initialisers are only the peers'.
        let load = |path| unsafe { Library::new(path) }.expect("a driver that was just built");
        Self(paths.iter().map(load).collect())
    }

    /// The function `name`, which must read a `Call` and write a `T` for each call.
    pub fn contender<'a, Call, T: 'a>(&'a self, name: &str, calls: &'a [Call]) -> Contender<'a, T> {
        type Function<Call, T> = unsafe extern "C" fn(*const Call, *mut T, usize, usize);
        let pass = |library: &'a Library| -> Pass<'a, T> {
            // SAFETY: the drivers define each of their functions with this signature.
            let function: Function<Call, T> = *unsafe { library.get(name) }.expect(name);
            let mut order = Order::default();
            Box::new(move |results| {
                assert!(results.len() == CALLS && calls.len() == CALLS);
                // SAFETY: the function reads `CALLS` calls and writes at most as many results. The
                // mask is below `CALLS`, a power of two, so a scrambled index stays in range.
                unsafe { function(calls.as_ptr(), results.as_mut_ptr(), CALLS, order.next()) }
            })
        };
        self.0.iter().map(pass).collect()
    }
}

fn sites(mode: Mode) -> [&'static str; 2] {
    match mode {
        Mode::Throughput => ["stored", "tested"],
        Mode::Latency => ["stored_branch", "tested_branch"],
    }
}

impl Source {
    /// The library for one site, built unless it is up to date, or the compiler's first error.
    fn build(&self, site: &str) -> Result<PathBuf, String> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("predicates");
        let source = folder.join(self.name).with_extension("cpp");
        let output =
            Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{}_{site}.so", self.name));
        let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
        if modified(&output) < modified(&source).max(modified(&folder.join("sites.h"))) {
            let build = Command::new("g++")
                .arg(source)
                .arg(format!("-DSITE={site}"))
                .arg("-o")
                .arg(&output)
                .args(FLAGS.split(' ').chain(self.flags.split(' ')))
                .output()
                .map_err(|error| error.to_string())?;
            if !build.status.success() {
                let log = String::from_utf8_lossy(&build.stderr);
                return Err(log.lines().find(|line| line.contains("error")).unwrap_or(&log).into());
            }
        }
        Ok(output)
    }
}
