//! A stage's real error on one input, as a share of what the stage allows for. It is 0 where the
//! stage promises nothing, and infinite where the promise is broken.

use dashu_ratio::Relaxed;

use super::interpreter::{Products, rational, real, run};
use crate::graph::Expression;
use crate::plan::filters::check::Check;
use crate::plan::filters::enclosure::Parts;
use crate::plan::filters::program::{Binary, Instruction};
use crate::plan::finish::rounding::Rounding;

fn share(error: Relaxed, allowed: Relaxed) -> f64 {
    if error >= allowed || -error.clone() >= allowed {
        return f64::INFINITY;
    }
    (error / allowed).to_f64_fast().abs().min(1_f64.next_down())
}

/// The error before the last rounding, over the threshold.
pub fn of_threshold(check: &Check, expression: &Expression, x: &[f64], products: Products) -> f64 {
    let results = run(&check.program, x, products);
    let (&certain, gates) = check.conditions.split_last().unwrap();
    let exact = real(expression, x).pop().flatten();
    let Some(exact) = exact.filter(|_| gates.iter().all(|&gate| results[gate] == 1.0)) else {
        return 0.0;
    };
    let value = results[check.value];
    let has_its_sign = value.partial_cmp(&0.0) == Some(exact.cmp(&Relaxed::ZERO)) && value != 0.0;
    if results[certain] == 1.0 && !has_its_sign {
        return f64::INFINITY;
    }
    let named = |name| {
        let id = check.program.names.iter().position(|own| own.as_deref() == Some(name));
        id.map(|id| results[id])
    };
    let threshold = named("threshold").or(named("squared_threshold").map(f64::sqrt)).unwrap();
    if !value.is_finite() || threshold.is_nan() || threshold == f64::INFINITY {
        return 0.0;
    }
    let unrounded = match check.program.instructions[check.value] {
        Instruction::Binary(Binary::Add, a, b) => rational(results[a]) + rational(results[b]),
        Instruction::Binary(Binary::Sub, a, b) => rational(results[a]) - rational(results[b]),
        _ => rational(value),
    };
    // A threshold may be small where nothing cancels; the value then stands for the permanent.
    let of_value = check.epsilon.unwrap() * value.abs() * f64::from(check.rule.contains("sum"));
    share(unrounded - exact, rational(threshold.max(of_value).min(f64::MAX)))
}

/// The whole error, over what [`Check::radius`] promises.
pub fn of_radius(check: &Check, expression: &Expression, x: &[f64]) -> f64 {
    let results = run(&check.program, x, Products::Split);
    let (value, radius) = (results[check.value], results[check.radius.unwrap()]);
    let exact = real(expression, x).pop().flatten();
    exact.filter(|_| value.is_finite() && radius.is_finite()).map_or(0.0, |exact| {
        let allowed = rational(radius) * rational(1.0 + 4.0 * f64::EPSILON)
            + rational(value.abs()) * rational(f64::EPSILON / 2.0);
        share(rational(value) - exact, allowed)
    })
}

/// The distance of the worst component from high + low, over that of the nearer rounded end.
pub fn of_enclosure(rounding: &Rounding, x: &[f64], products: Products) -> f64 {
    let enclosure = rounding.enclosure.as_ref().unwrap();
    let (results, exact) = (run(&enclosure.program, x, products), real(&rounding.expression, x));
    let shares = enclosure.components.iter().zip(&rounding.parts).map(|(component, parts)| {
        let Parts { whole, numerator, denominator } = *parts;
        let [high, low, radius] =
            [component.high, component.low, component.radius].map(|id| results[id]);
        [high, low + radius, low - radius].iter().all(|part| part.is_finite()).then_some(())?;
        let or = |node: Option<usize>, none| node.map_or(Some(none), |id| exact[id].clone());
        let (whole, denominator) = (or(whole, Relaxed::ZERO)?, or(denominator, Relaxed::ONE)?);
        if [high, low, radius] == [0.0; 3] && rounding.expression.is_zero(numerator) {
            return None;
        }
        if denominator == Relaxed::ZERO || !radius.is_normal() {
            return Some(f64::INFINITY);
        }
        let value = whole + exact[numerator].as_ref()? / denominator;
        let ends = [rational(low + radius) - rational(low), rational(low) - rational(low - radius)];
        let reach = ends.into_iter().fold(rational(radius), Ord::min);
        Some(share(value - rational(high) - rational(low), reach))
    });
    shares.flatten().fold(0.0, f64::max)
}
