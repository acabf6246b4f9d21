//! Prints branches. They stand in a row and lead only forwards, so nothing nests or repeats, and
//! LLVM threads the jumps.

use std::fmt::Write;

use super::emitter::Emitter;
use super::spelling::float;
use super::template::code;
use crate::graph::Demand;
use crate::plan::finish::branches::{Branches, Fork, Target};
use crate::plan::{Approximation, Quotient};

const PATHS: &str = "
    struct Paths;

    $head {
        $value

        #[inline(always)]
        #[allow(unused_mut, unused_variables)]
        fn walk<W: rt::Walker<$arguments>>($inputs, walker: &mut W) -> Result<W::Answer, rt::Stop> { $body }
    }
";

/// The type `Paths`. `names` holds the type of each kernel.
pub fn paths(
    emitter: Emitter<'_>,
    branches: &Branches,
    approximation: Option<&Approximation>,
    names: &[String],
) -> String {
    let mut answers: Vec<&Target> = Vec::new();
    for target in branches.targets().filter(|target| !matches!(target, Target::Fork(_))) {
        if !answers.contains(&target) {
            answers.push(target);
        }
    }
    let place = |target: &Target| match target {
        Target::Fork(index) => *index,
        _ => branches.forks.len() + answers.iter().take_while(|known| **known != target).count(),
    };
    let mut body = format!("let mut next = {};", place(&branches.start));
    for (index, Fork { factors, next }) in branches.forks.iter().enumerate() {
        let method = match next {
            [negative, _, positive] if negative == positive => "zero_or_not",
            [Target::Fail(_), ..] if factors.len() == 1 => "radicand",
            _ => "sign",
        };
        let sign = |&kernel: &usize| format!("walker.{method}::<{}>(inputs)?", names[kernel]);
        let product = factors.iter().map(sign).collect::<Vec<_>>().join(" * ");
        let [negative, zero, positive] = next.each_ref().map(place);
        let _ = write!(
            body,
            "if next == {index} {{ next = match {product} {{
                rt::Sign::Negative => {negative}, rt::Sign::Zero => {zero}, rt::Sign::Positive => {positive},
            }}; }}"
        );
    }
    body += "match next {";
    for (index, target) in answers.iter().enumerate() {
        let pattern =
            if index + 1 == answers.len() { "_".into() } else { place(target).to_string() };
        let _ = write!(body, "{pattern} => {},", answer(target, names));
    }
    body += "}";

    let (inputs, arguments) = (emitter.inputs(), emitter.arguments());
    let value = approximation.map_or(String::new(), |value| {
        let body = emitter.approximation(value, false);
        format!("#[inline(always)] fn value({inputs}) -> f64 {{ {body} }}")
    });
    code!(PATHS, value, arguments, inputs, body, head = emitter.implement("Branches", "", "Paths"))
}

fn answer(target: &Target, names: &[String]) -> String {
    match target {
        Target::Constant(constant) => format!("walker.constant({})", float(constant.value())),
        Target::Answer { quotient, is_negated } => {
            let factor = if *is_negated { "-1.0" } else { "1.0" };
            format!("walker.answer::<{}>(inputs, {factor})", quotient_type(quotient, names))
        }
        Target::Fail(Demand::NonZero) => "Err(rt::Stop::ZeroDenominator)".into(),
        Target::Fail(Demand::NonNegative) => "Err(rt::Stop::NegativeRadicand)".into(),
        Target::Fork(_) => "Err(rt::Stop::Undecided)".into(),
    }
}

pub fn quotient_type(quotient: &Quotient, names: &[String]) -> String {
    let divide = |above, &(kernel, power): &(usize, u32)| {
        let is_implied = if quotient.implied.contains(&kernel) { ", true" } else { "" };
        format!("rt::Quotient<{above}, {}, {power}{is_implied}>", names[kernel])
    };
    quotient.divisors.iter().fold(names[quotient.numerator].clone(), divide)
}
