//! The support code that is pasted into every C kernel.
//!
//! Headers from different releases can be included together, and then share one copy of each part.
//! So a change in the meaning or the set of a part's names needs a new number in the prefix
//! `predgen3`, and new names go in a new part. The repair of a wrong answer needs a new number too,
//! or an older header would bring the fault back.

/// What every file repeats around its functions.
pub const BEGIN: &str = include_str!("support/begin.h");
pub const END: &str = include_str!("support/end.h");

pub fn common() -> String {
    let files = [
        include_str!("support/platform.h"),
        include_str!("support/arithmetic.h"),
        include_str!("support/comparisons.h"),
        include_str!("support/subnormals.h"),
        include_str!("support/floats.h"),
        include_str!("support/integers.h"),
        include_str!("support/big.h"),
        include_str!("support/estimates.h"),
        include_str!("support/workspace.h"),
        include_str!("support/table.h"),
        include_str!("support/sums.h"),
        include_str!("support/calls.h"),
    ];
    once("PREDGEN3_SUPPORT", &files)
}

/// The part that only constructions need.
pub fn rounding() -> String {
    let files = [include_str!("support/enclosures.h"), include_str!("support/rounding.h")];
    once("PREDGEN3_ROUNDING", &files)
}

/// The part that only `perturbed` needs.
pub fn ties() -> String {
    let files = [
        include_str!("support/circuits.h"),
        include_str!("support/series.h"),
        include_str!("support/stencils.h"),
        include_str!("support/ties.h"),
    ];
    once("PREDGEN3_TIES", &files)
}

fn once(guard: &str, files: &[&str]) -> String {
    format!("#ifndef {guard}\n#define {guard}\n\n{}\n#endif\n\n", files.join("\n"))
}
