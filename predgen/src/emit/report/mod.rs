//! Prints what the compiler derived, for people and for programs.

mod document;
mod facts;
mod formulas;
mod json;
mod render;

use super::located::Located;

/// The language of a report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a terminal.
    #[default]
    Text,
    /// Markdown with tables.
    Markdown,
    /// One JSON object, whose fields keep their meaning while its `format` is 1.
    Json,
}

/// What a report holds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReportOptions {
    /// Whether it is text, Markdown or JSON.
    pub format: Format,
    /// Adds the static thresholds for coordinates of at most this magnitude.
    pub bound: Option<f64>,
    /// Adds the magnitude and the error of each node, from which ε(1) follows.
    pub explain: bool,
}

/// Prints the report of `predicates`. A bound in `options` must be finite and positive.
pub fn report(predicates: &[Located], options: &ReportOptions) -> String {
    let blocks = || predicates.iter().flat_map(|predicate| document::blocks(predicate, options));
    match options.format {
        Format::Text => blocks().map(render::text).collect::<Vec<_>>().join("\n"),
        Format::Markdown => blocks().map(render::markdown).collect::<Vec<_>>().join("\n"),
        Format::Json => json::report(predicates, options),
    }
}
