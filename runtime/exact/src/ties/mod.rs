//! Symbolic perturbation, for any polynomial.
//!
//! Coordinate j of the point with id i moves by ε(i, j) > 0. The infinitesimals are ranked by
//! (i, j), and each is smaller than every power of the one before it. That order is the same for
//! all predicates, so their answers describe one configuration.
//!
//! The sign is that of the largest term of P(x + ε). Write P = Σ Pₖ·εᵏ in its *latest*
//! infinitesimal, which is the smallest. The largest term is in the first Pₖ that is not the zero
//! polynomial, and Pₖ has one infinitesimal fewer. Each Pₖ is built as a circuit, only once those
//! before it have vanished, and is never multiplied out. So the memory follows the size of P, and
//! not its number of terms.

mod circuit;

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use self::circuit::{Circuit, Id, Node, ZERO};
use crate::number::Exact;
use crate::table::Step;

/// A coordinate that moves. Those with the same id and axis move together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Move {
    /// The id of its point.
    pub id: usize,
    /// Its place in that point.
    pub axis: usize,
    /// Its place among all coordinates.
    pub input: usize,
}

/// The perturbed sign of the polynomial in `steps`, given that it is zero at `inputs`.
pub fn perturbed_sign(steps: &[Step], inputs: &[Exact], mut moves: Vec<Move>) -> Ordering {
    moves.sort_unstable();
    let mut ranks = vec![None; inputs.len()];
    // P₀ is P without its latest infinitesimal. So adding the infinitesimals one at a time finds
    // the same term, and leaves the later ones out of the many ties that an early one settles.
    for (together, rank) in moves.chunk_by(|a, b| (a.id, a.axis) == (b.id, b.axis)).zip(1..) {
        together.iter().for_each(|one| ranks[one.input] = Some(rank));
        let mut circuit = Circuit::new();
        let root = load(&mut circuit, steps, inputs, &ranks);
        if circuit.rank(root) == rank {
            let sign = sign_from_power(&mut circuit, root, 1);
            if sign.is_ne() {
                return sign;
            }
        }
    }
    Ordering::Equal
}

/// Builds the polynomial, in which each input that has a rank moves by that infinitesimal.
fn load(circuit: &mut Circuit, steps: &[Step], inputs: &[Exact], ranks: &[Option<u32>]) -> Id {
    let mut nodes: Vec<Id> = Vec::with_capacity(steps.len());
    for &step in steps {
        let at = |index: u16| nodes[usize::from(index)];
        nodes.push(match step {
            Step::Input(index) => {
                let value = circuit.constant(inputs[usize::from(index)].clone());
                let motion = ranks[usize::from(index)].map(|rank| circuit.infinitesimal(rank));
                circuit.add(value, motion.unwrap_or(ZERO))
            }
            Step::Const(value) => circuit.constant(Exact::of_float(value)),
            Step::Add(a, b) => circuit.add(at(a), at(b)),
            Step::Sub(a, b) => circuit.sub(at(a), at(b)),
            Step::Mul(a, b) => circuit.mul(at(a), at(b)),
            Step::Neg(a) => circuit.sub(ZERO, at(a)),
            _ => unreachable!("only a polynomial is perturbed"),
        });
    }
    nodes.pop().unwrap_or(ZERO)
}

/// The sign of the largest term.
fn leading_sign(circuit: &mut Circuit, id: Id) -> Ordering {
    match circuit.node(id) {
        Node::Constant(value) => value.sign(),
        // The largest term of a product is the product of the largest terms.
        &Node::Mul(a, b) => match leading_sign(circuit, a) {
            Ordering::Equal => Ordering::Equal,
            _ if a == b => Ordering::Greater,
            Ordering::Greater => leading_sign(circuit, b),
            Ordering::Less => leading_sign(circuit, b).reverse(),
        },
        _ => sign_from_power(circuit, id, 0),
    }
}

/// The sign of the largest term, given that the coefficients of the latest infinitesimal below the
/// power `first` vanish.
fn sign_from_power(circuit: &mut Circuit, root: Id, first: usize) -> Ordering {
    let mut series = Series::new(circuit, root);
    for power in 0..=series.degree(root) {
        series.extend(circuit, power);
        if power >= first {
            let size = circuit.len();
            let sign = leading_sign(circuit, series.coefficient(root, power));
            if sign.is_ne() {
                return sign;
            }
            circuit.truncate(size);
        }
    }
    Ordering::Equal
}

/// The nodes that depend on one infinitesimal, each expanded as a polynomial in it.
struct Series {
    /// The nodes in ascending order, so that operands come before their users.
    nodes: Vec<Id>,
    degrees: Vec<usize>,
    /// The coefficients so far of each node, from the power 0 up.
    coefficients: Vec<Vec<Id>>,
}

impl Series {
    fn new(circuit: &Circuit, root: Id) -> Self {
        let nodes = circuit.sharing_rank_with(root);
        let mut series =
            Self { coefficients: vec![Vec::new(); nodes.len()], degrees: Vec::new(), nodes };
        for index in 0..series.nodes.len() {
            series.degrees.push(match *circuit.node(series.nodes[index]) {
                Node::Add(a, b) | Node::Sub(a, b) => series.degree(a).max(series.degree(b)),
                Node::Mul(a, b) => series.degree(a) + series.degree(b),
                Node::Infinitesimal(_) | Node::Constant(_) => 1,
            });
        }
        series
    }

    fn degree(&self, id: Id) -> usize {
        self.nodes.binary_search(&id).map_or(0, |index| self.degrees[index])
    }

    fn coefficient(&self, id: Id, power: usize) -> Id {
        match self.nodes.binary_search(&id) {
            Ok(index) => self.coefficients[index].get(power).copied().unwrap_or(ZERO),
            Err(_) if power == 0 => id,
            Err(_) => ZERO,
        }
    }

    /// Gives each node its coefficient of `power`.
    fn extend(&mut self, circuit: &mut Circuit, power: usize) {
        for index in (0..self.nodes.len()).filter(|&index| power <= self.degrees[index]) {
            let at = |id, power| self.coefficient(id, power);
            let coefficient = match *circuit.node(self.nodes[index]) {
                Node::Add(a, b) => circuit.add(at(a, power), at(b, power)),
                Node::Sub(a, b) => circuit.sub(at(a, power), at(b, power)),
                Node::Mul(a, b) => (0..=power.min(self.degree(a))).fold(ZERO, |sum, part| {
                    let term = circuit.mul(at(a, part), at(b, power - part));
                    circuit.add(sum, term)
                }),
                Node::Infinitesimal(_) | Node::Constant(_) => {
                    circuit.constant(Exact::new(power as i128, 0))
                }
            };
            self.coefficients[index].push(coefficient);
        }
    }
}
