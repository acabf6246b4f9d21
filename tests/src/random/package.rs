//! Writes, builds and runs a scratch crate of random definitions.

use std::path::Path;
use std::process::Command;

use super::entry::Entry;
use super::{c_kernel, rust_module};
use crate::workspace;

fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// Checks the definitions of `seeds`, in `folder`. See [`super::check::run`] for `rounds` and
/// `scales`.
///
/// Returns the counts of its [`Tally`](super::tally::Tally).
pub fn run(folder: &Path, seeds: &[u64], rounds: u64, scales: u64) -> Vec<u64> {
    let (mut c, mut modules, mut subjects) =
        (c_kernel::PRELUDE.to_owned(), String::new(), String::new());
    for entry in seeds.iter().copied().map(Entry::draw) {
        let single = entry.single();
        if entry.definition.signature.fits_c() {
            c.extend([&entry.whole, &single].map(|variant| c_kernel::write(&entry, variant)));
        }
        modules += &rust_module::write(&entry, &single);
        subjects += &format!("d{}::subject(),", entry.seed);
    }
    let write = |name: &str, text: String| {
        std::fs::write(folder.join(name), text).expect("a writable folder")
    };
    std::fs::create_dir_all(folder).expect("a writable folder");
    let root = workspace().display();
    write(
        "Cargo.toml",
        format!(
            "[package]\nname = 'random'\nedition = '2024'\n[[bin]]\nname = 'random'\npath = 'main.rs'\n[workspace]\n\
         [dependencies]\npredgen-runtime.path = '{root}/runtime'\npredgen-tests.path = '{root}/tests'\n\
         [profile.release.package.random]\nopt-level = 1\n[profile.release.package.predgen]\nopt-level = 0\n\
         [profile.release.build-override]\nopt-level = 1\n"
        ),
    );
    std::fs::copy(workspace().join("Cargo.lock"), folder.join("Cargo.lock"))
        .expect("the lock file");
    write("kernels.c", c);
    write(
        "main.rs",
        format!(
            "#![allow(unused, deprecated)]
        use std::cmp::Ordering;
        use predgen_runtime::{{IntegerPoint, Point, PointSet, Sign, Stage, construction, predicate}};
        use predgen_tests::forms::{{Argument, Components, OwnPoint}};
        use predgen_tests::random::{{check::run, subject::*, tally::Tally}};
        use predgen_tests::*;
        {modules}
        fn main() {{
            let mut tally = Tally::default();
            [{subjects}].iter().for_each(|subject| run(subject, {rounds}, {scales}, &mut tally));
            tally.counts().iter().for_each(|count| println!(\"{{count}}\"));
        }}"
        ),
    );

    succeed(
        Command::new("gcc")
            .args([
                "-O1",
                "-fexpensive-optimizations",
                "-march=native",
                "-ffp-contract=fast",
                "-fPIC",
                "-c",
                "kernels.c",
            ])
            .current_dir(folder),
    );
    let link = format!("-Clink-arg={}", folder.join("kernels.o").display());
    let build = [
        "rustc",
        "--quiet",
        "--release",
        "--target-dir",
        "target",
        "--",
        &link,
        "-Clink-arg=-lm",
        "-Clink-arg=-lc",
    ];
    succeed(Command::new(env!("CARGO")).args(build).current_dir(folder));
    let counts = succeed(&mut Command::new(folder.join("target/release/random")));
    counts.lines().map(|count| count.parse().expect("a count")).collect()
}
