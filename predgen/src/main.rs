//! The `predgen` command.

use std::cmp::Ordering;
use std::io::{ErrorKind, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::slice;

use clap::{Args, Parser, Subcommand, ValueEnum};
use predgen::rows::{Columns, FirstRow, Hex, Integers};
use predgen::{
    COptions, Compiler, Constructed, EvalOptions, Evaluation, Format, Predicates, ReportOptions,
    RustOptions, Stage, Undefined,
};

const EXAMPLES: &str = "\
A FILE is a .pred or .rs file with #[predicate] items, such as:

  #[predicate]
  pub fn orient2d(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign { det![a, 1; b, 1; c, 1] }

Examples:
  predgen report shapes.pred --bound 1000
  predgen emit shapes.pred --lang rust -o src/shapes.rs
  predgen emit shapes.pred --lang c --prefix geo_ -o shapes.h
  predgen stand-in -o predicates.c
  predgen prove shapes.pred -o proofs
  echo 0 0  1 0  0 0x1p-1074 | predgen eval shapes.pred orient2d";

/// Compiles polynomials into exact geometric predicates.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print the rewritten polynomial, the error bounds and the stages of each predicate
    #[command(after_help = "Examples:
  predgen report shapes.pred --bound 1000 --explain
  predgen report src/*.rs --format json")]
    Report(Report),
    /// Write a Rust module or a C header
    #[command(after_help = "Examples:
  predgen emit shapes.pred --lang rust --visibility 'pub(crate)' -o src/shapes.rs
  predgen emit shapes.pred --lang c --prefix geo_ -o shapes.h --check")]
    Emit(Emit),
    /// Write a C file that takes the place of Shewchuk's predicates.c
    #[command(after_help = "Examples:
  predgen stand-in -o predicates.c
  predgen stand-in -o predicates.cxx && c++ -O3 -DPREDGEN_TETGEN -c predicates.cxx")]
    StandIn(Destination),
    /// Print the exact sign or the rounded value, and the float value, for each row of numbers
    #[command(after_help = "Examples:
  predgen eval shapes.pred orient2d triangles.csv --columns 2-7
  echo 0 0  1 1  2 2 | predgen eval shapes.pred orient2d --ids 7,3,5")]
    Eval(Eval),
    /// Write a Gappa script for the error bound of each filter, and print their paths
    #[command(after_help = "Example:
  predgen prove shapes.pred -o proofs | xargs -n 1 gappa")]
    Prove(Prove),
}

#[derive(Args)]
struct Selection {
    /// Give every predicate these stages, as in 'semi_static(paper),exact'
    #[arg(long, value_name = "STAGES")]
    cascade: Option<String>,
    /// Take only these predicates
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    only: Vec<String>,
}

#[derive(Args)]
struct Report {
    /// The definitions
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The language of the report
    #[arg(long, value_enum, default_value = "text")]
    format: FormatName,
    /// Add the static thresholds for |coordinate| <= B
    #[arg(long, value_name = "B", allow_negative_numbers = true)]
    bound: Option<f64>,
    /// Add the magnitude and the error of each node
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    selection: Selection,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Text,
    #[value(alias = "md")]
    Markdown,
    Json,
}

#[derive(Args)]
struct Destination {
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write nothing, and fail if OUT is stale
    #[arg(long, requires = "output")]
    check: bool,
}

#[derive(Args)]
struct Emit {
    /// The definitions
    file: PathBuf,
    /// The language of the kernel
    #[arg(long, value_enum)]
    lang: Language,
    #[command(flatten)]
    destination: Destination,
    /// Rust: the visibility of every item, such as pub, 'pub(crate)' or private
    #[arg(long)]
    visibility: Option<String>,
    /// Rust: the path of the runtime, if you renamed the dependency
    #[arg(long = "crate", value_name = "PATH")]
    runtime: Option<String>,
    /// C: put this before the name of each function
    #[arg(long)]
    prefix: Option<String>,
    #[command(flatten)]
    selection: Selection,
}

#[derive(Clone, Copy, ValueEnum)]
enum Language {
    Rust,
    C,
}

#[derive(Args)]
struct Eval {
    /// The definitions
    file: PathBuf,
    /// The predicate, as name or module::name
    name: String,
    /// One call a row, in decimal or hexadecimal [default: standard input]
    rows: Option<PathBuf>,
    /// Break ties as `perturbed` does with these ids
    #[arg(long, value_delimiter = ',')]
    ids: Vec<usize>,
    /// The columns to read, by name or by position from 1, as in lon,lat or 2-4
    #[arg(long)]
    columns: Option<Columns>,
    /// What a first row of numbers is [default: data]
    #[arg(long, value_name = "data|header")]
    first_row: Option<FirstRow>,
    /// What 0x3f800000 is [default: value]
    #[arg(long, value_name = "value|f32-bits|f64-bits")]
    hex: Option<Hex>,
    /// What becomes of an integer that its float type does not hold [default: round]
    #[arg(long, value_name = "round|exact")]
    integers: Option<Integers>,
    /// End each line with the stage that decided it
    #[arg(long)]
    stages: bool,
}

#[derive(Args)]
struct Prove {
    /// The definitions
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The folder to write to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    #[command(flatten)]
    selection: Selection,
}

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Report(command) => command.run(),
        Command::Emit(command) => command.run(),
        Command::StandIn(destination) => stand_in(destination),
        Command::Eval(command) => command.run(),
        Command::Prove(command) => command.run(),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    // If standard error is closed too, the exit code is all that can be said.
    let _ = writeln!(std::io::stderr(), "{error}");
    ExitCode::FAILURE
}

/// Writes to standard output. A closed pipe is no error, as its reader has all that it wants.
fn print(text: &str) -> Outcome {
    let mut output = std::io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("error: cannot write to standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

impl Selection {
    /// Compiles `files`, and prints their warnings.
    fn compile(self, files: &[PathBuf]) -> Result<Predicates, predgen::Error> {
        let compiler = self.only.into_iter().fold(Compiler::new(), Compiler::only);
        let predicates = self.cascade.into_iter().fold(compiler, Compiler::cascade).files(files)?;
        for warning in predicates.warnings() {
            let _ = writeln!(std::io::stderr(), "{warning}\n");
        }
        Ok(predicates)
    }
}

impl Report {
    fn run(self) -> Outcome {
        let mut options = ReportOptions::default();
        (options.bound, options.explain) = (self.bound, self.explain);
        options.format = match self.format {
            FormatName::Text => Format::Text,
            FormatName::Markdown => Format::Markdown,
            FormatName::Json => Format::Json,
        };
        print(&self.selection.compile(&self.files)?.report(&options)?)
    }
}

impl Emit {
    fn run(self) -> Outcome {
        let predicates = self.selection.compile(slice::from_ref(&self.file))?;
        let code = match (self.lang, self.prefix, self.visibility, self.runtime) {
            (Language::Rust, None, visibility, runtime) => {
                let mut options = RustOptions::default();
                (options.visibility, options.runtime) = (visibility, runtime);
                predicates.rust(&options)?
            }
            (Language::C, prefix, None, None) => {
                let mut options = COptions::default();
                options.prefix = prefix.unwrap_or_default();
                predicates.c(&options)?
            }
            (Language::Rust, ..) => return Err("error: `--prefix` is for `--lang c`".into()),
            (Language::C, ..) => {
                return Err("error: `--visibility` and `--crate` are for `--lang rust`".into());
            }
        };
        self.destination.write(&code, Some(&self.file))
    }
}

fn stand_in(destination: Destination) -> Outcome {
    destination.write(&predgen::stand_in()?, None)
}

impl Destination {
    fn write(self, code: &str, source: Option<&Path>) -> Outcome {
        let Some(output) = self.output.filter(|path| path != Path::new("-")) else {
            let misuse = "error: `--check` needs a file\nhelp: name it with `-o`";
            return if self.check { Err(misuse.into()) } else { print(code) };
        };
        let name = output.display();
        let source = source.and_then(|path| path.canonicalize().ok());
        if output.canonicalize().is_ok_and(|path| Some(path) == source) {
            Err(format!("error: `{name}` is the source\nhelp: write to another file").into())
        } else if !self.check {
            Ok(predgen::write_if_changed(&output, code)?)
        } else if predgen::is_up_to_date(&output, code) {
            Ok(())
        } else {
            let state = if output.exists() { "stale" } else { "missing" };
            Err(format!("error: `{name}` is {state}\nhelp: run this again without `--check`")
                .into())
        }
    }
}

impl Eval {
    fn run(self) -> Outcome {
        let selection = Selection { cascade: None, only: vec![self.name.clone()] };
        let predicates = selection.compile(&[self.file])?;
        let (name, rows) = match self.rows.filter(|path| path != Path::new("-")) {
            Some(path) => (path.display().to_string(), std::fs::read(path)),
            None => ("<stdin>".into(), read_standard_input()),
        };
        let rows = rows.map_err(|error| format!("error: cannot read `{name}`: {error}"))?;
        let mut options = EvalOptions::default();
        (options.ids, options.rows_name) = (self.ids, name);
        let reading = &mut options.reading;
        (reading.columns, reading.first_row) = (self.columns, self.first_row);
        (reading.hex, reading.integers) = (self.hex, self.integers);
        let ended = |line: String, stage: Stage| match self.stages {
            true => format!("{line}\t{}\n", stage.name()),
            false => line + "\n",
        };
        let (lines, warnings): (String, _) = if predicates.is_construction(&self.name) {
            let (values, warnings) = predicates.construct(&self.name, &rows, &options)?;
            (values.iter().map(|one| ended(line_of_values(one), one.stage)).collect(), warnings)
        } else {
            let (signs, warnings) =
                predicates.evaluate_with_warnings(&self.name, &rows, &options)?;
            (signs.iter().map(|one| ended(line(one), one.stage)).collect(), warnings)
        };
        for warning in warnings {
            let _ = writeln!(std::io::stderr(), "warning: {}: {warning}", options.rows_name);
        }
        print(&lines)
    }
}

impl Prove {
    fn run(self) -> Outcome {
        let proofs = self.selection.compile(&self.files)?.proofs();
        if proofs.is_empty() {
            let _ = writeln!(std::io::stderr(), "note: no predicate has a filter to prove");
        }
        let mut paths = String::new();
        for proof in proofs {
            let path = self.output.join(proof.file_name);
            predgen::write_if_changed(&path, &proof.script)?;
            paths += &format!("{}\n", path.display());
        }
        print(&paths)
    }
}

fn read_standard_input() -> std::io::Result<Vec<u8>> {
    if std::io::stdin().is_terminal() {
        let _ = writeln!(std::io::stderr(), "Type one call a row, then end the input.");
    }
    let mut bytes = Vec::new();
    std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}

fn line(Evaluation { sign, value, holds, undefined, .. }: &Evaluation) -> String {
    let sign = sign.map_or("undefined".into(), |sign: Ordering| (sign as i8).to_string());
    let answer = holds.map(|holds| format!("\t{holds}")).unwrap_or_default();
    // A bare `undefined` means a zero divisor.
    let cause = undefined.filter(|cause| *cause != Undefined::ZeroDenominator);
    let cause = cause.map(|cause| format!("\t{cause}")).unwrap_or_default();
    format!("{sign}\t{value:?}{answer}{cause}")
}

fn line_of_values(Constructed { value, approx, .. }: &Constructed) -> String {
    let floats = approx.iter().map(|value| format!("{value:?}")).collect::<Vec<_>>().join(" ");
    match value {
        Ok(all) => format!(
            "{}\t{floats}",
            all.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
        ),
        Err(cause) => format!("undefined\t{floats}\t{cause}"),
    }
}
