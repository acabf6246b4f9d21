//! Removes the bindings of values that read better where they are used.

use crate::ir::{Function, Operation, Statement};

/// Expressions deeper than this are hard to read, and deep ones are slow to compile.
const DEEPEST: usize = 3;

/// Keeps a binding only if its value has a label, is used twice, or would nest too deeply.
pub fn choose(function: &mut Function, nests_integers: bool) {
    let mut used = function.output.values();
    for statement in &function.body {
        match *statement {
            Statement::Let(id) => used.extend(function.operation(id).operands()),
            Statement::Require(test) => used.push(test),
            _ => {}
        }
    }
    let (values, mut uses) = (&function.values, vec![0; function.values.len()]);
    used.into_iter().for_each(|id| uses[id] += 1);
    let mut depths = vec![0; values.len()];
    function.body.retain(|statement| {
        let Statement::Let(id) = *statement else { return true };
        let operation = values[id].operation;
        if matches!(operation, Operation::Integer(..)) && !nests_integers {
            return true;
        }
        let Some(below) = operation.operands().into_iter().map(|operand| depths[operand]).max()
        else {
            return false;
        };
        let stays = values[id].label.is_some() || uses[id] > 1 || below >= DEEPEST;
        depths[id] = if stays { 0 } else { below + 1 };
        stays
    });
}
