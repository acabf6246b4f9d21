//! Builds and runs a C program around emitted headers.

use std::fs::{File, write};
use std::path::Path;
use std::process::{Command, Output};

use predgen::{COptions, Compiler};

const WARNINGS: &str = "-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wundef -Werror";
/// MinGW would add this suffix to a name without one, and other systems do not mind it.
const PROGRAM: &str = "main.exe";
pub const SANITIZERS: &str =
    "-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all";

pub fn header(definitions: &str, prefix: &str) -> String {
    let mut options = COptions::default();
    options.prefix = prefix.into();
    Compiler::new().source("test.pred", definitions).unwrap().c(&options).unwrap()
}

/// Its folder, and the command that runs it if the system cannot.
pub struct Program(tempfile::TempDir, &'static [&'static str]);

impl Program {
    /// `command` is a compiler and its flags. An error holds its messages.
    pub fn build(command: &str, source: &str) -> Result<Self, String> {
        let folder = tempfile::tempdir().unwrap();
        compile_in(folder.path(), command, source, &format!("-o {PROGRAM} -lm"))?;
        Ok(Self(folder, &[]))
    }

    pub fn under(self, launcher: &'static [&'static str]) -> Self {
        Self(self.0, launcher)
    }

    /// Two files, each with its own command.
    pub fn link(library: (&str, &str), caller: (&str, &str)) -> Result<Self, String> {
        let folder = tempfile::tempdir().unwrap();
        compile_in(folder.path(), library.0, library.1, "-c -o library.o")?;
        compile_in(
            folder.path(),
            caller.0,
            caller.1,
            &format!("-x none library.o -o {PROGRAM} -lm"),
        )?;
        Ok(Self(folder, &[]))
    }

    pub fn run(&self, input: &[u8]) -> Vec<u8> {
        let path = self.0.path().join("input");
        write(&path, input).unwrap();
        let main = self.0.path().join(PROGRAM);
        let mut words = self.1.iter().map(Path::new).chain([&*main]);
        let mut program = Command::new(words.next().unwrap());
        let output = program.args(words).stdin(File::open(path).unwrap()).output().unwrap();
        checked(output).unwrap_or_else(|messages| panic!("{messages}"))
    }
}

/// What a compiler prints when `command` makes it stop before linking.
pub fn compile(command: &str, source: &str) -> Result<Vec<u8>, String> {
    compile_in(tempfile::tempdir().unwrap().path(), command, source, "")
}

/// The same in `folder`, with the words of `end` after the name of the source.
pub fn compile_in(
    folder: &Path,
    command: &str,
    source: &str,
    end: &str,
) -> Result<Vec<u8>, String> {
    write(folder.join("main.c"), source).unwrap();
    let words = format!("{command} {WARNINGS} main.c {end}");
    let mut words = words.split_whitespace();
    let mut compiler = Command::new(words.next().unwrap());
    checked(compiler.args(words).current_dir(folder).output().unwrap())
}

fn checked(output: Output) -> Result<Vec<u8>, String> {
    let messages = || format!("{}: {}", output.status, String::from_utf8_lossy(&output.stderr));
    if output.status.success() { Ok(output.stdout.clone()) } else { Err(messages()) }
}

/// A program that reads records, each a byte that picks one of `branches` and then `length` numbers
/// into `x`. It writes one byte for each call of that branch.
pub fn dispatcher(header: &str, number: &str, branches: &[(usize, Vec<String>)]) -> String {
    let mut source = format!("{header}\n#include <stdio.h>\nint main(void) {{\n{number} x[256];\n");
    source += "for (int branch; (branch = getchar()) != EOF;) {\n";
    for (index, (length, calls)) in branches.iter().enumerate() {
        source += &format!(
            "if (branch == {index} && fread(x, sizeof *x, {length}, stdin) == {length}) {{\n"
        );
        calls.iter().for_each(|call| source += &format!("putchar({call});\n"));
        source += "}\n";
    }
    source + "}\nreturn 0;\n}\n"
}
