//! Proves by multiplying out that a polynomial is zero, or invariant under translation.
//!
//! Let D be the sum of the partial derivatives by the inputs that move. P(x + t) is a polynomial
//! in t whose derivative is (DP)(x + t), so P is invariant exactly when DP is zero.

use std::collections::{BTreeMap, HashMap};

use crate::dyadic::Dyadic;
use crate::graph::{Graph, Id, Node, Op, Real, map_entries, transposed};

/// The operations on terms that the proofs about one definition may still spend. A proof that runs
/// out fails, which costs speed and never a sign.
pub struct Budget(usize);

impl Default for Budget {
    fn default() -> Self {
        Self(200_000)
    }
}

impl Budget {
    pub fn spend(&mut self, amount: usize) -> Option<()> {
        // A step that cannot be afforded spends nothing, so that smaller proofs can still run.
        self.0 = self.0.checked_sub(amount)?;
        Some(())
    }

    /// Pays for work that is already done.
    fn drain(&mut self, amount: usize) {
        self.0 = self.0.saturating_sub(amount);
    }
}

/// A product of unexpanded nodes, sorted.
type Monomial = Vec<Id>;

#[derive(Clone, Default, PartialEq)]
struct Expansion(BTreeMap<Monomial, Dyadic>);

impl Expansion {
    fn term(monomial: Monomial, coefficient: Dyadic) -> Self {
        let mut expansion = Self::default();
        expansion.accumulate(monomial, &coefficient);
        expansion
    }

    fn accumulate(&mut self, monomial: Monomial, coefficient: &Dyadic) {
        let sum =
            self.0.remove(&monomial).map_or_else(|| coefficient.clone(), |old| &old + coefficient);
        if !sum.is_zero() {
            self.0.insert(monomial, sum);
        }
    }

    /// The cost of handling this expansion: its number of terms, where one with a long monomial or
    /// a large coefficient counts as several.
    fn weight(&self) -> usize {
        self.0
            .iter()
            .map(|(monomial, coefficient)| 1 + monomial.len() / 8 + coefficient.span() / 256)
            .sum()
    }

    fn scaled(&self, factor: &Dyadic) -> Self {
        let mut scaled = self.clone();
        scaled.0.values_mut().for_each(|coefficient| *coefficient = &*coefficient * factor);
        scaled
    }

    fn plus(&self, other: &Self, budget: &mut Budget) -> Option<Self> {
        budget.spend(self.weight() + other.weight())?;
        let mut sum = self.clone();
        other
            .0
            .iter()
            .for_each(|(monomial, coefficient)| sum.accumulate(monomial.clone(), coefficient));
        Some(sum)
    }

    fn times(&self, other: &Self, budget: &mut Budget) -> Option<Self> {
        budget.spend(self.weight().saturating_mul(other.weight()))?;
        let mut product = Self::default();
        for (left, a) in &self.0 {
            for (right, b) in &other.0 {
                let mut monomial = [left.as_slice(), right].concat();
                monomial.sort_unstable();
                product.accumulate(monomial, &(a * b));
            }
        }
        Some(product)
    }

    fn negated(&self) -> Self {
        self.scaled(&Dyadic::of(-1.0))
    }

    /// The derivative D that the module's header defines, by the product rule.
    fn derivative(&self, moves: &dyn Fn(Id) -> bool) -> Self {
        let mut derivative = Self::default();
        for (monomial, coefficient) in &self.0 {
            for position in (0..monomial.len()).filter(|&position| moves(monomial[position])) {
                let mut rest = monomial.clone();
                rest.remove(position);
                derivative.accumulate(rest, coefficient);
            }
        }
        derivative
    }
}

/// One attempt at a proof.
pub struct Prover<'a> {
    pub graph: &'a Graph<Real>,
    /// Whether a node may change under the translation.
    pub moves: &'a dyn Fn(Id) -> bool,
    /// Marks the invariant nodes to leave unexpanded. Each is treated as a variable whose
    /// derivative is zero.
    pub opaque: &'a dyn Fn(Id) -> bool,
    pub budget: &'a mut Budget,
}

impl Prover<'_> {
    pub fn is_invariant(&mut self, id: Id) -> bool {
        self.prove(id).unwrap_or(false)
    }

    pub fn is_zero(&mut self, id: Id) -> bool {
        let expansion = self.operands(id).and_then(|known| self.expand(id, &known));
        expansion.is_some_and(|expansion| expansion.0.is_empty())
    }

    /// The expansions of the nodes under `id`.
    fn operands(&mut self, id: Id) -> Option<HashMap<Id, Expansion>> {
        let node = self.graph.node(id);
        let mut known = HashMap::new();
        let region = self.graph.reachable(&node.operands(), |id| !(self.opaque)(id));
        self.budget.drain(region.len());
        for inner in region {
            let expansion = match (self.opaque)(inner) {
                true => Expansion::term(vec![inner], Dyadic::of(1.0)),
                false => self.expand(inner, &known)?,
            };
            known.insert(inner, expansion);
        }
        Some(known)
    }

    fn prove(&mut self, id: Id) -> Option<bool> {
        let known = self.operands(id)?;
        if let Node::Det(rows) = self.graph.node(id) {
            let rows = entries(rows, &known);
            if self.lines_absorb_the_shift(&transposed(&rows)) || self.lines_absorb_the_shift(&rows)
            {
                return Some(true);
            }
        }
        Some(self.expand(id, &known)?.derivative(self.moves).0.is_empty())
    }

    fn expand(&mut self, id: Id, known: &HashMap<Id, Expansion>) -> Option<Expansion> {
        self.budget.spend(1)?;
        match *self.graph.node(id) {
            Node::Op(Op::Input(_)) => Some(Expansion::term(vec![id], Dyadic::of(1.0))),
            Node::Op(Op::Const(constant)) => {
                Some(Expansion::term(vec![], Dyadic::of(constant.value())))
            }
            Node::Op(Op::Add(a, b)) => known[&a].plus(&known[&b], self.budget),
            Node::Op(Op::Sub(a, b)) => known[&a].plus(&known[&b].negated(), self.budget),
            Node::Op(Op::Mul(a, b)) => known[&a].times(&known[&b], self.budget),
            Node::Op(Op::Neg(a)) => Some(known[&a].negated()),
            Node::Op(Op::Other(_)) => None,
            Node::Det(ref rows) => self.determinant(&entries(rows, known)),
        }
    }

    /// Expands a determinant along its first row.
    fn determinant(&mut self, rows: &[Vec<&Expansion>]) -> Option<Expansion> {
        let Some((first, rest)) = rows.split_first() else {
            return Some(Expansion::term(vec![], Dyadic::of(1.0)));
        };
        self.budget.spend(rows.len())?;
        let mut sum = Expansion::default();
        for (column, entry) in first.iter().enumerate().filter(|(_, entry)| !entry.0.is_empty()) {
            let minor: Vec<_> =
                rest.iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect();
            let term = self.determinant(&minor)?.times(entry, self.budget)?;
            sum = sum.plus(&if column % 2 == 1 { term.negated() } else { term }, self.budget)?;
        }
        Some(sum)
    }

    /// Proves a determinant invariant without expanding it, which takes too many terms beyond order
    /// 5. `lines` holds either its rows or its columns.
    ///
    /// The derivative D of a determinant is the sum, over its lines, of the determinant with D
    /// applied to that line. Each of those is zero if D of the line is a multiple of another line.
    fn lines_absorb_the_shift(&self, lines: &[Vec<&Expansion>]) -> bool {
        lines.iter().enumerate().all(|(index, line)| {
            let derivative: Vec<_> =
                line.iter().map(|entry| entry.derivative(self.moves)).collect();
            let mut others = lines.iter().enumerate().filter(|(other, _)| *other != index);
            others.any(|(_, other)| is_multiple(&derivative, other))
        })
    }
}

fn entries<'k>(rows: &[Vec<Id>], known: &'k HashMap<Id, Expansion>) -> Vec<Vec<&'k Expansion>> {
    map_entries(rows, &|id| &known[&id])
}

/// Whether `line` is a constant multiple of `other`. The constant may be zero.
fn is_multiple(line: &[Expansion], other: &[&Expansion]) -> bool {
    let Some(own) = line.iter().find_map(|entry| entry.0.values().next()) else { return true };
    let Some(theirs) = other.iter().find_map(|entry| entry.0.values().next()) else { return false };
    line.iter().zip(other).all(|(a, b)| a.scaled(theirs) == b.scaled(own))
}
