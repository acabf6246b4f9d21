//! From files to planned predicates.

use std::path::Path;

use proc_macro2::TokenTree;

use super::error::{Error, Source};
use super::option::option;
use super::predicates::Predicates;
use super::search;
use crate::scope::Files;
use crate::syntax::options::ChosenStages;

/// Compiles the `#[predicate]` items of `.pred` and `.rs` files.
#[derive(Clone, Debug, Default)]
pub struct Compiler {
    cascade: Option<String>,
    only: Vec<String>,
}

impl Compiler {
    /// A compiler that takes every predicate as it is written.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives every predicate these stages, written as inside `cascade(…)`.
    #[must_use]
    pub fn cascade(mut self, stages: impl Into<String>) -> Self {
        self.cascade = Some(stages.into());
        self
    }

    /// Keeps only the predicate `name`, which may be written `module::name`. Call it again to keep
    /// more.
    #[must_use]
    pub fn only(mut self, name: impl Into<String>) -> Self {
        self.only.push(name.into());
        self
    }

    /// Compiles files, in order.
    ///
    /// # Errors
    ///
    /// When a file cannot be read or has a mistake, or no predicate is found.
    pub fn files(
        &self,
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<Predicates, Error> {
        let read = |path: &Path| {
            let bytes = std::fs::read(path).map_err(|error| Error::io("read", path, &error))?;
            Ok(Source::new(&path.display().to_string(), &bytes))
        };
        let sources = paths.into_iter().map(|path| read(path.as_ref()));
        self.compile(sources.collect::<Result<_, _>>()?)
    }

    /// Compiles the contents of a file. Messages call it `name`.
    ///
    /// # Errors
    ///
    /// When it has a mistake, or no predicate.
    pub fn source(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<Predicates, Error> {
        self.compile(vec![Source::new(name, contents.as_ref())])
    }

    fn compile(&self, sources: Vec<Source>) -> Result<Predicates, Error> {
        let parse = |trees: &[TokenTree]| ChosenStages::parse(trees.iter().cloned().collect());
        let cascade = self.cascade.as_deref().map(|text| option("cascade", text, parse));
        let cascade = cascade.transpose()?;
        let (mut found, mut warnings, mut files) = (Vec::new(), Vec::new(), Files::default());
        for source in &sources {
            let (predicates, own) = search::predicates(source, cascade.as_ref(), &mut files)?;
            found.extend(predicates);
            warnings.extend(own);
        }
        let included = files.paths().map(Path::to_path_buf).collect();
        Predicates { sources, all: found, included, warnings }.narrowed_to(&self.only)
    }
}
