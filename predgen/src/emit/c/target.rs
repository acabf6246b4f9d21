//! What the passes must know about C and its compilers.

use super::names::local_names;
use crate::ir::{Budget, Outlining, Target};

pub fn target() -> Target {
    Target {
        names: local_names("inputs fused result error sink enclosures"),
        // An integer is an array, which no function can return.
        nests_integers: false,
        inlines_zero_tests: false,
        budget: Some(Budget { filters: 1500, pairs: 8000, tiers: 3500, called_tiers: 50_000 }),
        outlining: Outlining {
            most_together: 3000,
            piece: 300,
            weighs_operations: true,
            keeps_fused_whole: true,
        },
    }
}
