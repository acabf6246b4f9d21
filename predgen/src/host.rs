//! Tells which program runs the macro.

use std::sync::LazyLock;

/// Whether the macro runs in `rust-analyzer-proc-macro-srv`, for an editor, and not in a compiler.
///
/// Work that only an editor needs depends on this, so that it adds no time or warning to a build.
/// It must never change what the generated code means.
pub fn is_rust_analyzer() -> bool {
    static ANSWER: LazyLock<bool> = LazyLock::new(|| {
        let program = std::env::current_exe().unwrap_or_default();
        program.file_name().is_some_and(|name| name.to_string_lossy().contains("rust-analyzer"))
    });
    *ANSWER
}
