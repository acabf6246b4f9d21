//! Lets rustc check that a bare name in a body is the ready-made definition that it was taken for.

/// Only a function and itself are the same.
#[diagnostic::on_unimplemented(
    message = "this name was taken for predgen's ready-made definition, and means another function here",
    label = "a macro cannot see into this function",
    note = "import the ready-made one, or mark yours `#[formula]` or `#[predicate]` and put both in one `#[predicate] mod`"
)]
pub trait SameFunction<F> {}

impl<F> SameFunction<F> for F {}

/// It compiles only if `_in_scope` is `ours`. That comes first, so that rustc knows `F` when it
/// checks the bound, and gives the message above.
pub fn ready_made<F>(ours: F, _in_scope: impl SameFunction<F>) -> F {
    ours
}
