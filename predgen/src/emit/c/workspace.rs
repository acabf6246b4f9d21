//! Bounds the workspace that a table needs for any finite input.
//!
//! The bound only sizes the stack and says whether a call can allocate. `support/workspace.h`
//! checks the room for each number by itself.

use crate::analysis::upper::Upper;
use crate::analysis::width;
use crate::graph::{Discrete, Id, Op};
use crate::ir::Table;

/// The most words that a workspace takes on the stack. Calls that need more use `malloc`.
const MOST_ON_STACK: usize = 8 * 1024;
/// The limit on WebAssembly, not counting one word for each slot. Its default stack has 64 KiB in
/// all, and no guard page.
const MOST_ON_SMALL_STACK: usize = 1024;
/// The words ahead of each number's limbs. It must equal `PREDGEN3_HEAD`.
const HEAD: usize = 2;
/// The limbs from which products use Karatsuba's method. It must equal `PREDGEN3_SPLIT`.
const SPLIT: usize = 40;

#[derive(Clone, Copy)]
pub struct Workspace {
    pub slots: usize,
    /// The most words that are in use at once.
    peak: usize,
}

impl Workspace {
    pub fn of_table(table: &Table) -> Self {
        let (lengths, slots) = (lengths(table), table.slots());
        // A number occupies its words until another is stored in its slot.
        let mut held = vec![0; slots.iter().max().map_or(0, |last| last + 1)];
        let (mut used, mut peak) = (0, 0);
        for (id, (&op, slot)) in table.circuit.ops.iter().zip(slots).enumerate() {
            let written = match op {
                Op::Mul(a, b) if lengths[a].min(lengths[b]) < SPLIT => lengths[a] + lengths[b],
                Op::Mul(a, b) => lengths[a] + lengths[b] + 4 * lengths[a].max(lengths[b]) + 384,
                _ => lengths[id] + 1,
            };
            peak = peak.max(used + HEAD + written);
            used = used - held[slot] + HEAD + lengths[id];
            held[slot] = HEAD + lengths[id];
        }
        Self { slots: held.len(), peak: held.len() + peak }
    }

    /// The workspace for summing a table's outputs over many calls. Each total is a limb longer
    /// than its terms. There must also be room for one term and for the next total.
    pub fn of_totals(table: &Table) -> Self {
        let lengths = lengths(table);
        let words = || table.circuit.outputs.iter().map(|&id| HEAD + lengths[id] + 2);
        let slots = table.circuit.outputs.len() + 1;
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

/// The most limbs that each node can need, from the highest and the lowest bit that it can have for
/// any input. An estimate is never added to anything, so only its length matters, and not its
/// exponent.
fn lengths(Table { circuit: table, first_float }: &Table) -> Vec<usize> {
    let is_float = |input: usize| input >= *first_float;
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
        // `width::bits` bounds an estimate by 1, so this gives it 64 bits below that.
        Op::Other(Discrete::Leading(_) | Discrete::Surd(_)) => -64,
    });
    let length = |id: Id| match table.ops[id] {
        Op::Input(_) | Op::Const(_) => 2,
        _ => (tops[id] - bottoms[id]).max(0) as usize / 64 + 2,
    };
    (0..tops.len()).map(length).collect()
}
