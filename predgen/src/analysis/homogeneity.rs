//! Splits the leaves of a polynomial into the finest groups that can be rescaled on their own.

use std::collections::BTreeMap;

use crate::graph::{Id, Op, Polynomial};
use crate::ordered::ordered;

/// The power of each group in a term.
pub type Monomial = BTreeMap<usize, u32>;

/// A partition of the leaves such that both terms of every sum have the same monomial.
pub struct Groups {
    /// The group that each of the initial ones has joined.
    joined: Vec<usize>,
    /// The monomial of the whole polynomial.
    pub monomial: Monomial,
}

impl Groups {
    /// Merges groups until every sum is homogeneous in each; `None` if no grouping achieves that.
    ///
    /// `initial` gives the group that a leaf starts in, which is below `count`. A negation for
    /// which `is_root` holds stands for the square root of its operand, which must be a sum of
    /// squares of leaves.
    pub fn infer(
        polynomial: &Polynomial,
        count: usize,
        initial: impl Fn(Id) -> Option<usize>,
        is_root: impl Fn(Id) -> bool,
    ) -> Option<Self> {
        let mut groups = Self { joined: (0..count).collect(), monomial: Monomial::new() };
        let mut monomials: Vec<Monomial> = Vec::new();
        for (id, &op) in polynomial.ops.iter().enumerate() {
            let of = |id: Id| groups.product(&[&monomials[id]]);
            let monomial = match (initial(id), op) {
                (Some(group), _) => ordered([(group, 1)]),
                (_, Op::Input(_) | Op::Const(_)) => Monomial::new(),
                (_, Op::Neg(a)) if is_root(id) => {
                    ordered(of(a).into_keys().map(|group| (group, 1)))
                }
                (_, Op::Neg(a)) => of(a),
                (_, Op::Mul(a, b)) => groups.product(&[&monomials[a], &monomials[b]]),
                (_, Op::Add(a, b) | Op::Sub(a, b)) => {
                    let (x, y) = (of(a), of(b));
                    groups.equate(&x, &y)?;
                    x
                }
            };
            monomials.push(monomial);
        }
        groups.monomial = groups.product(&[&monomials[polynomial.root()]]);
        Some(groups)
    }

    /// The group that an initial one belongs to.
    pub fn of(&self, initial: usize) -> usize {
        self.joined[initial]
    }

    fn product(&self, factors: &[&Monomial]) -> Monomial {
        let mut product = Monomial::new();
        for (&group, power) in factors.iter().copied().flatten() {
            *product.entry(self.of(group)).or_default() += power;
        }
        product
    }

    /// Merges the groups in which two monomials differ. That makes them equal if their total
    /// degrees are; otherwise the result is `None`.
    fn equate(&mut self, x: &Monomial, y: &Monomial) -> Option<()> {
        let differing: Vec<usize> = x
            .keys()
            .chain(y.keys())
            .copied()
            .filter(|group| x.get(group) != y.get(group))
            .collect();
        for group in self.joined.iter_mut().filter(|group| differing.contains(group)) {
            *group = differing[0];
        }
        (x.values().sum::<u32>() == y.values().sum::<u32>()).then_some(())
    }
}
