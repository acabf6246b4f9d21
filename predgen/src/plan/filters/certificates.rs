//! The tests of the translation stage that can certify a zero, which no error bound can. The fact
//! (N) is stated in [`crate::analysis`].

use super::check::{Check, Kind, range_for};
use super::program::{Binary, Instruction, Program, Unary};
use crate::analysis::degree::Grading;
use crate::analysis::width::exact_float_bits;
use crate::dyadic::power_of_two;
use crate::graph::{Id, Op, Polynomial};

/// Certifies that the float evaluation was exact, because the inputs lie on a coarse grid.
///
/// Let every input be a multiple of a power of two g, and every computed leaf at most 2^k·g, with
/// k from [`exact_float_bits`]. Then each node of degree n is an integer below 2⁵³ times gⁿ, and
/// is computed exactly unless gⁿ is below 2⁻¹⁰⁷⁴ or it overflows, which by (N) shows in the value.
pub fn grid(polynomial: &Polynomial, grading: &Grading) -> Option<Check> {
    let bits = exact_float_bits(polynomial)?;
    let mut program = Program::default();
    let values = program.evaluate(polynomial);
    let inputs: Vec<Id> = (0..values.len())
        .filter(|&id| polynomial.input(id).is_some())
        .map(|id| values[id])
        .collect();
    let merged = program.reduce(Binary::MergeBits, &inputs)?;
    let likely = program.unary(Unary::IsShort, merged);
    let sizes: Vec<Id> =
        polynomial.leaves().iter().map(|&id| program.unary(Unary::Abs, values[id])).collect();
    let largest = program.reduce(Binary::Max, &sizes)?;
    let value = program.push(Instruction::Value);
    let mut tests = vec![program.unary(Unary::IsFinite, value)];

    let (rule, range);
    if grading.is_plain() {
        // To show: if every input x passes the test fl(fl(x + C) - C) = x, the inputs lie on a grid
        // g as above. Let b be the largest |leaf|, raised to a floor, and d the degree. Take
        // C = b·2^(54 - k) and g = ulp(C)/2.
        //
        // Then g > C·2⁻⁵⁴, so b < 2^k·g, and the floor under b keeps g^d above 2⁻¹⁰⁰⁰. Every float
        // of magnitude C/2 or more is a multiple of g. So either x is one already, or fl(x + C) is
        // one, and then so is fl(fl(x + C) - C), which equals x.
        let (least, most) = range_for(grading.degree, -1000, 960);
        range = (least + bits, most);
        let scale = program.with_constant(Binary::Max, largest, power_of_two(range.0));
        let rounder = program.with_constant(Binary::Mul, scale, power_of_two(54 - bits));
        let rounder = program.named(rounder, "rounder");
        tests.extend(inputs.iter().map(|&input| survives_rounding(&mut program, input, rounder)));
        rule = format!(
            "the inputs lie on a binary grid of up to 2^{} steps, where floats are exact",
            (bits - 2).max(0)
        );
    } else {
        // Terms of different degrees share no grid but the integers, so g = 1. Every float from 2⁵²
        // up is an integer, so only an integer survives adding and subtracting 2⁵².
        range = (0, bits);
        let (limit, rounder) =
            (program.constant(power_of_two(bits)), program.constant(power_of_two(52)));
        tests.push(program.binary(Binary::Greater, limit, largest));
        for input in inputs {
            let magnitude = program.unary(Unary::Abs, input);
            tests.push(survives_rounding(&mut program, magnitude, rounder));
        }
        rule = format!("the inputs are integers within 2^{bits}, where floats are exact");
    }
    let conditions = vec![likely, program.reduce(Binary::And, &tests)?];
    Some(Check {
        kind: Kind::Grid,
        program,
        value,
        conditions,
        radius: None,
        epsilon: None,
        rule,
        range,
    })
}

fn survives_rounding(program: &mut Program, value: Id, rounder: Id) -> Id {
    let shifted = program.binary(Binary::Add, value, rounder);
    let rounded = program.binary(Binary::Sub, shifted, rounder);
    program.binary(Binary::Equal, rounded, value)
}

/// Certifies that the value is zero because every term has a zero leaf, as when all points agree on
/// one axis, or a point equals the one that is subtracted from the others.
///
/// A computed difference is zero only for equal inputs, as a subnormal difference is exact. The
/// value is tested first: it is cheap, and by (N) it shows that the inputs are finite.
pub fn zero(polynomial: &Polynomial) -> Option<Check> {
    let mut program = Program::default();
    let values = program.evaluate(polynomial);
    // For each node, a test that proves it zero, or `None` if zero leaves never prove that.
    let tests = polynomial.walk(|id, op, tests: &[Option<Id>]| match op {
        Op::Sub(a, b) if polynomial.difference(id).is_some() => {
            Some(program.binary(Binary::Equal, values[a], values[b]))
        }
        Op::Input(_) => Some(program.with_constant(Binary::Equal, values[id], 0.0)),
        Op::Const(_) => None,
        Op::Add(a, b) | Op::Sub(a, b) => Some(program.binary(Binary::And, tests[a]?, tests[b]?)),
        Op::Mul(a, b) => match (tests[a], tests[b]) {
            (Some(a), Some(b)) if a != b => Some(program.binary(Binary::Or, a, b)),
            (a, b) => a.or(b),
        },
        Op::Neg(a) => tests[a],
    });
    let value = program.push(Instruction::Value);
    let conditions =
        vec![program.with_constant(Binary::Equal, value, 0.0), tests[polynomial.root()]?];
    let rule = "every term has a zero factor".into();
    Some(Check {
        kind: Kind::Zero,
        program,
        value,
        conditions,
        radius: None,
        epsilon: None,
        rule,
        range: (-1074, 1024),
    })
}
