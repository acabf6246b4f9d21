//! Gives each step of a table a slot, and bounds the workspace that any finite input needs.
//!
//! The bound only sizes the stack and says whether a call can allocate. `support/workspace.h` checks
//! the room for each number by itself.

use crate::analysis::upper::Upper;
use crate::analysis::width;
use crate::graph::{Discrete, Id, Op, Table};

/// The most words on the stack. The calls that need more use `malloc`.
const MOST_ON_STACK: usize = 8 * 1024;
/// The same on WebAssembly, beyond the slots. Its default stack has 64 KiB in all, and no guard page.
const MOST_ON_SMALL_STACK: usize = 1024;
/// `PREDGEN3_HEAD`.
const HEAD: usize = 2;
/// `PREDGEN3_SPLIT`.
const SPLIT: usize = 40;

#[derive(Clone, Copy)]
pub struct Workspace {
    pub slots: usize,
    /// The most words that are in use at once.
    peak: usize,
}

impl Workspace {
    /// That of a table, and the slot of each step.
    pub fn of_table(table: &Table, is_float: impl Fn(usize) -> bool) -> (Self, Vec<usize>) {
        let lengths = lengths(table, is_float);
        let mut last_use: Vec<usize> = vec![usize::MAX; lengths.len()];
        for (id, op) in table.ops.iter().enumerate() {
            op.operands().for_each(|operand| last_use[operand] = id);
        }
        table.outputs.iter().for_each(|&output| last_use[output] = usize::MAX);
        // A number takes its words until its slot gets another.
        let (mut vacant, mut held, mut used, mut peak) = (Vec::new(), Vec::new(), 0, 0);
        let slots = table.walk(|id, op, slots: &[usize]| {
            let written = match op {
                Op::Mul(a, b) if lengths[a].min(lengths[b]) < SPLIT => lengths[a] + lengths[b],
                Op::Mul(a, b) => lengths[a] + lengths[b] + 4 * lengths[a].max(lengths[b]) + 384,
                _ => lengths[id] + 1,
            };
            peak = peak.max(used + HEAD + written);
            for operand in op.operands() {
                if last_use[operand] == id {
                    last_use[operand] = usize::MAX;
                    vacant.push(slots[operand]);
                }
            }
            let slot = vacant.pop().unwrap_or(held.len());
            held.resize(held.len().max(slot + 1), 0);
            used = used - held[slot] + HEAD + lengths[id];
            held[slot] = HEAD + lengths[id];
            slot
        });
        (Self { slots: held.len(), peak: held.len() + peak }, slots)
    }

    /// That of the totals of a table's outputs: each is a limb longer than its terms, and beside
    /// them are one term and the next total.
    pub fn of_totals(table: &Table, is_float: bool) -> Self {
        let lengths = lengths(table, |_| is_float);
        let words = || table.outputs.iter().map(|&id| HEAD + lengths[id] + 2);
        let slots = table.outputs.len() + 1;
        Self { slots, peak: slots + words().sum::<usize>() + 2 * words().max().unwrap_or(0) }
    }

    pub fn allocates(self) -> bool {
        self.peak > MOST_ON_STACK
    }

    /// Statements that declare `space`.
    pub fn open(self) -> Vec<String> {
        let (size, slots) = (self.peak.min(MOST_ON_STACK), self.slots);
        let small = slots + MOST_ON_SMALL_STACK;
        let words = |size| format!("uint64_t words[{size}];");
        let mut lines = if size <= small {
            vec![words(size)]
        } else {
            vec![
                "#ifdef __wasm__".into(),
                words(small),
                "#else".into(),
                words(size),
                "#endif".into(),
            ]
        };
        lines.push(format!(
            "predgen3_space space = predgen3_open(words, sizeof words / sizeof *words, {slots});"
        ));
        lines
    }
}

/// The most limbs of each node. Its bits lie between two positions that depend only on the table.
/// An estimate is never added to anything, so only its length matters, and not its exponent.
fn lengths(table: &Table, is_float: impl Fn(usize) -> bool) -> Vec<usize> {
    let largest = |input| Upper::power_of_two(if is_float(input) { 1024 } else { 63 });
    let tops = width::bits(table, |id| table.input(id).map(largest));
    let bottoms = table.walk(|id, op, bottoms: &[i64]| match op {
        Op::Input(input) if is_float(input) => -1074,
        Op::Input(_) => 0,
        Op::Const(_) => tops[id] - 53,
        Op::Add(a, b) | Op::Sub(a, b) => bottoms[a].min(bottoms[b]),
        Op::Mul(a, b) => bottoms[a] + bottoms[b],
        Op::Neg(a) => bottoms[a],
        Op::Other(Discrete::Choice(choice)) => {
            choice.arms.iter().fold(i64::MAX, |least, &arm| bottoms[arm].min(least))
        }
        // `width` takes these for 1.
        Op::Other(Discrete::Leading(_) | Discrete::Surd(_)) => -64,
    });
    let length = |id: Id| match table.ops[id] {
        Op::Input(_) | Op::Const(_) => 2,
        _ => (tops[id] - bottoms[id]).max(0) as usize / 64 + 2,
    };
    (0..tops.len()).map(length).collect()
}
