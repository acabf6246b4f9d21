//! Builds nodes once each, simplifying only in ways that are exact.

use std::collections::HashMap;

use super::circuit::{Circuit, Constant, Extension, Id, Nothing, Op};
use crate::dyadic::Dyadic;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node<X> {
    Op(Op<X>),
    /// A determinant, by rows. It stays whole until the rewrites have seen it.
    Det(Vec<Vec<Id>>),
}

impl<X: Extension> Node<X> {
    pub fn operands(&self) -> Vec<Id> {
        match self {
            Self::Op(op) => op.operands().collect(),
            Self::Det(rows) => rows.concat(),
        }
    }
}

/// Upper bounds on the factors in any one term of a node.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extent {
    /// Counting variables.
    pub degree: u32,
    /// Counting constants too.
    pub factors: u32,
}

impl Extent {
    pub fn of_sum(self, other: Self) -> Self {
        Self { degree: self.degree.max(other.degree), factors: self.factors.max(other.factors) }
    }

    fn of_product(self, other: Self) -> Self {
        Self {
            degree: self.degree.saturating_add(other.degree),
            factors: self.factors.saturating_add(other.factors),
        }
    }
}

/// Constants are never negative and negations float outwards, so an expression and its negative
/// share their nodes.
#[derive(Clone)]
pub struct Graph<X> {
    nodes: Vec<Node<X>>,
    extents: Vec<Extent>,
    nonnegative: Vec<bool>,
    /// The nodes that are no operation of a polynomial.
    others: Vec<X>,
    names: Vec<Option<String>>,
    index: HashMap<Node<X>, Id>,
}

/// How a graph builds the operations that a polynomial lacks.
pub trait Build: Extension {
    /// A node with the value of this operation.
    fn build(self, graph: &mut Graph<Self>) -> Id {
        graph.other(self)
    }

    fn extent(self, graph: &Graph<Self>) -> Extent {
        Op::Other(self)
            .operands()
            .map(|id| graph.extent(id))
            .fold(Extent::default(), Extent::of_sum)
    }

    fn is_nonnegative(self, _: &Graph<Self>) -> bool {
        false
    }
}

impl Build for Nothing {}

impl<X> Default for Graph<X> {
    fn default() -> Self {
        Self {
            nodes: Vec::new(),
            extents: Vec::new(),
            nonnegative: Vec::new(),
            others: Vec::new(),
            names: Vec::new(),
            index: HashMap::new(),
        }
    }
}

impl<X: Build> Graph<X> {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, id: Id) -> &Node<X> {
        &self.nodes[id]
    }

    pub fn op(&self, id: Id) -> Option<Op<X>> {
        if let Node::Op(op) = self.nodes[id] { Some(op) } else { None }
    }

    pub fn extent(&self, id: Id) -> Extent {
        self.extents[id]
    }

    /// Whether its form shows that the node is never negative.
    pub fn is_nonnegative(&self, id: Id) -> bool {
        self.nonnegative[id]
    }

    pub fn others(&self) -> &[X] {
        &self.others
    }

    /// Names a node, unless it has a name.
    pub fn name(&mut self, id: Id, name: impl FnOnce() -> String) {
        let (id, _) = self.unsigned(id);
        self.names[id].get_or_insert_with(name);
    }

    /// Gives `new` the name of `old`, whose value it has.
    pub fn inherit_name(&mut self, new: Id, old: Id) {
        if let Some(name) = self.names[old].clone() {
            self.name(new, || name);
        }
    }

    fn intern(&mut self, node: Node<X>) -> Id {
        if let Some(&id) = self.index.get(&node) {
            return id;
        }
        let extent = match node {
            Node::Op(Op::Input(_)) => Extent { degree: 1, factors: 1 },
            Node::Op(Op::Const(_)) => Extent { degree: 0, factors: 1 },
            Node::Op(Op::Add(a, b) | Op::Sub(a, b)) => self.extents[a].of_sum(self.extents[b]),
            Node::Op(Op::Mul(a, b)) => self.extents[a].of_product(self.extents[b]),
            Node::Op(Op::Neg(a)) => self.extents[a],
            Node::Op(Op::Other(other)) => other.extent(self),
            Node::Det(ref rows) => {
                let (by_rows, by_columns) = (self.by_lines(rows), self.by_lines(&transposed(rows)));
                if by_rows.degree < by_columns.degree { by_rows } else { by_columns }
            }
        };
        self.nonnegative.push(match node {
            Node::Op(Op::Const(_)) => true,
            Node::Op(Op::Mul(a, b)) if a == b => true,
            Node::Op(Op::Add(a, b) | Op::Mul(a, b)) => self.nonnegative[a] && self.nonnegative[b],
            Node::Op(Op::Other(other)) => other.is_nonnegative(self),
            _ => false,
        });
        if let Node::Op(Op::Other(other)) = node {
            self.others.push(other);
        }
        self.nodes.push(node.clone());
        self.extents.push(extent);
        self.names.push(None);
        self.index.insert(node, self.nodes.len() - 1);
        self.nodes.len() - 1
    }

    /// Each term of a determinant takes one entry from each line.
    fn by_lines(&self, lines: &[Vec<Id>]) -> Extent {
        let widest = |line: &Vec<Id>| {
            line.iter().map(|&id| self.extents[id]).fold(Extent::default(), Extent::of_sum)
        };
        lines.iter().map(widest).fold(Extent::default(), Extent::of_product)
    }

    pub fn input(&mut self, index: usize) -> Id {
        self.intern(Node::Op(Op::Input(index)))
    }

    pub fn constant(&mut self, value: f64) -> Id {
        let magnitude = self.intern(Node::Op(Op::Const(Constant::new(value.abs()))));
        self.signed(magnitude, value < 0.0)
    }

    pub fn as_constant(&self, id: Id) -> Option<f64> {
        let (id, negated) = self.unsigned(id);
        let Op::Const(constant) = self.op(id)? else { return None };
        Some(if negated { -constant.value() } else { constant.value() })
    }

    pub fn is_zero(&self, id: Id) -> bool {
        self.as_constant(id) == Some(0.0)
    }

    /// The node under a negation, and whether there was one.
    pub fn unsigned(&self, id: Id) -> (Id, bool) {
        if let Some(Op::Neg(inner)) = self.op(id) { (inner, true) } else { (id, false) }
    }

    pub fn signed(&mut self, id: Id, negate: bool) -> Id {
        if negate { self.neg(id) } else { id }
    }

    pub fn neg(&mut self, id: Id) -> Id {
        match self.unsigned(id) {
            (inner, true) => inner,
            _ if self.is_zero(id) => id,
            _ => self.intern(Node::Op(Op::Neg(id))),
        }
    }

    fn fold(&mut self, a: Id, b: Id, exact: fn(&Dyadic, &Dyadic) -> Dyadic) -> Option<Id> {
        let (a, b) = (self.as_constant(a)?, self.as_constant(b)?);
        Some(self.constant(exact(&Dyadic::of(a), &Dyadic::of(b)).to_f64_exact()?))
    }

    fn existing(&self, op: Op<X>) -> Option<Id> {
        self.index.get(&Node::Op(op)).copied()
    }

    pub fn add(&mut self, a: Id, b: Id) -> Id {
        self.add_signed(self.unsigned(a), self.unsigned(b))
    }

    pub fn sub(&mut self, a: Id, b: Id) -> Id {
        let (b, negated) = self.unsigned(b);
        self.add_signed(self.unsigned(a), (b, !negated))
    }

    fn add_signed(&mut self, (a, a_negated): (Id, bool), (b, b_negated): (Id, bool)) -> Id {
        if self.is_zero(b) {
            return self.signed(a, a_negated);
        }
        if self.is_zero(a) {
            return self.signed(b, b_negated);
        }
        if a_negated == b_negated {
            let known = self.fold(a, b, |a, b| a + b).or_else(|| self.existing(Op::Add(b, a)));
            let sum = known.unwrap_or_else(|| self.intern(Node::Op(Op::Add(a, b))));
            return self.signed(sum, a_negated);
        }
        let (plus, minus) = if a_negated { (b, a) } else { (a, b) };
        if plus == minus {
            return self.constant(0.0);
        }
        if let Some(opposite) = self.existing(Op::Sub(minus, plus)) {
            return self.neg(opposite);
        }
        let folded = self.fold(plus, minus, |a, b| a - b);
        folded.unwrap_or_else(|| self.intern(Node::Op(Op::Sub(plus, minus))))
    }

    pub fn mul(&mut self, a: Id, b: Id) -> Id {
        let ((a, a_negated), (b, b_negated)) = (self.unsigned(a), self.unsigned(b));
        let product = match (self.as_constant(a), self.as_constant(b)) {
            (Some(0.0), _) | (_, Some(1.0)) => a,
            (_, Some(0.0)) | (Some(1.0), _) => b,
            _ => {
                let known = self.fold(a, b, |a, b| a * b).or_else(|| self.existing(Op::Mul(b, a)));
                known.unwrap_or_else(|| self.intern(Node::Op(Op::Mul(a, b))))
            }
        };
        self.signed(product, a_negated != b_negated)
    }

    /// By repeated squaring.
    pub fn power(&mut self, base: Id, exponent: u32) -> Id {
        if exponent == 0 {
            return self.constant(1.0);
        }
        let half = self.power(base, exponent / 2);
        let square = self.mul(half, half);
        if exponent % 2 == 1 { self.mul(square, base) } else { square }
    }

    /// Adds in pairs, which shortens both the error and the latency.
    pub fn sum(&mut self, terms: &[Id]) -> Id {
        match terms {
            [] => self.constant(0.0),
            [only] => *only,
            _ => {
                let (left, right) = terms.split_at(terms.len().div_ceil(2));
                let (left, right) = (self.sum(left), self.sum(right));
                self.add(left, right)
            }
        }
    }

    pub fn det(&mut self, rows: Vec<Vec<Id>>) -> Id {
        match rows.as_slice() {
            [] => self.constant(1.0),
            [only] => only[0],
            _ => self.intern(Node::Det(rows)),
        }
    }

    /// Exactly this operation.
    pub fn other(&mut self, other: X) -> Id {
        self.intern(Node::Op(Op::Other(other)))
    }

    pub fn apply(&mut self, op: Op<X>) -> Id {
        match op {
            Op::Input(index) => self.input(index),
            Op::Const(constant) => self.constant(constant.value()),
            Op::Add(a, b) => self.add(a, b),
            Op::Sub(a, b) => self.sub(a, b),
            Op::Mul(a, b) => self.mul(a, b),
            Op::Neg(a) => self.neg(a),
            Op::Other(other) => other.build(self),
        }
    }

    /// The node `id` on other operands.
    pub fn rebuild(&mut self, id: Id, operand: impl Fn(Id) -> Id) -> Id {
        match &self.nodes[id] {
            Node::Op(op) => self.apply(op.map(operand)),
            Node::Det(rows) => self.det(map_entries(rows, &operand)),
        }
    }

    /// Builds `circuit` with its names, and returns the nodes of its outputs.
    pub fn insert(&mut self, circuit: &Circuit<X>) -> Vec<Id> {
        let nodes = circuit.walk(|id, op, nodes: &[Id]| {
            let node = self.apply(op.map(|operand| nodes[operand]));
            circuit.names[id].iter().for_each(|name| self.name(node, || name.clone()));
            node
        });
        circuit.outputs.iter().map(|&output| nodes[output]).collect()
    }

    /// The nodes that `roots` depend on, in order, looking under only those that `enter` takes.
    pub fn reachable(&self, roots: &[Id], enter: impl Fn(Id) -> bool) -> Vec<Id> {
        let mut seen = std::collections::BTreeSet::new();
        let mut pending = roots.to_vec();
        while let Some(id) = pending.pop() {
            if seen.insert(id) && enter(id) {
                pending.extend(self.nodes[id].operands());
            }
        }
        seen.into_iter().collect()
    }

    /// The operations under `roots`, whose determinants must have been expanded.
    pub fn circuit(&self, roots: &[Id]) -> Circuit<X> {
        let order = self.reachable(roots, |_| true);
        let (mut ops, mut names) = (Vec::new(), Vec::new());
        for &id in &order {
            ops.extend(self.op(id).map(|op| op.map(|operand| position(&order, operand))));
            names.push(self.names[id].clone());
        }
        let mut outputs = roots.to_vec();
        for root in &mut outputs {
            *root = position(&order, *root);
        }
        Circuit { ops, names, outputs }
    }

    /// The circuit of one root, in which a negated difference is turned round.
    pub fn polynomial(&self, root: Id) -> Circuit<X> {
        let (inner, negated) = self.unsigned(root);
        let Circuit { mut ops, mut names, .. } = self.circuit(&[inner]);
        if negated {
            let last = ops.len() - 1;
            if let Op::Sub(a, b) = ops[last] {
                ops[last] = Op::Sub(b, a);
            } else {
                ops.push(Op::Neg(last));
                names.push(None);
            }
        }
        Circuit { outputs: vec![ops.len() - 1], ops, names }
    }
}

fn position(sorted: &[Id], id: Id) -> usize {
    sorted.partition_point(|&earlier| earlier < id)
}

pub fn map_entries<T>(rows: &[Vec<Id>], entry: &dyn Fn(Id) -> T) -> Vec<Vec<T>> {
    rows.iter().map(|row| row.iter().map(|&id| entry(id)).collect()).collect()
}

/// `rows` must be square.
pub fn transposed<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    let mut columns = rows.to_vec();
    for row in 0..rows.len() {
        for column in 0..rows.len() {
            columns[column][row] = rows[row][column].clone();
        }
    }
    columns
}
