//! Describes Rust and its compiler to the passes of `ir`.

use super::spelling::local_names;
use crate::ir::{Outlining, Target};

pub fn target() -> Target {
    Target {
        names: local_names("inputs bound products"),
        nests_integers: true,
        inlines_zero_tests: true,
        budget: None,
        // Long functions are cut into pieces, because each `let` opens a scope, which `rustc` recurses
        // into for debug information.
        outlining: Outlining {
            most_together: 768,
            piece: 256,
            weighs_operations: false,
            keeps_fused_whole: false,
        },
    }
}
