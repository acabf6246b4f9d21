//! Prints the sign and the estimate of a quotient of cascades.

use super::scope::{FLOATS_ARE_SOUND, Scope};
use super::text::function;
use crate::ir::{Divisor, Quotient};

/// Statements that declare and find `sign`.
pub fn sign(scope: Scope<'_>, quotient: &Quotient) -> Vec<String> {
    let divide = |&Divisor { cascade, power, is_implied }| {
        let call = scope.at(cascade).call("sign");
        let condition = if is_implied { "if (sign != 1 && sign != -1) " } else { "" };
        format!("{condition}sign = predgen3_divide(sign, {call}, {power});")
    };
    let first = format!("int sign = {};", scope.at(quotient.numerator).call("sign"));
    [first].into_iter().chain(quotient.divisors.iter().map(divide)).collect()
}

/// Returns the functions that the estimate needs beside those of its cascades, and the expression
/// that calls it.
pub fn estimate(scope: Scope<'_>, quotient: &Quotient) -> (Vec<String>, String) {
    let of = |cascade: usize, job| scope.at(cascade).function(job);
    if quotient.divisors.is_empty() {
        return (Vec::new(), scope.at(quotient.numerator).call("estimate"));
    }
    let (mut hot, mut cold) = (Vec::new(), Vec::new());
    hot.extend(scope.signature.read_inputs());
    hot.push("double value, divisor;".into());
    hot.push(format!("int is_sharp = {}(inputs, &value);", of(quotient.numerator, "sharp")));
    cold.extend(scope.signature.read_inputs());
    cold.push("predgen3_sink value = predgen3_estimating(), by = predgen3_estimating();".into());
    cold.push(format!("int sign = {}(inputs, &value);", of(quotient.numerator, "close")));
    for &Divisor { cascade, power, .. } in &quotient.divisors {
        hot.push(format!("is_sharp &= {}(inputs, &divisor);", of(cascade, "sharp")));
        hot.push(format!("is_sharp &= predgen3_divide_floats(&value, divisor, {power});"));
        cold.push(format!(
            "sign = predgen3_divide_estimates(sign, &value, {}(inputs, &by), &by, {power});",
            of(cascade, "close")
        ));
    }
    hot.push(format!(
        "return PREDGEN3_LIKELY({FLOATS_ARE_SOUND}is_sharp) ? value : {};",
        scope.call("ratio")
    ));
    cold.push("return predgen3_clamped(sign, &value);".into());
    let head = |placement, job| {
        format!("{placement} double {}({})", scope.function(job), scope.signature.parameters)
    };
    let functions = vec![
        function(&head("PREDGEN3_CALLED", "ratio"), &cold),
        function(&head("static inline", "quotient"), &hot),
    ];
    (functions, scope.call("quotient"))
}
