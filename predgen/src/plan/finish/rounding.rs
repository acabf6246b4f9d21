//! The stages that round the components of a construction.

use std::collections::BTreeSet;

use crate::analysis::degree::{Grading, highest_degree};
use crate::graph::{Expression, Graph, Id, Input, Op, Real, Table};
use crate::limits::{self, TooLarge};
use crate::plan::cascade::Cascade;
use crate::plan::context::Context;
use crate::plan::exact;
use crate::plan::exact::tier::Tier;
use crate::plan::filters::enclosure::{Enclosure, Parts};
use crate::plan::filters::program::{Binary, Program};
use crate::plan::source::{Approximation, Ratio, Source};
use crate::rewrite::roots;
use crate::syntax::options::{ChosenStages, Stage};
use crate::syntax::signature::Format;

/// Above this many operations the default cascade leaves out the float stage, to spare the build.
const LARGEST_ENCLOSED: usize = 4000;

#[derive(Clone, Debug)]
pub struct Rounding {
    pub format: Format,
    /// The expression that floats evaluate. `parts` names the nodes of each component in it.
    pub expression: Expression,
    pub parts: Vec<Parts>,
    pub approximation: Approximation,
    /// The float stage, or why there is none. It needs coordinates that floats hold exactly.
    pub enclosure: Result<Enclosure, &'static str>,
    pub exact: Exactly,
}

/// How the exact stage rounds.
#[derive(Clone, Debug)]
pub enum Exactly {
    /// Without roots, it divides. The table's outputs are the numerator and the denominator of each
    /// component in turn.
    Fractions { table: Table, grading: Grading, tiers: Vec<Tier> },
    /// With roots, it compares each component with the floats and the midpoints near it.
    Comparisons(Vec<Comparison>),
}

/// The two signs that compare one component with the candidate near + step/2. Both cascades have
/// only an exact stage, and take the floats `near` and `step` as two extra inputs.
#[derive(Clone, Debug)]
pub struct Comparison {
    /// numerator - (near + step/2)·denominator.
    pub excess: Cascade,
    pub denominator: Cascade,
}

impl Rounding {
    /// `fractions` holds the numerator and the denominator of each component.
    pub fn new(
        source: &mut Source<'_>,
        fractions: &[[Id; 2]],
        format: Format,
        context: &Context<'_>,
    ) -> Result<Self, TooLarge> {
        let ratios = source.ratios.clone();
        let parts: Vec<Parts> = ratios
            .iter()
            .zip(fractions)
            .map(|(ratio, &[_, below])| parts(&mut source.graph, ratio, below))
            .collect();
        let expression =
            source.circuit(&parts.iter().flat_map(|parts| parts.nodes()).collect::<Vec<_>>());
        let mut outputs = expression.outputs.iter().copied();
        let parts: Vec<Parts> =
            parts.iter().map(|parts| parts.map(|old| outputs.next().unwrap_or(old))).collect();

        let enclosure = if !context.allows(Stage::Interval) {
            Err("the option `cascade` leaves it out")
        } else if context.chosen.is_none() && expression.operations() > LARGEST_ENCLOSED {
            Err("the expression is so large that it would slow the build")
        } else {
            Ok(Enclosure::new(&expression, &parts))
        };
        let exact = if has_roots(&expression) {
            Exactly::Comparisons(comparisons(source, fractions, context)?)
        } else {
            let table = roots::remove(&source.circuit(fractions.as_flattened()))?;
            let grading = Grading::infer(&table, context.inputs);
            Exactly::Fractions { tiers: exact::tiers(&table, &grading, context), table, grading }
        };
        let approximation = approximation(&expression, &parts);
        Ok(Self { format, expression, parts, approximation, enclosure, exact })
    }

    pub fn tables(&self) -> Vec<&Table> {
        match &self.exact {
            Exactly::Fractions { table, .. } => vec![table],
            Exactly::Comparisons(all) => {
                let mut tables = Vec::new();
                for one in all {
                    tables.extend([&one.excess.table, &one.denominator.table]);
                }
                tables
            }
        }
    }

    /// The fixed-width tiers that run ahead of the first of [`Self::tables`].
    pub fn tiers(&self) -> Vec<&Tier> {
        match &self.exact {
            Exactly::Fractions { tiers, .. } => tiers.iter().collect(),
            Exactly::Comparisons(all) => all[0].excess.tiers().collect(),
        }
    }

    /// The highest degree that the exact stage reaches.
    pub fn degree(&self) -> u32 {
        match &self.exact {
            Exactly::Fractions { grading, .. } => grading.degree,
            Exactly::Comparisons(_) => self
                .tables()
                .into_iter()
                .map(|table| highest_degree(table, |_| 1))
                .max()
                .unwrap_or(0),
        }
    }

    /// The inputs whose finiteness every stage checks as a side effect.
    pub fn checked_inputs(&self) -> BTreeSet<usize> {
        let in_floats = self.expression.strict_inputs();
        match &self.exact {
            Exactly::Fractions { tiers, .. } => tiers
                .iter()
                .fold(in_floats, |checked, tier| &checked & &tier.polynomial.used_inputs()),
            // The search among candidates checks every input, so only the float stage can miss one.
            Exactly::Comparisons(_) => in_floats,
        }
    }

    /// The operations and the rule of each stage that is present.
    pub fn stages(&self) -> Vec<(Stage, usize, String)> {
        let (operations, mut rule) = exact::describe(self.tables()[0], self.tiers().into_iter());
        if matches!(self.exact, Exactly::Comparisons(_)) {
            rule.insert_str(0, "comparisons with the neighbouring midpoints, in ");
        }
        let first =
            self.enclosure.iter().map(|one| (Stage::Interval, one.operations(), one.rule()));
        first.chain([(Stage::Exact, operations, rule)]).collect()
    }
}

pub fn has_roots(expression: &Expression) -> bool {
    expression.ops.iter().any(|op| matches!(op, Op::Other(Real::Root(_))))
}

/// Splits a component into whole + numerator/denominator where it can.
///
/// Clearing the denominator turned p + n/d into (p·d + n)/d. Floats do better with p outside the
/// quotient, where it takes none of the error of d and saves a product.
fn parts(graph: &mut Graph<Real>, ratio: &Ratio, denominator: Id) -> Parts {
    let plain = Parts { whole: None, numerator: ratio.numerator, denominator: Some(denominator) };
    if graph.as_constant(denominator) == Some(1.0) {
        return Parts { denominator: None, ..plain };
    }
    let (sum, is_negated) = graph.unsigned(ratio.numerator);
    let terms = match graph.op(sum) {
        Some(Op::Add(a, b)) => [a, b],
        Some(Op::Sub(a, b)) => [a, graph.neg(b)],
        _ => return plain,
    };
    let [a, b] = terms.map(|term| graph.signed(term, is_negated));
    let split = |(term, numerator)| {
        Some(Parts { whole: Some(without_divisors(graph, term, ratio)?), numerator, ..plain })
    };
    [(a, b), (b, a)].into_iter().find_map(split).unwrap_or(plain)
}

/// If `term` was built by multiplying some w by each divisor of `ratio` in turn, returns w.
fn without_divisors(graph: &mut Graph<Real>, term: Id, ratio: &Ratio) -> Option<Id> {
    let (mut rest, mut is_negated) = graph.unsigned(term);
    for &(divisor, power) in ratio.divisors.iter().rev().filter(|&&(_, power)| power > 0) {
        let factor = graph.power(divisor, power);
        let (factor, negated) = graph.unsigned(factor);
        is_negated ^= negated;
        rest = match graph.op(rest)? {
            Op::Mul(a, b) if b == factor => a,
            Op::Mul(a, b) if a == factor => b,
            _ => return None,
        };
    }
    Some(graph.signed(rest, is_negated))
}

fn approximation(expression: &Expression, parts: &[Parts]) -> Approximation {
    let mut program = Program::default();
    let values = program.evaluate(expression);
    let component = |parts: &Parts| {
        let Parts { whole, numerator, denominator } = parts.map(|node| values[node]);
        let quotient =
            denominator.map_or(numerator, |below| program.binary(Binary::Div, numerator, below));
        whole.map_or(quotient, |whole| program.binary(Binary::Add, whole, quotient))
    };
    let outputs = parts.iter().map(component).collect();
    Approximation { program, outputs }
}

fn comparisons(
    source: &mut Source<'_>,
    fractions: &[[Id; 2]],
    context: &Context<'_>,
) -> Result<Vec<Comparison>, TooLarge> {
    let inputs = Input::with_candidate(context.inputs);
    let chosen = ChosenStages { stages: vec![Stage::Exact], form: None };
    let context = Context { inputs: &inputs, chosen: Some(&chosen), ..*context };
    let graph = &mut source.graph;
    let (near, step, half) =
        (graph.input(inputs.len() - 2), graph.input(inputs.len() - 1), graph.constant(0.5));
    let half_step = graph.mul(step, half);
    let candidate = graph.add(near, half_step);
    let mut steps = 0;
    let comparison = |&[numerator, denominator]: &[Id; 2]| {
        let scaled = graph.mul(candidate, denominator);
        let excess = graph.sub(numerator, scaled);
        let cascade =
            |root| Cascade::new(graph.polynomial(root).named_by_structure(&inputs), &context);
        let (excess, denominator) = (cascade(excess)?, cascade(denominator)?);
        steps += excess.table.ops.len() + denominator.table.ops.len();
        if steps > limits::EXACT_STEPS {
            Err(TooLarge)
        } else {
            Ok(Comparison { excess, denominator })
        }
    };
    fractions.iter().map(comparison).collect()
}
