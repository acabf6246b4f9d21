//! Polynomials in infinitesimals, as circuits.
//!
//! Constants are folded and equal nodes are shared, so what cancels because two arguments are equal
//! cancels here at once.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;

use crate::number::Exact;

/// The index of a node. Operands come before their users.
pub type Id = usize;

/// The only constant that is zero.
pub const ZERO: Id = 0;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Node {
    Constant(Exact),
    /// The infinitesimal of this rank. Ranks start at 1, and the higher ones are smaller.
    Infinitesimal(u32),
    Add(Id, Id),
    Sub(Id, Id),
    Mul(Id, Id),
}

pub struct Circuit {
    /// Each node, and the rank of its latest infinitesimal.
    nodes: Vec<(Node, u32)>,
    /// Finds a node by its contents. A constant enters it only once it meets an infinitesimal.
    index: BTreeMap<Node, Id>,
}

impl Circuit {
    pub fn new() -> Self {
        Self { nodes: vec![(Node::Constant(Exact::default()), 0)], index: BTreeMap::new() }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, id: Id) -> &Node {
        &self.nodes[id].0
    }

    /// The rank of the node's latest infinitesimal, or 0 for a constant.
    pub fn rank(&self, id: Id) -> u32 {
        self.nodes[id].1
    }

    /// Forgets the nodes from `len` on.
    pub fn truncate(&mut self, len: usize) {
        for ((node, _), id) in self.nodes.drain(len..).zip(len..) {
            if self.index.get(&node) == Some(&id) {
                self.index.remove(&node);
            }
        }
    }

    /// `root` and the nodes under it that have its rank, in order.
    pub fn sharing_rank_with(&self, root: Id) -> Vec<Id> {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![root]);
        while let Some(id) = pending.pop() {
            if self.rank(id) == self.rank(root) && seen.insert(id) {
                match *self.node(id) {
                    Node::Add(a, b) | Node::Sub(a, b) | Node::Mul(a, b) => pending.extend([a, b]),
                    Node::Constant(_) | Node::Infinitesimal(_) => {}
                }
            }
        }
        seen.into_iter().collect()
    }

    pub fn constant(&mut self, value: Exact) -> Id {
        if value.sign().is_eq() {
            return ZERO;
        }
        self.nodes.push((Node::Constant(value), 0));
        self.nodes.len() - 1
    }

    pub fn infinitesimal(&mut self, rank: u32) -> Id {
        self.intern(Node::Infinitesimal(rank), rank)
    }

    pub fn add(&mut self, a: Id, b: Id) -> Id {
        match (a, b) {
            (ZERO, other) | (other, ZERO) => other,
            _ => self.binary(a, b, |a, b| a + b, |a, b| Node::Add(a.min(b), a.max(b))),
        }
    }

    pub fn sub(&mut self, a: Id, b: Id) -> Id {
        match b {
            ZERO => a,
            _ if a == b => ZERO,
            _ => self.binary(a, b, |a, b| a - b, Node::Sub),
        }
    }

    pub fn mul(&mut self, a: Id, b: Id) -> Id {
        match (a, b) {
            (ZERO, _) | (_, ZERO) => ZERO,
            _ => self.binary(a, b, |a, b| a * b, |a, b| Node::Mul(a.min(b), a.max(b))),
        }
    }

    fn binary(
        &mut self,
        a: Id,
        b: Id,
        fold: fn(&Exact, &Exact) -> Exact,
        node: fn(Id, Id) -> Node,
    ) -> Id {
        if let (Node::Constant(a), Node::Constant(b)) = (self.node(a), self.node(b)) {
            return self.constant(fold(a, b));
        }
        let (a, b) = (self.first_equal(a), self.first_equal(b));
        self.intern(node(a, b), self.rank(a).max(self.rank(b)))
    }

    /// The one node that stands for all constants of this value.
    fn first_equal(&mut self, id: Id) -> Id {
        match &self.nodes[id] {
            (node, 0) => *self.index.entry(node.clone()).or_insert(id),
            _ => id,
        }
    }

    fn intern(&mut self, node: Node, rank: u32) -> Id {
        *self.index.entry(node).or_insert_with_key(|node| {
            self.nodes.push((node.clone(), rank));
            self.nodes.len() - 1
        })
    }
}
