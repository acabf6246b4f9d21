//! Serves the definitions whose results are put together from parts, as options and tuples are.

use crate::error::Group;
use crate::{Error, ErrorKind, Stage};

/// The value of one part. `latest` becomes the latest stage that any part has needed.
#[inline(always)]
pub fn part<V>(found: Result<(V, Stage), Error>, latest: &mut Stage) -> Result<V, Error> {
    let (value, stage) = found?;
    *latest = stage.max(*latest);
    Ok(value)
}

/// A whole number in the type that the definition `name` declares for it.
#[inline(always)]
pub fn narrowed<I: TryFrom<i64>>(name: &'static str, whole: i64) -> Result<I, Error> {
    whole.try_into().map_err(|_| Error::new(name, ErrorKind::IntegerOutOfRange))
}

/// Writes what `result` gives for each of `calls`, one at a time.
#[inline]
pub fn assemble_each<Item, V>(
    name: &'static str,
    mut calls: impl Iterator<Item = Item>,
    slots: &mut [V],
    result: impl Fn(Item) -> Result<(V, Stage), Error>,
) -> Result<(), Error> {
    let length = slots.len();
    let mismatch = |calls| {
        Error::new(name, ErrorKind::LengthMismatch { calls, signs: length }).among(Group::Values)
    };
    match calls.size_hint() {
        (least, Some(most)) if least == most && least != length => return Err(mismatch(least)),
        _ => {}
    }
    for (at, slot) in slots.iter_mut().enumerate() {
        let call = calls.next().ok_or_else(|| mismatch(at))?;
        (*slot, _) = result(call).map_err(|error| error.at(at))?;
    }
    // The calls may be endless, so those that are left over are not counted.
    if calls.next().is_some() { Err(mismatch(length + 1)) } else { Ok(()) }
}
