//! Any bytes are predicates that every back end can print, or an error.

#![no_main]

use predgen::{Compiler, Format, ReportOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(predicates) = Compiler::new().source("fuzz.pred", bytes) {
        // Together they would slow the search through the parser.
        let mut options = ReportOptions::default();
        (options.bound, options.explain) = (Some(1e3), true);
        options.format = [Format::Text, Format::Markdown, Format::Json][bytes.len() % 3];
        let _ = match bytes.len() % 4 {
            0 => predicates.rust(&Default::default()),
            1 => predicates.c(&Default::default()),
            2 => Ok(predicates.proofs().into_iter().map(|proof| proof.script).collect()),
            _ => predicates.report(&options),
        };
    }
    // The lexer keeps every text that it has seen, for its spans.
    proc_macro2::extra::invalidate_current_thread_spans();
});
