//! Prints the last exact tier: a table of steps, and a workspace that holds any finite input.
//!
//! A number has digits of 32 bits, and an exponent that counts digits. Every node's digits lie
//! between a lowest and a highest position that depend only on the polynomial, so its room is
//! known here.

use std::collections::BTreeMap;

use super::text::double;
use crate::analysis::upper::Upper;
use crate::analysis::width;
use crate::graph::{Op, Table};
use crate::plan::{Carrier, Plan};

/// A larger workspace, in words, comes from `malloc`.
const MOST_ON_STACK: usize = 16 * 1024;
/// The words before the digits: the sign, the length and the exponent.
const HEAD: usize = 3;
/// A significand of up to 64 bits, shifted by up to 31.
const LEAF_DIGITS: i64 = 3;

/// Where each node lies in the workspace, and the size of that.
fn layout(polynomial: &Table, carrier: Carrier) -> (Vec<usize>, usize) {
    let rooms = rooms(polynomial, carrier);
    let mut last_use: Vec<usize> = (0..rooms.len()).collect();
    for (id, op) in polynomial.ops.iter().enumerate() {
        op.operands().for_each(|operand| last_use[operand] = id);
    }
    let mut vacant = BTreeMap::<usize, Vec<usize>>::new();
    let mut size = 0;
    let places = polynomial.walk(|id, op, places: &[usize]| {
        let place = vacant.get_mut(&rooms[id]).and_then(Vec::pop).unwrap_or_else(|| {
            size += rooms[id];
            size - rooms[id]
        });
        // Only now, so that no result overlaps an operand.
        for operand in op.operands() {
            if last_use[operand] == id {
                last_use[operand] = usize::MAX;
                vacant.entry(rooms[operand]).or_default().push(places[operand]);
            }
        }
        place
    });
    (places, size)
}

/// The words that each operation may write, before it trims the zeros at the top.
fn rooms(polynomial: &Table, carrier: Carrier) -> Vec<usize> {
    let (least, most): (i64, i64) = if carrier == Carrier::F64 { (-1074, 1024) } else { (0, 63) };
    let bits =
        width::bits(polynomial, |id| polynomial.input(id).map(|_| Upper::power_of_two(most)));
    let top = |id: usize| (bits[id] + 31).div_euclid(32);
    let lowest = polynomial.walk(|id, op, lowest: &[i64]| match op {
        Op::Input(_) => least.div_euclid(32),
        Op::Const(_) => (bits[id] - 53).max(-1074).div_euclid(32),
        Op::Add(a, b) | Op::Sub(a, b) => lowest[a].min(lowest[b]),
        Op::Mul(a, b) => lowest[a] + lowest[b],
        Op::Neg(a) => lowest[a],
        Op::Other(_) => 0,
    });
    let digits = |(id, &op): (usize, &Op<_>)| match op {
        Op::Input(_) | Op::Const(_) => LEAF_DIGITS,
        Op::Add(a, b) | Op::Sub(a, b) => top(a).max(top(b)) + 1 - lowest[id],
        Op::Mul(a, b) => top(a) + top(b) - lowest[id],
        Op::Neg(a) => top(a) - lowest[id],
        Op::Other(_) => 0,
    };
    // Rounded up, so that more nodes can take turns in one place.
    let room = |digits: i64| (HEAD + digits as usize).next_multiple_of(8);
    polynomial.ops.iter().enumerate().map(digits).map(room).collect()
}

pub fn allocates(polynomial: &Table, carrier: Carrier) -> bool {
    layout(polynomial, carrier).1 > MOST_ON_STACK
}

/// The body of a function of `inputs` that returns a sign or an error.
pub fn statements(polynomial: &Table, plan: &Plan) -> Vec<String> {
    let (places, size) = layout(polynomial, plan.carrier);
    let is_float = plan.carrier == Carrier::F64;
    let mut constants = Vec::new();
    let mut step = |id: usize| {
        let (operation, a, b) = match polynomial.ops[id] {
            Op::Input(input) => (if is_float { 'f' } else { 'i' }, input, 0),
            Op::Const(constant) => {
                constants.push(double(constant.value()));
                ('c', constants.len() - 1, 0)
            }
            Op::Add(a, b) => ('+', places[a], places[b]),
            Op::Sub(a, b) => ('-', places[a], places[b]),
            Op::Mul(a, b) => ('*', places[a], places[b]),
            Op::Neg(a) => ('n', places[a], 0),
            Op::Other(_) => ('?', 0, 0),
        };
        format!("{{'{operation}', {}, {a}, {b}}},", places[id])
    };
    let steps: Vec<String> = (0..places.len()).map(&mut step).collect();
    let mut code = vec!["static const predgen2_step steps[] = {".to_owned()];
    code.extend(steps.chunks(4).map(|line| format!("    {}", line.join(" "))));
    code.push("};".into());
    let table = if constants.is_empty() { "NULL" } else { "constants" };
    if !constants.is_empty() {
        code.push(format!("static const double constants[] = {{{}}};", constants.join(", ")));
    }
    let (floats, integers) = if is_float { ("inputs", "NULL") } else { ("NULL", "inputs") };
    if is_float {
        let count = plan.inputs.len();
        code.push(format!("if (!predgen2_all_finite(inputs, {count})) return PREDGEN_NOT_FINITE;"));
    }
    let run = format!("predgen2_run(steps, {}, {floats}, {integers}, {table}, space)", steps.len());
    code.extend(if size <= MOST_ON_STACK {
        vec![format!("uint32_t space[{size}];"), format!("return {run};")]
    } else {
        vec![
            format!("uint32_t *space = (uint32_t *)malloc({size} * sizeof(uint32_t));"),
            format!("const int sign = space ? {run} : PREDGEN_OUT_OF_MEMORY;"),
            "free(space);".into(),
            "return sign;".into(),
        ]
    });
    code
}
