//! Local names for generated code: readable, valid and distinct, whatever the user chose.

use std::collections::{HashMap, HashSet};

/// Hands out each name once.
#[derive(Clone)]
pub struct Names {
    taken: HashSet<String>,
    /// The last number that was appended to each stem.
    counters: HashMap<String, usize>,
    /// No name starts with this.
    private: Option<&'static str>,
}

impl Names {
    /// `reserved` lists keywords and the names that the surrounding code uses.
    pub fn new(reserved: &str) -> Self {
        Self {
            taken: reserved.split_whitespace().map(String::from).collect(),
            counters: HashMap::new(),
            private: None,
        }
    }

    /// Also reserves every name that starts with `prefix`.
    #[cfg(feature = "files")]
    pub fn avoiding_prefix(self, prefix: &'static str) -> Self {
        Self { private: Some(prefix), ..self }
    }

    /// `wanted` in ASCII snake case, with a number if it is taken.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let lower = wanted.to_ascii_lowercase();
        let words: Vec<&str> = lower
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        let mut stem = words.join("_");
        let is_private = self.private.is_some_and(|prefix| stem.starts_with(prefix));
        if is_private || !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem.insert(0, 'v');
        }
        let mut name = stem.clone();
        while !self.taken.insert(name.clone()) {
            let counter = self.counters.entry(stem.clone()).or_insert(1);
            *counter += 1;
            name = format!("{stem}_{counter}");
        }
        name
    }
}
