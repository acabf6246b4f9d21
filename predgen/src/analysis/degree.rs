//! Infers the degree of each variable, and which variables can be rescaled on their own.

use std::collections::{BTreeMap, BTreeSet};

use crate::graph::{
    Axis, Choice, Choosing, Circuit, Discrete, Extension, Id, Inputs, Nothing, Op, Real,
};
use crate::ordered::ordered;

/// The largest degree that is inferred for one variable.
const HEAVIEST: i32 = 6;

#[derive(Clone, Debug)]
pub struct Grading {
    /// Whether every sum adds terms of one degree, under `weights`.
    pub is_homogeneous: bool,
    /// The degree that each input counts for, such as 2 for one that is added to squared lengths.
    /// All are 1 unless other weights make the polynomial homogeneous.
    pub weights: Vec<u32>,
    pub degree: u32,
    /// The used inputs, split so that a homogeneous polynomial is homogeneous in each part alone.
    pub classes: Vec<Class>,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub inputs: Vec<usize>,
    /// The polynomial's degree in these inputs.
    pub degree: u32,
}

/// The variables that share a weight: one axis of all points, or one scalar.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    Component(usize),
    Scalar(usize),
}

/// The power of each group in a term. Groups whose power is zero have no entry.
type Powers = BTreeMap<Group, i32>;

/// The degree of each node, when input i has degree `weight(i)`.
pub fn degrees<X: Graded>(polynomial: &Circuit<X>, weight: impl Fn(usize) -> u32) -> Vec<u32> {
    polynomial.walk(|_, op, degrees: &[u32]| match op {
        Op::Input(input) => weight(input),
        Op::Const(_) => 0,
        Op::Add(a, b) | Op::Sub(a, b) => degrees[a].max(degrees[b]),
        Op::Mul(a, b) => degrees[a] + degrees[b],
        Op::Neg(a) => degrees[a],
        Op::Other(other) => highest_of(&other.alternatives(), degrees),
    })
}

fn highest_of(nodes: &[Id], degrees: &[u32]) -> u32 {
    nodes.iter().map(|&id| degrees[id]).max().unwrap_or(0)
}

/// The highest degree of any node.
pub fn highest_degree<X: Graded>(circuit: &Circuit<X>, weight: impl Fn(usize) -> u32) -> u32 {
    degrees(circuit, weight).into_iter().max().unwrap_or(0)
}

/// An operation whose result scales like some of its operands, as a choice scales like its arms.
pub trait Graded: Extension {
    /// The operands that the result scales like, which must all have one degree. If there are none,
    /// as for a sign, the result counts as a constant.
    fn alternatives(self) -> Vec<Id>;
}

impl Graded for Nothing {
    fn alternatives(self) -> Vec<Id> {
        match self {}
    }
}

impl Graded for Choice {
    fn alternatives(self) -> Vec<Id> {
        self.arms.into()
    }
}

/// A root is given the degree of its radicand, which is an upper bound on its own.
impl Graded for Real {
    fn alternatives(self) -> Vec<Id> {
        self.sources()
    }
}

impl Graded for Discrete {
    fn alternatives(self) -> Vec<Id> {
        self.as_choice().map(Choice::alternatives).unwrap_or_default()
    }
}

impl Grading {
    /// Looks for weights that make `polynomial` homogeneous.
    ///
    /// The two sides of each sum must have equal degrees, which is a linear equation in the
    /// weights. Groups that no equation links can be rescaled independently.
    pub fn infer<X: Graded>(polynomial: &Circuit<X>, inputs: &Inputs) -> Self {
        let group = |input: usize| match inputs[input].axis {
            Axis::Component(axis) => Group::Component(axis),
            Axis::Scalars => Group::Scalar(input),
        };
        let mut equations = BTreeSet::new();
        polynomial.walk(|_, op, powers: &[Powers]| match op {
            Op::Input(input) => ordered([(group(input), 1)]),
            Op::Const(_) => Powers::new(),
            Op::Add(a, b) | Op::Sub(a, b) => {
                equations.insert(combined(&powers[a], &powers[b], -1));
                powers[a].clone()
            }
            Op::Mul(a, b) => combined(&powers[a], &powers[b], 1),
            Op::Neg(a) => powers[a].clone(),
            Op::Other(other) => {
                // The constant zero is homogeneous of every degree, so it adds no equation.
                let mut arms = other.alternatives();
                arms.retain(|&arm| !polynomial.is_zero(arm));
                equations
                    .extend(arms.iter().map(|&arm| combined(&powers[arms[0]], &powers[arm], -1)));
                arms.first().map(|&first| powers[first].clone()).unwrap_or_default()
            }
        });

        let used = polynomial.used_inputs();
        let ones: Powers = ordered(used.iter().map(|&input| (group(input), 1)));
        let groups: Vec<Group> = ones.keys().copied().collect();
        let guesses = (1..=HEAVIEST).map(|seed| solve(&equations, &groups, seed));
        let solution = [ones].into_iter().chain(guesses).find(|weights| {
            weights.values().all(|weight| (1..=HEAVIEST).contains(weight))
                && equations.iter().all(|equation| weighted(equation, weights) == 0)
        });
        let weight = |input| {
            solution.as_ref().and_then(|all| all.get(&group(input))).map_or(1, |&w| w as u32)
        };

        let mut parts = vec![groups.clone()];
        if solution.is_some() {
            parts = groups.iter().map(|&group| vec![group]).collect();
            for equation in equations.iter().filter(|equation| !equation.is_empty()) {
                let (linked, apart): (Vec<_>, Vec<_>) = parts
                    .into_iter()
                    .partition(|part| equation.keys().any(|group| part.contains(group)));
                parts = apart;
                parts.push(linked.concat());
            }
            // Sort the parts by their first groups.
            let led_by = |group| parts.iter().find(|part| part.iter().min() == Some(group));
            parts = groups.iter().filter_map(led_by).cloned().collect();
        }
        let degree_in = |part: &Vec<Group>| {
            let weight = |input| if part.contains(&group(input)) { weight(input) } else { 0 };
            highest_degree(polynomial, weight)
        };
        let class = |part: &Vec<Group>| Class {
            inputs: used.iter().copied().filter(|&input| part.contains(&group(input))).collect(),
            degree: degree_in(part),
        };
        Self {
            is_homogeneous: solution.is_some(),
            weights: (0..inputs.len()).map(weight).collect(),
            degree: degree_in(&groups),
            classes: parts.iter().map(class).collect(),
        }
    }

    /// Whether it is homogeneous with every weight 1.
    pub fn is_plain(&self) -> bool {
        self.is_homogeneous && self.weights.iter().all(|&weight| weight == 1)
    }
}

fn combined(a: &Powers, b: &Powers, sign: i32) -> Powers {
    let mut result = a.clone();
    b.iter().for_each(|(&group, power)| *result.entry(group).or_default() += sign * power);
    result.retain(|_, power| *power != 0);
    result
}

fn weighted(equation: &Powers, weights: &Powers) -> i32 {
    equation.iter().map(|(group, power)| power * weights.get(group).unwrap_or(&0)).sum()
}

/// Guesses weights: solves each equation that has one unknown, and gives `seed` to the first
/// unknown when there is none. The caller checks the guess.
fn solve(equations: &BTreeSet<Powers>, groups: &[Group], seed: i32) -> Powers {
    let mut weights = Powers::new();
    while let Some(&first) = groups.iter().find(|group| !weights.contains_key(group)) {
        let forced = equations.iter().find_map(|equation| {
            let mut unknowns = equation.iter().filter(|(group, _)| !weights.contains_key(group));
            let (&group, power) = unknowns.next().filter(|_| unknowns.next().is_none())?;
            Some((group, -weighted(equation, &weights) / power))
        });
        let (group, weight) = forced.unwrap_or((first, seed));
        weights.insert(group, weight);
        if !(1..=HEAVIEST).contains(&weight) {
            break;
        }
    }
    weights
}
