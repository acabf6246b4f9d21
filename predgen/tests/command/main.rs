//! The command, as a user runs it.

#![cfg(feature = "cli")]

mod build_script;
mod emit;
mod errors;
mod eval;
mod report;
mod second_meanings;

use std::fs::{File, read_to_string, write};
use std::path::PathBuf;
use std::process::Command;

const SHAPES: &str = include_str!("../fixtures/shapes.pred");

/// A scratch folder that starts with `shapes.pred`.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("shapes.pred", SHAPES).write("stdin", "");
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        write(self.path(name), contents).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        read_to_string(self.path(name)).unwrap()
    }

    /// Its input is the file `stdin`.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_predgen"));
        command.args(arguments.split(' ')).current_dir(&self.0);
        command.stdin(File::open(self.path("stdin")).unwrap());
        command
    }

    /// The output of a run that succeeds.
    #[track_caller]
    fn output(&self, arguments: &str) -> String {
        let output = self.command(arguments).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// The output of a run that succeeds with a warning that holds `expected`.
    #[track_caller]
    fn warns(&self, arguments: &str, expected: &str) -> String {
        let message = String::from_utf8(self.command(arguments).output().unwrap().stderr).unwrap();
        assert!(message.starts_with("warning: ") && message.contains(expected), "{message}");
        self.output(arguments)
    }

    /// The message of a run that fails, with no output, and holds `expected`.
    #[track_caller]
    fn refuses(&self, arguments: &str, expected: &str) -> String {
        let output = self.command(arguments).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0), "{message}");
        assert!(message.contains(expected), "{message}");
        message
    }
}
