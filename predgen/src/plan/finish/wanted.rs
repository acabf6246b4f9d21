//! Collects the cascades that one definition needs, so that each is planned once.

use std::collections::HashMap;

use crate::analysis::vanishing::Length;
use crate::graph::{Expression, Id};
use crate::limits::{self, TooLarge};
use crate::plan::cascade::Cascade;
use crate::plan::context::Context;
use crate::plan::source::{Ratio, Source};
use crate::rewrite::twins::{Twin, Twins, renamed};

/// Divisors that would repeat more operations than this share one cascade.
const MOST_REPEATED: usize = 2000;
/// If the cascades of a definition that branches have more operations than this in all, each drops
/// its optional stages.
const CROWDED: usize = 4000;

/// A quotient of cascades, by their indices. It has no sign where a divisor is zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Quotient {
    pub numerator: usize,
    /// Each divisor, and its power in the denominator, which may be 0.
    pub divisors: Vec<(usize, u32)>,
    /// The cascades of the divisors that are positive wherever the numerator is not zero, and so
    /// need no filter.
    pub implied: Vec<usize>,
}

impl Quotient {
    pub fn cascades(&self) -> impl Iterator<Item = usize> {
        [self.numerator].into_iter().chain(self.divisors.iter().map(|&(cascade, _)| cascade))
    }
}

/// What a cascade finds the sign of.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Subject {
    Node(Id),
    Product(Vec<(Id, u32)>),
}

/// The cascades that are asked for, in order.
#[derive(Clone, Default)]
pub struct Wanted {
    subjects: Vec<Subject>,
    index: HashMap<Subject, usize>,
    /// The total number of nodes. One that several cascades share counts once for each.
    pub size: usize,
    /// Those in a quotient with divisors. More than a sign is asked of them, so they have no twins.
    divided: Vec<usize>,
}

impl Wanted {
    pub fn of_node(&mut self, source: &Source<'_>, node: Id) -> usize {
        self.add(Subject::Node(node), || source.size(&[node]))
    }

    pub fn of_ratio(&mut self, source: &Source<'_>, ratio: &Ratio) -> Quotient {
        let numerator = self.of_node(source, ratio.numerator);
        let nodes = &ratio.nodes()[1..];
        let together = source.size(nodes);
        let mut sizes = nodes.iter().map(|&divisor| source.size(&[divisor]));
        let apart = sizes.try_fold(0, |sum, size| {
            Some(sum + size).filter(|&sum| sum <= together + MOST_REPEATED)
        });
        let divisors: Vec<_> = match apart {
            Some(_) => ratio
                .divisors
                .iter()
                .map(|&(id, power)| (self.of_node(source, id), power))
                .collect(),
            None => vec![(self.add(Subject::Product(ratio.divisors.clone()), || together), 1)],
        };
        let is_implied = |&&(cascade, _): &&(usize, u32)| {
            let Subject::Node(node) = self.subjects[cascade] else { return false };
            Length::of(&source.expression(node))
                .is_some_and(|length| length.follows_from(&source.expression(ratio.numerator)))
        };
        let implied = divisors.iter().filter(is_implied).map(|&(cascade, _)| cascade).collect();
        let quotient = Quotient { numerator, divisors, implied };
        self.divided.extend(quotient.cascades().filter(|_| !quotient.divisors.is_empty()));
        quotient
    }

    fn add(&mut self, subject: Subject, size: impl FnOnce() -> usize) -> usize {
        *self.index.entry(subject).or_insert_with_key(|subject| {
            self.size += size();
            self.subjects.push(subject.clone());
            self.subjects.len() - 1
        })
    }

    pub fn len(&self) -> usize {
        self.subjects.len()
    }

    pub fn are_crowded(&self) -> bool {
        self.size > CROWDED
    }

    pub fn plan(
        &self,
        source: &Source<'_>,
        context: &Context<'_>,
    ) -> Result<Vec<Cascade>, TooLarge> {
        let (mut steps, mut twins) = (0, Twins::new(source.inputs));
        let plan = |(index, subject): (usize, &Subject)| {
            let cascade = match subject {
                Subject::Node(node) => {
                    let may_share = self.len() > 1 && !self.divided.contains(&index);
                    let twin =
                        may_share.then(|| twins.find(index, &source.expression(*node))).flatten();
                    self.of_formula(*node, twin, source, context)?
                }
                Subject::Product(factors) => {
                    let (nodes, powers): (Vec<Id>, Vec<u32>) = factors.iter().copied().unzip();
                    Cascade::of_product(&source.circuit(&nodes), &powers, context)?
                }
            };
            steps += cascade.table.ops.len();
            if steps > limits::EXACT_STEPS { Err(TooLarge) } else { Ok(cascade) }
        };
        self.subjects.iter().enumerate().map(plan).collect()
    }

    /// A twin is planned from the operations of its original, as those are what will run.
    fn of_formula(
        &self,
        node: Id,
        twin: Option<Twin>,
        source: &Source<'_>,
        context: &Context<'_>,
    ) -> Result<Cascade, TooLarge> {
        let node = match twin.as_ref().map(|twin| &self.subjects[twin.of]) {
            Some(Subject::Node(original)) => *original,
            _ => node,
        };
        let own = |expression: Expression| match &twin {
            Some(twin) => renamed(&expression, &twin.inputs).named_by_structure(source.inputs),
            None => expression,
        };
        let cascade = Cascade::new(own(source.expression(node)), context)?
            .or_filtered_by(source.mirrored(node).map(own), context);
        Ok(Cascade { twin, ..cascade })
    }
}
