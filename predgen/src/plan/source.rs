//! A definition after lowering and rewriting, from which its stages are planned.

use proc_macro2::Span;

use super::filters::program::{Binary, Program};
use crate::analysis::powers::Written;
use crate::body::Components;
use crate::error::{Error, mistake};
use crate::graph::{
    Conditions, Demand, Expression, Fraction, Graph, Id, Inputs, Op, Real, WrittenDeterminants,
};
use crate::limits::{self, TooLarge};
use crate::rewrite::{Mirrored, are_identically_zero, rewrite};
use crate::syntax::ast::Relation;
use crate::syntax::item::Definition;

pub struct Source<'i> {
    pub graph: Graph<Real>,
    pub inputs: &'i Inputs,
    /// One for each component of the result.
    pub ratios: Vec<Ratio>,
    /// The first numerator, before it was rewritten.
    pub written: Written,
    mirrored: Mirrored,
    /// The conditions under which every component is defined.
    pub conditions: Conditions,
    /// For a `bool`, how its one ratio must compare with zero.
    pub relation: Option<Relation>,
    /// The span for mistakes that concern the definition as a whole.
    pub span: Span,
}

/// A numerator, and each divisor with its power, which may be 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ratio {
    pub numerator: Id,
    pub divisors: Vec<(Id, u32)>,
}

impl Ratio {
    pub fn nodes(&self) -> Vec<Id> {
        [self.numerator].into_iter().chain(self.divisors.iter().map(|&(id, _)| id)).collect()
    }

    pub fn map(&self, mut node: impl FnMut(Id) -> Id) -> Self {
        let numerator = node(self.numerator);
        Self {
            numerator,
            divisors: self.divisors.iter().map(|&(id, power)| (node(id), power)).collect(),
        }
    }
}

/// A program that evaluates the result in plain floats, with no error bound.
#[derive(Clone, Debug)]
pub struct Approximation {
    pub program: Program,
    pub outputs: Vec<Id>,
}

impl Approximation {
    /// The value of an expression that has one output.
    pub fn of(expression: &Expression) -> Self {
        let mut program = Program::default();
        let outputs = vec![program.evaluate(expression)[expression.root()]];
        Self { program, outputs }
    }
}

impl<'i> Source<'i> {
    /// Rewrites a lowered definition. As much work as possible is made independent of the parameter
    /// `late`, which a batch varies.
    pub fn new(
        definition: &Definition,
        mut graph: Graph<Real>,
        Components { fractions, relation }: &Components,
        determinants: WrittenDeterminants,
        inputs: &'i Inputs,
        late: Option<usize>,
    ) -> Result<Self, Error> {
        let span = definition.body.place();
        let ratio = |Fraction { numerator, divisors, .. }: &Fraction| Ratio {
            numerator: *numerator,
            divisors: divisors.iter().map(|(&id, &power)| (id, power)).collect(),
        };
        let ratios: Vec<Ratio> = fractions.iter().map(ratio).collect();
        let mut conditions = Conditions::of(fractions.iter().map(|one| &one.conditions));
        let checked = conditions.0.iter().map(|condition| condition.value);
        let roots = ratios.iter().flat_map(Ratio::nodes).chain(checked).collect();
        let (rewritten, mirrored) =
            rewrite(&mut graph, roots, inputs, late).map_err(|TooLarge| {
                let cause = format!(
                    "with its determinants expanded, this needs more than {} operations",
                    limits::NODES
                );
                mistake(span, cause, "use fewer or smaller determinants")
            })?;
        let mut rewritten = rewritten.into_iter();
        let mut next = |old| rewritten.next().unwrap_or(old);
        let written = Written { root: ratios[0].numerator, determinants };
        let ratios = ratios.iter().map(|ratio| ratio.map(&mut next)).collect();
        conditions.0.iter_mut().for_each(|condition| condition.value = next(condition.value));
        Ok(Self { graph, inputs, ratios, written, mirrored, conditions, relation: *relation, span })
    }

    /// The operations of every numerator and divisor.
    pub fn whole(&self) -> Expression {
        self.graph.circuit(&self.ratios.iter().flat_map(Ratio::nodes).collect::<Vec<_>>())
    }

    pub fn expression(&self, root: Id) -> Expression {
        self.graph.polynomial(root).named_by_structure(self.inputs)
    }

    /// The same value in a form that suits two vector lanes, if there is one.
    pub fn mirrored(&self, root: Id) -> Option<Expression> {
        let (inner, is_negated) = self.graph.unsigned(root);
        let &(minors, halves) =
            self.mirrored.iter().find(|one| self.graph.unsigned(one.0).0 == inner)?;
        let mut expression = self.expression(halves);
        let last = expression.root();
        let Op::Sub(a, b) = expression.ops[last] else { return None };
        if is_negated != self.graph.unsigned(minors).1 {
            expression.ops[last] = Op::Sub(b, a);
        }
        Some(expression)
    }

    pub fn circuit(&self, roots: &[Id]) -> Expression {
        self.graph.circuit(roots).named_by_structure(self.inputs)
    }

    /// The number of nodes that `roots` depend on, themselves included.
    pub fn size(&self, roots: &[Id]) -> usize {
        self.graph.reachable(roots, |_| true).len()
    }

    /// Whether the only conditions on the result are that some of `divisors` are not zero.
    pub fn is_defined_by(&self, divisors: &[Id]) -> bool {
        let mut conditions = self.conditions.0.iter();
        conditions.all(|one| one.demand == Demand::NonZero && divisors.contains(&one.value))
    }

    /// Reports a mistake if a divisor, or `numerator` if it is given, is the zero polynomial.
    pub fn reject_zeros(&self, numerator: Option<Id>) -> Result<(), Error> {
        let divisors = self.conditions.0.iter().filter(|one| one.demand == Demand::NonZero);
        let roots: Vec<Id> = divisors.map(|one| one.value).chain(numerator).collect();
        let (cause, fix) = match are_identically_zero(&self.graph, &roots).iter().position(|&is| is)
        {
            None => return Ok(()),
            Some(last) if numerator.is_some() && last + 1 == roots.len() => (
                "this polynomial is identically zero, so its sign never varies",
                "look for a repeated row, or for a name that should be another",
            ),
            Some(_) => ("this divides by something that is identically zero", "check the divisors"),
        };
        Err(mistake(self.span, cause, fix))
    }

    /// The first ratio in plain floats. The numerator is divided by one divisor at a time.
    pub fn approximation(&self) -> Approximation {
        let (ratio, mut program) = (&self.ratios[0], Program::default());
        let expression = self.circuit(&ratio.nodes());
        let values = program.evaluate(&expression);
        let mut value = values[expression.outputs[0]];
        for (&divisor, &(_, power)) in expression.outputs[1..].iter().zip(&ratio.divisors) {
            value = (0..power)
                .fold(value, |value, _| program.binary(Binary::Div, value, values[divisor]));
        }
        Approximation { program, outputs: vec![value] }
    }
}
