//! Prints the forks of a definition that branches.
//!
//! Each fork is an `if` that sets the number of the next, and LLVM turns those into direct jumps.

use std::fmt::Write;

use super::carrier::Carrying;
use super::spelling::float;
use super::stage;
use super::template::{code, when};
use crate::graph::Demand;
use crate::ir::{Divisor, End, Fork, Function, Place, Question, Quotient, Route};

const PATHS: &str = "
    struct Paths;

    $head {
        $value

        #[inline(always)]
        #[allow(unused_mut, unused_variables)]
        fn walk<W: rt::Walker<$arguments>>($inputs, walker: &mut W) -> Result<W::Answer, rt::Stop> { $body }
    }
";

/// Prints the type `Paths`, which walks the forks. `names` holds the type of each cascade.
pub fn paths(
    carrying: Carrying,
    route: &Route,
    value: Option<&Function>,
    names: &[String],
) -> String {
    let number = |place| match place {
        Place::Fork(index) => index,
        Place::End(index) => route.forks.len() + index,
    };
    let mut body = format!("let mut next = {};", number(route.start));
    for (index, Fork { factors, question, next }) in route.forks.iter().enumerate() {
        let method = match question {
            Question::Sign => "sign",
            Question::ZeroOrNot => "zero_or_not",
            Question::Radicand => "radicand",
        };
        let sign = |&cascade: &usize| format!("walker.{method}::<{}>(inputs)?", names[cascade]);
        let product = factors.iter().map(sign).collect::<Vec<_>>().join(" * ");
        let [negative, zero, positive] = next.map(number);
        let _ = write!(
            body,
            "if next == {index} {{ next = match {product} {{
                rt::Sign::Negative => {negative}, rt::Sign::Zero => {zero}, rt::Sign::Positive => {positive},
            }}; }}"
        );
    }
    body += "match next {";
    for (index, end) in route.ends.iter().enumerate() {
        let is_last = index + 1 == route.ends.len();
        let pattern = if is_last { "_".into() } else { number(Place::End(index)).to_string() };
        let _ = write!(body, "{pattern} => {},", answer(end, names));
    }
    body += "}";

    let (inputs, arguments) = (carrying.inputs(), carrying.arguments());
    let head = format!("value({inputs}) -> f64");
    let value =
        value.map(|one| stage::approximation(carrying, one, &head, false)).unwrap_or_default();
    code!(PATHS, value, arguments, inputs, body, head = carrying.implement("Branches", "", "Paths"))
}

fn answer(end: &End, names: &[String]) -> String {
    match end {
        End::Constant(value) => format!("walker.constant({})", float(*value)),
        End::Answer { quotient, is_negated } => {
            let factor = if *is_negated { "-1.0" } else { "1.0" };
            format!("walker.answer::<{}>(inputs, {factor})", quotient_type(quotient, names))
        }
        End::Fail(demand) => {
            let stop = match demand {
                Demand::NonZero => "ZeroDenominator",
                Demand::NonNegative => "NegativeRadicand",
                Demand::InBounds => "IndexOutOfBounds",
                Demand::Asserted => "AssertionFailed",
                Demand::Finite => "Infinite",
            };
            format!("Err(rt::Stop::{stop})")
        }
    }
}

pub fn quotient_type(quotient: &Quotient, names: &[String]) -> String {
    let divide = |above, &Divisor { cascade, power, is_implied }| {
        format!("rt::Quotient<{above}, {}, {power}{}>", names[cascade], when(is_implied, ", true"))
    };
    quotient.divisors.iter().fold(names[quotient.numerator].clone(), divide)
}
