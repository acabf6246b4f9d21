//! Removes square roots, which leaves a table that integers can evaluate.
//!
//! A value is held as a sum of coefficients times products of distinct roots. Split by its last
//! root it is a + b√r, where a, b and r hold only earlier ones. If a and b√r differ in sign, then
//!
//! ```text
//! a + b√r = (a² - b²r) / (a - b√r)
//! ```
//!
//! and nothing cancels in the divisor. So the sign and the approximate magnitude of a + b√r follow
//! from those of a, b, r and a² - b²r, which have one root fewer. Nothing here assumes that the
//! roots are independent: √2·√8 - 4 comes out as zero.

use std::collections::{BTreeMap, HashMap};

use crate::graph::{Choice, Discrete, Expression, Graph, Id, Op, Real, Table};
use crate::limits::{self, TooLarge};
use crate::ordered::ordered;

/// Maps each product of distinct roots, as a bit set, to its coefficient. Coefficients that are the
/// constant zero have no entry.
type Sum = BTreeMap<u32, Id>;

/// A table with the outputs of `expression`. An output without roots is exact. Any other has its
/// exact sign, and a relative error of at most 2⁻³⁰.
pub fn remove(expression: &Expression) -> Result<Table, TooLarge> {
    let mut tower = Tower::default();
    let is_multiplied_out = must_multiply_out(expression);
    let (mut sums, mut estimates): (Vec<Sum>, Vec<Option<Id>>) = Default::default();
    for (id, &op) in expression.ops.iter().enumerate() {
        let estimate = |tower: &mut Tower, id: Id| match estimates[id] {
            Some(estimate) => Ok(estimate),
            None => tower.estimate(&sums[id]),
        };
        if is_multiplied_out[id] {
            let test = match op {
                Op::Other(Real::Choice(choice)) => Some(estimate(&mut tower, choice.test)?),
                _ => None,
            };
            let sum = tower.apply(op, &sums, test)?;
            if let (Some(name), Some((0, &only))) = (&expression.names[id], only_term(&sum)) {
                tower.graph.name(only, || name.clone());
            }
            sums.push(sum);
            estimates.push(None);
        } else {
            let factors = op.operands().map(|id| estimate(&mut tower, id));
            let factors = factors.collect::<Result<Vec<Id>, _>>()?;
            sums.push(Sum::new());
            estimates.push(Some(match factors[..] {
                [a, b] => tower.graph.mul(a, b),
                _ => tower.graph.neg(factors[0]),
            }));
        }
    }
    let outputs = expression.outputs.iter().map(|&id| match estimates[id] {
        Some(estimate) => Ok(estimate),
        None => tower.estimate(&sums[id]),
    });
    Ok(match outputs.collect::<Result<Vec<Id>, _>>()?[..] {
        [root] => tower.graph.polynomial(root),
        ref outputs => tower.graph.circuit(outputs),
    })
}

fn only_term(sum: &Sum) -> Option<(u32, &Id)> {
    sum.first_key_value().filter(|_| sum.len() == 1).map(|(&roots, id)| (roots, id))
}

/// For each node, whether it must be multiplied out into a [`Sum`]. A product need not be if only
/// its sign and magnitude are used, since its factors give those at a lower degree.
fn must_multiply_out(expression: &Expression) -> Vec<bool> {
    let mut is_multiplied_out: Vec<bool> =
        expression.ops.iter().map(|op| !matches!(op, Op::Mul(..) | Op::Neg(_))).collect();
    for (id, &op) in expression.ops.iter().enumerate().rev() {
        match op {
            Op::Other(real) => {
                real.sources().into_iter().for_each(|source| is_multiplied_out[source] = true)
            }
            _ if is_multiplied_out[id] => {
                op.operands().for_each(|operand| is_multiplied_out[operand] = true)
            }
            _ => {}
        }
    }
    is_multiplied_out
}

#[derive(Default)]
struct Tower {
    graph: Graph<Discrete>,
    /// The radicand of each root met so far. Its index is the root's bit in the keys of a [`Sum`].
    radicands: Vec<Sum>,
    estimates: HashMap<Sum, Id>,
}

impl Tower {
    /// Evaluates `op` on the `sums` of its operands. For a choice, `test` is the estimate of the
    /// value that it tests.
    fn apply(&mut self, op: Op<Real>, sums: &[Sum], test: Option<Id>) -> Result<Sum, TooLarge> {
        let sum = match op {
            Op::Input(input) => ordered([(0, self.graph.input(input))]),
            Op::Const(constant) if constant.value() == 0.0 => Sum::new(),
            Op::Const(constant) => ordered([(0, self.graph.constant(constant.value()))]),
            Op::Add(a, b) => self.add(&sums[a], &sums[b]),
            Op::Sub(a, b) => self.sub(&sums[a], &sums[b]),
            Op::Mul(a, b) => self.mul(&sums[a], &sums[b])?,
            Op::Neg(a) => self.sub(&Sum::new(), &sums[a]),
            Op::Other(Real::Root(a)) => {
                self.radicands.push(sums[a].clone());
                ordered([(1 << (self.radicands.len() - 1), self.graph.constant(1.0))])
            }
            Op::Other(Real::Abs(a)) => {
                let opposite = self.sub(&Sum::new(), &sums[a]);
                let test = self.estimate(&sums[a])?;
                self.choose(test, [&opposite, &sums[a], &sums[a]])
            }
            Op::Other(Real::Max(a, b)) => {
                let difference = self.sub(&sums[a], &sums[b]);
                let test = self.estimate(&difference)?;
                self.choose(test, [&sums[b], &sums[a], &sums[a]])
            }
            Op::Other(Real::Choice(Choice { arms, .. })) => {
                self.choose(test.ok_or(TooLarge)?, arms.map(|arm| &sums[arm]))
            }
        };
        self.within_limit().map(|()| sum)
    }

    /// Stops runaway growth. The graph also holds negations and unused nodes, so this is looser
    /// than the real limit, which the planner checks.
    fn within_limit(&self) -> Result<(), TooLarge> {
        if self.graph.len() > 2 * limits::EXACT_STEPS { Err(TooLarge) } else { Ok(()) }
    }

    /// Applies `rule` to the coefficients of each set of roots.
    fn termwise<const N: usize>(
        &mut self,
        sums: [&Sum; N],
        rule: impl Fn(&mut Graph<Discrete>, [Id; N]) -> Id,
    ) -> Sum {
        let zero = self.graph.constant(0.0);
        let mut result: Sum = Sum::new();
        sums.iter().for_each(|sum| result.extend(sum.keys().map(|&roots| (roots, zero))));
        for (roots, term) in &mut result {
            *term = rule(&mut self.graph, sums.map(|sum| sum.get(roots).copied().unwrap_or(zero)));
        }
        result.retain(|_, term| *term != zero);
        result
    }

    fn add(&mut self, x: &Sum, y: &Sum) -> Sum {
        self.termwise([x, y], |graph, [a, b]| graph.add(a, b))
    }

    fn sub(&mut self, x: &Sum, y: &Sum) -> Sum {
        self.termwise([x, y], |graph, [a, b]| graph.sub(a, b))
    }

    fn choose(&mut self, test: Id, arms: [&Sum; 3]) -> Sum {
        self.termwise(arms, |graph, arms| graph.choice(test, arms))
    }

    /// (a + b√r)(c + d√r) = ac + bd·r + (ad + bc)√r.
    fn mul(&mut self, x: &Sum, y: &Sum) -> Result<Sum, TooLarge> {
        self.within_limit()?;
        if x.is_empty() || y.is_empty() {
            return Ok(Sum::new());
        }
        let Some(root) = last_root(x).max(last_root(y)) else {
            return Ok(self.termwise([x, y], |graph, [a, b]| graph.mul(a, b)));
        };
        let ((a, b), (c, d)) = (split(x, root), split(y, root));
        let (ac, bd, ad) = (self.mul(&a, &c)?, self.mul(&b, &d)?, self.mul(&a, &d)?);
        let bc = if x == y { ad.clone() } else { self.mul(&b, &c)? };
        let bdr = self.mul(&bd, &self.radicands[root as usize].clone())?;
        let mut product = self.add(&ac, &bdr);
        product.extend(self.add(&ad, &bc).into_iter().map(|(roots, id)| (roots | 1 << root, id)));
        Ok(product)
    }

    /// A node with the exact sign of `x` and nearly its magnitude.
    ///
    /// The recursion has one level for each root, so at most six. Each at most triples the relative
    /// error of the level below and adds 2⁻⁴⁹. A product has at most 2⁸ such estimates as factors,
    /// which keeps it within the 2⁻³⁰ that [`remove`] promises.
    fn estimate(&mut self, x: &Sum) -> Result<Id, TooLarge> {
        let Some(root) = last_root(x) else {
            return Ok(x.get(&0).copied().unwrap_or_else(|| self.graph.constant(0.0)));
        };
        if let Some(&known) = self.estimates.get(x) {
            return Ok(known);
        }
        let ((a, b), r) = (split(x, root), self.radicands[root as usize].clone());
        // If a is zero nothing can cancel, and `Surd` ignores a² - b²r, so it is not built.
        let mut norm = Sum::new();
        if !a.is_empty() {
            let (aa, bb) = (self.mul(&a, &a)?, self.mul(&b, &b)?);
            let bbr = self.mul(&bb, &r)?;
            norm = self.sub(&aa, &bbr);
        }
        let operands =
            [self.estimate(&a)?, self.estimate(&b)?, self.estimate(&r)?, self.estimate(&norm)?];
        let estimate = self.graph.other(Discrete::Surd(operands));
        self.estimates.insert(x.clone(), estimate);
        Ok(estimate)
    }
}

fn last_root(sum: &Sum) -> Option<u32> {
    sum.last_key_value().and_then(|(roots, _)| roots.checked_ilog2())
}

/// Writes `sum` as a + b√r, where √r is the given root, and returns a and b.
fn split(sum: &Sum, root: u32) -> (Sum, Sum) {
    let part = |has: u32| {
        let terms = sum.iter().filter(|(roots, _)| *roots >> root & 1 == has);
        ordered(terms.map(|(roots, &id)| (roots & !(1 << root), id)))
    };
    (part(0), part(1))
}
