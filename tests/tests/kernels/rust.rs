//! Emitted Rust kernels: a fresh one in a user's crate, and a stored one that must keep working.

use std::fs::{create_dir, write};
use std::path::Path;
use std::process::Command;

use predgen::{Compiler, RustOptions};
use predgen_tests::workspace;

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

#[test]
#[ignore = "builds a crate"]
fn a_fresh_kernel_needs_only_the_runtime() {
    let shapes = std::fs::read_to_string(workspace().join("predgen/tests/fixtures/shapes.pred"));
    let predicates = Compiler::new().source("shapes.pred", shapes.unwrap() + MORE_DEFINITIONS);
    let mut options = RustOptions::default();
    (options.visibility, options.runtime) = (Some("pub(crate)".into()), Some("::exact".into()));
    let kernel = predicates.unwrap().rust(&options).unwrap();

    let folder = tempfile::tempdir().unwrap();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2021'\n\n[dependencies]\n\
         exact = {{ package = 'predgen-runtime', path = '{}', default-features = false }}\n",
        workspace().join("runtime").display()
    );
    create_dir(folder.path().join("src")).unwrap();
    for (name, text) in
        [("Cargo.toml", &*manifest), ("src/main.rs", PROGRAM), ("src/shapes.rs", &kernel)]
    {
        write(folder.path().join(name), text).unwrap();
    }
    let run = |program: &str, arguments: &str| {
        let output = Command::new(program)
            .args(arguments.split(' '))
            .current_dir(&folder)
            .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside"))
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    let expected =
        "positive true right_of: a denominator is zero negative [1.0, 1.5, 2.0] negative negative";
    assert_eq!(run(env!("CARGO"), "run --quiet"), expected);
    let tree = run(env!("CARGO"), "tree");
    assert!(!tree.contains("predgen v") && !tree.contains("syn v"), "{tree}");
    run("rustfmt", "--edition 2021 src/shapes.rs");
    assert!(predgen::is_up_to_date(folder.path().join("src/shapes.rs"), &kernel));
}
