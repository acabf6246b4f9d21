//! Cuts a long function into pieces that are compiled apart, and finds the variables that they
//! share.

use crate::graph::{Id, Op};
use crate::ir::{Function, Operation, Outlining, Piece, Product, Statement};

pub fn cut(function: &mut Function, limits: &Outlining) {
    let weigh = |statement: &Statement| match *statement {
        Statement::Let(id) if limits.weighs_operations => weight(function, id),
        Statement::Let(_) => 1,
        _ => 0,
    };
    let weights: Vec<usize> = function.body.iter().map(weigh).collect();
    let is_light = weights.iter().sum::<usize>() <= limits.most_together;
    if is_light || limits.keeps_fused_whole && function.has_fused_copy() {
        return;
    }
    let (mut body, mut number, mut filled) = (Vec::new(), 0, 0);
    for (statement, weight) in std::mem::take(&mut function.body).into_iter().zip(weights) {
        // Only bindings move into pieces. Other statements may give up, which a piece cannot do.
        let Statement::Let(id) = statement else {
            body.push(statement);
            continue;
        };
        match body.last_mut() {
            Some(Statement::Piece(piece)) if filled < limits.piece => piece.lets.push(id),
            _ => {
                (number, filled) = (number + 1, 0);
                body.push(Statement::Piece(Piece { number, lets: vec![id] }));
            }
        }
        filled += weight;
        function.values[id].variable.iter_mut().for_each(|variable| variable.home = number);
    }
    function.body = body;
    number_fields(function, number);
}

/// An estimate of the machine operations in the expression that `id` is bound to.
fn weight(function: &Function, id: Id) -> usize {
    let operation = function.operation(id);
    let own = match operation {
        Operation::Integer(Op::Mul(a, b), _) => match function.product(a, b) {
            Product::OfSingleLimbs => 1,
            Product::Unrolled(size) => 2 * size,
            Product::Called => 2,
        },
        Operation::Integer(Op::Other(_), limbs) => 3 * limbs,
        Operation::Integer(Op::Const(_), _) => 1,
        Operation::Integer(_, limbs) => limbs,
        _ => operation.operands().len().min(1),
    };
    let inside =
        operation.operands().into_iter().filter(|&at| function.values[at].variable.is_none());
    own + inside.map(|operand| weight(function, operand)).sum::<usize>()
}

/// Gives a field to each variable that is used outside its home. Fields follow the order of values.
fn number_fields(function: &mut Function, pieces: usize) {
    let mut pending: Vec<(Id, usize)> =
        function.output.values().into_iter().map(|id| (id, 0)).collect();
    for statement in &function.body {
        match statement {
            Statement::Require(test) => pending.push((*test, 0)),
            Statement::Piece(Piece { number, lets }) => {
                for &id in lets {
                    pending.extend(
                        function.operation(id).operands().into_iter().map(|at| (at, *number)),
                    );
                }
            }
            _ => {}
        }
    }
    let mut is_shared = vec![false; function.values.len()];
    while let Some((id, user)) = pending.pop() {
        match &function.values[id].variable {
            Some(variable) => is_shared[id] |= variable.home != user,
            None => {
                pending.extend(function.operation(id).operands().into_iter().map(|at| (at, user)))
            }
        }
    }
    let mut fields = vec![0; pieces + 1];
    for (value, is_shared) in function.values.iter_mut().zip(is_shared) {
        if let (Some(variable), true) = (&mut value.variable, is_shared) {
            variable.field = Some(fields[variable.home]);
            fields[variable.home] += 1;
        }
    }
}
