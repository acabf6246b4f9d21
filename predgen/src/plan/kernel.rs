//! Chooses the stages for one polynomial, and their order.

use super::check::{Check, Kind};
use super::program::Program;
use super::scale_filter::{self, StaticBound};
use super::tier::Tier;
use super::{Carrier, Context, certificates, permanent_filter};
use crate::analysis::degree::Grading;
use crate::analysis::permanent::Leaves;
use crate::graph::Polynomial;
use crate::syntax::options::{Form, Stage};

/// Above this many operations a polynomial gets one fixed-width tier and no optional float stage,
/// because each is another copy of it for `rustc` to optimise.
const LARGE: usize = 600;
/// A tier that costs more than this is left to the table of big numbers, for the same reason.
const COSTLIEST_TIER: usize = 60_000;

/// The cascade of one polynomial.
#[derive(Clone, Debug)]
pub struct Kernel {
    pub polynomial: Polynomial,
    pub grading: Grading,
    pub static_bound: StaticBound,
    pub conservative: Option<Check>,
    pub semi_static: Option<Check>,
    /// What runs when those decline, in order. Big integers follow, and always decide.
    pub rest: Vec<Step>,
    /// The stages that are absent, and why.
    pub left_out: Vec<(Stage, &'static str)>,
}

#[derive(Clone, Debug)]
pub enum Step {
    Check(Check),
    Tier(Tier),
}

impl Kernel {
    pub fn new(polynomial: Polynomial, context: &Context<'_>) -> Self {
        let grading = Grading::infer(&polynomial, context.inputs);
        let static_bound = StaticBound::new(&polynomial, &grading);
        let mut kernel = Self {
            polynomial,
            grading,
            static_bound,
            conservative: None,
            semi_static: None,
            rest: Vec::new(),
            left_out: Vec::new(),
        };
        let tiers = kernel.plan_tiers(context);
        for stage in [Stage::Conservative, Stage::SemiStatic, Stage::Translation, Stage::Interval] {
            if let Err(reason) = kernel.add(stage, context, &tiers) {
                kernel.left_out.push((stage, reason));
            }
        }
        let is_default = context.cascade.is_none();
        let is_early = is_default && kernel.goes_before_interval(tiers.first());
        let position = kernel.rest.len() - usize::from(is_early);
        let mut tiers = tiers.into_iter().map(Step::Tier);
        kernel.rest.splice(position..position, tiers.next());
        kernel.rest.extend(tiers);
        kernel
    }

    /// An input that fits the narrow integers has no use for intervals, if they cost about the
    /// same. But where converting is most of the tier's work, finding out costs as much as they do.
    fn goes_before_interval(&self, tier: Option<&Tier>) -> bool {
        let (Some(tier), Some(Step::Check(last))) = (tier, self.rest.last()) else { return false };
        let cost = tier.operations();
        last.kind == Kind::Interval && cost < 2 * last.operations() && cost > 2 * tier.conversions()
    }

    fn is_large(&self) -> bool {
        self.polynomial.operations() > LARGE
    }

    fn plan_tiers(&self, context: &Context<'_>) -> Vec<Tier> {
        let scaled = |name, limbs| {
            Tier::scaled(name, &self.polynomial, &self.grading, context.inputs, limbs)
        };
        let tiers = match context.carrier {
            Carrier::F64 if self.is_large() => [scaled("narrow", 1), None],
            Carrier::F64 => [scaled("narrow", 1), scaled("wide", 2)],
            Carrier::I64 | Carrier::I128 => {
                [Tier::integral(&self.polynomial, context.inputs), None]
            }
            Carrier::Mixed => [None, None],
        };
        tiers.into_iter().flatten().filter(|tier| tier.operations() <= COSTLIEST_TIER).collect()
    }

    /// Adds a stage, or says why not.
    fn add(
        &mut self,
        stage: Stage,
        context: &Context<'_>,
        tiers: &[Tier],
    ) -> Result<(), &'static str> {
        let require = |condition: bool, reason| if condition { Ok(()) } else { Err(reason) };
        let is_default = context.cascade.is_none();
        let chosen = context.cascade.is_none_or(|cascade| cascade.stages.contains(&stage));
        require(chosen, "the option `cascade` leaves it out")?;
        let polynomial = &self.polynomial;
        if matches!(stage, Stage::Translation | Stage::Interval) {
            require(context.carrier == Carrier::F64, "it is for coordinates that are floats")?;
            require(
                !(is_default && self.is_large()),
                "the polynomial is so large that it would slow the build",
            )?;
        }
        match stage {
            Stage::Conservative => {
                require(context.all_are_points, "only `impl Point` parameters can carry a bound")?;
                let check = self.static_bound.conservative(polynomial);
                self.conservative =
                    Some(check.ok_or("the constants are too large for its range guard")?);
            }
            Stage::SemiStatic => {
                let check = semi_static(&Program::default(), polynomial, &self.grading, context)
                    .ok_or("the chosen form does not fit this polynomial")?;
                let conversions =
                    context.carrier.conversion_cost() * polynomial.used_inputs().len();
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
                let mut checks = vec![
                    certificates::grid(polynomial, &self.grading),
                    certificates::zero(polynomial),
                ];
                if checks[1].as_ref().is_some_and(Check::is_short_zero_test) {
                    checks.swap(0, 1);
                }
                // The smaller bound rarely succeeds after a tuned threshold. It pays only as the
                // stage's one test, or ahead of integers that cost several times as much.
                let bound = permanent_filter::exact_differences(polynomial);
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
            Stage::Interval => self.rest.push(Step::Check(permanent_filter::interval(polynomial))),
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
        let rules: Vec<String> =
            self.tiers().map(Tier::rule).chain(["big integers".into()]).collect();
        let operations = self.tiers().next().map_or(self.polynomial.operations(), Tier::operations);
        stages.push((Stage::Exact, operations, rules.join("; else ")));
        stages
    }
}

/// The chosen form of the semi-static stage, or else the cheapest that fits, appended to `program`.
pub fn semi_static(
    program: &Program,
    polynomial: &Polynomial,
    grading: &Grading,
    context: &Context<'_>,
) -> Option<Check> {
    let leaves = if context.inputs.iter().all(|input| input.number.fits_f64()) {
        Leaves::Rounded
    } else {
        Leaves::Approximate
    };
    let build = |form| match form {
        Form::Permanent => Some(permanent_filter::semi_static(program.clone(), polynomial, leaves)),
        _ if leaves == Leaves::Approximate => None,
        Form::Paper => {
            StaticBound::new(polynomial, grading).largest_coordinate(program.clone(), polynomial)
        }
        Form::Axes | Form::Maximum => {
            scale_filter::largest_leaf(program.clone(), polynomial, grading, form)
        }
        Form::Lifts => scale_filter::largest_lift(program.clone(), polynomial, grading),
    };
    match context.cascade.and_then(|cascade| cascade.form) {
        Some(form) => build(form),
        // A tie goes to the first. Maxima vectorise best, and the permanent is the tightest.
        None => [Form::Axes, Form::Permanent, Form::Maximum, Form::Lifts]
            .into_iter()
            .filter_map(build)
            .min_by_key(Check::operations),
    }
}
