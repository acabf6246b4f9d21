//! Writes generated files, so that a reader never sees half of one.

use std::io::{self, Write};
use std::path::Path;

use predgen_rows::__private::decode;

use super::error::Error;

/// Whether the file holds `contents`, whatever line ends a checkout gave it.
#[must_use]
pub fn is_up_to_date(path: impl AsRef<Path>, contents: &str) -> bool {
    // A UTF-16 file, which `>` writes in PowerShell, counts as stale, since no compiler reads it.
    let is_same = |old: String| decode(old.as_bytes()).text == contents;
    path.as_ref().is_file() && std::fs::read_to_string(path).is_ok_and(is_same)
}

/// Replaces the file atomically, and creates its folder. A file that is up to date keeps its
/// modification time, so that nothing is rebuilt.
///
/// # Errors
///
/// When it cannot be written. The old file is then as it was.
pub fn write_if_changed(path: impl AsRef<Path>, contents: &str) -> Result<(), Error> {
    let path = path.as_ref();
    if is_up_to_date(path, contents) {
        return Ok(());
    }
    replace(path, contents).map_err(|error| Error::io("write", path, &error))
}

fn replace(path: &Path, contents: &str) -> io::Result<()> {
    let old = path.metadata().ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe must not be renamed over.
        return std::fs::write(path, contents);
    }
    // If the path is a symbolic link, keep the link and replace its target.
    let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    std::fs::create_dir_all(folder)?;
    // Create it with the usual permissions. By default a temporary file is private to its owner.
    let create = |path: &Path| std::fs::File::create_new(path);
    let mut temporary = tempfile::Builder::new().make_in(folder, create)?;
    temporary.write_all(contents.as_bytes())?;
    if let Some(old) = old {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    temporary.as_file().sync_all()?;
    temporary.persist(&target).map(drop).map_err(|failure| failure.error)
}
