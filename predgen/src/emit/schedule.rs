//! Decides which operations get a variable, and which are written in place.

use crate::graph::Id;

/// Expressions deeper than this are hard to read, and deep ones are slow to compile.
const DEEPEST: usize = 3;

/// For each of `count` operations, whether it needs a variable: it has a name, is used twice, or
/// would nest too deeply. `needed` lists the operations that are printed, in order.
pub fn needs_variable<I: Iterator<Item = Id>>(
    count: usize,
    needed: &[Id],
    outputs: &[Id],
    operands: impl Fn(Id) -> I,
    is_named: impl Fn(Id) -> bool,
) -> Vec<bool> {
    let mut uses = vec![0; count];
    needed
        .iter()
        .flat_map(|&id| operands(id))
        .chain(outputs.iter().copied())
        .for_each(|id| uses[id] += 1);
    let mut depths = vec![0; count];
    let mut variables = vec![false; count];
    for &id in needed {
        let Some(below) = operands(id).map(|operand| depths[operand]).max() else { continue };
        variables[id] = is_named(id) || uses[id] > 1 || below >= DEEPEST;
        depths[id] = if variables[id] { 0 } else { below + 1 };
    }
    variables
}
