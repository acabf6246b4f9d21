//! Tests that the generator draws what the manual says that it does.

use std::collections::BTreeSet;

use predgen_workloads::seeded;

use super::calls::Calls;
use super::entry::Entry;
use super::layout::{Container, Layout};
use super::number::Number;
use super::rust_module;
use super::signature::Signature;
use super::usual_seeds;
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
    // Conditions and signs are no coordinates, and the tests of bodies have them.
    let others = ["Integer", "Rational", "bool", "Sign", "Ordering"];
    assert_eq!(accepted, drawn.iter().map(String::as_str).chain(others).collect());
}

#[test]
fn the_generator_draws_every_number_in_every_form() {
    let mut found = BTreeSet::new();
    for seed in 0..2000 {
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

/// What a call passes: `value` as a `number`, beside other types or not. The compiler picks other
/// stages where all parameters are integers than where they are mixed.
fn passing(number: Number, value: &Coordinate, is_mixed: bool) -> String {
    format!("{number} at {value:?}, {}", if is_mixed { "mixed" } else { "alone" })
}

fn ends(number: Number) -> [Coordinate; 2] {
    [f64::MIN, f64::MAX].map(|far| number.nearest(far))
}

/// The forms and spellings of one definition, and the ends that one round of its calls passes.
fn features(seed: u64) -> Vec<String> {
    let entry @ Entry { seed, definition, whole } = &Entry::draw(seed);
    let (signature, mut forms) = (&definition.signature, BTreeSet::new());
    signature.arguments.iter().for_each(|argument| add_forms(&argument.layout, &mut forms));
    let text = rust_module::subject(entry, whole) + &definition.constants + &whole.item;
    let spellings = SPELLINGS.into_iter().filter(|piece| text.contains(piece));

    let numbers = &signature.held_numbers;
    let is_mixed = numbers.iter().any(|&number| number != numbers[0]);
    let calls = Calls::new(definition, seeded(*seed)).round();
    let passed = calls.iter().flatten().zip(numbers.iter().cycle());
    let at_ends = passed.filter(|&(value, &number)| ends(number).contains(value));
    let at_ends = at_ends.map(|(value, &number)| passing(number, value, is_mixed));
    forms
        .into_iter()
        .map(|(form, _)| form)
        .chain(spellings)
        .map(String::from)
        .chain(at_ends)
        .collect()
}

#[test]
fn the_usual_seeds_have_every_form_and_every_number_at_both_ends() {
    let mut missing: BTreeSet<String> =
        [&FORMS[..], &CONVERTED_FORMS, &SPELLINGS].concat().into_iter().map(String::from).collect();
    for number in Number::all() {
        for end in ends(number) {
            missing.extend([false, true].map(|is_mixed| passing(number, &end, is_mixed)));
        }
    }
    usual_seeds().into_iter().flat_map(features).for_each(|feature| _ = missing.remove(&feature));
    // Seeds that could be added are only looked for if the test fails.
    let helps = |&seed: &u64| features(seed).iter().any(|feature| missing.contains(feature));
    assert!(
        missing.is_empty(),
        "the usual seeds lack {missing:?}; each of {:?} has some of that",
        (0..200).filter(helps).collect::<Vec<_>>()
    );
}
