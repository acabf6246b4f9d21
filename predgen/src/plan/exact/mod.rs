//! The exact stage of any definition: a table, and the fixed-width tiers that run ahead of it.

mod integral;
pub mod tier;

use self::tier::Tier;
use super::context::{Carrier, Context};
use crate::analysis::degree::Grading;
use crate::dyadic::Dyadic;
use crate::graph::{Discrete, Op, Table};

/// Above this many operations a circuit gets one fixed-width tier and no optional float stage,
/// because each is another copy of it for `rustc` to optimise.
pub const LARGE: usize = 600;
/// A tier that costs more than this is dropped to spare the build, and big integers do its work.
const COSTLIEST_TIER: usize = 60_000;
/// A table with more operations than this gets no tier, however cheap the operations are.
const LONGEST_TIER: usize = 3000;

pub fn tiers(table: &Table, grading: &Grading, context: &Context<'_>) -> Vec<Tier> {
    let scaled = |name, limbs| Tier::scaled(name, table, grading, context.inputs, limbs);
    let tiers = match context.carrier {
        _ if table.operations() > LONGEST_TIER => [None, None],
        Carrier::F64 if table.operations() > LARGE || context.is_crowded => {
            [scaled("narrow", 1), None]
        }
        Carrier::F64 => [scaled("narrow", 1), scaled("wide", 2)],
        Carrier::I64 | Carrier::I128 => [Tier::integral(table, context.inputs), None],
        Carrier::Mixed => [None, None],
    };
    tiers.into_iter().flatten().filter(|tier| tier.operations() <= COSTLIEST_TIER).collect()
}

/// The operations of the first tier, or of the table if there is none, and a description of all
/// tiers for reports.
pub fn describe<'t>(table: &Table, tiers: impl Iterator<Item = &'t Tier>) -> (usize, String) {
    let mut tiers = tiers.peekable();
    let operations = tiers.peek().map_or(table.operations(), |tier| tier.operations());
    let rules: Vec<String> = tiers.map(Tier::rule).chain(["big integers".into()]).collect();
    (operations, rules.join("; else "))
}

/// The cost of `table` in big integers on the worst input: the sum, over its products, of one
/// operand's degree times the other's.
///
/// An input can span the whole exponent range of `f64`. A constant counts as the fraction of that
/// range that lies between it and 1.
pub fn work(table: &Table) -> u64 {
    const RANGE: u64 = 2100;
    let mut total = 0_u64;
    table.walk(|_, op, bits: &[u64]| match op {
        Op::Input(_) => RANGE,
        Op::Const(constant) => Dyadic::of(constant.value()).span() as u64,
        Op::Mul(a, b) => {
            total = total.saturating_add(bits[a].saturating_mul(bits[b]));
            bits[a].saturating_add(bits[b])
        }
        Op::Other(Discrete::Choice(choice)) => {
            choice.arms.iter().fold(0, |most, &arm| bits[arm].max(most))
        }
        // An estimate has a short significand, whatever its operands are.
        Op::Other(_) => 64,
        _ => op.operands().map(|operand| bits[operand]).max().unwrap_or(0),
    });
    total / (RANGE * RANGE)
}
