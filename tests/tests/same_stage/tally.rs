//! Counts the calls that each stage decided, since agreement on an unreached stage shows nothing.

use std::collections::BTreeMap;

use predgen_runtime::Stage::{self, Exact, Interval, SemiStatic, Translation};

use crate::subject::Subject;

/// Each key tells whether the calls were those of a construction, and which stage decided them.
#[derive(Debug, Default)]
pub struct Tally(BTreeMap<(bool, Stage), usize>);

impl Tally {
    pub fn count(&mut self, subject: &Subject, stage: Option<Stage>) {
        if let Some(stage) = stage {
            *self.0.entry((subject.is_construction(), stage)).or_default() += 1;
        }
    }

    pub fn require_each_stage(&self, least: usize) {
        self.require(false, &[SemiStatic, Translation, Interval, Exact], least);
        self.require(true, &[Interval, Exact], least);
    }

    pub fn require(&self, is_construction: bool, stages: &[Stage], least: usize) {
        for &stage in stages {
            let count = self.0.get(&(is_construction, stage)).copied().unwrap_or(0);
            assert!(count >= least, "the {stage} stage decided only {count} calls: {self:?}");
        }
    }
}
