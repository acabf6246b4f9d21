//! Lists of operations in the order of evaluation.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::hash::Hash;

/// The index of a node. Operands come before their users.
pub type Id = usize;

/// A finite `f64`, compared by its bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Constant(u64);

impl Constant {
    pub fn new(value: f64) -> Self {
        Self(value.to_bits())
    }

    pub fn value(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// The operations that a kind of circuit has beyond those of a polynomial.
pub trait Extension: Copy + Debug + Eq + Hash {
    /// The same operation on other operands.
    fn map(self, operand: impl FnMut(Id) -> Id) -> Self;
}

/// A polynomial has no other operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Nothing {}

impl Extension for Nothing {
    fn map(self, _: impl FnMut(Id) -> Id) -> Self {
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op<X = Nothing> {
    Input(usize),
    Const(Constant),
    Add(Id, Id),
    Sub(Id, Id),
    Mul(Id, Id),
    Neg(Id),
    Other(X),
}

impl<X: Extension> Op<X> {
    /// There are at most four.
    pub fn operands(self) -> impl Iterator<Item = Id> {
        let (mut operands, mut count) = ([0; 4], 0);
        self.map(|id| {
            operands[count] = id;
            count += 1;
            id
        });
        operands.into_iter().take(count)
    }

    /// The same operation on other operands.
    pub fn map(self, mut operand: impl FnMut(Id) -> Id) -> Self {
        match self {
            Self::Input(_) | Self::Const(_) => self,
            Self::Add(a, b) => Self::Add(operand(a), operand(b)),
            Self::Sub(a, b) => Self::Sub(operand(a), operand(b)),
            Self::Mul(a, b) => Self::Mul(operand(a), operand(b)),
            Self::Neg(a) => Self::Neg(operand(a)),
            Self::Other(other) => Self::Other(other.map(operand)),
        }
    }

    /// The same operation in another kind of circuit, unless it is not one of a polynomial.
    pub fn shared<Y>(self) -> Result<Op<Y>, X> {
        Ok(match self {
            Self::Input(input) => Op::Input(input),
            Self::Const(constant) => Op::Const(constant),
            Self::Add(a, b) => Op::Add(a, b),
            Self::Sub(a, b) => Op::Sub(a, b),
            Self::Mul(a, b) => Op::Mul(a, b),
            Self::Neg(a) => Op::Neg(a),
            Self::Other(other) => return Err(other),
        })
    }
}

/// Each operation is an output, or an output depends on it.
#[derive(Clone, Debug)]
pub struct Circuit<X> {
    pub ops: Vec<Op<X>>,
    /// A readable name for each operation that has one. Names may repeat.
    pub names: Vec<Option<String>>,
    /// At least one.
    pub outputs: Vec<Id>,
}

impl<X: Extension> Circuit<X> {
    /// The last operation, which is the value if there is only one output.
    pub fn root(&self) -> Id {
        self.ops.len() - 1
    }

    /// Computes a fact for each node from the facts of the nodes before it.
    pub fn walk<T>(&self, mut rule: impl FnMut(Id, Op<X>, &[T]) -> T) -> Vec<T> {
        let mut facts = Vec::with_capacity(self.ops.len());
        for (id, &op) in self.ops.iter().enumerate() {
            facts.push(rule(id, op, &facts));
        }
        facts
    }

    /// The arithmetic operations of one evaluation.
    pub fn operations(&self) -> usize {
        self.ops.iter().filter(|op| op.operands().next().is_some()).count()
    }

    pub fn used_inputs(&self) -> BTreeSet<usize> {
        let mut used = BTreeSet::new();
        for op in &self.ops {
            if let Op::Input(input) = op {
                used.insert(*input);
            }
        }
        used
    }

    pub fn input(&self, id: Id) -> Option<usize> {
        if let Op::Input(input) = self.ops[id] { Some(input) } else { None }
    }

    pub fn is_zero(&self, id: Id) -> bool {
        self.ops[id] == Op::Const(Constant::new(0.0))
    }

    /// The two inputs of a node that is their difference.
    pub fn difference(&self, id: Id) -> Option<(usize, usize)> {
        let Op::Sub(a, b) = self.ops[id] else { return None };
        Some((self.input(a)?, self.input(b)?))
    }

    /// The inputs of a difference, or an input twice.
    pub fn leaf_inputs(&self, id: Id) -> Option<(usize, usize)> {
        self.difference(id).or(self.input(id).map(|only| (only, only)))
    }

    /// The same circuit as one of another kind, if it is a polynomial.
    pub fn shared<Y>(&self) -> Option<Circuit<Y>> {
        let ops = self.ops.iter().map(|op| op.shared().ok()).collect::<Option<_>>()?;
        Some(Circuit { ops, names: self.names.clone(), outputs: self.outputs.clone() })
    }
}
