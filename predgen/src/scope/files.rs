//! Reads the files that `include(…)` names.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use proc_macro2::TokenStream;

use super::module::Scope;
use crate::error::{HELP, Result, mistake};
use crate::limits;
use crate::syntax::tokens::walk;

/// The files that were read, each once.
#[derive(Default)]
pub struct Files {
    read: Vec<(PathBuf, Vec<Rc<Scope>>)>,
    /// The chain of includes that are being read, outermost first.
    chain: Vec<PathBuf>,
}

impl Files {
    /// The folder that paths in `file` are relative to: that of its crate's manifest, or else its
    /// own.
    pub fn root_of(file: &Path) -> PathBuf {
        let file = std::path::absolute(file).unwrap_or_else(|_| file.into());
        let manifest = file.ancestors().skip(1).find(|folder| folder.join("Cargo.toml").is_file());
        manifest.or(file.parent()).map(Path::to_path_buf).unwrap_or_default()
    }

    /// The full path of every file that was read.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.read.iter().map(|(path, _)| path.as_path())
    }

    /// The scopes of the file at the path `written`, which is relative to `root`.
    pub fn include(&mut self, root: &Path, written: &syn::LitStr) -> Result<Vec<Rc<Scope>>> {
        let (name, span) = (written.value(), written.span());
        let unreadable = |error: &dyn std::fmt::Display| {
            let fix =
                "the path starts at the folder of the crate's `Cargo.toml`, and the file is UTF-8";
            mistake(span, format!("cannot read `{name}`: {error}"), fix)
        };
        let path = root.join(&name).canonicalize().map_err(|error| unreadable(&error))?;
        if let Some((_, scopes)) = self.read.iter().find(|(known, _)| *known == path) {
            return Ok(scopes.clone());
        }
        if self.chain.contains(&path) || self.chain.len() == limits::INCLUDE_DEPTH {
            let cause = format!(
                "`{name}` includes itself, or lies more than {} files deep",
                limits::INCLUDE_DEPTH
            );
            return Err(mistake(span, cause, "move what the files share into one of its own"));
        }
        if !path.metadata().is_ok_and(|file| file.is_file() && file.len() <= limits::INCLUDED_BYTES)
        {
            return Err(unreadable(&format!(
                "it is not a file of at most {} bytes",
                limits::INCLUDED_BYTES
            )));
        }
        let text = std::fs::read_to_string(&path).map_err(|error| unreadable(&error))?;
        let tokens: TokenStream = text.trim_start_matches('\u{feff}').parse().map_err(|_| {
            mistake(
                span,
                format!("`{name}` is not made of Rust tokens"),
                "look for an unmatched bracket or quote",
            )
        })?;

        self.chain.push(path.clone());
        let inner = Self::root_of(&path);
        let scopes = walk(tokens.clone(), usize::MAX, drop).and_then(|()| {
            Scope::of_file(tokens, &name, &mut |written| self.include(&inner, written))
        });
        self.chain.pop();
        let scopes = scopes.map_err(|error| {
            let message = error.to_string();
            let (cause, _) = message.split_once(HELP).unwrap_or((&message, ""));
            mistake(
                span,
                format!("in `{name}`: {cause}"),
                format!("`predgen report {name}` shows the place"),
            )
        })?;
        self.read.push((path, scopes.clone()));
        Ok(scopes)
    }
}
