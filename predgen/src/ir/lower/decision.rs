//! Lowers quotients and branches.

use crate::ir::{Decision, Divisor, End, Fork, Place, Question, Quotient, Route};
use crate::plan::finish::branches::{Branches, Target};
use crate::plan::{self, Finish, Plan};

pub fn of(plan: &Plan) -> Decision {
    match (&plan.finish, plan.branches()) {
        (Finish::Quotient { quotient: whole, .. }, _) => Decision::Quotient(quotient(plan, whole)),
        (_, Some(branches)) => Decision::Route(route(plan, branches)),
        (_, None) => Decision::Always,
    }
}

fn quotient(plan: &Plan, quotient: &plan::Quotient) -> Quotient {
    let (numerator, checked) = (quotient.numerator, |at: usize| plan.cascades[at].checked_inputs());
    // A skipped divisor cannot report a NaN, so the numerator must check every input that it does.
    let divisor = |&(cascade, power): &(usize, u32)| Divisor {
        cascade,
        power,
        is_implied: quotient.implied.contains(&cascade)
            && checked(cascade).is_subset(&checked(numerator)),
    };
    Quotient { numerator, divisors: quotient.divisors.iter().map(divisor).collect() }
}

fn route<'b>(plan: &Plan, branches: &'b Branches) -> Route {
    let (mut targets, mut ends) = (Vec::<&Target>::new(), Vec::new());
    let mut place = |target: &'b Target| {
        if let Some(known) = targets.iter().position(|known| *known == target) {
            return Place::End(known);
        }
        ends.push(match target {
            Target::Fork(index) => return Place::Fork(*index),
            Target::Constant(constant) => End::Constant(constant.value()),
            Target::Answer { quotient: answer, is_negated } => {
                End::Answer { quotient: quotient(plan, answer), is_negated: *is_negated }
            }
            Target::Fail(demand) => End::Fail(*demand),
        });
        targets.push(target);
        Place::End(ends.len() - 1)
    };
    let (start, mut forks) = (place(&branches.start), Vec::new());
    for fork in &branches.forks {
        let question = match &fork.next {
            [negative, _, positive] if negative == positive => Question::ZeroOrNot,
            [Target::Fail(_), ..] if fork.factors.len() == 1 => Question::Radicand,
            _ => Question::Sign,
        };
        let next = fork.next.each_ref().map(&mut place);
        forks.push(Fork { factors: fork.factors.clone(), question, next });
    }
    Route { start, forks, ends }
}
