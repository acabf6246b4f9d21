//! Compares `eval` with the oracle on a random definition.

use predgen::EvalOptions;
use predgen::rows::Integers;
use predgen_runtime::Sign;
use predgen_workloads::seeded;

use super::calls::{Call, Calls};
use super::entry::Entry;
use crate::cases::Output;
use crate::expected::Constructed;
use crate::forms::{cause_in_eval, rounded_in_eval, rows};

/// Checks one call of each workload and its variations, and panics at the first wrong answer.
/// Returns how many ties were broken.
pub fn check(seed: u64) -> usize {
    let Entry { seed, definition, whole } = &Entry::draw(seed);
    let mut draw = Calls::new(definition, seeded(*seed));
    let calls = draw.round();
    let (name, rows, mut options) =
        (whole.instance_name(definition), rows(&calls), EvalOptions::default());
    // A point of `i64` is declared as any `Point` is, and `eval` would read it as floats.
    options.reading.integers = definition.signature.has_integer_points().then_some(Integers::Exact);
    let place = |x: &Call| format!("definition {seed} at {x:?}: {}", whole.item);
    if let Some(format) = definition.format() {
        let (found, _) = whole.compiled.construct(&name, rows, &options).expect("rows that fit");
        assert_eq!(found.len(), calls.len());
        for (x, found) in calls.iter().zip(found) {
            let ((values, failures), found) = (definition.values(x), rounded_in_eval(found));
            // Of two failures that are both reached, either may be the cause.
            if !found.as_ref().is_err_and(|cause| failures.contains(cause)) {
                assert_eq!(found, Constructed::of(&values, format).value, "{}", place(x));
            }
        }
        return 0;
    }
    let evaluate = |options: &EvalOptions| {
        let found = whole.compiled.evaluate(&name, &rows, options).expect("rows that fit");
        assert_eq!(found.len(), calls.len());
        calls.iter().zip(found)
    };
    for (x, found) in evaluate(&options) {
        let (values, failures) = definition.values(x);
        let sign = values[0].sign();
        let holds = sign
            .filter(|_| definition.output == Output::Bool)
            .map(|sign| definition.answer(sign) == 1);
        assert_eq!((found.sign.map(Sign::from), found.holds), (sign, holds), "{}", place(x));
        assert!(
            found.undefined.is_none_or(|own| failures.contains(&cause_in_eval(own))),
            "{}",
            place(x)
        );
    }
    if !definition.has_perturbed() {
        return 0;
    }
    options.ids = definition.draw_ids(&mut draw.random);
    let ties = evaluate(&options).filter(|(x, _)| definition.sign(x) == Some(Sign::Zero));
    let mut broken = 0;
    for (x, found) in ties.step_by(4) {
        let Some(expected) = definition.perturbed_sign(&options.ids, x) else { break };
        assert_eq!(found.sign.map(Sign::from), Some(expected), "{:?}, {}", options.ids, place(x));
        broken += 1;
    }
    broken
}
