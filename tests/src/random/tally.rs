//! Counts what a run has checked.

/// What was compared with the oracle.
#[derive(Debug, Default)]
pub struct Tally {
    /// The calls.
    pub calls: u64,
    /// Those of them that the oracle answered itself, and not by rescaling.
    pub fresh: u64,
    /// The perturbed signs of calls that are ties.
    pub ties: u64,
    /// The components that lie halfway between two results.
    pub halves: u64,
    /// The sums.
    pub sums: u64,
    /// The calls with a zero divisor, and those with a negative radicand.
    pub errors: [u64; 2],
    /// The traced signs, by their stage.
    pub signs: [u64; 5],
    /// The traced values of the float stage, and of the exact one.
    pub values: [u64; 2],
}

impl Tally {
    /// What [`Self::counts`] counts.
    pub const NAMES: [&str; 14] = [
        "calls",
        "fresh",
        "broken ties",
        "halves",
        "sums",
        "zero divisors",
        "negative radicands",
        "conservative signs",
        "semi-static signs",
        "translation signs",
        "interval signs",
        "exact signs",
        "interval values",
        "exact values",
    ];

    /// Every field.
    pub fn counts(&self) -> Vec<u64> {
        let first = [self.calls, self.fresh, self.ties, self.halves, self.sums];
        [&first[..], &self.errors, &self.signs, &self.values].concat()
    }
}
