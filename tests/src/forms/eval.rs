//! Rows for `eval`, and its answers in the oracle's terms.

use predgen::Component;

use super::coordinate::Coordinate;
use crate::oracle::{Rounded, Undefined};

/// One row for each call.
pub fn rows(calls: &[Vec<impl Clone + Into<Coordinate>>]) -> String {
    let cell = |one: Coordinate| format!("{one:?} ");
    calls
        .iter()
        .map(|x| x.iter().map(|one| cell(one.clone().into())).collect::<String>() + "\n")
        .collect()
}

/// The oracle's name for why a row has no answer.
pub fn cause_in_eval(cause: predgen::Undefined) -> Undefined {
    match cause {
        predgen::Undefined::ZeroDenominator => Undefined::ZeroDenominator,
        predgen::Undefined::NegativeRadicand => Undefined::NegativeRadicand,
        predgen::Undefined::IntegerOutOfRange => Undefined::OutOfRange,
        _ => panic!("{cause}"),
    }
}

/// The value of a construction for one row.
pub fn rounded_in_eval(answer: predgen::Constructed) -> Result<Vec<Rounded>, Undefined> {
    let rounded = |component| match component {
        Component::F64(value) => value.into(),
        Component::F32(value) => value.into(),
        Component::Integer(value) => value.into(),
        _ => panic!("{component}"),
    };
    Ok(answer.value.map_err(cause_in_eval)?.into_iter().map(rounded).collect())
}
