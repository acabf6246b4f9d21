//! Tests that the generator draws what the manual says that it does.

use std::collections::BTreeSet;

use predgen_workloads::seeded;

use super::USUAL_SEEDS;
use super::calls::Calls;
use super::entry::Entry;
use super::layout::{Container, Layout};
use super::number::Number;
use super::rust_module;
use super::signature::Signature;
use crate::forms::Coordinate;

/// The forms that take every number, and those that take only what converts to an `f64`.
const FORMS: [&str; 5] = ["scalar", "array", "tuple", "list", "reference"];
const CONVERTED_FORMS: [&str; 4] = ["Into<f64>", "array point", "tuple point", "own point"];

/// A piece of the generated Rust for each way to write a signature, and each kind of batch.
const SPELLINGS: [&str; 20] = [
    "impl Point<",
    "impl IntegerPoint<",
    "impl Into<f64>",
    "<Generic0: ",
    "where Generic",
    "types(Alias",
    "dimensions(",
    "perturb(",
    "[p0_0, ",
    "(p0_0, ",
    "-> Sign",
    "-> Ordering",
    "-> bool",
    "const K",
    "whole_instance::try_batch(",
    "whole_instance::try_batch_calls(",
    "whole_instance::try_batch_columns(",
    "whole_instance::try_batch_indexed(",
    "collect::<PointSet<",
    "whole_instance::try_sum(",
];

/// Adds the form of `layout` and of everything in it, each with the numbers that it holds.
fn add_forms(layout: &Layout, found: &mut BTreeSet<(&str, String)>) {
    let form = match layout {
        Layout::Number(_) => "scalar",
        Layout::Convertible(_) => "Into<f64>",
        Layout::Point(.., Container::Array) => "array point",
        Layout::Point(.., Container::Tuple) => "tuple point",
        Layout::Point(.., Container::OwnPoint) => "own point",
        Layout::Reference(_) => "reference",
        _ if layout.parameters().len() > 1 => "list",
        Layout::Array(..) => "array",
        Layout::Tuple(_) => "tuple",
    };
    found.extend(layout.held_numbers().iter().map(|number| (form, number.to_string())));
    layout.parts().into_iter().for_each(|part| add_forms(part, found));
}

#[test]
fn the_numbers_are_those_that_the_compiler_takes() {
    let path = crate::workspace().join("predgen/src/syntax/number.rs");
    let source = std::fs::read_to_string(path).unwrap();
    let entries = source.lines().filter(|line| line.trim().starts_with("(Number::"));
    let accepted: BTreeSet<_> = entries.filter_map(|line| line.split('"').nth(1)).collect();
    let drawn: Vec<String> = Number::all().iter().map(Number::to_string).collect();
    assert_eq!(accepted, drawn.iter().map(String::as_str).chain(["Integer", "Rational"]).collect());
}

#[test]
fn a_long_run_has_every_number_in_every_form() {
    let mut found = BTreeSet::new();
    for seed in 1000..2000 {
        let signature = Signature::draw(seed, &mut seeded(seed));
        signature.arguments.iter().for_each(|argument| add_forms(&argument.layout, &mut found));
    }
    for number in Number::all() {
        let converted = match number {
            Number::I64 => &CONVERTED_FORMS[1..],
            _ if number.fits_f64() => &CONVERTED_FORMS,
            _ => &[],
        };
        for &form in FORMS.iter().chain(converted) {
            assert!(found.contains(&(form, number.to_string())), "no {form} of {number}");
        }
    }
}

#[test]
fn the_usual_seeds_have_every_form_and_every_number_at_both_ends() {
    let entries: Vec<Entry> = USUAL_SEEDS.map(Entry::draw).collect();
    let mut found = BTreeSet::new();
    for argument in entries.iter().flat_map(|entry| &entry.definition.signature.arguments) {
        add_forms(&argument.layout, &mut found);
    }
    for form in FORMS.iter().chain(&CONVERTED_FORMS) {
        assert!(found.iter().any(|(own, _)| own == form), "no {form}");
    }

    let written = |entry: &Entry| {
        rust_module::write(entry, &entry.whole) + &entry.definition.constants + &entry.whole.item
    };
    let text: String = entries.iter().map(written).collect();
    let missing: Vec<_> = SPELLINGS.iter().filter(|piece| !text.contains(*piece)).collect();
    assert!(missing.is_empty(), "no {missing:?}");

    // The compiler picks other stages where all parameters are integers than where they are mixed.
    for number in Number::all() {
        for is_alone in [true, false] {
            let fits = |entry: &&Entry| {
                let numbers = &entry.definition.signature.held_numbers;
                numbers.contains(&number) && is_alone == numbers.iter().all(|&one| one == number)
            };
            for end in [f64::MIN, f64::MAX].map(|far| number.nearest(far)) {
                let is_reached =
                    entries.iter().filter(fits).any(|entry| passes(entry, number, &end));
                assert!(is_reached, "no {number} at {end:?}; alone: {is_alone}");
            }
        }
    }
}

/// Whether one round of calls passes `value` as a `number`.
fn passes(Entry { seed, definition, .. }: &Entry, number: Number, value: &Coordinate) -> bool {
    let calls = Calls::new(definition, seeded(*seed)).round();
    let numbers = definition.signature.held_numbers.iter().cycle();
    calls.iter().flatten().zip(numbers).any(|pair| pair == (value, &number))
}
