//! Builds and runs the two scratch crates: plain Rust over rationals, and the macro's kernels.

use std::path::Path;
use std::process::Command;

use super::definition::Definition;
use super::{by_definition, output_of};
use crate::workspace;

/// For each definition, what plain Rust gives for each row. See `scratch/real.rs` for the lines.
pub fn over_rationals(folder: &Path, definitions: &[Definition], rows: &str) -> Vec<Vec<String>> {
    let mut items = "mod real; use real::{Real, Real as Number, Sign, outcomes};\n".to_owned();
    items.extend(definitions.iter().map(|one| one.over_rationals()));
    let call = |one: &Definition| {
        format!(
            "each_row(|p, q, s, b, k| outcomes(&|| {}(p, q, s, b, k as _).shown()));\n",
            one.name
        )
    };
    let dependencies = "dashu-int = '0.6'\ndashu-ratio = '0.6'";
    run(
        folder,
        "rationals",
        dependencies,
        &items,
        &definitions.iter().map(call).collect::<String>(),
        rows,
    )
}

/// The same for the functions that the macro emits.
pub fn through_the_macro(
    folder: &Path,
    definitions: &[&Definition],
    rows: &str,
) -> Vec<Vec<String>> {
    let mut items =
        "use predgen_runtime::{Sign, construction, predicate}; type Number = f64;\n".to_owned();
    items.extend(definitions.iter().map(|one| one.item()));
    let call = |one: &&Definition| {
        format!(
            "each_row(|p, q, s, b, k| {}::try_call(p, q, s, b, k as _)
                .map_or_else(|error| format!(\"{{:?}}\", error.kind()), |answer| answer.shown()));\n",
            one.name
        )
    };
    let dependencies = format!("predgen-runtime.path = '{}/runtime'", workspace().display());
    run(
        folder,
        "kernels",
        &dependencies,
        &items,
        &definitions.iter().map(call).collect::<String>(),
        rows,
    )
}

fn run(
    folder: &Path,
    name: &str,
    dependencies: &str,
    items: &str,
    calls: &str,
    rows: &str,
) -> Vec<Vec<String>> {
    let own = folder.join(name);
    std::fs::create_dir_all(&own).expect("a writable folder");
    let write =
        |name: &str, text: &str| std::fs::write(own.join(name), text).expect("a writable folder");
    write(
        "Cargo.toml",
        &format!(
            "[package]\nname = '{name}'\nedition = '2024'\n[[bin]]\nname = '{name}'\npath = 'main.rs'\n\
             [workspace]\n[dependencies]\n{dependencies}\n[profile.dev]\ndebug = false\nincremental = false\n\
             [profile.dev.package]\ndashu-int.opt-level = 2\ndashu-ratio.opt-level = 2\n"
        ),
    );
    std::fs::copy(workspace().join("Cargo.lock"), own.join("Cargo.lock")).expect("the lock file");
    write("rows.txt", rows);
    write("real.rs", include_str!("scratch/real.rs"));
    write("calls.rs", include_str!("scratch/calls.rs"));
    write(
        "main.rs",
        &format!(
            "#![allow(warnings)]\nmod calls;\nuse calls::{{Shown, Span, each_row}};\nuse std::cmp::Ordering;\n\
             {items}fn main() {{\n{calls}}}\n"
        ),
    );
    let run = ["run", "--quiet", "--target-dir", "../target"];
    by_definition(&output_of(Command::new(env!("CARGO")).args(run).current_dir(own)))
}
