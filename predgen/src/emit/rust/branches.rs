//! Prints branches. They stand in a row and lead only forwards, so nothing nests or repeats, and
//! LLVM threads the jumps.

use std::fmt::Write;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::floats;
use super::kernel::Emitter;
use super::spelling::{carrier_type, float, lex, number};
use crate::graph::Demand;
use crate::plan::branches::{Branches, Fork, Target};
use crate::plan::{Approximation, Plan, Quotient};

/// The type `Paths`. `names` holds the type of each kernel.
pub fn paths(
    plan: &Plan,
    emitter: &Emitter<'_>,
    branches: &Branches,
    approximation: Option<&Approximation>,
    names: &[Ident],
) -> TokenStream {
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
        let sign = |&kernel: &usize| format!("walker.sign::<{}>(inputs)?", names[kernel]);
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
    let body = lex(&(body + "}"));

    let (inputs, carrier, count) =
        (emitter.inputs(), carrier_type(plan.carrier), number(plan.inputs.len()));
    let value = approximation.map(|value| lex(&floats::approximation(plan, value, |only| only)));
    let value = value.map(|value| quote!(#[inline(always)] fn value(#inputs) -> f64 { #value }));
    let head = emitter.implement("Branches", TokenStream::new(), &format_ident!("Paths"));
    quote! {
        struct Paths;

        #head {
            #value

            #[inline(always)]
            #[allow(unused_mut, unused_variables)]
            fn walk<W: rt::Walker<#carrier, #count>>(#inputs, walker: &mut W) -> Result<W::Answer, rt::Stop> { #body }
        }
    }
}

fn answer(target: &Target, names: &[Ident]) -> String {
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

pub fn quotient_type(quotient: &Quotient, names: &[Ident]) -> String {
    let divide = |above, &(kernel, power): &(usize, u32)| {
        let is_implied = if quotient.implied.contains(&kernel) { ", true" } else { "" };
        format!("rt::Quotient<{above}, {}, {power}{is_implied}>", names[kernel])
    };
    quotient.divisors.iter().fold(names[quotient.numerator].to_string(), divide)
}
