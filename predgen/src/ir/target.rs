//! What the passes must know about a language and its compilers. Each emitter describes its own.

use crate::names::Names;

pub struct Target {
    /// The allocator of local names. Keywords and the names that the emitter prints itself are
    /// already taken.
    pub names: Names,
    /// Whether an operation on integers can be the operand of another, without a variable.
    pub nests_integers: bool,
    /// Whether a short test for zero runs inline, ahead of the call to the later stages.
    pub inlines_zero_tests: bool,
    /// Without a budget, everything that gains from it is inlined.
    pub budget: Option<Budget>,
    pub outlining: Outlining,
}

/// Limits on the operations that one definition inlines. Over a limit, that part is called instead,
/// to keep builds quick.
pub struct Budget {
    /// The limit for the filters, if there are several. Each counts once for every place that needs
    /// its sign.
    pub filters: usize,
    /// The limit for all stages in double-doubles together.
    pub pairs: usize,
    /// The limit for all fixed-width tiers together, whatever their widths.
    pub tiers: usize,
    /// Beyond this many operations in the tiers, even calls compile too slowly. The tiers are then
    /// dropped, and big numbers do their work.
    pub called_tiers: usize,
}

/// When a function is cut into pieces. Optimisers take more than linear time over one function.
pub struct Outlining {
    /// The heaviest function that stays whole.
    pub most_together: usize,
    /// The weight of one piece.
    pub piece: usize,
    /// Whether a binding weighs its estimated machine operations. Otherwise each weighs 1.
    pub weighs_operations: bool,
    /// Whether a function with a fused copy stays whole, because a piece would not be fused.
    pub keeps_fused_whole: bool,
}
