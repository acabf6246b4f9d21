//! Gives each step of a table a slot to hold its number, for a target that manages memory by hand.

use crate::ir::Table;

impl Table {
    /// The slot of each step. A slot is used again once its number has been read for the last time.
    pub fn slots(&self) -> Vec<usize> {
        const NEVER: usize = usize::MAX;
        let mut last_use = vec![NEVER; self.circuit.ops.len()];
        for (id, op) in self.circuit.ops.iter().enumerate() {
            op.operands().for_each(|operand| last_use[operand] = id);
        }
        self.circuit.outputs.iter().for_each(|&output| last_use[output] = NEVER);
        let (mut vacant, mut count) = (Vec::new(), 0);
        self.circuit.walk(|id, op, slots: &[usize]| {
            for operand in op.operands() {
                // A square names its operand twice, and must free the slot once.
                if last_use[operand] == id {
                    last_use[operand] = NEVER;
                    vacant.push(slots[operand]);
                }
            }
            vacant.pop().unwrap_or_else(|| {
                count += 1;
                count - 1
            })
        })
    }
}
