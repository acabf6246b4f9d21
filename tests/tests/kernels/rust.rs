//! Emitted Rust kernels in a user's crate.

use std::fs::{create_dir, write};
use std::path::Path;
use std::process::Command;

use predgen::{Compiler, RustOptions};
use predgen_tests::{cases, workspace};

const MORE_DEFINITIONS: &str = r#"
/** A block comment,
with "quotes" and a second line. */
#[predicate(perturb(w))]
fn r#type(p: &impl Point<2>, w: f32, n: i128) -> Sign { norm2(p) - w * n }

#[construction(dimensions(2, 3))]
fn middle<const N: usize>((ends, w): (&[impl Point<N>; 2], i8)) -> [f64; N] { (ends[0] + ends[1]) / w }

#[cfg(any())]
mod absent { #[predicate] fn f(x: &Rational) -> Sign { x } }
"#;

const PROGRAM: &str = r#"
#![forbid(unsafe_code)]
#![deny(warnings)]

mod shapes;
mod included { include!("shapes.rs"); }

fn main() {
    let (origin, big) = ([0.0, 0.0], 1 << 62);
    let mut signs = [exact::Sign::Zero];
    shapes::orient2d::batch(origin, [1e-170, 0.0], &[[0.0, 1e-170]], &mut signs);
    print!("{} ", signs[0]);
    print!("{} ", included::right_of(origin, [1.0, 0.0], 3.0, 1.0 / 3.0));
    print!("{} ", shapes::right_of::try_sign(origin, origin, 0.0, 0.0).unwrap_err());
    print!("{} ", shapes::exact::cross64([big + 1, big], [big, big - 1]));
    print!("{:?} ", shapes::middle((&[[0, 1, 2], [2, 2, 2]], 2)));
    print!("{} ", shapes::orient2d([0_i64, 0], [big + 1, big], [big, big - 1]));
    print!("{}", shapes::r#type::perturbed([0], &[1.0, 1.0], 0.5, 4));
}
"#;

/// A crate with a program and the kernel `shapes.rs`, which knows the runtime as `exact`.
struct UsersCrate(tempfile::TempDir);

impl UsersCrate {
    fn new(program: &str, kernel: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let manifest = format!(
            "[package]\nname = 'user'\nedition = '2021'\n\n[dependencies]\n\
             exact = {{ package = 'predgen-runtime', path = '{}', default-features = false }}\n",
            workspace().join("runtime").display()
        );
        create_dir(folder.path().join("src")).unwrap();
        for (name, text) in
            [("Cargo.toml", &*manifest), ("src/main.rs", program), ("src/shapes.rs", kernel)]
        {
            write(folder.path().join(name), text).unwrap();
        }
        Self(folder)
    }

    fn run(&self, program: &str, arguments: &str) -> String {
        let output = Command::new(program)
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside"))
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }
}

fn emit(definitions: String, visibility: &str) -> String {
    let mut options = RustOptions::default();
    (options.visibility, options.runtime) = (Some(visibility.into()), Some("::exact".into()));
    Compiler::new().source("shapes.pred", definitions).unwrap().rust(&options).unwrap()
}

#[test]
#[ignore = "builds a crate"]
fn a_fresh_kernel_needs_only_the_runtime() {
    let shapes = std::fs::read_to_string(workspace().join("predgen/tests/fixtures/shapes.pred"));
    let kernel = emit(shapes.unwrap() + MORE_DEFINITIONS, "pub(crate)");
    let user = UsersCrate::new(PROGRAM, &kernel);
    let expected =
        "positive true right_of: a denominator is zero negative [1.0, 1.5, 2.0] negative negative";
    assert_eq!(user.run(env!("CARGO"), "run --quiet"), expected);
    let tree = user.run(env!("CARGO"), "tree");
    assert!(!tree.contains("predgen v") && !tree.contains("syn v"), "{tree}");
    user.run("rustfmt", "--edition 2021 src/shapes.rs");
    assert!(predgen::is_up_to_date(user.0.path().join("src/shapes.rs"), &kernel));
}

/// rustc forgives a macro's code much that it reports in a file.
#[test]
#[ignore = "builds a crate"]
fn no_kernel_gives_a_warning() {
    let all: String = cases::all().iter().map(|case| case.definition(case.name, "")).collect();
    let kernel = emit(all + MORE_DEFINITIONS, "private");
    let user = UsersCrate::new("mod shapes;\nfn main() {}\n", &kernel);
    user.run(env!("CARGO"), "clippy --quiet -- -D warnings");
}
