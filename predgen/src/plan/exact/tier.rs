//! A fixed-width tier of the exact stage.
//!
//! A homogeneous polynomial keeps its sign when each input of weight w in one class is divided by
//! 2^(w·unit). The tier picks the unit that brings the largest input just below its width, and
//! declines unless all inputs are then integers.

use super::integral::with_integer_constants;
use crate::analysis::degree::{Grading, degrees};
use crate::analysis::upper::Upper;
use crate::analysis::width;
use crate::dyadic::Dyadic;
use crate::graph::{Choice, Circuit, Id, Inputs, Op, Table};

/// Wider numbers are left to the big-integer library, which is as fast at that size and does not
/// keep them on the stack.
const MOST_LIMBS: usize = 40;
/// Narrowing the inputs by up to this many bits can save a limb in many nodes.
const NARROWING: u32 = 4;

#[derive(Clone, Debug)]
pub struct Tier {
    /// The name of its function in generated code.
    pub name: &'static str,
    /// The circuit on integers, whose outputs are positive multiples of the table's. If the table
    /// is not homogeneous, it may use one extra input, whose value before scaling is 1.
    pub polynomial: Circuit<Choice>,
    /// The power of two that turns each output back into the table's.
    pub exponents: Vec<Exponent>,
    /// Whether only the signs of the outputs are meaningful, because the table has estimates.
    pub is_sign_only: bool,
    /// The 64-bit limbs that hold each node, in two's complement.
    pub limbs: Vec<usize>,
    /// How floats become integers; `None` if the inputs are integers already.
    pub scaling: Option<Scaling>,
}

/// An exponent of two: `constant`, plus the unit of each class times the degree in that class.
#[derive(Clone, Debug)]
pub struct Exponent {
    pub constant: i64,
    /// The output's degree in each class.
    pub degrees: Vec<u32>,
}

#[derive(Clone, Debug)]
pub struct Scaling {
    /// An input of weight w is scaled to below 2^(w·bits).
    pub bits: u32,
    /// The inputs, by class and then by weight. All groups of one class share one unit.
    pub classes: Vec<Vec<Group>>,
}

/// The inputs of one class and one weight.
#[derive(Clone, Debug)]
pub struct Group {
    pub inputs: Vec<usize>,
    pub weight: u32,
    pub limbs: usize,
}

impl Tier {
    /// The tier for float inputs, where an input of weight 1 is scaled to fit `limbs` limbs.
    pub fn scaled(
        name: &'static str,
        table: &Table,
        grading: &Grading,
        inputs: &Inputs,
        limbs: u32,
    ) -> Option<Self> {
        let (polynomial, shifts) = with_integer_constants(table, inputs, !grading.is_homogeneous)?;
        let weight = |input: usize| grading.weights.get(input).copied().unwrap_or(1);
        let mut classes: Vec<Vec<usize>> =
            grading.classes.iter().map(|class| class.inputs.clone()).collect();
        if !grading.is_homogeneous {
            classes = vec![[classes.concat(), vec![inputs.len()]].concat()];
        }
        let degrees_in = |class: &Vec<usize>| {
            degrees(&polynomial, |input| if class.contains(&input) { weight(input) } else { 0 })
        };
        let degrees: Vec<Vec<u32>> = classes.iter().map(degrees_in).collect();
        let exponent = |(&output, constant): (&Id, i64)| Exponent {
            constant,
            degrees: degrees.iter().map(|degrees| degrees[output]).collect(),
        };
        let exponents: Vec<Exponent> =
            polynomial.outputs.iter().zip(shifts).map(exponent).collect();
        let candidate = |bits: u32| {
            // The runtime's conversion needs two bits to spare.
            let input_limbs = |weight: u32| (weight * bits + 2).div_ceil(64) as usize;
            let largest = |input| {
                Upper::exactly(
                    &Dyadic::power_of_two((weight(input) * bits).into()) - &Dyadic::of(1.0),
                )
            };
            let mut limbs = limbs_for(&polynomial, largest)?;
            (0..limbs.len()).for_each(|id| {
                polynomial
                    .input(id)
                    .into_iter()
                    .for_each(|input| limbs[id] = input_limbs(weight(input)))
            });
            let groups = |class: &Vec<usize>| {
                let heaviest = class.iter().map(|&input| weight(input)).max().unwrap_or(0);
                let group = |wanted: u32| Group {
                    inputs: class.iter().copied().filter(|&at| weight(at) == wanted).collect(),
                    weight: wanted,
                    limbs: input_limbs(wanted),
                };
                (1..=heaviest).map(group).filter(|group| !group.inputs.is_empty()).collect()
            };
            let scaling = Some(Scaling { bits, classes: classes.iter().map(groups).collect() });
            let (polynomial, exponents) = (polynomial.clone(), exponents.clone());
            Some(Self {
                name,
                polynomial,
                exponents,
                is_sign_only: table.estimates(),
                limbs,
                scaling,
            })
        };
        let widest = 64 * limbs - 2;
        let narrowest = candidate(widest - NARROWING)?;
        let mut wider = (widest - NARROWING + 1..=widest).rev().filter_map(candidate);
        Some(
            wider
                .find(|tier| tier.operations() * 20 <= narrowest.operations() * 21)
                .unwrap_or(narrowest),
        )
    }

    /// The tier for inputs that are primitive integers. It takes their whole range.
    pub fn integral(table: &Table, inputs: &Inputs) -> Option<Self> {
        let (polynomial, shifts) = with_integer_constants(table, inputs, false)?;
        let exponents =
            shifts.into_iter().map(|constant| Exponent { constant, degrees: Vec::new() }).collect();
        let largest = |input: usize| {
            // The bound must cover the magnitude of a signed type's least value, which unlike the
            // value itself needs another limb. The inputs get their true widths back below.
            let (least, greatest) = inputs[input].number.range().unwrap_or_default();
            Upper::exactly(Dyadic::new(least.unsigned_abs().max(greatest.unsigned_abs()), 0))
        };
        let mut limbs = limbs_for(&polynomial, largest)?;
        for (id, &op) in polynomial.ops.iter().enumerate() {
            limbs[id] = match op {
                // A limb is signed, so a `u64` takes two.
                Op::Input(input) => 2 - usize::from(inputs[input].number.fits_i64()),
                // The product of numbers of A and B limbs always fits A + B limbs.
                Op::Mul(a, b) => limbs[id].min(limbs[a] + limbs[b]),
                _ => limbs[id],
            };
        }
        Some(Self {
            name: "integers",
            polynomial,
            exponents,
            is_sign_only: table.estimates(),
            limbs,
            scaling: None,
        })
    }

    /// An estimate of the machine operations.
    pub fn operations(&self) -> usize {
        let cost = |(id, op): (Id, &Op<Choice>)| match *op {
            Op::Input(_) | Op::Const(_) => 0,
            Op::Add(..) | Op::Sub(..) | Op::Neg(_) => self.limbs[id],
            Op::Other(choice) => self.limbs[choice.test] + 2 * self.limbs[id],
            Op::Mul(a, b) if self.limbs[a] * self.limbs[b] == 1 => 1,
            Op::Mul(a, b) => 3 * self.limbs[a] * self.limbs[b] + self.limbs[a] + self.limbs[b],
        };
        self.conversions() + self.polynomial.ops.iter().enumerate().map(cost).sum::<usize>()
    }

    /// The part of [`Self::operations`] that turns floats into integers.
    pub fn conversions(&self) -> usize {
        let groups = self.scaling.iter().flat_map(|scaling| scaling.classes.iter().flatten());
        groups.map(|group| 6 * group.limbs * group.inputs.len()).sum()
    }

    pub fn widest(&self) -> usize {
        self.limbs.iter().copied().max().unwrap_or(1)
    }

    /// When it decides, in words.
    pub fn rule(&self) -> String {
        let integers = format!("integers of up to {} bits", 64 * self.widest());
        match &self.scaling {
            Some(scaling) => {
                format!("{integers} when the inputs span at most {} bits", scaling.bits)
            }
            None => integers,
        }
    }
}

/// The limbs of each node; `None` if one needs too many. A value below 2^n needs n + 1 bits with
/// its sign.
fn limbs_for(polynomial: &Circuit<Choice>, largest: impl Fn(usize) -> Upper) -> Option<Vec<usize>> {
    let bits = width::bits(polynomial, |id| polynomial.input(id).map(&largest));
    bits.into_iter()
        .map(|bits| Some(bits as usize / 64 + 1).filter(|&limbs| limbs <= MOST_LIMBS))
        .collect()
}
