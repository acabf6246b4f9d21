//! What the passes must know about Rust and its compiler.

use super::spelling::local_names;
use crate::ir::{Outlining, Target};

pub fn target() -> Target {
    Target {
        names: local_names("inputs bound products"),
        nests_integers: true,
        inlines_zero_tests: true,
        budget: None,
        // Each `let` opens a scope, which `rustc` recurses into for debug information.
        outlining: Outlining {
            most_together: 768,
            piece: 256,
            weighs_operations: false,
            keeps_fused_whole: false,
        },
    }
}
