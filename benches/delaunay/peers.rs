//! Builds and loads spade and TetGen, whose sources come from the cargo registry.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use libloading::{Library, library_filename};

/// TetGen's predicates need every operation rounded on its own.
const FLAGS: &str = "-O3 -flto -DNDEBUG -ffp-contract=off -shared -fPIC -fvisibility=hidden -w";

/// A library that triangulates points of `N` coordinates.
pub struct Peer<const N: usize>(Library);

/// One triangulation.
#[derive(Clone, Copy)]
pub struct Run {
    pub seconds: f64,
    pub cells: usize,
}

pub fn spade() -> Result<Peer<2>> {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("spade");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(source("delaunay/spade")).args(["build", "--release", "--target-dir"]);
    output(cargo.arg(&target))?;
    Peer::load(&target.join("release").join(library_filename("spade_driver")))
}

pub fn tetgen() -> Result<Peer<3>> {
    let library = Path::new(env!("CARGO_TARGET_TMPDIR")).join("delaunay_tetgen.so");
    let driver = source("delaunay/tetgen.cpp");
    let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
    if modified(&library) < modified(&driver) {
        eprintln!("building TetGen");
        let folder = output(&mut Command::new(source("tetgen/fetch")))?;
        let mut compiler = Command::new("g++");
        compiler.current_dir(folder.trim_end()).args(FLAGS.split(' ')).arg("-I.").arg(driver);
        output(compiler.args(["tetgen.cxx", "predicates.cxx", "-o"]).arg(&library))?;
    }
    Peer::load(&library)
}

fn source(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("cannot run {program}"))?;
    ensure!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}

impl<const N: usize> Peer<N> {
    fn load(path: &Path) -> Result<Self> {
        // SAFETY: the libraries are our own drivers, whose initialisers are only the peers'.
        Ok(Self(unsafe { Library::new(path) }?))
    }

    /// The driver keeps the time, so that converting the points does not count against the peer.
    pub fn run(&self, points: &[[f64; N]]) -> Result<Run> {
        type Function<P> = unsafe extern "C" fn(*const P, usize, &mut f64) -> usize;
        let mut seconds = 0.0;
        // SAFETY: each driver defines the function with this signature, and reads only the points.
        let cells = unsafe {
            self.0.get::<Function<[f64; N]>>("triangulate")?(
                points.as_ptr(),
                points.len(),
                &mut seconds,
            )
        };
        ensure!(cells > 0, "the peer made no cells");
        Ok(Run { seconds, cells })
    }
}
