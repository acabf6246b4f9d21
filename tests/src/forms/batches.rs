//! Batches, and their errors.

use std::fmt::Debug;

use predgen_runtime::Error;

use super::argument::cause;
use crate::oracle::Undefined;

/// The answers to at least one call.
pub type Batch<A, X = f64> = fn(&[Vec<X>]) -> Result<Vec<A>, Error>;

/// The batch blames the first call without an answer, and answers the others once they are alone.
/// Returns how many it answered.
pub fn check_batch<A: Clone + Debug + PartialEq, X: Clone + Debug>(
    name: &str,
    batch: Batch<A, X>,
    calls: &[Vec<X>],
    expected: &[Result<A, Undefined>],
) -> usize {
    if let Some(first) = expected.iter().position(Result::is_err) {
        let blamed = batch(calls).err().map(|error| (error.position(), Err(cause(error))));
        assert_eq!(
            blamed,
            Some((Some(first), expected[first].clone())),
            "{name} at {:?}",
            calls[first]
        );
    }
    let answered =
        calls.iter().zip(expected).filter_map(|(x, one)| Some((x.clone(), one.as_ref().ok()?)));
    let (calls, expected): (Vec<_>, Vec<_>) = answered.unzip();
    if !calls.is_empty() {
        let found = batch(&calls).unwrap_or_else(|error| panic!("{name}: {error}, in {calls:?}"));
        assert_eq!(found.len(), calls.len());
        for ((x, found), expected) in calls.iter().zip(&found).zip(expected) {
            assert_eq!(found, expected, "{name} at {x:?}");
        }
    }
    calls.len()
}

/// `try_batch` as a [`Batch`], for calls that differ only in the last argument. `$blank` fills the
/// slots, and `$convert` reads them.
#[macro_export]
macro_rules! batch {
    (@ $module:ident, $blank:expr, $convert:expr, [$($fixed:ty,)*] $last:ty) => {
        |calls| {
            use $crate::forms::Argument;
            let last = |mut x: &[f64]| {
                $(<$fixed>::take(&mut x);)*
                <$last>::take(&mut x)
            };
            let lasts: Vec<$last> = calls.iter().map(|x| last(x)).collect();
            let (mut slots, _rest) = (vec![$blank; calls.len()], &mut &calls[0][..]);
            $module::try_batch($(<$fixed>::take(_rest),)* &lasts, &mut slots)?;
            Ok(slots.into_iter().map($convert).collect())
        }
    };
    (@ $module:ident, $blank:expr, $convert:expr, [$($fixed:ty,)*] $next:ty, $($rest:ty),+) => {
        $crate::batch!(@ $module, $blank, $convert, [$($fixed,)* $next,] $($rest),+)
    };
    ($module:ident, $blank:expr, $convert:expr, [$($t:ty),+]) => {
        $crate::batch!(@ $module, $blank, $convert, [] $($t),+)
    };
}

/// `try_batch_indexed` as a [`Batch`], for any calls. All the types are the same.
#[macro_export]
macro_rules! batch_indexed {
    ($module:ident, $blank:expr, $convert:expr, [$t:ty $(, $same:ty)*]) => {
        |calls| {
            let (coordinates, mut points) = (calls.concat(), Vec::new());
            let mut rest = &coordinates[..];
            while !rest.is_empty() {
                points.push(<$t as $crate::forms::Argument>::take(&mut rest));
            }
            points.reverse();
            let mut indices = (0..points.len()).rev();
            let cells: Vec<_> =
                calls.iter().map(|_| std::array::from_fn(|_| indices.next().unwrap())).collect();
            let mut slots = vec![$blank; calls.len()];
            $module::try_batch_indexed(&points, &cells, &mut slots)?;
            Ok(slots.into_iter().map($convert).collect())
        }
    };
}
