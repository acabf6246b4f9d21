//! Chooses the stages that find the sign of one expression, and their order.

use std::collections::BTreeSet;

use super::context::{Carrier, Context};
use super::exact::tier::Tier;
use super::exact::{self, LARGE};
use super::filters::check::{Check, Kind};
use super::filters::program::Program;
use super::filters::scale::{self, StaticBound};
use super::filters::{certificates, norm, permanent};
use crate::analysis::degree::Grading;
use crate::analysis::sizes::Leaves;
use crate::analysis::textbook;
use crate::graph::{Discrete, Expression, Graph, Polynomial, Table};
use crate::limits::TooLarge;
use crate::rewrite::roots;
use crate::rewrite::twins::Twin;
use crate::syntax::options::{Form, Stage};

const NOT_CHOSEN: &str = "the option `cascade` leaves it out";

/// The stages that find the sign of one expression, from the cheapest to the exact one.
#[derive(Clone, Debug)]
pub struct Cascade {
    /// The expression as the float stages evaluate it.
    pub expression: Expression,
    /// The same expression without roots, as the exact stage evaluates it.
    pub table: Table,
    /// The degrees and weights of `table`.
    pub grading: Grading,
    /// The threshold ε(1)·b^d; `None` unless the expression is a single polynomial.
    pub static_bound: Option<StaticBound>,
    pub conservative: Option<Check>,
    pub semi_static: Option<Check>,
    /// The steps that run, in order, when both filters above decline. Big integers follow, and
    /// always decide.
    pub rest: Vec<Step>,
    /// The stages that are absent, and why.
    pub left_out: Vec<(Stage, &'static str)>,
    /// The earlier cascade whose code it runs, on other inputs.
    pub twin: Option<Twin>,
}

#[derive(Clone, Debug)]
pub enum Step {
    Check(Check),
    Tier(Tier),
}

impl Cascade {
    pub fn new(expression: Expression, context: &Context<'_>) -> Result<Self, TooLarge> {
        let polynomial: Option<Polynomial> = expression.shared();
        let table = polynomial
            .as_ref()
            .map_or_else(|| roots::remove(&expression), |one| Ok(one.widened()))?;
        let grading = Grading::infer(&table, context.inputs);
        let mut cascade = Self {
            static_bound: polynomial.as_ref().map(|one| StaticBound::new(one, &grading)),
            expression,
            table,
            grading,
            conservative: None,
            semi_static: None,
            rest: Vec::new(),
            twin: None,
            left_out: Vec::new(),
        };
        let tiers = exact::tiers(&cascade.table, &cascade.grading, context);
        for stage in [Stage::Conservative, Stage::SemiStatic, Stage::Translation, Stage::Interval] {
            if let Err(reason) = cascade.add(stage, polynomial.as_ref(), context, &tiers) {
                cascade.left_out.push((stage, reason));
            }
        }
        let is_default = context.chosen.is_none();
        let is_early =
            is_default && polynomial.is_some() && cascade.goes_before_interval(tiers.first());
        let position = cascade.rest.len() - usize::from(is_early);
        let mut tiers = tiers.into_iter().map(Step::Tier);
        cascade.rest.splice(position..position, tiers.next());
        cascade.rest.extend(tiers);
        Ok(cascade)
    }

    /// Lets the default filter evaluate `mirrored`, another form of the same value, if that costs
    /// at most one more operation. The grid test certifies the value that the filter computed, so
    /// it is rebuilt for the new form too.
    pub fn or_filtered_by(mut self, mirrored: Option<Expression>, context: &Context<'_>) -> Self {
        let is_default = context.chosen.is_none() && context.carrier == Carrier::F64;
        // If an input cancels out of only one form, a NaN in it could go unnoticed.
        let has_all_inputs = |one: &Expression| one.used_inputs() == self.expression.used_inputs();
        let Some(mirrored) = mirrored.filter(|one| is_default && has_all_inputs(one)) else {
            return self;
        };
        let (Some(own), Some(polynomial)) = (&self.semi_static, mirrored.shared()) else {
            return self;
        };
        let grading = Grading::infer(&mirrored, context.inputs);
        let filter =
            semi_static(&Program::default(), &mirrored, &grading, context).filter(|filter| {
                filter.kind == own.kind && filter.operations() <= own.operations() + 1
            });
        let (Some(filter), Some(grid)) = (filter, certificates::grid(&polynomial, &grading)) else {
            return self;
        };
        self.semi_static = Some(filter);
        for step in &mut self.rest {
            if matches!(step, Step::Check(check) if check.kind == Kind::Grid) {
                *step = Step::Check(grid.clone());
            }
        }
        self
    }

    /// One cascade for the product of `factors` raised to `powers`, so that what the factors share
    /// is computed once. Its sign is zero where any factor is zero, even one whose power is 0.
    pub fn of_product(
        factors: &Expression,
        powers: &[u32],
        context: &Context<'_>,
    ) -> Result<Self, TooLarge> {
        let (mut floats, mut exact) = (Graph::default(), Graph::default());
        let (values, numbers) = (floats.insert(factors), exact.insert(&roots::remove(factors)?));
        let (mut value, mut number) = (floats.constant(1.0), exact.constant(1.0));
        for (factor, &power) in powers.iter().enumerate() {
            let raised = floats.power(values[factor], power);
            value = floats.mul(value, raised);
            let leading = exact.other(Discrete::Leading(numbers[factor]));
            let raised = match power {
                0 => exact.choice_of(leading, [1.0, 0.0, 1.0]),
                _ => exact.power(leading, power),
            };
            number = exact.mul(number, raised);
        }
        let table = exact.polynomial(number);
        let mut cascade = Self {
            expression: floats.polynomial(value),
            grading: Grading::infer(&table, context.inputs),
            table,
            static_bound: None,
            conservative: None,
            semi_static: None,
            rest: Vec::new(),
            twin: None,
            left_out: [Stage::Conservative, Stage::Translation, Stage::Interval]
                .map(|stage| (stage, "the divisors are so large that it would slow the build"))
                .into(),
        };
        if context.allows(Stage::SemiStatic) {
            cascade.semi_static = Some(permanent::product(factors, powers, context.leaves()));
        } else {
            cascade.left_out.insert(1, (Stage::SemiStatic, NOT_CHOSEN));
        }
        Ok(cascade)
    }

    /// ε(1) of a polynomial. For any other expression, the constant of the first float stage.
    pub fn epsilon(&self) -> f64 {
        let first = self.checks().find_map(|check| check.epsilon);
        self.static_bound.as_ref().map(|bound| bound.epsilon).or(first).unwrap_or(0.0)
    }

    /// ε(1) by the rules of Devillers and Pion; where they do not apply, the same as
    /// [`Self::epsilon`].
    pub fn textbook_epsilon(&self) -> f64 {
        let polynomial = self.static_bound.as_ref().and_then(|_| self.expression.shared());
        polynomial.map_or_else(|| self.epsilon(), |polynomial| textbook::epsilon(&polynomial))
    }

    /// The inputs whose finiteness every stage checks as a side effect: none gives a sign if one of
    /// them is NaN or infinite.
    pub fn checked_inputs(&self) -> BTreeSet<usize> {
        let in_floats = self.expression.strict_inputs();
        self.tiers().fold(in_floats, |checked, tier| &checked & &tier.polynomial.used_inputs())
    }

    /// Whether the first integer tier should run ahead of the interval stage.
    ///
    /// It should if the two cost about the same, as the tier decides every input that fits it. But
    /// if most of its work is conversion, finding that an input does not fit already costs as much
    /// as the interval stage.
    fn goes_before_interval(&self, tier: Option<&Tier>) -> bool {
        let (Some(tier), Some(Step::Check(last))) = (tier, self.rest.last()) else { return false };
        let cost = tier.operations();
        last.kind == Kind::Interval && cost < 2 * last.operations() && cost > 2 * tier.conversions()
    }

    /// Adds a stage, or says why not.
    fn add(
        &mut self,
        stage: Stage,
        polynomial: Option<&Polynomial>,
        context: &Context<'_>,
        tiers: &[Tier],
    ) -> Result<(), &'static str> {
        let require = |condition: bool, reason| if condition { Ok(()) } else { Err(reason) };
        let is_default = context.chosen.is_none();
        require(context.allows(stage), NOT_CHOSEN)?;
        let (expression, polynomial) =
            (&self.expression, polynomial.ok_or("it is for polynomials"));
        let is_large = expression.operations() > LARGE || context.is_crowded;
        if matches!(stage, Stage::Translation | Stage::Interval) {
            require(context.carrier == Carrier::F64, "it is for coordinates that are floats")?;
            require(
                !(is_default && is_large),
                "the polynomial is so large that it would slow the build",
            )?;
        }
        match stage {
            Stage::Conservative => {
                context.without_bound.map_or(Ok(()), Err)?;
                let polynomial = polynomial?;
                let check =
                    self.static_bound.as_ref().and_then(|bound| bound.conservative(polynomial));
                self.conservative =
                    Some(check.ok_or("the constants are too large for its range guard")?);
            }
            Stage::SemiStatic => {
                let check = semi_static(&Program::default(), expression, &self.grading, context)
                    .ok_or("the chosen form does not fit this polynomial")?;
                let conversions =
                    context.carrier.conversion_cost() * expression.used_inputs().len();
                let loses_to = |tier: &Tier| {
                    tier.scaling.is_none() && tier.operations() <= check.operations() + conversions
                };
                require(
                    !(is_default && tiers.iter().any(loses_to)),
                    "the integers cost less than it does",
                )?;
                self.semi_static = Some(check);
            }
            Stage::Translation => {
                let polynomial = polynomial?;
                let mut checks = vec![
                    certificates::grid(polynomial, &self.grading),
                    certificates::zero(polynomial),
                ];
                if checks[1].as_ref().is_some_and(Check::is_short_zero_test) {
                    checks.swap(0, 1);
                }
                // The bound for exact differences rarely succeeds where the semi-static filter has
                // failed. It pays only as the stage's sole test, or after a looser form than the
                // permanent and ahead of integers that cost several times as much.
                let bound = permanent::exact_differences(expression);
                let is_tight = self
                    .semi_static
                    .as_ref()
                    .is_some_and(|check| check.kind == Kind::SemiStatic(Form::Permanent));
                let pays = !is_tight
                    && tiers.first().is_none_or(|tier| tier.operations() > 5 * bound.operations());
                if !is_default || pays || checks.iter().all(Option::is_none) {
                    checks.push(Some(bound));
                }
                self.rest.extend(checks.into_iter().flatten().map(Step::Check));
            }
            Stage::Interval => self.rest.push(Step::Check(permanent::interval(expression))),
            Stage::Exact => {}
        }
        Ok(())
    }

    /// Every float stage, in order.
    pub fn checks(&self) -> impl Iterator<Item = &Check> {
        let rest = self
            .rest
            .iter()
            .filter_map(|step| if let Step::Check(check) = step { Some(check) } else { None });
        self.conservative.iter().chain(&self.semi_static).chain(rest)
    }

    pub fn tiers(&self) -> impl Iterator<Item = &Tier> {
        self.rest
            .iter()
            .filter_map(|step| if let Step::Tier(tier) = step { Some(tier) } else { None })
    }

    /// The operations and the rule of each stage that is present.
    pub fn stages(&self) -> Vec<(Stage, usize, String)> {
        let mut stages = Vec::new();
        for stage in Stage::ALL {
            let checks: Vec<&Check> =
                self.checks().filter(|check| check.kind.stage() == stage).collect();
            let rules: Vec<&str> = checks.iter().map(|check| check.rule.as_str()).collect();
            if !checks.is_empty() {
                stages.push((
                    stage,
                    checks.iter().map(|check| check.operations()).sum(),
                    rules.join("; or "),
                ));
            }
        }
        let (operations, rule) = exact::describe(&self.table, self.tiers());
        stages.push((Stage::Exact, operations, rule));
        stages
    }
}

/// The chosen form of the semi-static stage, or else the cheapest that fits, appended to `program`.
pub fn semi_static(
    program: &Program,
    expression: &Expression,
    grading: &Grading,
    context: &Context<'_>,
) -> Option<Check> {
    let leaves = context.leaves();
    let polynomial = expression.shared().filter(|_| leaves != Leaves::Approximate);
    let build = |form| match (form, &polynomial) {
        (Form::Permanent, _) => Some(permanent::semi_static(program.clone(), expression, leaves)),
        (Form::Lifts, None) if leaves != Leaves::Approximate => {
            norm::largest_norms(program.clone(), expression, context.inputs)
        }
        (_, None) => None,
        (Form::Paper, Some(polynomial)) => {
            StaticBound::new(polynomial, grading).largest_coordinate(program.clone(), polynomial)
        }
        (Form::Axes | Form::Maximum, Some(polynomial)) => {
            scale::largest_leaf(program.clone(), polynomial, grading, form)
        }
        (Form::Lifts, Some(polynomial)) => {
            scale::largest_lift(program.clone(), polynomial, grading)
        }
    };
    match context.chosen.and_then(|chosen| chosen.form) {
        Some(form) => build(form),
        // On equal cost the earlier form wins: the maxima of `axes` vectorise best, and the
        // permanent is the tightest.
        None => [Form::Axes, Form::Permanent, Form::Maximum, Form::Lifts]
            .into_iter()
            .filter_map(build)
            .min_by_key(Check::operations),
    }
}
