//! The report for people, as blocks that text and Markdown both print.

use super::ReportOptions;
use super::facts::{Facts, Node};
use crate::emit::located::Located;
use crate::plan::check::Check;
use crate::plan::kernel::{Kernel, Step};
use crate::plan::tier::Tier;

pub enum Block {
    Title(String),
    Heading(String),
    Paragraph(String),
    /// The user's own lines.
    Quote(Vec<String>),
    List(Vec<String>),
    Code(Vec<String>),
    /// Rows of equal length, of which the first is the header.
    Table(Vec<Vec<String>>),
}

pub fn blocks(located: &Located, options: &ReportOptions) -> Vec<Block> {
    let (plan, definition) = (&located.plan, &located.plan.definition);
    let mut blocks = vec![Block::Title(located.path("::"))];
    blocks.extend(Some(located.documentation()).filter(|doc| !doc.is_empty()).map(Block::Quote));
    let moved: Vec<String> =
        plan.perturbed.iter().map(|&index| definition.parameters[index].label()).collect();
    let is_comparison = definition.body.comparison.is_some();
    blocks.push(Block::Paragraph(format!(
        "From {}, line {}.{} Ties are broken by moving {}.",
        located.file_name(),
        definition.header.name.span().start().line,
        if is_comparison { " The value is the left side minus the right." } else { "" },
        moved.join(", ")
    )));
    if !plan.denominators.is_empty() {
        blocks.push(Block::Heading("Numerator".into()));
    }
    blocks.extend(polynomial(&Facts::new(&plan.numerator, &plan.inputs), options));
    for (index, (kernel, power)) in plan.denominators.iter().enumerate() {
        blocks.push(Block::Heading(format!("Divisor {}, to the power {power}", index + 1)));
        blocks.extend(polynomial(&Facts::new(kernel, &plan.inputs), options));
    }
    blocks
}

fn polynomial(facts: &Facts<'_>, options: &ReportOptions) -> Vec<Block> {
    let mut blocks =
        vec![Block::Code(facts.assignments()), summary(facts, options), steps(facts.kernel)];
    let left_out = facts.kernel.left_out.iter();
    let left_out: Vec<String> =
        left_out.map(|(stage, why)| format!("Left out: {}, as {why}.", stage.name())).collect();
    blocks.extend((!left_out.is_empty()).then_some(Block::List(left_out)));
    if options.explain {
        blocks.extend(explanation(facts));
    }
    blocks
}

fn summary(facts: &Facts<'_>, options: &ReportOptions) -> Block {
    let kernel = facts.kernel;
    let kind = if kernel.grading.is_homogeneous { "homogeneous" } else { "not homogeneous" };
    let operations = kernel.polynomial.operations();
    let mut lines =
        vec![format!("Degree {}, {kind}; {operations} operations", kernel.grading.degree)];
    lines.extend(facts.groups().into_iter().map(|(variables, degree)| {
        let weighted = |(name, weight)| match weight {
            1 => name,
            _ => format!("{name} (weight {weight})"),
        };
        let variables: Vec<String> = variables.into_iter().map(weighted).collect();
        format!("Group of degree {degree}: {}", variables.join(", "))
    }));
    let in_units = |epsilon| format!("{epsilon:.3e} ({}u)", roundoffs(epsilon));
    lines.push(format!("ε(1) in use: {}", in_units(kernel.static_bound.epsilon)));
    lines.push(format!("Textbook ε(1): {}", in_units(facts.textbook_epsilon())));
    // In full, as a threshold that is copied must not be rounded down.
    lines.extend(options.bound.map(|bound| match facts.thresholds(bound) {
        Ok(found) => format!(
            "Static threshold for |coordinate| ≤ {bound:?}: {:e} (textbook {:.3e})",
            found.in_use, found.textbook
        ),
        Err(why) => format!("No static threshold for |coordinate| ≤ {bound:?}, as {why}"),
    }));
    Block::List(lines)
}

/// `error` in units of u = 2⁻⁵³.
fn roundoffs(error: f64) -> String {
    figure(error / (f64::EPSILON / 2.0))
}

/// Six significant digits, without trailing zeros.
fn figure(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    format!("{rounded:?}").trim_end_matches(".0").into()
}

/// In the order in which they run.
fn steps(kernel: &Kernel) -> Block {
    let check = |check: &Check| {
        let (stage, range) =
            (check.kind.stage(), format!("2^{} to 2^{}", check.range.0, check.range.1));
        [stage.name().into(), check.operations().to_string(), range, check.rule.clone()]
    };
    let tier =
        |tier: &Tier| ["exact".into(), tier.operations().to_string(), "any".into(), tier.rule()];
    let mut rows = vec![["Stage", "Operations", "Magnitudes", "Decides by"].map(String::from)];
    rows.extend(kernel.conservative.iter().chain(&kernel.semi_static).map(check));
    rows.extend(kernel.rest.iter().map(|step| match step {
        Step::Check(step) => check(step),
        Step::Tier(step) => tier(step),
    }));
    let operations = kernel.polynomial.operations().to_string();
    rows.push(["exact", &operations, "any", "big integers"].map(String::from));
    Block::Table(rows.into_iter().map(Vec::from).collect())
}

fn explanation(facts: &Facts<'_>) -> [Block; 3] {
    let row = |Node { name, operation, degree, magnitude, error }| {
        vec![name, operation, degree.to_string(), figure(magnitude), roundoffs(error)]
    };
    let header = ["Node", "Operation", "Degree", "Magnitude m", "Error e/u"].map(String::from);
    let rules = [
        "With u = 2^-53, to first order: an input has m = 1 and e = 0, and a constant c has m = |c|",
        "x ± y has m = m(x) + m(y) and e = e(x) + e(y) + u·m",
        "x·y has m = m(x)·m(y) and e = m(x)·e(y) + m(y)·e(x) + u·m",
    ];
    let last = format!(
        "A last addition cannot change the sign, so its u·m does not count. That leaves {}u, which \
         is rounded up to ε(1).",
        roundoffs(facts.kernel.static_bound.analysis.error.to_f64())
    );
    [
        Block::List(rules.map(String::from).into()),
        Block::Table(
            [header.into()].into_iter().chain(facts.nodes().into_iter().map(row)).collect(),
        ),
        Block::Paragraph(last),
    ]
}
