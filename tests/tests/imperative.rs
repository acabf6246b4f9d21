//! A body means what the same text would mean in Rust if its numbers were exact.
//!
//! `PREDGEN_IMPERATIVE=first,definitions,compiled,rows` sets the first seed, the number of definitions,
//! how many of each 250 also run through the macro and through C, and the calls of each.

use std::path::Path;

use predgen_tests::imperative::definition::{Definition, evaluated};
use predgen_tests::imperative::{c_program, rows, rust_programs};

/// The definitions in one scratch crate.
const GROUP: usize = 250;

#[derive(Debug, Default)]
struct Tally {
    definitions: usize,
    refused: usize,
    calls: usize,
    errors: usize,
    /// The calls that have an answer, though plain Rust met an undefined value.
    lazy: usize,
    faults: usize,
}

impl Tally {
    fn fault(&mut self, definition: &Definition, what: &str) {
        self.faults += 1;
        println!("{}{what}\n", definition.item());
    }

    fn compare(&mut self, definition: &Definition, way: &str, rows: &str, lines: [&[String]; 2]) {
        let [expected, found] = lines;
        assert_eq!([expected.len(), found.len()], [rows.lines().count(); 2]);
        for ((row, expected), found) in rows.lines().zip(expected).zip(found) {
            let (causes, answers) = expected.split_once('|').unwrap_or(("", expected));
            let is_answer = answers.split('|').all(|answer| answer == found);
            if !is_answer && !causes.split_whitespace().any(|cause| cause == found) {
                let what = format!("On {row}\nRust gives {expected}\n{way} gives {found}");
                return self.fault(definition, &what);
            }
            self.calls += 1;
            self.errors += usize::from(found.starts_with(char::is_uppercase));
            self.lazy += usize::from(is_answer && !causes.is_empty());
        }
    }
}

#[test]
#[ignore = "builds scratch crates, and needs gcc"]
fn random_bodies_agree_with_rust_over_rationals() {
    let setting = std::env::var("PREDGEN_IMPERATIVE").unwrap_or("0,247,14,160".into());
    let numbers: Vec<usize> = setting.split(',').filter_map(|number| number.parse().ok()).collect();
    let [first, count, in_kernels, calls] = numbers[..] else {
        panic!("PREDGEN_IMPERATIVE is `first,definitions,compiled,rows`")
    };
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("imperative");
    let (rows, mut tally) = (rows::rows(calls), Tally::default());
    let definitions: Vec<_> =
        Definition::directed().chain((first..first + count).map(Definition::draw)).collect();
    for group in definitions.chunks(GROUP) {
        let expected = rust_programs::over_rationals(&folder, group, &rows);
        assert_eq!(expected.len(), group.len());
        let (mut kept, mut wanted) = (Vec::new(), Vec::new());
        for (definition, expected) in group.iter().zip(&expected) {
            tally.definitions += 1;
            match definition.compile() {
                Ok(Some(compiled)) => {
                    let found = evaluated(&compiled, &definition.name, &rows);
                    tally.compare(definition, "eval", &rows, [expected, &found]);
                    if kept.len() < in_kernels && c_program::fits(&compiled) {
                        kept.push((definition, compiled));
                        wanted.push(expected);
                    }
                }
                Ok(None) => tally.refused += 1,
                Err(error) => tally.fault(definition, &error),
            }
        }
        if in_kernels > 0 {
            let definitions: Vec<_> = kept.iter().map(|&(definition, _)| definition).collect();
            for (way, found) in [
                ("the macro", rust_programs::through_the_macro(&folder, &definitions, &rows)),
                ("C", c_program::through_c(&folder, &kept, &rows)),
            ] {
                for (at, definition) in definitions.iter().enumerate() {
                    tally.compare(definition, way, &rows, [wanted[at], &found[at]]);
                }
            }
        }
        println!("{tally:?}");
    }
    assert_eq!(tally.faults, 0);
    assert!(tally.refused * 5 < tally.definitions, "too many are refused to show much");
    assert!(tally.lazy > 0 && tally.errors > 0 && tally.errors * 3 < tally.calls);
}
