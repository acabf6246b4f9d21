//! The limit on instruction sets is shared by the process, so the tests take turns with it.

use std::sync::{Mutex, PoisonError};

use predgen_runtime::InstructionSet;

static TURN: Mutex<()> = Mutex::new(());

/// Runs `test` on each instruction set, the widest last. Sets that the processor lacks run as the
/// widest that it has.
pub fn on_each_set(mut test: impl FnMut(InstructionSet)) {
    for &set in InstructionSet::ALL {
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        InstructionSet::limit_to(set);
        test(set);
    }
}
