//! Builds and loads the driver for CGAL, where that is installed.

use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;

use libloading::Library;

use crate::timing::{CALLS, Mode, Order, Pass};

const SOURCE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/predicates/cgal.cpp");
const FLAGS: &str =
    "-std=c++17 -O3 -DNDEBUG -frounding-math -shared -fPIC -fvisibility=hidden -lmpfr -lgmp";

type Function = unsafe extern "C" fn(*const f64, *mut i8, usize, bool, usize);

/// The driver, or `None` without `g++` or CGAL's headers.
pub fn library() -> Option<&'static Library> {
    static LIBRARY: OnceLock<Option<Library>> = OnceLock::new();
    let load = || {
        let output = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cgal.so");
        let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
        if modified(&output) < modified(Path::new(SOURCE)) {
            let build = Command::new("g++")
                .arg(SOURCE)
                .arg("-o")
                .arg(&output)
                .args(FLAGS.split(' '))
                .output();
            build.ok().filter(|build| build.status.success())?;
        }
        // SAFETY: the library is our own driver, whose initialisers are only CGAL's.
        unsafe { Library::new(&output) }.ok()
    };
    LIBRARY.get_or_init(load).as_ref()
}

pub fn pass<'a, const N: usize, const K: usize>(
    name: &str,
    mode: Mode,
    calls: &'a [[[f64; N]; K]],
) -> Option<Pass<'a>> {
    // SAFETY: the driver defines each of its functions with this signature.
    let function: Function = *unsafe { library()?.get(name) }.ok()?;
    let mut order = Order::default();
    Some(Box::new(move |signs| {
        assert!(signs.len() == CALLS && calls.len() == CALLS);
        // SAFETY: the function called `name` reads N·K floats and writes one sign for each call.
        // The mask is below `CALLS`, a power of two, so a scrambled index stays in range.
        unsafe {
            function(
                calls.as_ptr().cast(),
                signs.as_mut_ptr(),
                calls.len(),
                mode == Mode::Latency,
                order.next(),
            )
        }
    }))
}
