//! A user's crate, outside the checkout, builds and runs with one dependency.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use predgen_tests::workspace;

const PROGRAM: &str = r#"
#![forbid(unsafe_code)]
#![deny(warnings)]

use RUNTIME::{Sign, predicate, predicates::orient2d};

#[predicate(OPTIONS)]
fn closer(p: [f64; 3], a: [f64; 3], b: [f64; 3]) -> bool {
    norm2(a - p) < norm2(b - p)
}

fn main() {
    let turn: Sign = orient2d([0.0, 0.0], [1e-170, 0.0], [0.0, 1e-170]);
    let (disc, mut found) = (user::Disc { centre: [0.0; 2], radius: 1.0 }, [None]);
    user::shrunk::batch_calls([(disc, 0.25)], &mut found);
    assert_eq!(found[0].unwrap().radius, 0.75);
    print!("{turn} {}", closer([0.0; 3], [1e-200, 0.0, 0.0], [0.0, 2e-200, 0.0]));
}
"#;

/// A generated module reaches the user's types through a trait, which other crates must be able to see.
const LIBRARY: &str = r"
#![deny(warnings)]

#[derive(Clone, Copy)]
pub struct Disc { pub centre: [f64; 2], pub radius: f64 }

#[RUNTIME::construction(types(Disc = { centre: [f64; 2], radius: f64 }), OPTIONS)]
pub fn shrunk(disc: Disc, by: f64) -> Option<Disc> {
    (by < disc.radius).then_some(Disc { radius: disc.radius - by, ..disc })
}
";

/// Builds and runs the program with `source` for the runtime, which is then named `name`.
fn run_user_crate(name: &str, source: &str, extra: &str) {
    let folder = tempfile::tempdir().unwrap();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2021'\n\n[dependencies]\n\
         {name} = {{ package = 'predgen-runtime', {source} }}\n\n{extra}"
    );
    let options = if name == "predgen_runtime" { String::new() } else { format!("crate = {name}") };
    std::fs::create_dir(folder.path().join("src")).unwrap();
    std::fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    for (file, text) in [("src/main.rs", PROGRAM), ("src/lib.rs", LIBRARY)] {
        let text = text.replace("RUNTIME", name).replace("OPTIONS", &options);
        std::fs::write(folder.path().join(file), text).unwrap();
    }
    assert_eq!(cargo(folder.path(), &["run", "--quiet"]), "positive true");
}

fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside")
}

fn run_cargo(folder: &Path, arguments: &[&str]) -> Output {
    Command::new(env!("CARGO"))
        .args(arguments)
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", target())
        .output()
        .unwrap()
}

fn cargo(folder: &Path, arguments: &[&str]) -> String {
    let output = run_cargo(folder, arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "builds a crate"]
fn a_missing_item_names_its_feature_and_an_included_file_is_watched() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    let runtime = workspace().join("runtime");
    write(
        "Cargo.toml",
        &format!(
            "[package]\nname = 'watcher'\nedition = '2021'\n[[bin]]\nname = 'watcher'\npath = 'main.rs'\n\
                  [dependencies]\npredgen-runtime.path = '{}'",
            runtime.display()
        ),
    );
    write("main.rs", "use predgen_runtime::{constructions, predicates::power2d}; fn main() {}");
    let message = String::from_utf8(run_cargo(folder.path(), &["check"]).stderr).unwrap();
    assert!(
        message.contains("`spheres` feature") && message.contains("`constructions` feature"),
        "{message}"
    );

    write(
        "main.rs",
        r#"#[predgen_runtime::construction(include("shared.pred"))] fn f(x: f64) -> f64 { g(x) }
        fn main() { print!("{}", f(1.0)) }"#,
    );
    for factor in ["2", "3"] {
        write("shared.pred", &format!("#[formula] fn g(x: f64) -> f64 {{ {factor} * x }}"));
        assert_eq!(cargo(folder.path(), &["run", "--quiet"]), factor);
    }
}

#[test]
#[ignore = "builds the last commit from scratch"]
fn from_a_git_url() {
    let source = format!("git = 'file://{}'", workspace().canonicalize().unwrap().display());
    run_user_crate("predgen_runtime", &source, "");
    run_user_crate("exact", &source, "");
}

#[test]
#[ignore = "builds the packages from scratch"]
fn from_the_packages() {
    let names = ["predgen", "predgen-exact", "predgen-macros", "predgen-rows", "predgen-runtime"];
    let mut arguments = vec!["package", "--allow-dirty", "--no-verify"];
    arguments.extend(names.iter().flat_map(|name| ["--package", name]));
    cargo(workspace(), &arguments);

    let (unpacked, version) = (tempfile::tempdir().unwrap(), env!("CARGO_PKG_VERSION"));
    let mut patch = String::from("[patch.crates-io]\n");
    for name in names {
        let archive = target().join(format!("package/{name}-{version}.crate"));
        assert!(
            Command::new("tar")
                .arg("xzf")
                .arg(archive)
                .current_dir(&unpacked)
                .status()
                .unwrap()
                .success()
        );
        let folder = unpacked.path().join(format!("{name}-{version}"));
        assert!(
            ["LICENSE-MIT", "LICENSE-APACHE", "README.md"]
                .iter()
                .all(|file| folder.join(file).is_file())
        );
        patch += &format!("{name}.path = '{}'\n", folder.display());
    }
    run_user_crate("predgen_runtime", &format!("version = '{version}'"), &patch);
    run_user_crate("exact", &format!("version = '{version}'"), &patch);
    // The command is in its package too.
    let config = unpacked.path().join("patch.toml");
    std::fs::write(&config, patch).unwrap();
    let arguments = ["check", "--quiet", "--config", config.to_str().unwrap()];
    cargo(&unpacked.path().join(format!("predgen-{version}")), &arguments);
}
