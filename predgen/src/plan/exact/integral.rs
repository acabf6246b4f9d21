//! Turns a table into a circuit on integers.

use crate::analysis::degree::degrees;
use crate::dyadic::{decompose, power_of_two};
use crate::graph::{Choice, Circuit, Discrete, Graph, Id, Inputs, Op, Table};

/// Makes the constants of `table` integers, by scaling each node by a power of two.
///
/// With `homogenize`, it also makes every sum and choice homogeneous, by powers of an extra input
/// that stands for 1. A step that only estimates its value is replaced by its sign.
///
/// Returns the circuit and an exponent for each output: the table's output is the circuit's times
/// 2^exponent. `None` if aligning two terms takes a factor that no `f64` holds.
pub fn with_integer_constants(
    table: &Table,
    inputs: &Inputs,
    homogenize: bool,
) -> Option<(Circuit<Choice>, Vec<i64>)> {
    let degrees = degrees(table, |_| u32::from(homogenize));
    let mut graph = Graph::<Choice>::default();
    // For each node of the table, a new node and a shift such that old = new·2^shift.
    let mut nodes: Vec<(Id, i64)> = Vec::new();
    for (id, &op) in table.ops.iter().enumerate() {
        let align = |graph: &mut Graph<Choice>, operands: &[Id]| {
            let nonzero = operands.iter().filter(|&&operand| !table.is_zero(operand));
            let shift = nonzero.map(|&operand| nodes[operand].1).min().unwrap_or(0);
            let one = |&operand: &Id| {
                let (node, own) = nodes[operand];
                if table.is_zero(operand) {
                    return Some(node);
                }
                let factor =
                    graph.constant(power_of_two(Some(own - shift).filter(|&gap| gap < 1024)?));
                let one = graph.input(inputs.len());
                let filler = graph.power(one, degrees[id] - degrees[operand]);
                let node = graph.mul(node, factor);
                Some(graph.mul(node, filler))
            };
            Some((operands.iter().map(one).collect::<Option<Vec<Id>>>()?, shift))
        };
        let node = match op {
            Op::Input(input) => (graph.input(input), 0),
            Op::Const(constant) => {
                let (significand, exponent) = decompose(constant.value());
                (graph.constant(significand as f64), exponent)
            }
            Op::Add(a, b) | Op::Sub(a, b) => {
                let (terms, shift) = align(&mut graph, &[a, b])?;
                let combine = if matches!(op, Op::Add(..)) { Graph::add } else { Graph::sub };
                (combine(&mut graph, terms[0], terms[1]), shift)
            }
            Op::Mul(a, b) => (graph.mul(nodes[a].0, nodes[b].0), nodes[a].1 + nodes[b].1),
            Op::Neg(a) => (graph.neg(nodes[a].0), nodes[a].1),
            Op::Other(Discrete::Choice(Choice { test, arms })) => {
                let (arms, shift) = align(&mut graph, &arms)?;
                (graph.choice(nodes[test].0, [arms[0], arms[1], arms[2]]), shift)
            }
            Op::Other(Discrete::Leading(a)) => (graph.sign(nodes[a].0), 0),
            Op::Other(Discrete::Surd(operands)) => {
                let [a, b, r, norm] = operands.map(|operand| graph.sign(nodes[operand].0));
                let second = graph.mul(b, r);
                let (agreement, either, cancelling) =
                    (graph.mul(a, second), graph.add(a, second), graph.mul(a, norm));
                let sign = graph.choice(agreement, [cancelling, either, a]);
                (graph.sign(sign), 0)
            }
        };
        table.names[id].iter().for_each(|name| graph.name(node.0, || name.clone()));
        nodes.push(node);
    }
    let (outputs, shifts): (Vec<Id>, _) = table.outputs.iter().map(|&id| nodes[id]).unzip();
    let circuit = match outputs[..] {
        [root] => graph.polynomial(root),
        _ => graph.circuit(&outputs),
    };
    Some((circuit, shifts))
}
