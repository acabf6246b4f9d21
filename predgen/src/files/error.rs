//! Errors that show their place in a file.

use std::fmt::{self, Display};
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use predgen_rows::__private::{Decoded, decode};

use crate::error::HELP;

/// After this many, further mistakes are only counted.
const MOST_SHOWN: usize = 20;

/// Why something could not be compiled, read or written.
///
/// It prints as a compiler's message does, with `Debug` too, so that a build script can return it
/// from `main`.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    pub(crate) fn new(cause: impl Display, fix: impl Display) -> Self {
        Self(format!("error: {cause}{HELP}{fix}"))
    }

    /// `action` is a verb, such as "read".
    pub(crate) fn io(action: &str, path: &Path, error: &std::io::Error) -> Self {
        Self(format!("error: cannot {action} `{}`: {error}", path.display()))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// A file's text, under the name that the user knows it by.
pub struct Source {
    pub name: String,
    pub text: String,
    pub is_lossy: bool,
}

impl Source {
    pub fn new(name: &str, bytes: &[u8]) -> Self {
        let Decoded { text, is_lossy } = decode(bytes);
        Self { name: name.into(), text, is_lossy }
    }

    /// `message` is a cause, and perhaps a fix after [`HELP`].
    pub fn error_at(&self, place: Range<usize>, message: &str) -> Error {
        Error(self.render(Level::ERROR, place, message))
    }

    fn render(&self, level: Level<'_>, place: Range<usize>, message: &str) -> String {
        let (cause, fix) = message.split_once(HELP).unzip();
        let boundary = |at: usize| (0..=at).rfind(|&at| self.text.is_char_boundary(at));
        let [start, end] =
            [place.start, place.end].map(|at| boundary(at.min(self.text.len())).unwrap_or(0));
        let snippet = Snippet::source(&self.text)
            .path(&self.name)
            .annotation(AnnotationKind::Primary.span(start..end.max(start)));
        let group = level
            .primary_title(cause.unwrap_or(message))
            .element(snippet)
            .elements(fix.map(|fix| Level::HELP.message(fix)));
        Renderer::plain().render(&[group])
    }

    /// Renders mistakes whose spans lie in this text, sorted by position.
    pub fn mistakes(&self, mistakes: syn::Error) -> Error {
        Error(self.render_all((Level::ERROR, "error"), mistakes).join("\n\n"))
    }

    pub fn warnings(&self, warnings: syn::Error) -> Vec<String> {
        self.render_all((Level::WARNING, "warning"), warnings)
    }

    fn render_all(&self, (level, word): (Level<'_>, &str), all: syn::Error) -> Vec<String> {
        let mut all: Vec<syn::Error> = all.into_iter().collect();
        all.sort_by_key(|one| one.span().start());
        let show = |one: &syn::Error| {
            self.render(level.clone(), one.span().byte_range(), &one.to_string())
        };
        let mut shown: Vec<String> = all.iter().take(MOST_SHOWN).map(show).collect();
        if all.len() > MOST_SHOWN {
            shown.push(format!("{word}: and {} more", all.len() - MOST_SHOWN));
        }
        shown
    }
}
