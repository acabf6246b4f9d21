//! The interface for build scripts.

use std::path::PathBuf;

use super::{Compiler, Error, Format, ReportOptions, RustOptions, write_if_changed};

/// Compiles one file in a build script.
///
/// For `shapes.pred` it writes the kernel `shapes.rs` and the reports `shapes.md` and
/// `shapes.json` to `OUT_DIR`.
///
/// ```no_run
/// fn main() -> Result<(), predgen::Error> {
///     predgen::Build::new("src/shapes.pred").max_epsilon(1e-12).run()
/// }
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is built until `run` is called"]
pub struct Build {
    file: PathBuf,
    compiler: Compiler,
    options: RustOptions,
    /// A predicate's name, or `None` for all, and its largest ε(1).
    limits: Vec<(Option<String>, f64)>,
    folder: Option<PathBuf>,
}

impl Build {
    /// A build of the `.pred` or `.rs` file at this path in the package.
    pub fn new(file: impl Into<PathBuf>) -> Self {
        let (compiler, options, limits) = Default::default();
        Self { file: file.into(), compiler, options, limits, folder: None }
    }

    /// Chooses the cascade and the predicates.
    pub fn compiler(self, compiler: Compiler) -> Self {
        Self { compiler, ..self }
    }

    /// Chooses the visibility and the path of the runtime.
    pub fn options(self, options: RustOptions) -> Self {
        Self { options, ..self }
    }

    /// Writes to `folder` in place of `OUT_DIR`.
    pub fn out_dir(self, folder: impl Into<PathBuf>) -> Self {
        Self { folder: Some(folder.into()), ..self }
    }

    /// Fails the build if the ε(1) of any predicate, or of any of its divisors, exceeds `limit`.
    pub fn max_epsilon(mut self, limit: f64) -> Self {
        self.limits.push((None, limit));
        self
    }

    /// Like [`Self::max_epsilon`], but only for the predicate called `name`.
    pub fn max_epsilon_of(mut self, name: impl Into<String>, limit: f64) -> Self {
        self.limits.push((Some(name.into()), limit));
        self
    }

    /// Builds, and tells Cargo to build again when the file, or one that it includes, changes.
    ///
    /// # Errors
    ///
    /// On a mistake in the file or a bound beyond its limit, before anything is written; or when
    /// writing fails.
    pub fn run(self) -> Result<(), Error> {
        println!("cargo:rerun-if-changed={}", self.file.display());
        let folder = self.folder.or_else(|| std::env::var_os("OUT_DIR").map(PathBuf::from));
        let folder = folder.ok_or_else(|| {
            Error::new("`OUT_DIR` is not set", "run this in a build script, or call `out_dir`")
        })?;
        let predicates = self.compiler.files([&self.file])?;
        for file in &predicates.included {
            println!("cargo:rerun-if-changed={}", file.display());
        }
        for line in predicates.warnings().iter().flat_map(|warning| warning.lines()) {
            println!("cargo:warning={}", line.trim_start_matches("warning: "));
        }
        for (name, limit) in &self.limits {
            predicates.require_epsilon(name.as_deref(), *limit)?;
        }
        let report = |format| predicates.report(&ReportOptions { format, ..Default::default() });
        let outputs = [
            ("rs", predicates.rust(&self.options)?),
            ("md", report(Format::Markdown)?),
            ("json", report(Format::Json)?),
        ];
        let stem = folder.join(self.file.file_name().unwrap_or_default());
        let source = self.file.canonicalize().ok();
        if outputs.iter().any(|(kind, _)| stem.with_extension(kind).canonicalize().ok() == source) {
            let cause = format!("the output would replace its source, `{}`", self.file.display());
            return Err(Error::new(cause, "choose another folder"));
        }
        outputs
            .iter()
            .try_for_each(|(kind, text)| write_if_changed(stem.with_extension(kind), text))
    }
}
