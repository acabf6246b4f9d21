//! What the passes must know about a language and its compilers. Each emitter describes its own.

use crate::names::Names;

pub struct Target {
    /// Local names, of which the keywords and the names in the emitter's own text are taken.
    pub names: Names,
    /// Whether an operation on integers can be the operand of another, without a variable.
    pub nests_integers: bool,
    /// Whether a short test for zero runs in the caller, ahead of the call of the other stages.
    pub inlines_zero_tests: bool,
    /// Without a budget, everything that gains from it is inlined.
    pub budget: Option<Budget>,
    pub outlining: Outlining,
}

/// The most operations that one definition inlines. A larger one calls what a small one inlines.
pub struct Budget {
    /// Those of the filters, if there are several, each counted wherever its sign is taken.
    pub filters: usize,
    /// Those of all stages in double-doubles.
    pub pairs: usize,
    /// Those of all tiers, whatever their widths.
    pub tiers: usize,
    /// Beyond this many in the tiers even calls compile too slowly, and the tables do their work.
    pub called_tiers: usize,
}

/// When a function is cut into pieces. Optimisers take more than linear time over one function.
pub struct Outlining {
    /// The heaviest function that stays whole.
    pub most_together: usize,
    /// The weight of one piece.
    pub piece: usize,
    /// Whether a binding weighs as much as its operations. Otherwise each weighs 1.
    pub weighs_operations: bool,
    /// Whether a function with a fused copy stays whole, because a piece would not be fused.
    pub keeps_fused_whole: bool,
}
