//! Checks a definition against a table of rows and answers.

use predgen::{Compiler, Predicates};
use predgen_tests::imperative::definition::evaluated;

/// `function` is all that follows the name, from the parameters on.
pub fn compiled(function: &str) -> Result<Predicates, String> {
    let is_predicate =
        ["-> bool", "-> Sign"].iter().any(|end| function.contains(&format!(") {end}")));
    let attribute = if is_predicate { "predicate" } else { "construction" };
    let source = format!("#[{attribute}] fn f{function}");
    Compiler::new().source("f.pred", source).map_err(|error| error.to_string())
}

/// `table` has `row => answer` for each call, with `;` between them.
#[track_caller]
pub fn check(function: &str, table: &str) {
    let compiled = compiled(function).unwrap_or_else(|error| panic!("{error}"));
    for call in table.split(';') {
        let (row, answer) = call.split_once("=>").expect("a row and an answer");
        assert_eq!(evaluated(&compiled, "f", row), [answer.trim()], "{function} on {}", row.trim());
    }
}
