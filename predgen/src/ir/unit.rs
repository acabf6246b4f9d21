//! The functions of one definition, and the order in which a call goes through them.

use super::function::{Function, Output, Placement};
use crate::analysis::powers::Degrees;
use crate::graph::{self, Demand};
use crate::rewrite::twins::Twin;
use crate::syntax::options::Stage;
use crate::syntax::signature::Format;

pub struct Unit {
    /// The cascades that `decision` names by their indices.
    pub cascades: Vec<Cascade>,
    /// How a predicate finds its sign, and how a construction finds that it is defined.
    pub decision: Decision,
    /// The result in plain floats. A quotient has none, as it divides the plain values of its
    /// cascades.
    pub approximation: Option<Function>,
    /// A filter for the whole quotient, in which little depends on the argument that a batch
    /// varies.
    pub lane: Option<Function>,
    pub rounding: Option<Rounding>,
    pub ties: Option<Ties>,
    /// The units of an assembled result, which has no stages of its own. The plan says how their
    /// results are put together.
    pub parts: Vec<Unit>,
    /// Whether the public functions are inlined.
    pub placement: Placement,
}

/// The stages that find one sign, in the order in which they run.
pub struct Cascade {
    /// The value in plain floats.
    pub value: Function,
    /// A filter for coordinates that come with a bound.
    pub conservative: Option<Function>,
    pub filter: Option<Function>,
    /// A test for a zero that is so short that it runs in the caller.
    pub zero_test: Option<Function>,
    /// The stages that run when the filters decline.
    pub rest: Attempts,
    /// The earlier cascade that is the same on other inputs. A printed language calls that one's
    /// functions, and has no use for these.
    pub twin: Option<Twin>,
    /// The operations of the expression, by which the inlining pass judges its size.
    pub operations: usize,
    /// Whether the function that runs the filter and calls the later stages is inlined.
    pub placement: Placement,
}

/// Functions that are tried in turn, and the table of big numbers that decides if none does.
pub struct Attempts {
    pub functions: Vec<Function>,
    pub table: Table,
}

pub struct Table {
    pub circuit: graph::Table,
    /// The inputs before this one are integers, and the others are floats.
    pub first_float: usize,
}

pub enum Decision {
    /// There is nothing to decide: this is a construction whose rounding checks all its conditions.
    Always,
    Quotient(Quotient),
    Route(Route),
}

/// A quotient of cascades. It has no sign where a divisor is zero.
pub struct Quotient {
    pub numerator: usize,
    pub divisors: Vec<Divisor>,
}

#[derive(Clone, Copy)]
pub struct Divisor {
    pub cascade: usize,
    /// Its power in the denominator. If it has cancelled this is 0, but it must still not be zero.
    pub power: u32,
    /// Whether it is positive, and its coordinates finite, wherever the numerator has a sign other
    /// than zero. It need not be evaluated there.
    pub is_implied: bool,
}

/// The forks on signs of a definition that branches. They form a flat list and jump only forwards,
/// so the printed code neither nests nor repeats.
pub struct Route {
    pub start: Place,
    pub forks: Vec<Fork>,
    pub ends: Vec<End>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Fork(usize),
    End(usize),
}

pub struct Fork {
    /// The cascades whose signs are multiplied.
    pub factors: Vec<usize>,
    pub question: Question,
    /// Where a negative, a zero and a positive product lead.
    pub next: [Place; 3],
}

/// What a fork needs to know about its sign.
///
/// For `ZeroOrNot` and `Radicand`, a filter can only usefully confirm the usual outcome. So the
/// code may assume that outcome at once, and check afterwards that the filter was certain.
#[derive(Clone, Copy)]
pub enum Question {
    Sign,
    ZeroOrNot,
    /// The call fails if the sign is negative.
    Radicand,
}

pub enum End {
    Constant(f64),
    Answer {
        quotient: Quotient,
        is_negated: bool,
    },
    /// The call has no result, because this demand was not met.
    Fail(Demand),
}

/// The stages that round the components of a construction.
pub struct Rounding {
    pub format: Format,
    pub components: usize,
    pub enclosure: Option<Function>,
    pub exact: Exactly,
}

pub enum Exactly {
    /// The attempts give the numerator and the denominator of each component in turn.
    Fractions(Attempts),
    /// Each component is compared with candidates. The cascades have only exact stages, and take
    /// two floats after the coordinates: `near` and `step`.
    Comparisons { cascades: Vec<Cascade>, components: Vec<Comparison> },
}

/// The indices of the two cascades that compare one component with a candidate.
#[derive(Clone, Copy)]
pub struct Comparison {
    /// numerator - (near + step/2)·denominator.
    pub excess: usize,
    pub denominator: usize,
}

/// How `perturbed` finds a sign where the numerator is zero.
pub struct Ties {
    /// The parameters that move, in the order of their ids.
    pub movers: Vec<Mover>,
    /// The degrees of the numerator, if they are low enough to break ties by evaluating it at
    /// nearby points.
    pub degrees: Option<Degrees>,
}

pub struct Mover {
    pub parameter: usize,
    pub coordinates: std::ops::Range<usize>,
}

impl Unit {
    pub fn route(&self) -> Option<&Route> {
        if let Decision::Route(route) = &self.decision { Some(route) } else { None }
    }

    /// The quotients that a call may end in.
    pub fn answers(&self) -> Vec<&Quotient> {
        let mut answers = Vec::new();
        match &self.decision {
            Decision::Always => {}
            Decision::Quotient(quotient) => answers.push(quotient),
            Decision::Route(route) => {
                for end in &route.ends {
                    if let End::Answer { quotient, .. } = end {
                        answers.push(quotient);
                    }
                }
            }
        }
        answers
    }

    /// The attempts of every cascade, and those of the rounding.
    pub fn attempts(&self) -> Vec<&Attempts> {
        let mut all: Vec<&Attempts> = self.cascades.iter().map(|one| &one.rest).collect();
        match self.rounding.as_ref().map(|rounding| &rounding.exact) {
            Some(Exactly::Fractions(attempts)) => all.push(attempts),
            Some(Exactly::Comparisons { cascades, .. }) => {
                all.extend(cascades.iter().map(|one| &one.rest));
            }
            None => {}
        }
        all
    }

    pub(super) fn functions_mut(&mut self) -> Vec<&mut Function> {
        let mut all: Vec<&mut Function> = Vec::new();
        all.extend(&mut self.approximation);
        all.extend(&mut self.lane);
        let mut cascades: Vec<&mut Cascade> =
            self.cascades.iter_mut().filter(|one| one.twin.is_none()).collect();
        if let Some(Rounding { enclosure, exact, .. }) = &mut self.rounding {
            all.extend(enclosure);
            match exact {
                Exactly::Fractions(attempts) => all.extend(&mut attempts.functions),
                Exactly::Comparisons { cascades: own, .. } => cascades.extend(own),
            }
        }
        for Cascade { value, conservative, filter, zero_test, rest, .. } in cascades {
            all.push(value);
            for function in [conservative, filter, zero_test] {
                all.extend(function);
            }
            all.extend(&mut rest.functions);
        }
        all
    }
}

impl Cascade {
    /// Whether its filter also bounds the error of its value.
    pub fn has_radius(&self) -> bool {
        let output = self.filter.as_ref().map(|filter| &filter.output);
        matches!(output, Some(Output::Verdict { radius: Some(_), .. }))
    }

    /// Whether integers replace the filter because they cost less, and so are the hot path.
    pub fn exact_is_inline(&self) -> bool {
        self.filter.is_none() && self.rest.functions.iter().any(Function::is_integral)
    }
}

impl Attempts {
    /// The functions on integers of fixed width, which the exact stage tries ahead of the table.
    pub fn tiers(&self) -> impl Iterator<Item = &Function> {
        self.functions.iter().filter(|function| function.stage == Stage::Exact)
    }

    /// Whether any of them needs the float value of the filter.
    pub fn takes_float_value(&self) -> bool {
        self.functions.iter().any(|function| function.float_value.is_some())
    }
}

impl Quotient {
    pub fn cascades(&self) -> impl Iterator<Item = usize> {
        [self.numerator].into_iter().chain(self.divisors.iter().map(|divisor| divisor.cascade))
    }
}
