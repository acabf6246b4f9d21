//! Comments, functions and literals in C.

use crate::graph::Demand;
use crate::ir::Placement;
use crate::syntax::options::Stage;

/// A comment that nothing in `lines` can end, nest or turn into a trigraph.
pub fn comment(lines: impl IntoIterator<Item = String>) -> String {
    let defused = |line: String| {
        let mut text = String::new();
        for character in line.chars() {
            if matches!(
                (text.chars().last(), character),
                (Some('*'), '/') | (Some('/'), '*') | (Some('?'), '?')
            ) {
                text.push(' ');
            }
            text.push(character);
        }
        text
    };
    let lines: Vec<String> = lines.into_iter().map(defused).collect();
    if let [line] = lines.as_slice() {
        return format!("/* {line} */\n");
    }
    let starred = lines.iter().map(|line| format!(" * {line}").trim_end().to_owned() + "\n");
    format!("/*\n{} */\n", starred.collect::<String>())
}

/// A function with these statements.
pub fn function(head: &str, statements: &[String]) -> String {
    let body: String = statements.iter().map(|statement| format!("    {statement}\n")).collect();
    format!("{head} {{\n{body}}}\n")
}

/// A decimal that reads back as exactly `value`, or positive infinity. C++ before 2017 has no
/// hexadecimal floats.
pub fn double(value: f64) -> String {
    if value == f64::INFINITY { "predgen3_infinity()".into() } else { format!("{value:?}") }
}

/// `statements` between braces, after `opening`.
pub fn braced(opening: &str, statements: impl IntoIterator<Item = String>) -> Vec<String> {
    let inside = statements.into_iter().map(|statement| format!("    {statement}"));
    let first = format!("{opening} {{").trim_start().to_owned();
    [first].into_iter().chain(inside).chain(["}".into()]).collect()
}

/// What stands before the type of a private function.
pub fn placement(placement: Placement) -> &'static str {
    match placement {
        Placement::Inline => "PREDGEN3_INLINE",
        Placement::Hinted => "static inline",
        Placement::Called => "PREDGEN3_CALLED",
    }
}

/// `result`, marked with the stage that gave it.
pub fn decided_by(stage: Stage, result: &str) -> String {
    format!("PREDGEN3_BY({}, {result})", stage.name())
}

pub fn error_code(demand: Demand) -> &'static str {
    match demand {
        Demand::NonZero => "PREDGEN_ZERO_DENOMINATOR",
        Demand::NonNegative => "PREDGEN_NEGATIVE_RADICAND",
        Demand::InBounds => "PREDGEN_INDEX_OUT_OF_BOUNDS",
        Demand::Asserted => "PREDGEN_ASSERTION_FAILED",
        Demand::Finite => "PREDGEN_INFINITE",
    }
}
