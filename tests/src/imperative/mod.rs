//! Random imperative bodies, to test that one means what it would in Rust if its numbers were exact.
//!
//! Each is compiled twice: by predgen, and by rustc over rationals. Every way of running a definition
//! gives a line of text for each row, so one comparison serves them all.

pub mod c_program;
pub mod definition;
mod directed;
pub mod rows;
mod rules;
pub mod rust_programs;
mod writer;

use std::process::Command;

/// What a command prints. It must succeed.
fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// Splits what a program prints into the lines of each definition. An empty line ends each.
fn by_definition(printed: &str) -> Vec<Vec<String>> {
    let lines = |own: &str| own.lines().map(|line| line.trim().to_owned()).collect();
    printed.split_terminator("\n\n").map(lines).collect()
}
