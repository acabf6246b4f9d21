//! What the tests that cross crates share: an exact oracle, and inputs that are hard to get right.

pub mod inputs;
pub mod oracle;

use std::path::{Path, PathBuf};

/// The root of the checkout.
pub fn workspace() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

/// A file of the public test data, which lives in `PREDGEN_DATA` and is not part of the project.
pub fn public_data(name: &str) -> PathBuf {
    let folder = std::env::var_os("PREDGEN_DATA")
        .expect("set PREDGEN_DATA to the folder of public test data");
    Path::new(&folder).join(name)
}

/// Compiles and runs every Rust snippet of the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/language.md")]
    struct Language;
    #[doc = include_str!("../../docs/command.md")]
    struct Command;
    #[doc = include_str!("../../docs/kernels.md")]
    struct Kernels;
}
