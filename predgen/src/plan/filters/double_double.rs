//! The instructions of double-double arithmetic, as [`crate::analysis::compensated`] defines it.

use super::program::{Binary, Instruction, Program, Ternary, Unary};
use crate::graph::{Choice, Id, Op, Real};

/// A float, or a double-double.
#[derive(Clone, Copy)]
pub struct Pair {
    pub high: Id,
    /// `None` stands for a low part that is known to be zero.
    pub low: Option<Id>,
}

impl Program {
    /// `size` if `test` holds, and otherwise infinity, which makes every later threshold decline.
    pub(super) fn or_infinite(&mut self, test: Id, size: Id) -> Id {
        let infinity = self.constant(f64::INFINITY);
        self.select(test, size, infinity)
    }

    /// The rounded sum of the two parts, which has the sign of their exact sum.
    pub(super) fn midpoint(&mut self, pair: Pair) -> Id {
        pair.low.map_or(pair.high, |low| self.binary(Binary::Add, pair.high, low))
    }

    /// A pair with the same sum, whose low part is at most u = 2⁻⁵³ times its high part.
    pub(super) fn normalised(&mut self, pair: Pair) -> Pair {
        let low = pair.low.map(|low| self.binary(Binary::SumError, pair.high, low));
        Pair { high: self.midpoint(pair), low }
    }

    pub(super) fn mul_add(&mut self, a: Id, b: Id, addend: Id) -> Id {
        self.push(Instruction::Ternary(Ternary::MulAdd, a, b, addend))
    }

    /// x + y or x - y, as `combine` says.
    pub(super) fn pair_sum(&mut self, combine: Binary, x: Pair, y: Pair) -> Pair {
        let recover =
            if combine == Binary::Add { Binary::SumError } else { Binary::DifferenceError };
        let error = self.binary(recover, x.high, y.high);
        let low = match (x.low, y.low) {
            (None, None) => error,
            (Some(first), None) => self.binary(Binary::Add, error, first),
            (None, Some(second)) => self.binary(combine, error, second),
            (Some(first), Some(second)) => {
                let inherited = self.binary(combine, first, second);
                self.binary(Binary::Add, error, inherited)
            }
        };
        Pair { high: self.binary(combine, x.high, y.high), low: Some(low) }
    }

    /// x - a·b, where the product nearly cancels x.
    pub(super) fn remainder(&mut self, x: Id, a: Id, b: Id) -> Id {
        let product = self.binary(Binary::Mul, a, b);
        let error = self.binary(Binary::ProductError, a, b);
        let difference = self.binary(Binary::Sub, x, product);
        self.binary(Binary::Sub, difference, error)
    }

    pub(super) fn double_double(&mut self, op: Op<Real>, values: &[Pair]) -> Pair {
        match op {
            Op::Input(_) | Op::Const(_) => Pair { high: self.apply(op), low: None },
            Op::Add(a, b) => self.pair_sum(Binary::Add, values[a], values[b]),
            Op::Sub(a, b) => self.pair_sum(Binary::Sub, values[a], values[b]),
            Op::Mul(a, b) => {
                let (x, y) = (values[a], values[b]);
                if let Some(scaled) = self.scaled(x, y).or_else(|| self.scaled(y, x)) {
                    return Pair {
                        high: self.binary(Binary::Mul, x.high, y.high),
                        low: Some(scaled),
                    };
                }
                let mut low = self.binary(Binary::ProductError, x.high, y.high);
                for (part, high) in [(x.low, y.high), (y.low, x.high)] {
                    low = part.map_or(low, |part| self.mul_add(part, high, low));
                }
                Pair { high: self.binary(Binary::Mul, x.high, y.high), low: Some(low) }
            }
            Op::Neg(a) => {
                self.partwise([values[a]], |program, [part]| program.unary(Unary::Neg, part))
            }
            Op::Other(Real::Abs(a)) => {
                let sum = self.midpoint(values[a]);
                self.partwise([values[a]], |program, [part]| {
                    program.binary(Binary::FlipSign, part, sum)
                })
            }
            Op::Other(Real::Root(a)) => {
                let radicand = self.normalised(values[a]);
                let high = self.unary(Unary::Sqrt, radicand.high);
                let remainder = self.remainder(radicand.high, high, high);
                let remainder = self.midpoint(Pair { high: remainder, low: radicand.low });
                let twice = self.binary(Binary::Add, high, high);
                Pair { high, low: Some(self.binary(Binary::Div, remainder, twice)) }
            }
            Op::Other(Real::Max(a, b)) => {
                let is_first = self.is_greater(values[a], values[b]);
                self.partwise([values[a], values[b]], |program, [a, b]| {
                    program.select(is_first, a, b)
                })
            }
            Op::Other(Real::Choice(Choice { test, arms })) => {
                let test = self.midpoint(values[test]);
                self.partwise(arms.map(|arm| values[arm]), |program, arms| {
                    program.by_sign(test, arms)
                })
            }
        }
    }

    /// The low part of x·`factor`, if `factor` is a constant power of two. The product of the high
    /// parts is then exact unless it underflows, so zero is within the 2⁻⁸⁹⁰ of its error that the
    /// analysis allows.
    fn scaled(&mut self, x: Pair, factor: Pair) -> Option<Id> {
        let Instruction::Const(constant) = self.instructions[factor.high] else { return None };
        let is_power = constant.value().is_normal() && constant.value().to_bits() << 12 == 0;
        let low = x.low.filter(|_| is_power && factor.low.is_none())?;
        Some(self.binary(Binary::Mul, low, factor.high))
    }

    /// Applies `rule` to the high parts, and to the low ones.
    fn partwise<const N: usize>(
        &mut self,
        pairs: [Pair; N],
        rule: impl Fn(&mut Self, [Id; N]) -> Id,
    ) -> Pair {
        let high = rule(self, pairs.map(|pair| pair.high));
        let low = pairs.iter().any(|pair| pair.low.is_some()).then(|| {
            let lows = pairs.map(|pair| pair.low.unwrap_or_else(|| self.constant(0.0)));
            rule(self, lows)
        });
        Pair { high, low }
    }

    /// Tests x > y exactly. Normalised pairs are ordered by their high parts, and then by their low
    /// ones.
    fn is_greater(&mut self, x: Pair, y: Pair) -> Id {
        let (x, y) = (self.normalised(x), self.normalised(y));
        let [x_low, y_low] = [x.low, y.low].map(|low| low.unwrap_or_else(|| self.constant(0.0)));
        let by_high = self.binary(Binary::Greater, x.high, y.high);
        let is_level = self.binary(Binary::Equal, x.high, y.high);
        let by_low = self.binary(Binary::Greater, x_low, y_low);
        let by_low = self.binary(Binary::And, is_level, by_low);
        self.binary(Binary::Or, by_high, by_low)
    }
}
